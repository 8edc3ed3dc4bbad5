"""Repeat a life test by computer: many samples from one law, each censored as the data were.

Ages here are on the x scale of the law. `plan_of` says how the censoring is read.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from relkit._checks import Array
from relkit._numerics.estimation.laws import Laws, Spans
from relkit._numerics.estimation.samples import Samples

MOST_AGES = 30  # of suspension or single inspection; more are pooled into this many classes


class Plan(Protocol):
    """How a test was run: when its units were looked at, and when they were taken off."""

    def draw(self, law: Laws, draws: int, rng: np.random.Generator) -> Samples:
        """Run the test `draws` times on units of this law."""


def plan_of(spans: Spans, law: Laws) -> Plan:
    """Read the plan of a test from its data, and the law that was fitted to them.

    - No suspensions, or each at the age of a failure: `StoppedByFailures` (complete, type II).
    - Other suspensions: `StoppedByAge` (type I, random and multiple censoring).
    - Failures counted at inspections that all units share: `InspectedTogether`.
    - Every failure known only to precede an inspection: `InspectedOnce`.
    - Any other intervals, or intervals among exact times: `InspectedApart`.
    """
    data = Samples(*(column[0] for column in Samples.of(spans, law)))
    if not data.lower.size:
        if np.isin(data.suspensions, data.failures).all():
            return StoppedByFailures.of(data)
        return StoppedByAge.of(data, law)
    if not data.failures.size:
        edges = np.unique(np.concatenate([[-np.inf], data.lower, data.upper, data.suspensions]))
        if (edges.searchsorted(data.upper) - edges.searchsorted(data.lower) == 1).all():
            return InspectedTogether.of(data, edges)
        if np.isinf(data.lower).all():
            ages = np.concatenate([data.upper, data.suspensions])
            units = np.concatenate([data.interval_counts, data.suspension_counts])
            return InspectedOnce(*_pooled(ages, units, law))
    return InspectedApart.of(data, law)


@dataclass(frozen=True)
class StoppedByFailures:
    """So many units are taken off at the first failure, so many at the second, and so on."""

    withdrawn: tuple[float, ...]

    @staticmethod
    def of(data: Samples) -> "StoppedByFailures":
        """The plan that the data followed."""
        failures = np.sort(np.repeat(data.failures, data.failure_counts.astype(np.intp)))
        after = failures.searchsorted(data.suspensions, side="right") - 1
        withdrawn = np.bincount(after, data.suspension_counts, failures.size)
        return StoppedByFailures(tuple(withdrawn.tolist()))

    def draw(self, law: Laws, draws: int, rng: np.random.Generator) -> Samples:
        """From one failure to the next, H grows by an exponential over the units at risk."""
        withdrawn = np.array(self.withdrawn, dtype=float)
        at_risk = np.cumsum(1 + withdrawn[::-1])[::-1]
        hazard = np.cumsum(rng.standard_exponential((draws, at_risk.size)) / at_risk, axis=1)
        failures, some = law.quantile(-np.expm1(-hazard)), withdrawn > 0
        suspended = failures[:, some], np.tile(withdrawn[some], (draws, 1))
        return Samples(failures, np.ones_like(failures), *suspended, *np.empty((3, draws, 0)))


@dataclass(frozen=True)
class StoppedByAge:
    """Each unit is watched up to an age of its own, which may be ∞.

    A suspended unit keeps its age. That of a failed unit was never seen, so it is drawn from
    the Kaplan-Meier estimate of the ages of suspension, given that it came after the failure.
    """

    ages: Array
    suspended: Array  # units, at each age
    newly_failed: Array  # units that failed since the age before
    leaving: Array  # the chance that a unit still watched at each age is taken off there

    @staticmethod
    def of(data: Samples, law: Laws) -> "StoppedByAge":
        """The plan that the data followed."""
        ages, suspended = _pooled(data.suspensions, data.suspension_counts, law)
        ages, suspended = np.append(ages, np.inf), np.append(suspended, 0)
        failed_by = np.concatenate([data.failures, data.upper])
        counts = np.concatenate([data.failure_counts, data.interval_counts])
        newly_failed = np.bincount(ages.searchsorted(failed_by), counts, ages.size).astype(float)
        watched = np.cumsum((suspended + newly_failed)[::-1])[::-1] - newly_failed
        leaving = np.append(suspended[:-1] / watched[:-1], 1.0)
        return StoppedByAge(ages, suspended, newly_failed, leaving)

    def draw(self, law: Laws, draws: int, rng: np.random.Generator) -> Samples:
        """Samples with exact failure times."""
        return self.draw_with_limits(law, draws, rng)[0]

    def draw_with_limits(
        self, law: Laws, draws: int, rng: np.random.Generator
    ) -> tuple[Samples, Array]:
        """The samples, and the age up to which each failed unit would have been watched."""
        units = np.empty((draws, self.ages.size), dtype=np.int64)
        waiting = np.zeros(draws, dtype=np.int64)
        for index, chance in enumerate(self.leaving):
            waiting += int(self.newly_failed[index])
            left = rng.binomial(waiting, chance)
            units[:, index], waiting = self.suspended[index] + left, waiting - left
        chances = law.unreliability(self.ages)
        failed = rng.binomial(units, chances)

        totals = failed.sum(axis=1, keepdims=True)
        real = np.arange(max(totals.max(), 1)) < totals
        cohort = np.repeat(np.tile(np.arange(self.ages.size), draws), failed.ravel())
        failures, limits = np.full(real.shape, law.location), np.full(real.shape, np.inf)
        failures[real] = law.quantile(rng.random(cohort.size) * chances[cohort])
        limits[real] = self.ages[cohort]
        suspended = np.tile(self.ages[:-1], (draws, 1)), (units - failed)[:, :-1].astype(float)
        return Samples(failures, real.astype(float), *suspended, *np.empty((3, draws, 0))), limits


@dataclass(frozen=True)
class InspectedTogether:
    """All units are inspected at the same ages, and a share of the survivors leaves at each."""

    edges: Array
    units: int
    leaving: Array

    @staticmethod
    def of(data: Samples, edges: Array) -> "InspectedTogether":
        """The plan that the data followed. `edges` is -∞ and then each inspection."""
        ends = edges[1:]
        failed = np.bincount(ends.searchsorted(data.upper), data.interval_counts, ends.size)
        left = np.bincount(ends.searchsorted(data.suspensions), data.suspension_counts, ends.size)
        working = np.cumsum((failed + left)[::-1])[::-1] - failed
        leaving = np.append(left[:-1] / working[:-1], 1.0)
        return InspectedTogether(edges, int(failed.sum() + left.sum()), leaving)

    def draw(self, law: Laws, draws: int, rng: np.random.Generator) -> Samples:
        """Counts at each inspection."""
        ends = self.edges[1:]
        surviving = np.append(1.0, 1 - law.unreliability(ends))
        failing = np.clip(1 - surviving[1:] / np.maximum(surviving[:-1], 1e-300), 0, 1)
        failed, left = np.empty((2, draws, ends.size))
        working = np.full(draws, self.units)
        for index in range(ends.size):
            failed[:, index] = found = rng.binomial(working, failing[index])
            left[:, index] = gone = rng.binomial(working - found, self.leaving[index])
            working = working - found - gone
        lower, upper = np.tile(self.edges[:-1], (draws, 1)), np.tile(ends, (draws, 1))
        some = self.leaving > 0
        suspended = upper[:, some], left[:, some]
        return Samples(np.empty((draws, 0)), np.empty((draws, 0)), *suspended, lower, upper, failed)


@dataclass(frozen=True)
class InspectedOnce:
    """Each unit is looked at once, and is found failed or working."""

    ages: Array
    units: Array

    def draw(self, law: Laws, draws: int, rng: np.random.Generator) -> Samples:
        """Counts at each age."""
        ages = np.tile(self.ages, (draws, 1))
        chances = law.unreliability(self.ages)
        failed = rng.binomial(self.units.astype(np.int64), chances, ages.shape).astype(float)
        none, start = np.empty((draws, 0)), np.full_like(ages, -np.inf)
        return Samples(none, none, ages, self.units - failed, start, ages, failed)


@dataclass(frozen=True)
class InspectedApart:
    """Units leave as in `StoppedByAge`, and have inspections of their own.

    The data do not hold those schedules. So each unit is watched like a failure of the data
    picked at random: all the time, or by inspections that repeat that one's interval. The pick
    must not depend on the unit's life, or the refits would be biased.

    If every interval starts at zero and ends before the first exact time, the watch began late:
    a life is then exact if it outlasts the interval picked.
    """

    watch: StoppedByAge
    lower: Array
    upper: Array
    counts: Array
    began_late: bool

    @staticmethod
    def of(data: Samples, law: Laws) -> "InspectedApart":
        """The plan that the data followed."""
        watch = StoppedByAge.of(data, law)
        if np.isinf(data.lower).all() and data.upper.max() <= data.failures.min():
            return InspectedApart(watch, data.lower, data.upper, data.interval_counts, True)
        lower, upper = (np.concatenate([data.failures, ends]) for ends in (data.lower, data.upper))
        counts = np.concatenate([data.failure_counts, data.interval_counts])
        return InspectedApart(watch, lower, upper, counts, False)

    def draw(self, law: Laws, draws: int, rng: np.random.Generator) -> Samples:
        """Samples with intervals, and with exact times if the data have some."""
        samples, limits = self.watch.draw_with_limits(law, draws, rng)
        lives, counts = samples.failures, samples.failure_counts
        like = rng.choice(self.counts.size, lives.shape, p=self.counts / self.counts.sum())
        exact = self.lower[like] == self.upper[like]
        exact |= self.began_late & (lives > self.upper[like])
        logarithmic = law.family.logarithmic
        to_time: Callable[[Array], Array] = np.exp if logarithmic else lambda x: np.maximum(x, 0)
        start, end = to_time(self.lower[like]), to_time(self.upper[like])
        with np.errstate(all="ignore"):
            width = end - start
            before = start + width * np.floor((to_time(lives) - start) / width)
            lower, upper = np.where(before > 1e-9 * width, before, 0.0), before + width
            if logarithmic:
                lower, upper = np.log(lower), np.log(upper)
            else:
                lower[lower == 0] = -np.inf
        upper = np.minimum(upper, limits)
        exact |= ~(lower < upper)
        return samples._replace(
            failure_counts=counts * exact,
            lower=np.where(exact, -np.inf, lower),
            upper=np.where(exact, lives, upper),
            interval_counts=counts * ~exact,
        )


def _pooled(ages: Array, units: Array, law: Laws) -> tuple[Array, Array]:
    """Distinct ages and their units, in classes that each expect a like share of the failures."""
    ages, index = np.unique(ages, return_inverse=True)
    units = np.bincount(index, units, ages.size).astype(float)
    if ages.size <= MOST_AGES:
        return ages, units
    expected = units * law.unreliability(ages)
    share = (np.cumsum(expected) - expected / 2) / expected.sum()
    _, group = np.unique(np.floor(share * MOST_AGES), return_inverse=True)
    pooled = np.bincount(group, units).astype(float)
    return law.quantile(np.bincount(group, expected) / pooled), pooled
