"""Preventive maintenance that makes a unit as good as new at fixed intervals."""

import math
from dataclasses import dataclass

import numpy as np

from relkit import _checks
from relkit._checks import Array, NumberOrArray, function_of_time
from relkit._numerics.areas import area_between
from relkit._numerics.cycles import cycles_and_age
from relkit._numerics.life import H_of_survivors
from relkit.errors import warn
from relkit.lifetimes.base import Lifetime, require_lifetime


@dataclass(frozen=True, repr=False)
class PeriodicRenewal(Lifetime):
    """The time to first failure of a unit renewed every T = `interval`, in no time at all.

    `life` is the unit's lifetime with no maintenance, whose functions are R₀, F₀ and h₀.
    After n renewals, R(t) = R₀(T)ⁿ R₀(t - nT) and h(t) = h₀(t - nT), and
    MTTF = ∫ R₀(t) dt from 0 to T, over F₀(T). It helps only where the hazard rises.

    >>> from relkit import Weibull
    >>> life = Weibull(beta=3, eta=1000)
    >>> round(life.mttf), round(PeriodicRenewal(life, interval=400).mttf)
    (893, 6351)
    """

    life: Lifetime
    interval: float

    def __post_init__(self) -> None:
        require_lifetime("life", self.life)
        object.__setattr__(self, "interval", _checks.positive("interval", self.interval))

    @property
    def _H_per_cycle(self) -> float:
        """H₀(T), the hazard that each full interval adds."""
        return float(self.life.cumulative_hazard(self.interval))

    def _cumulative_hazard(self, t: Array) -> Array:
        n, age = cycles_and_age(t, self.interval)
        per_cycle = self._H_per_cycle
        # H = n H₀(T) + H₀(t - nT), where 0 × ∞ counts as 0
        past = np.where((n > 0) & (per_cycle > 0), n * per_cycle, 0.0)
        return past + self.life._cumulative_hazard(age)

    def _hazard(self, t: Array) -> Array:
        _, age = cycles_and_age(t, self.interval)
        # h = h₀(t - nT)
        return self.life._hazard(age)

    def _time_at(self, H: Array) -> Array:
        per_cycle = self._H_per_cycle
        if per_cycle == 0:  # no unit fails within an interval
            return np.where(H > 0, np.inf, 0.0)
        if math.isinf(per_cycle):  # no unit reaches a renewal
            return self.life._time_at(H)
        n, rest = np.divmod(H, per_cycle)
        age = np.clip(self.life._time_at(np.nan_to_num(rest)), 0, self.interval)
        # t = nT + H₀⁻¹(H - n H₀(T))
        return np.where(np.isinf(H), np.inf, n * self.interval + age)

    @function_of_time
    def mean_residual_life(self, t: NumberOrArray) -> NumberOrArray:
        """L(t): the mean time until a failure or the next renewal, and a whole MTTF after that."""
        _, age = cycles_and_age(t, self.interval)
        reaching_renewal = np.exp(H_of_survivors(self.life, age) - self._H_per_cycle)
        until_then = area_between(self.life, age, np.array([self.interval]))
        # L = ∫ R₀(u) du from age to T, over R₀(age), + MTTF R₀(T) / R₀(age)
        return until_then + reaching_renewal * self.mttf

    def moment(self, order: int) -> float:
        """E[Tⁿ] for n = `order`: a unit fails within the interval, or starts afresh after it."""
        order = _checks.count("order", order, least=1)
        failing, surviving = -math.expm1(-self._H_per_cycle), math.exp(-self._H_per_cycle)
        if not failing:
            warn(
                f"The mean is infinite: renewed every {self.interval:g}, this unit never reaches "
                "an age at which it can fail. Trust that only as far as you trust its t0."
            )
            return math.inf
        moments: list[float] = []
        for n in range(1, order + 1):
            afresh = sum(
                math.comb(n, j) * self.interval ** (n - j) * moment
                for j, moment in enumerate(moments, start=1)
            )
            within = float(service_moment(self.life, np.array([self.interval]), n)[0])
            # For n = 1: MTTF = ∫ R₀ dt from 0 to T, over F₀(T)
            moments.append((within + surviving * afresh) / failing)
        return moments[-1]


def service_moment(life: Lifetime, ages: Array, order: int = 1) -> Array:
    """E[min(T, age)ⁿ]. For n = 1 it is ∫ R dt up to each age, the mean time in service."""
    with np.errstate(all="ignore"):
        return np.asarray(life.reliability(0) * area_between(life, np.zeros(1), ages, order))
