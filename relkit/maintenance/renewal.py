"""Preventive maintenance that makes a unit as good as new at fixed intervals."""

import math
from dataclasses import dataclass

import numpy as np

from relkit import _checks
from relkit._checks import Array
from relkit.errors import warn
from relkit.lifetimes.base import Lifetime, require_lifetime


@dataclass(frozen=True, repr=False)
class PeriodicRenewal(Lifetime):
    """The time to first failure of a unit renewed every T = `interval`, in no time at all.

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
        self._set(interval=_checks.positive("interval", self.interval))

    @property
    def _per_cycle(self) -> float:
        """H₀(T), the hazard that each full interval adds."""
        return float(self.life.cumulative_hazard(self.interval))

    def _cycles_and_age(self, t: Array) -> tuple[Array, Array]:
        cycles, age = np.divmod(t, self.interval)
        # 0.3 is a whole number of intervals of 0.1, though in binary it falls just short.
        due = self.interval - age < np.minimum(4e-16 * t, 1e-6 * self.interval)
        return np.where(np.isinf(t), t, cycles + due), np.where(due | np.isinf(t), 0.0, age)

    def _cumulative_hazard(self, t: Array) -> Array:
        cycles, age = self._cycles_and_age(t)
        past = np.where(cycles > 0, cycles * self._per_cycle, 0.0) if self._per_cycle else 0.0
        return past + self.life._cumulative_hazard(age)

    def _hazard(self, t: Array) -> Array:
        return self.life._hazard(self._cycles_and_age(t)[1])

    def _time_at(self, cumulative_hazard: Array) -> Array:
        if not self._per_cycle:
            return np.where(cumulative_hazard > 0, np.inf, 0.0)
        if math.isinf(self._per_cycle):
            return self.life._time_at(cumulative_hazard)
        cycles, rest = np.divmod(cumulative_hazard, self._per_cycle)
        age = np.clip(self.life._time_at(np.nan_to_num(rest)), 0, self.interval)
        return np.where(np.isinf(cumulative_hazard), np.inf, cycles * self.interval + age)

    def _mean_residual_life(self, t: Array) -> Array:
        ages = self._cycles_and_age(t)[1]
        reaching_renewal = np.exp(self.life._spent(ages) - self._per_cycle)
        until_then = self.life._area_between(ages, np.array([self.interval]))
        return np.asarray(until_then + reaching_renewal * self.mttf)

    def moment(self, order: int) -> float:
        """E[Tⁿ] for n = `order`: a unit fails within the interval, or starts afresh after it."""
        order = _checks.count("order", order, least=1)
        failing, surviving = -math.expm1(-self._per_cycle), math.exp(-self._per_cycle)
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
            moments.append((within + surviving * afresh) / failing)
        return moments[-1]


def service_moment(life: Lifetime, ages: Array, order: int = 1) -> Array:
    """E[min(T, age)ⁿ]. For n = 1 it is ∫ R dt up to each age, the mean time in service."""
    with np.errstate(all="ignore"):
        return np.asarray(life.reliability(0) * life._area_between(np.zeros(1), ages, order))
