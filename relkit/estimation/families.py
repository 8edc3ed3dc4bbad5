"""The five laws in one form, so that one likelihood serves them all.

With x = ln t (or t, for the normal law), z = slope (x - location) follows a standard law.
`shape` is the logarithm of β, of 1/σ or of the gamma law's k, and it settles the slope.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple, TypeAlias

import numpy as np
import scipy

from relkit._checks import Array, NumberOrArray
from relkit.errors import RelkitError
from relkit.estimation.papers import scale_from_log
from relkit.lifetimes import Exponential, Gamma, Lifetime, Lognormal, Normal, Weibull

# A function's value, and its first and second derivatives.
Curve: TypeAlias = tuple[NumberOrArray, NumberOrArray, NumberOrArray]


class Laws(NamedTuple):
    """Many laws of one family. `third` is t0, or the slope of life against stress."""

    shape: Array
    location: Array
    third: Array


class Standard(ABC):
    """The law of z. Each has a concave ln density, so the likelihood has one peak in location."""

    def slope(self, shape: NumberOrArray) -> NumberOrArray:
        """How fast z rises with x."""
        return np.exp(shape)

    def shape_for(self, spread: float) -> float:
        """Roughly the shape at which x has this standard deviation."""
        return float(-np.log(spread))

    def straightened(self, z: Array, shape: Array) -> Array:
        """A scale for R that does not depend on the shape, and on which errors are near normal."""
        return z

    def reliability(self, straightened: Array) -> Array:
        """R from that scale."""
        return np.exp(self.log_reliability(straightened, 0.0))

    def log_densities(self, z: Array, shapes: Array) -> Array:
        """ln f alone, for a column of shapes with a row of z to each."""
        return np.asarray(self.log_density(z, 0.0)[0])

    def log_reliabilities(self, z: Array, shapes: Array) -> Array:
        """ln R, for a column of shapes with a row of z to each."""
        return self.log_reliability(z, 0.0)

    @abstractmethod
    def log_density(self, z: Array, shape: float) -> Curve: ...

    @abstractmethod
    def log_reliability(self, z: Array, shape: float) -> Array: ...

    @abstractmethod
    def log_unreliability(self, z: Array, shape: NumberOrArray) -> Array: ...

    @abstractmethod
    def quantile(self, p: Array, shape: Array) -> Array: ...


class Extreme(Standard):
    """R = exp(-exp(z)), the smallest extreme value law: ln t of a Weibull life."""

    def log_density(self, z: Array, shape: float) -> Curve:
        log_reliability = self.log_reliability(z, shape)
        return z + log_reliability, 1 + log_reliability, log_reliability

    def log_reliability(self, z: Array, shape: float) -> Array:
        return np.asarray(-np.exp(np.minimum(z, 300)))

    def log_unreliability(self, z: Array, shape: NumberOrArray) -> Array:
        return np.where(z < -40, z, np.log(-np.expm1(self.log_reliability(z, 0.0))))

    def quantile(self, p: Array, shape: Array) -> Array:
        return np.log(-np.log1p(-p))


class Gauss(Standard):
    """F = Φ(z)."""

    def log_density(self, z: Array, shape: float) -> Curve:
        return -(z * z + np.log(2 * np.pi)) / 2, -z, np.full_like(z, -1)

    def log_reliability(self, z: Array, shape: float) -> Array:
        return self.log_unreliability(-z, shape)

    def log_unreliability(self, z: Array, shape: NumberOrArray) -> Array:
        return np.asarray(scipy.special.log_ndtr(z))

    def quantile(self, p: Array, shape: Array) -> Array:
        return np.asarray(scipy.special.ndtri(p))


class LogGamma(Standard):
    """z = slope ln(t / mean) of a gamma life, with a slope that keeps z's spread near 1."""

    def slope(self, shape: NumberOrArray) -> NumberOrArray:
        return np.exp(shape) / np.sqrt(1 + np.exp(shape))

    def shape_for(self, spread: float) -> float:
        return float(np.log(1 / spread + 1 / spread**2))

    def straightened(self, z: Array, shape: Array) -> Array:
        failed = np.exp(self.log_unreliability(z, shape))
        surviving = scipy.special.gammaincc(np.exp(shape), np.exp(shape + z / self.slope(shape)))
        hazard = -np.where(failed < 0.999, np.log1p(-failed), np.log(surviving))
        return np.asarray(np.log(hazard))

    def reliability(self, straightened: Array) -> Array:
        return np.exp(-np.exp(straightened))

    def log_density(self, z: Array, shape: float) -> Curve:
        k, slope = np.exp(shape), self.slope(shape)
        excess = np.expm1(np.minimum(z / slope, 300))
        value = self.log_densities(z, np.asarray(shape))
        return value, -k / slope * excess, -k / slope**2 * (excess + 1)

    def log_densities(self, z: Array, shapes: Array) -> Array:
        k, slope = np.exp(shapes), self.slope(shapes)
        w = np.minimum(z / slope, 300)
        # For a large k the three terms cancel, and Stirling's series keeps the digits.
        constant = np.where(
            k > 1000,
            np.log(k / (2 * np.pi)) / 2 - 1 / (12 * k),
            k * shapes - k - scipy.special.gammaln(k),
        )
        return np.asarray(k * (w - np.expm1(w)) + constant - np.log(slope))

    def log_reliabilities(self, z: Array, shapes: Array) -> Array:
        k, log_age = np.broadcast_arrays(np.exp(shapes), shapes + z / self.slope(shapes))
        age = np.exp(np.minimum(log_age, 300))
        failed = scipy.special.gammainc(k, age)
        early, late = log_age < -40, failed > 0.999
        failed[early] = np.exp(k[early] * log_age[early] - scipy.special.gammaln(k[early] + 1))
        result = np.log1p(-failed)
        late &= ~early
        surviving = scipy.special.gammaincc(k[late], age[late])
        result[late] = np.where(surviving > 0, np.log(surviving), -age[late])
        return np.asarray(result)

    def log_reliability(self, z: Array, shape: float) -> Array:
        log_age = shape + np.minimum(z / self.slope(shape), 300)
        result = -Gamma(float(np.exp(shape)), 1.0)._cumulative_hazard(np.exp(log_age))
        if (early := log_age < -40).any():
            result[early] = np.log1p(-np.exp(self.log_unreliability(z[early], shape)))
        return result

    def log_unreliability(self, z: Array, shape: NumberOrArray) -> Array:
        k, log_age = np.exp(shape), shape + z / self.slope(shape)
        age = np.exp(log_age)
        direct = np.log(scipy.special.gammainc(k, age))
        # Where the age or F underflows, F's series is nearly a geometric one.
        series = k * log_age - age - scipy.special.gammaln(k + 1) - np.log1p(-age / (k + 1))
        return np.asarray(np.where((log_age < -40) | (direct < -650), series, direct))

    def quantile(self, p: Array, shape: Array) -> Array:
        k = np.exp(shape)
        series = (np.log(p) + scipy.special.gammaln(k + 1)) / k
        log_age = np.where(series < -40, series, np.log(scipy.special.gammaincinv(k, p)))
        return np.asarray((log_age - shape) * self.slope(shape))


