"""The Weibull law and its two named special cases."""

import math
from dataclasses import dataclass

import numpy as np
import scipy

from relkit import _checks
from relkit._checks import Array
from relkit.lifetimes.base import Lifetime


@dataclass(frozen=True, repr=False)
class Weibull(Lifetime):
    """R(t) = exp(-((t - t0) / η)^β), with shape `beta`, scale `eta` and minimum life `t0`.

    >>> pump = Weibull(beta=2, eta=424, t0=1050)
    >>> round(pump.reliability(1400), 3), round(pump.mttf)
    (0.506, 1426)
    """

    beta: float
    eta: float
    t0: float = 0.0

    def __post_init__(self) -> None:
        self._set(
            beta=_checks.positive("beta", self.beta),
            eta=_checks.positive("eta", self.eta),
            t0=_checks.non_negative("t0", self.t0),
        )

    def _cumulative_hazard(self, t: Array) -> Array:
        return (np.maximum(t - self.t0, 0) / self.eta) ** self.beta

    def _hazard(self, t: Array) -> Array:
        scaled = np.maximum(t - self.t0, 0) / self.eta
        return np.where(t < self.t0, 0.0, self.beta / self.eta * scaled ** (self.beta - 1))

    def _time_at(self, cumulative_hazard: Array) -> Array:
        return self.t0 + self.eta * cumulative_hazard ** (1 / self.beta)

    @property
    def _constant_rate(self) -> float | None:
        return 1 / self.eta if self.beta == 1 and self.t0 == 0 else None

    @property
    def mttf(self) -> float:
        """t0 + η Γ(1 + 1/β)."""
        return self.t0 + self.eta * float(scipy.special.gamma(1 + 1 / self.beta))

    @property
    def variance(self) -> float:
        """η² [Γ(1 + 2/β) - Γ(1 + 1/β)²]."""
        x = 1 / self.beta
        gap = 2 * math.lgamma(1 + x) - math.lgamma(1 + 2 * x)
        if x < 1e-4:  # the two logarithms all but cancel, so use their series
            gap = x * x * (2 * float(scipy.special.zeta(3)) * x - math.pi**2 / 6)
        return -self.eta * self.eta * float(scipy.special.gamma(1 + 2 * x)) * math.expm1(gap)


@dataclass(frozen=True, repr=False)
class Exponential(Lifetime):
    """R(t) = exp(-λt): a constant hazard λ = `rate`, so age makes no difference.

    >>> round(Exponential(rate=0.005).unreliability(50), 3)
    0.221
    """

    rate: float

    def __post_init__(self) -> None:
        self._set(rate=_checks.positive("rate", self.rate))

    def _cumulative_hazard(self, t: Array) -> Array:
        return self.rate * t

    def _hazard(self, t: Array) -> Array:
        return np.full_like(t, self.rate)

    def _time_at(self, cumulative_hazard: Array) -> Array:
        return cumulative_hazard / self.rate

    def _mean_residual_life(self, t: Array) -> Array:
        return np.full_like(t, self.mttf)

    @property
    def _constant_rate(self) -> float:
        return self.rate

    @property
    def mttf(self) -> float:
        """1 / λ."""
        return 1 / self.rate

    @property
    def variance(self) -> float:
        """1 / λ²."""
        return self.mttf**2


@dataclass(frozen=True, repr=False)
class Rayleigh(Lifetime):
    """R(t) = exp(-kt²/2): a hazard h(t) = kt that rises in a straight line from zero.

    >>> Rayleigh(k=0.02).hazard(10)
    0.2
    """

    k: float

    def __post_init__(self) -> None:
        self._set(k=_checks.positive("k", self.k))

    def _cumulative_hazard(self, t: Array) -> Array:
        return self.k * t * t / 2

    def _hazard(self, t: Array) -> Array:
        return self.k * t

    def _time_at(self, cumulative_hazard: Array) -> Array:
        return np.sqrt(2 * cumulative_hazard / self.k)

    @property
    def mttf(self) -> float:
        """√(π / 2k)."""
        return math.sqrt(math.pi / (2 * self.k))

    @property
    def variance(self) -> float:
        """(2 / k)(1 - π/4)."""
        return 2 / self.k * (1 - math.pi / 4)
