"""R(t) from the data alone, with no law assumed (chapter 9)."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from relkit import _checks
from relkit._checks import Array, NumberOrArray
from relkit._display import rounded
from relkit.errors import RelkitError, warn
from relkit.estimation.confidence import Bounds, normal_score, ordered, tail
from relkit.estimation.data import LifeData, as_life_data
from relkit.estimation.tables import Columns, Tabulated


@dataclass(frozen=True, repr=False, eq=False)
class StepEstimate(Tabulated):
    """An estimate of R(t) that steps down at each of `times`, where `failed` of `at_risk` fail.

    `name` is the estimator's, and `data` is what it was given.
    """

    name: str
    data: LifeData
    times: Array
    at_risk: Array
    failed: Array
    _cumulative_hazards: Array  # H = -ln R, just after each step
    _variances: Array  # of H

    @property
    def last_time(self) -> float:
        """The last age at which any unit was observed."""
        return float(max(self.data.spans()[0].max(), self.times.max(initial=0)))

    def cumulative_hazard(self, t: ArrayLike) -> NumberOrArray:
        """H(t) = -ln R(t)."""
        return _checks.number_or_array(self._at(self._cumulative_hazards, self._observed(t)))

    def reliability(self, t: ArrayLike) -> NumberOrArray:
        """R(t), which at a failure time has already stepped down."""
        return _checks.number_or_array(np.exp(-self.cumulative_hazard(t)))

    def unreliability(self, t: ArrayLike) -> NumberOrArray:
        """F(t) = 1 - R(t)."""
        return _checks.number_or_array(-np.expm1(-self.cumulative_hazard(t)))

    def reliability_bounds(self, t: ArrayLike, *, confidence: float = 0.9) -> Bounds:
        """(lower, upper) for R(t), two-sided at this `confidence`, and always within [0, 1].

        They are R^exp(±z se(H) / H). Where the estimate is 1 or 0 that formula has no width,
        and the binomial bound for no failures, or no survivors, takes its place.
        """
        ages = self._observed(t)
        z, alpha = normal_score(confidence), tail(confidence)
        hazard, variance = self._at(self._cumulative_hazards, ages), self._at(self._variances, ages)
        with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
            # R^exp(±z se(H) / H), where R = exp(-H)
            factor = np.exp(z * (np.sqrt(variance) / hazard))
            lower, upper = np.exp(-hazard * factor), np.exp(-hazard / factor)
            # If none of n units has failed, Rⁿ = α at the lower bound.
            n = self.data.n - suspended_before(self.data, ages)
            lower = np.where(hazard == 0, alpha ** (1 / n), lower)
            upper = np.where(hazard == 0, 1.0, upper)
        if (all_failed := np.isinf(hazard)).any():
            # If all n have failed, (1 - R)ⁿ = α, where n = at risk / R just before the last step.
            n = self.at_risk[-1] * np.exp(np.append(0, self._cumulative_hazards)[-2])
            lower = np.where(all_failed, 0.0, lower)
            upper = np.where(all_failed, 1 - alpha ** (1 / n), upper)
        return ordered(lower, upper)

    def _observed(self, t: ArrayLike) -> Array:
        ages = _checks.times("t", t)
        survivors = not self.times.size or self.failed[-1] < self.at_risk[-1]
        if survivors and (ages > self.last_time).any():
            warn(
                f"No unit was observed past {self.last_time:g}, so the estimate is only held "
                "level from there, which flatters it. Fit a law to look further."
            )
        return ages

    def _at(self, steps: Array, ages: Array) -> Array:
        """The value at each age of a curve that starts at 0 and has these steps at `times`."""
        return np.asarray(np.append(0, steps)[np.searchsorted(self.times, ages, side="right")])

    def _columns(self) -> Columns:
        lower, upper = self.reliability_bounds(self.times)
        return {
            "t": self.times,
            "at risk": self.at_risk.astype(int),
            "failed": self.failed.astype(int),
            "failed / at risk": self.failed / self.at_risk,
            "H": self.cumulative_hazard(self.times),
            "R": self.reliability(self.times),
            "90% lower": lower,
            "90% upper": upper,
        }

    def _summary(self) -> str:
        end = self.last_time
        return (
            f"{self.name} estimate from {self.data}\nR({end:g}) = {rounded(self.reliability(end))}"
        )


def kaplan_meier(data: LifeData | ArrayLike) -> StepEstimate:
    """R(t) = Π (1 - d/n) over the failure times up to t, where d of the n at risk fail.

    `data` is life data, or a list of failure times. Grouped failures count at their class's
    upper edge, so read that estimate at the edges. The variance is Greenwood's.

    >>> round(kaplan_meier(LifeData(failures=[10, 30], suspensions=[20, 40])).reliability(35), 3)
    0.375
    """
    data = as_life_data(data)
    times, n, d = _risk_sets(data)
    with np.errstate(divide="ignore"):  # R reaches 0 if the last unit fails
        # R = Π (1 - d/n), so H = -ln R = Σ -ln(1 - d/n)
        cumulative_hazard = np.cumsum(-np.log1p(-d / n))
        # Var H = Σ d / [n (n - d)]
        variance = np.cumsum(d / (n * (n - d)))
    return StepEstimate("Kaplan-Meier", data, times, n, d, cumulative_hazard, variance)


def nelson_aalen(data: LifeData | ArrayLike) -> StepEstimate:
    """H(t) = Σ d/n over the failure times up to t, where d of the n at risk fail.

    Then R = exp(-H). `data` is as in `kaplan_meier`.

    >>> nelson_aalen(LifeData(failures=[10, 30], suspensions=[20, 40])).cumulative_hazard(35)
    0.75
    """
    data = as_life_data(data)
    times, n, d = _risk_sets(data)
    # H = Σ d/n
    cumulative_hazard = np.cumsum(d / n)
    # Var H = Σ d/n²
    variance = np.cumsum(d / n**2)
    return StepEstimate("Nelson-Aalen", data, times, n, d, cumulative_hazard, variance)


def overlapping(data: LifeData) -> bool:
    """Whether any time lies strictly inside an interval, leaving the order of events unknown."""
    if not data._interval_rows.units:
        return False
    ends = np.unique(np.concatenate(data.spans()[:2]))
    return bool((np.diff(np.searchsorted(ends, data._interval_rows.times)) > 1).any())


def suspended_before(data: LifeData, ages: Array) -> Array:
    """How many units had left by each age. At a tie the failure comes first."""
    times, counts, _ = data._suspension_rows
    order = np.argsort(times)
    gone = np.concatenate([[0], np.cumsum(counts[order])])
    return np.asarray(gone[np.searchsorted(times[order], ages)])


def _risk_sets(data: LifeData) -> tuple[Array, Array, Array]:
    """Each failure time, the units at risk just before it, and the units that fail at it."""
    if not data.n:
        raise RelkitError("The data are empty. Give at least one failure or suspension.")
    if overlapping(data):
        raise RelkitError(
            "Some times fall inside another unit's interval, so the number at risk is unknown. "
            "Use rk.plotting_positions(data), which gives Turnbull's estimate for such data."
        )
    _, upper, counts = data.spans()
    ended = np.isfinite(upper)
    times, step = np.unique(upper[ended], return_inverse=True)
    failed = np.bincount(step, counts[ended]).astype(float)
    failed_before = np.cumsum(failed) - failed
    at_risk = data.n - failed_before - suspended_before(data, times)
    return times, at_risk, failed
