"""Age replacement: change a unit when it fails or reaches a set age, whichever comes first."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from relkit import _checks
from relkit._checks import Array, NumberOrArray
from relkit._display import Result, html_table, rounded
from relkit._numerics.age_search import cheapest_age
from relkit._numerics.areas import whole_area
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
        cost = rounded(self.cost_rate)
        if not self.run_to_failure:
            return (
                f"Replace at age {rounded(self.age)}: cost {cost} per unit of time, "
                f"{rounded(100 * self.saving, 3)}% less than running to failure"
            )
        if self._failure_cost <= self._planned_cost:
            reason = "A failure costs no more than a planned change."
        else:
            reason = "The hazard does not rise enough for a change to pay."
        return f"Run to failure: cost {cost} per unit of time. {reason}"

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

    `life` is the unit's lifetime, and `age` is T, at which a working unit is replaced.
    An age of ∞ gives Cf / MTTF, the cost of running to failure.
    `planned_cost` is Cp, the cost of a planned change.
    `failure_cost` is Cf, the whole cost of a failure, the new unit included.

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

    `planned_cost` is Cp, and `failure_cost` is Cf, the whole cost of a failure.
    The answer is to run to failure when the hazard never rises (β ≤ 1 with no t0), when a
    failure costs no more than a planned change, or when under a millionth would be saved.

    >>> from relkit import Weibull
    >>> best_replacement(Weibull(beta=3, eta=1000), planned_cost=100, failure_cost=1000)
    Replace at age 382.5: cost 0.3949 per unit of time, 64.7% less than running to failure
    """
    planned, failure = _checked(life, planned_cost, failure_cost)

    def cost_rate(ages: Array) -> Array:
        cost, length = _cycle(life, ages, planned, failure)
        return cost / length

    # C(∞) = Cf / MTTF
    at_failure = failure / _mean_life(life)
    if failure > planned and at_failure > 0:
        age, least = cheapest_age(life, cost_rate, least_H=1e-12 * planned / failure)
        if least < at_failure * (1 - _LEAST_SAVING):
            return Replacement(age, least, at_failure, life, planned, failure)
    return Replacement(math.inf, at_failure, at_failure, life, planned, failure)


def _cycle(life: Lifetime, ages: Array, planned: float, failure: float) -> tuple[Array, Array]:
    """The mean cost and the mean length of the time from one new unit to the next."""
    # Cp R(T) + Cf F(T)
    cost = planned * life.reliability(ages) + failure * life.unreliability(ages)
    # ∫ R dt from 0 to T
    length = service_moment(life, ages)
    return cost, length


def _mean_life(life: Lifetime) -> float:
    """The MTTF, with any of a normal law's lives below zero counted as zero, as in `_cycle`."""
    return life.mttf if life.quantile(0) >= 0 else whole_area(life)


def _checked(life: Lifetime, planned_cost: float, failure_cost: float) -> tuple[float, float]:
    if require_lifetime("life", life).reliability(0) == 0:
        raise RelkitError(f"No unit of {life!r} works at t = 0. Check its parameters.")
    return (
        _checks.positive("planned_cost", planned_cost),
        _checks.non_negative("failure_cost", failure_cost),
    )
