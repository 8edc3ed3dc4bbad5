"""The normal law, and the lognormal law that is normal in ln t."""

import math
from dataclasses import dataclass

import numpy as np
import scipy
from numpy.typing import ArrayLike

from relkit import _checks
from relkit._checks import Array
from relkit.errors import RelkitError
from relkit.lifetimes.base import Lifetime


def _standard_hazard(z: Array) -> Array:
    # erfcx is erfc without its exp(-z²) factor, so nothing underflows in the tail.
    return np.asarray(math.sqrt(2 / math.pi) / scipy.special.erfcx(z / math.sqrt(2)))


@dataclass(frozen=True, repr=False)
class Normal(Lifetime):
    """F(t) = Φ((t - μ) / σ), with mean `mu` and standard deviation `sigma`.

    This law alone accepts negative t, since it puts some probability there. As a model of
    life it needs μ to be several σ above zero.

    >>> round(Normal(mu=165, sigma=3).unreliability(162), 4)
    0.1587
    """

    mu: float
    sigma: float

    def __post_init__(self) -> None:
        self._set(mu=_checks.finite("mu", self.mu), sigma=_checks.positive("sigma", self.sigma))

    def _times(self, name: str, t: ArrayLike) -> Array:
        return _checks.numbers(name, t)

    def _cumulative_hazard(self, t: Array) -> Array:
        return np.asarray(-scipy.special.log_ndtr((self.mu - t) / self.sigma))

    def _hazard(self, t: Array) -> Array:
        return _standard_hazard((t - self.mu) / self.sigma) / self.sigma

    def _time_at(self, cumulative_hazard: Array) -> Array:
        return np.asarray(self.mu - self.sigma * scipy.special.ndtri_exp(-cumulative_hazard))

    @property
    def mttf(self) -> float:
        """μ."""
        return self.mu

    @property
    def variance(self) -> float:
        """σ²."""
        return self.sigma**2

    def moment(self, order: int) -> float:
        """E[Tⁿ] = μ E[Tⁿ⁻¹] + (n - 1) σ² E[Tⁿ⁻²], for n = `order`."""
        before, current = 1.0, self.mu
        for n in range(2, _checks.count("order", order, least=1) + 1):
            before, current = current, self.mu * current + (n - 1) * self.variance * before
        return current


@dataclass(frozen=True, repr=False)
class Lognormal(Lifetime):
    """F(t) = Φ((ln t - μ) / σ): `mu` and `sigma` describe ln t, not t.

    >>> round(Lognormal(mu=1.0, sigma=0.5).median, 3)
    2.718
    """

    mu: float
    sigma: float

    def __post_init__(self) -> None:
        self._set(mu=_checks.finite("mu", self.mu), sigma=_checks.positive("sigma", self.sigma))

    def _cumulative_hazard(self, t: Array) -> Array:
        return np.asarray(-scipy.special.log_ndtr((self.mu - np.log(t)) / self.sigma))

    def _hazard(self, t: Array) -> Array:
        hazard = _standard_hazard((np.log(t) - self.mu) / self.sigma) / self.sigma / t
        return np.where((t > 0) & (t < np.inf), hazard, 0.0)

    def _time_at(self, cumulative_hazard: Array) -> Array:
        z = -scipy.special.ndtri_exp(-cumulative_hazard)
        return np.asarray(np.exp(self.mu + self.sigma * z))

    @property
    def variance(self) -> float:
        """MTTF² (exp(σ²) - 1)."""
        return -self.moment(2) * math.expm1(-(self.sigma**2))

    def moment(self, order: int) -> float:
        """E[Tⁿ] = exp(nμ + n²σ²/2), for n = `order`."""
        n = _checks.count("order", order, least=1)
        try:
            return math.exp(n * self.mu + (n * self.sigma) ** 2 / 2)
        except OverflowError:
            raise RelkitError(
                f"The mean or spread of {self!r} is too large to compute. mu and sigma describe "
                "ln t, not t: for a median life of 1000, give mu=np.log(1000)."
            ) from None