@dataclass(frozen=True)
class Parameter:
    """A law's parameter, or its logarithm if it is `positive`, as a sum of shape and location."""

    of_shape: int
    of_location: int
    positive: bool = True

    def plain(self, shape: NumberOrArray, location: NumberOrArray) -> NumberOrArray:
        """The parameter on a scale with no limits."""
        return self.of_shape * shape + self.of_location * location


@dataclass(frozen=True)
class Family:
    """A law that can be fitted, and its parameters in terms of shape and location."""

    law: Callable[..., Lifetime]
    standard: Standard
    logarithmic: bool
    parameters: dict[str, Parameter]
    coordinates: Callable[[Any], tuple[float, float]]  # a model's shape and location

    def __reduce__(self) -> tuple[Any, ...]:
        return family_of, (self.law,)  # so that a fit can be pickled

    @property
    def has_shape(self) -> bool:
        """False for the exponential law, which is Weibull's with β held at 1."""
        return len(self.parameters) > 1

    def model(self, shape: float, location: float, t0: float = 0.0) -> Lifetime:
        """The law with this shape and location."""
        values = {"t0": t0} if t0 else {}
        for name, parameter in self.parameters.items():
            plain = parameter.plain(shape, location)
            values[name] = scale_from_log(plain) if parameter.positive else plain
        return self.law(**values)


_MU_SIGMA = {"mu": Parameter(0, 1, positive=False), "sigma": Parameter(-1, 0)}
FAMILIES = {
    family.law: family
    for family in (
        Family(
            Weibull,
            Extreme(),
            True,
            {"beta": Parameter(1, 0), "eta": Parameter(0, 1)},
            lambda life: (np.log(life.beta), np.log(life.eta)),
        ),
        Family(
            Exponential,
            Extreme(),
            True,
            {"rate": Parameter(0, -1)},
            lambda life: (0.0, -np.log(life.rate)),
        ),
        Family(Normal, Gauss(), False, _MU_SIGMA, lambda life: (-np.log(life.sigma), life.mu)),
        Family(Lognormal, Gauss(), True, _MU_SIGMA, lambda life: (-np.log(life.sigma), life.mu)),
        Family(
            Gamma,
            LogGamma(),
            True,
            {"shape": Parameter(1, 0), "scale": Parameter(-1, 1)},
            lambda life: (np.log(life.shape), np.log(life.mttf)),
        ),
    )
}


def family_of(law: type[Lifetime]) -> Family:
    """The family of a law that can be fitted."""
    if not isinstance(law, type) or law not in FAMILIES:
        raise RelkitError(
            f"law cannot be {getattr(law, '__name__', repr(law)):.60}. Give rk.Weibull, "
            "rk.Exponential, rk.Normal, rk.Lognormal or rk.Gamma, with no quotes or brackets."
        )
    return FAMILIES[law]
