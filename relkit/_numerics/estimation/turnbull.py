"""Turnbull's estimate of F(t), for inspection intervals that overlap."""

import numpy as np
import scipy

from relkit._checks import Array
from relkit._numerics.estimation.laws import Indices, Spans
from relkit.errors import warn

_MOST_ROUNDS = 2000


def turnbull(spans: Spans) -> tuple[Array, Array]:
    """The times by which F has risen, and F there, that make the data most likely.

    F can rise only in the innermost intervals: those with no other end inside them.
    """
    lower, upper, counts = spans
    ends, places = np.unique(np.concatenate([lower, upper]), return_inverse=True)
    # Even places are the ends themselves and odd ones the gaps: (l, u] starts just after l.
    opens, closes = 2 * places[: lower.size] + (lower < upper), 2 * places[lower.size :]
    closings = np.unique(closes)
    innermost = closings[np.unique(np.searchsorted(closings, opens))]
    before = np.searchsorted(innermost, opens)
    after = np.searchsorted(innermost, closes, side="right")
    failed = _most_likely(before, after, counts / counts.sum(), innermost.size)
    times = ends[innermost // 2]
    rises = (np.diff(failed) > 1e-6 / counts.sum()) & np.isfinite(times)
    return times[rises], failed[1:][rises]


def _most_likely(before: Indices, after: Indices, shares: Array, size: int) -> Array:
    """Maximise Σ share ln(F[after] - F[before]) over rising F, from F[0] = 0 to F[size] = 1.

    Turnbull's own step is safe but crawls, so each is followed by a Newton step that is
    made monotone (the hybrid of Wellner and Zhan).
    """

    def at_ends(weights: Array, sign: int) -> Array:
        closing, opening = (np.bincount(end, weights, size + 1) for end in (after, before))
        return np.asarray(closing + sign * opening)

    def score(failed: Array) -> float:
        with np.errstate(divide="ignore"):
            return float(shares @ np.log(failed[after] - failed[before]))

    failed = np.linspace(0, 1, size + 1)
    for _ in range(_MOST_ROUNDS):
        factors = -np.cumsum(at_ends(shares / (failed[after] - failed[before]), -1))[:-1]
        if factors.max() < 1 + 1e-7:
            return failed
        failed = np.concatenate([[0], np.cumsum(np.diff(failed) * factors)])
        failed /= failed[-1]

        chances = failed[after] - failed[before]
        slope = at_ends(shares / chances, -1)[1:-1]
        curvature = at_ends(shares / chances**2, 1)[1:-1]
        newton = failed[1:-1] + slope / curvature
        target = scipy.optimize.isotonic_regression(newton, weights=curvature).x
        target = np.concatenate([[0], target.clip(0, 1), [1]])
        so_far = score(failed)
        for stride in (1, 0.5, 0.25, 0.1):
            trial = (1 - stride) * failed + stride * target
            if score(trial) >= so_far:
                failed = trial
                break
    warn("Turnbull's estimate had not quite settled, so read the plotted points as approximate.")
    return failed
