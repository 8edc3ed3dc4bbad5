"""The standard laws of z = slope (x - location), in logarithms that hold far out in the tails."""

from abc import ABC, abstractmethod
from typing import TypeAlias

import numpy as np
import scipy

from relkit._checks import Array, NumberOrArray
from relkit._numerics.special import gamma_cumulative_hazard

# A function's value, and its first and second derivatives.
Derivatives: TypeAlias = tuple[NumberOrArray, NumberOrArray, NumberOrArray]

NARROW = 1e-5  # across an interval of z this narrow, F(upper) - F(lower) has few digits left


class StandardLaw(ABC):
    """The law of z. Each has a concave ln density, so the likelihood has one peak in location."""

    def slope(self, shape: NumberOrArray) -> NumberOrArray:
        """How fast z rises with x."""
        return np.exp(shape)

    def shape_for(self, spread: float) -> float:
        """Roughly the shape at which x has this standard deviation."""
        return float(-np.log(spread))

    def link(self, z: Array, shape: Array) -> Array:
        """R on a scale that does not depend on the shape, and on which errors are near normal."""
        return z

    def reliability(self, link: Array) -> Array:
        """R from that scale."""
        return np.exp(self.log_reliability(link, 0.0))

    def log_probability(self, lower: Array, width: Array, shape: float) -> Array:
        """ln[F(lower + width) - F(lower)]."""
        upper, late = lower + width, lower > 0
        # Subtract within the nearer tail, where the two probabilities keep their digits.
        more, less = np.empty((2, lower.size))
        more[late] = self.log_reliability(lower[late], shape)
        less[late] = self.log_reliability(upper[late], shape)
        more[~late] = self.log_unreliability(upper[~late], shape)
        less[~late] = self.log_unreliability(lower[~late], shape)
        result = more + np.log(-np.expm1(less - more))
        if (narrow := width < NARROW).any():
            middle = (lower + width / 2)[narrow]
            result[narrow] = self.log_density(middle, shape)[0] + np.log(width[narrow])
        return np.asarray(result)

    def log_densities(self, z: Array, shapes: Array) -> Array:
        """ln f alone, for a column of shapes with a row of z to each."""
        return np.asarray(self.log_density(z, 0.0)[0])

    def log_reliabilities(self, z: Array, shapes: Array) -> Array:
        """ln R, for a column of shapes with a row of z to each."""
        return self.log_reliability(z, 0.0)

    @abstractmethod
    def log_density(self, z: Array, shape: float) -> Derivatives:
        """ln f, and its two derivatives in z."""

    @abstractmethod
    def log_reliability(self, z: Array, shape: float) -> Array:
        """ln R."""

    @abstractmethod
    def log_unreliability(self, z: Array, shape: NumberOrArray) -> Array:
        """ln F."""

    @abstractmethod
    def quantile(self, p: Array, shape: Array) -> Array:
        """The z at which F = p."""


class SmallestExtreme(StandardLaw):
    """R = exp(-exp(z)), the smallest extreme value law: ln t of a Weibull life."""

    def log_density(self, z: Array, shape: float) -> Derivatives:
        log_reliability = self.log_reliability(z, shape)
        return z + log_reliability, 1 + log_reliability, log_reliability

    def log_reliability(self, z: Array, shape: float) -> Array:
        return np.asarray(-np.exp(np.minimum(z, 300)))

    def log_unreliability(self, z: Array, shape: NumberOrArray) -> Array:
        return np.where(z < -40, z, np.log(-np.expm1(self.log_reliability(z, 0.0))))

    def quantile(self, p: Array, shape: Array) -> Array:
        return np.log(-np.log1p(-p))


class StandardNormal(StandardLaw):
    """F = Φ(z)."""

    def log_density(self, z: Array, shape: float) -> Derivatives:
        return -(z * z + np.log(2 * np.pi)) / 2, -z, np.full_like(z, -1)

    def log_reliability(self, z: Array, shape: float) -> Array:
        return self.log_unreliability(-z, shape)

    def log_unreliability(self, z: Array, shape: NumberOrArray) -> Array:
        return np.asarray(scipy.special.log_ndtr(z))

    def quantile(self, p: Array, shape: Array) -> Array:
        return np.asarray(scipy.special.ndtri(p))


class LogGamma(StandardLaw):
    """z = slope ln(t / mean) of a gamma life, with a slope that keeps z's spread near 1."""

    def slope(self, shape: NumberOrArray) -> NumberOrArray:
        return np.exp(shape) / np.sqrt(1 + np.exp(shape))

    def shape_for(self, spread: float) -> float:
        return float(np.log(1 / spread + 1 / spread**2))

    def link(self, z: Array, shape: Array) -> Array:
        failed = np.exp(self.log_unreliability(z, shape))
        surviving = scipy.special.gammaincc(np.exp(shape), np.exp(shape + z / self.slope(shape)))
        hazard = -np.where(failed < 0.999, np.log1p(-failed), np.log(surviving))
        return np.asarray(np.log(hazard))

    def reliability(self, link: Array) -> Array:
        return np.exp(-np.exp(link))

    def log_density(self, z: Array, shape: float) -> Derivatives:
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
        result = -gamma_cumulative_hazard(float(np.exp(shape)), np.exp(log_age))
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
