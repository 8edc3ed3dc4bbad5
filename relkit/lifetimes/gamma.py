"""The gamma law."""

from dataclasses import dataclass

import numpy as np
import scipy

from relkit import _checks
from relkit._checks import Array
from relkit.lifetimes.base import Lifetime

# Below this R, scipy's incomplete gamma function is about to underflow.
_LEAST_RELIABILITY = 1e-280


@dataclass(frozen=True, repr=False)
class Gamma(Lifetime):
    """f(t) = t^(k-1) exp(-t/θ) / (θ^k Γ(k)), with k = `shape` and θ = `scale`.

    A whole `shape` gives Erlang's law: the time to the k-th shock, at a rate of 1/θ.

    >>> Gamma(shape=3, scale=100).mttf
    300.0
    """

    shape: float
    scale: float

    def __post_init__(self) -> None:
        self._set(
            shape=_checks.positive("shape", self.shape),
            scale=_checks.positive("scale", self.scale),
        )

    def _log_density(self, x: Array) -> Array:
        """ln f for a scale of 1."""
        power = scipy.special.xlogy(self.shape - 1, x)
        return np.asarray(power - x - scipy.special.gammaln(self.shape))

    def _tail_hazard(self, x: Array) -> Array:
        """f / R for a scale of 1, by Legendre's continued fraction, for x well past the shape."""
        fraction = np.zeros_like(x)
        for n in range(40, 0, -1):
            fraction = n * (n - self.shape) / (x + 2 * n + 1 - self.shape - fraction)
        return 1 + (1 - self.shape - fraction) / x

    def _cumulative_hazard(self, t: Array) -> Array:
        x = t / self.scale
        failed = scipy.special.gammainc(self.shape, x)
        surviving = scipy.special.gammaincc(self.shape, x)
        result = np.where(failed < 0.5, -np.log1p(-failed), -np.log(surviving))
        far = (surviving < _LEAST_RELIABILITY) & np.isfinite(x)
        if far.any():
            result[far] = np.log(self._tail_hazard(x[far])) - self._log_density(x[far])
        return result

    def _hazard(self, t: Array) -> Array:
        x = t / self.scale
        surviving = scipy.special.gammaincc(self.shape, x)
        result = np.exp(self._log_density(x)) / surviving
        far = surviving < _LEAST_RELIABILITY
        if far.any():
            result[far] = self._tail_hazard(x[far])
        return np.asarray(result / self.scale)

    def _time_at(self, cumulative_hazard: Array) -> Array:
        surviving = np.exp(-cumulative_hazard)
        early = scipy.special.gammaincinv(self.shape, -np.expm1(-cumulative_hazard))
        late = scipy.special.gammainccinv(self.shape, surviving)
        result = self.scale * np.where(surviving > 0.5, early, late)
        far = surviving < _LEAST_RELIABILITY
        if far.any():
            result[far] = super()._time_at(cumulative_hazard[far])
        return result

    @property
    def _constant_rate(self) -> float | None:
        return 1 / self.scale if self.shape == 1 else None

    @property
    def mttf(self) -> float:
        """kθ."""
        return self.shape * self.scale

    @property
    def variance(self) -> float:
        """kθ²."""
        return self.shape * self.scale**2
