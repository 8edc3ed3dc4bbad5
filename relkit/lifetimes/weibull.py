"""The Weibull law and its two named special cases."""

import math
from dataclasses import dataclass

import numpy as np
import scipy

from relkit import _checks
from relkit._checks import Array, NumberOrArray, function_of_time
from relkit._numerics.special import standard_weibull_variance
from relkit.lifetimes.base import Lifetime


@dataclass(frozen=True, repr=False)
class Weibull(Lifetime):
    """R(t) = exp(-((t - t0) / η)^β).

    `beta` is the shape β: the hazard falls with age if β < 1, and rises if β > 1.
    `eta` is the scale η, or characteristic life: 63.2% of the units have failed by t0 + η.
    `t0` is the minimum life, before which no unit fails.

    >>> pump = Weibull(beta=2, eta=424, t0=1050)
    >>> round(pump.reliability(1400), 3), round(pump.mttf)
    (0.506, 1426)
    """

    beta: float
    eta: float
    t0: float = 0.0

    def __post_init__(self) -> None:
        object.__setattr__(self, "beta", _checks.positive("beta", self.beta))
        object.__setattr__(self, "eta", _checks.positive("eta", self.eta))
        object.__setattr__(self, "t0", _checks.non_negative("t0", self.t0))

    def _cumulative_hazard(self, t: Array) -> Array:
        age = np.maximum(t - self.t0, 0)
        # H = ((t - t0) / η)^β
        return (age / self.eta) ** self.beta

    def _hazard(self, t: Array) -> Array:
        age = np.maximum(t - self.t0, 0)
        # h = (β / η) ((t - t0) / η)^(β - 1)
        h = self.beta / self.eta * (age / self.eta) ** (self.beta - 1)
        return np.where(t < self.t0, 0.0, h)

    def _time_at(self, H: Array) -> Array:
        # t = t0 + η H^(1/β)
        return self.t0 + self.eta * H ** (1 / self.beta)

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
        return self.eta * self.eta * standard_weibull_variance(self.beta)


@dataclass(frozen=True, repr=False)
class Exponential(Lifetime):
    """R(t) = exp(-λt): a constant hazard, so age makes no difference.

    `rate` is the failure rate λ = 1 / MTTF, in failures per unit of time.

    >>> round(Exponential(rate=0.005).unreliability(50), 3)
    0.221
    """

    rate: float

    def __post_init__(self) -> None:
        object.__setattr__(self, "rate", _checks.positive("rate", self.rate))

    def _cumulative_hazard(self, t: Array) -> Array:
        # H = λt
        return self.rate * t

    def _hazard(self, t: Array) -> Array:
        # h = λ
        return np.full_like(t, self.rate)

    def _time_at(self, H: Array) -> Array:
        # t = H / λ
        return H / self.rate

    @function_of_time
    def mean_residual_life(self, t: NumberOrArray) -> NumberOrArray:
        """L(t) = 1 / λ at every age: the law has no memory."""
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
        return self.mttf * self.mttf


@dataclass(frozen=True, repr=False)
class Rayleigh(Lifetime):
    """R(t) = exp(-kt²/2): a hazard h(t) = kt that rises in a straight line from zero.

    `k` is the slope of that line. It is the Weibull law with β = 2 and η = √(2/k).

    >>> Rayleigh(k=0.02).hazard(10)
    0.2
    """

    k: float

    def __post_init__(self) -> None:
        object.__setattr__(self, "k", _checks.positive("k", self.k))

    def _cumulative_hazard(self, t: Array) -> Array:
        # H = kt² / 2
        return self.k * t * t / 2

    def _hazard(self, t: Array) -> Array:
        # h = kt
        return self.k * t

    def _time_at(self, H: Array) -> Array:
        # t = √(2H / k)
        return np.sqrt(2 * H / self.k)

    @property
    def mttf(self) -> float:
        """√(π / 2k)."""
        return math.sqrt(math.pi / (2 * self.k))

    @property
    def variance(self) -> float:
        """(2 / k)(1 - π/4)."""
        return 2 / self.k * (1 - math.pi / 4)
