"""Age replacement: change a unit when it fails or reaches a set age, whichever comes first."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from relkit import _checks
from relkit._checks import Array, NumberOrArray
from relkit._display import Result, html_table, rounded
from relkit.errors import RelkitError
from relkit.lifetimes.base import Lifetime, require_lifetime
from relkit.maintenance.renewal import service_moment

# A smaller share of the cost than this is within the error of the integrals.
_LEAST_SAVING = 1e-6


@dataclass(frozen=True, repr=False)
class Replacement(Result):
    """The `age` of least cost per unit of time, which is ∞ when it is best to run to failure.

    `cost_rate` is C(age), and `run_to_failure_cost_rate` is Cf / MTTF.
    """

    age: float
    cost_rate: float
    run_to_failure_cost_rate: float
    _life: Lifetime
    _planned_cost: float
    _failure_cost: float

    @property
    def run_to_failure(self) -> bool:
        """Whether no planned replacement pays."""
        return math.isinf(self.age)

    @property
    def saving(self) -> float:
        """1 - C(age) / C(∞), the share of the cost of running to failure that is saved."""
        return 0.0 if self.run_to_failure else 1 - self.cost_rate / self.run_to_failure_cost_rate

    def _summary(self) -> str:
        cost = f"cost {rounded(self.cost_rate)} per unit of time"
        if not self.run_to_failure:
            return (
                f"Replace at age {rounded(self.age)}: {cost}, "
                f"{rounded(100 * self.saving, 3)}% less than running to failure"
            )
        if self._failure_cost <= self._planned_cost:
            return f"Run to failure: {cost}. A failure costs no more than a planned change."
        return f"Run to failure: {cost}. The hazard does not rise enough for a change to pay."

    def _working(self) -> str:
        if self.run_to_failure:
            ages = self._life.quantile([0.1, 0.5, 0.9])
        else:
            ages = self.age * np.array([0.5, 0.8, 1, 1.25, 2])
        ages = ages[(ages > 0) & np.isfinite(ages)]
        cost, length = _cycle(self._life, ages, self._planned_cost, self._failure_cost)
        rows = list(
            zip(ages, self._life.unreliability(ages), cost, length, cost / length, strict=True)
        )
        if rate := self.run_to_failure_cost_rate:
            rows.append((math.inf, 1.0, self._failure_cost, self._failure_cost / rate, rate))
        header = ("age T", "F(T)", "mean cost of a cycle", "mean length", "cost per unit of time")
        return html_table(header, rows)


def replacement_cost_rate(
    life: Lifetime, age: ArrayLike, *, planned_cost: float, failure_cost: float
) -> NumberOrArray:
    """C(T) = [Cp R(T) + Cf F(T)] / ∫ R dt from 0 to T: the long-run cost per unit of time.

    `failure_cost` is the whole cost of a failure, the new unit included. An `age` of ∞
    gives Cf / MTTF, the cost of running to failure.

    >>> from relkit import Weibull
    >>> round(replacement_cost_rate(Weibull(3, 1000), 400, planned_cost=100, failure_cost=1000), 3)
    0.396
    """
    planned, failure = _checked(life, planned_cost, failure_cost)
    ages = _checks.times("age", age)
    rates, never = np.empty(ages.shape), np.isinf(ages)
    cost, length = _cycle(life, ages[~never], planned, failure)
    with np.errstate(divide="ignore", over="ignore"):
        rates[~never] = cost / length
    if never.any():
        rates[never] = failure / _mean_life(life)
    return _checks.number_or_array(rates)


def best_replacement(life: Lifetime, *, planned_cost: float, failure_cost: float) -> Replacement:
    """The age T that minimises C(T) = [Cp R(T) + Cf F(T)] / ∫ R dt from 0 to T.

    The answer is to run to failure when the hazard never rises (β ≤ 1 with no t0), when a
    failure costs no more than a planned change, or when under a millionth would be saved.

    >>> from relkit import Weibull
    >>> best_replacement(Weibull(beta=3, eta=1000), planned_cost=100, failure_cost=1000)
    Replace at age 382.5: cost 0.3949 per unit of time, 64.7% less than running to failure
    """
    planned, failure = _checked(life, planned_cost, failure_cost)
    age = math.inf
    least = at_failure = failure / _mean_life(life)
    if failure > planned and at_failure > 0:
        candidate, cost = _cheapest(life, planned, failure)
        if cost < at_failure * (1 - _LEAST_SAVING):
            age, least = candidate, cost
    return Replacement(age, least, at_failure, life, planned, failure)


def _cheapest(life: Lifetime, planned: float, failure: float) -> tuple[float, float]:
    """Scan the whole life, since the cost can dip more than once, then close in on the lowest."""
    rises = np.geomspace(max(1e-12 * planned / failure, 1e-300), 1e-3, 60)
    rises = np.append(rises, np.geomspace(1e-3, 30, 300))
    with np.errstate(all="ignore"):
        ages = life._time_at(life.cumulative_hazard(0) + rises)
    ages = np.unique(ages[(ages > 0) & np.isfinite(ages)])
    for _ in range(7):
        rates = np.divide(*_cycle(life, ages, planned, failure))
        best = int(rates.argmin())
        age, rate = float(ages[best]), float(rates[best])
        lower = ages[best - 1] if best else age * (1 - 1e-9)
        upper = ages[min(best + 1, ages.size - 1)]
        ages = np.union1d(np.linspace(lower, age, 16), np.linspace(age, upper, 16))
    return age, rate


def _cycle(life: Lifetime, ages: Array, planned: float, failure: float) -> tuple[Array, Array]:
    """The mean cost and the mean length of the time from one new unit to the next."""
    cost = planned * life.reliability(ages) + failure * life.unreliability(ages)
    return cost, service_moment(life, ages)


def _mean_life(life: Lifetime) -> float:
    """The MTTF, with any of a normal law's lives below zero counted as zero, as in `_cycle`."""
    return life.mttf if life.quantile(0) >= 0 else Lifetime.moment(life, 1)


def _checked(life: Lifetime, planned_cost: float, failure_cost: float) -> tuple[float, float]:
    if require_lifetime("life", life).reliability(0) == 0:
        raise RelkitError(f"No unit of {life!r} works at t = 0. Check its parameters.")
    return (
        _checks.positive("planned_cost", planned_cost),
        _checks.non_negative("failure_cost", failure_cost),
    )
