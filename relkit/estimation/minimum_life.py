"""Three ways to estimate the Weibull law's minimum life, t0."""

from collections.abc import Callable

import numpy as np

from relkit import _checks
from relkit._checks import Array
from relkit.errors import RelkitError
from relkit.estimation._search import peak_between
from relkit.estimation.data import LifeData
from relkit.estimation.families import FAMILIES
from relkit.estimation.likelihood import Likelihood
from relkit.estimation.papers import PAPERS
from relkit.estimation.ranks import PlottingPositions
from relkit.estimation.regression import correlation, require_distinct
from relkit.lifetimes import Weibull

# Trial values of ln(1 - t0 / first failure), since everything changes fastest near that failure.
_GAPS = np.concatenate([[0, -0.01, -0.05], -np.arange(0.15, 3, 0.15), -np.arange(3, 21, 0.75)])
AT_ZERO = (
    "t0 ran to its lower limit, 0: these data show no failure-free period. "
    "This is the two-parameter fit, so leave t0 out."
)


def three_point_t0(t1: float, t2: float, t3: float) -> float:
    """t0 = t2 - (t3 - t2)(t2 - t1) / ((t3 - t2) - (t2 - t1)).

    Read the three times off the curve on Weibull paper, at equally spaced heights.

    >>> three_point_t0(110, 120, 140)
    100.0
    """
    t1, t2, t3 = (_checks.positive(f"t{i}", t) for i, t in enumerate((t1, t2, t3), start=1))
    if not t1 < t2 < t3:
        raise RelkitError("The three times must rise, t1 < t2 < t3. Read them from left to right.")
    if t2 / t1 > t3 / t2 * (1 + 1e-12):
        raise RelkitError(
            "These times lie on a curve that steepens to the right, and a minimum life flattens "
            "it: no t0 of 0 or more straightens them. Use t0 = 0, or look for two failure modes."
        )
    return max(t2 - (t3 - t2) * (t2 - t1) / ((t3 - t2) - (t2 - t1)), 0.0)


def three_times(points: PlottingPositions) -> tuple[float, float, float]:
    """The first and last times plotted, and between them the time at half the height."""
    require_distinct(points, 3, "An estimate of t0")
    y = PAPERS[Weibull].y(points.unreliability)
    middle = np.exp(np.interp((y[0] + y[-1]) / 2, y, np.log(points.times)))
    return float(points.times[0]), float(middle), float(points.times[-1])


def trial_values(first: float) -> Array:
    """Values of t0 from 0 to just short of the first failure."""
    return np.asarray(0.0 - first * np.expm1(_GAPS))


def straightest_t0(points: PlottingPositions, first: float) -> float:
    """The t0 at which the points on Weibull paper have the highest correlation."""
    require_distinct(points, 3, "An estimate of t0")
    y = PAPERS[Weibull].y(points.unreliability)
    return _best_t0(lambda t0: correlation(np.log(points.times - t0), y), first)


def likeliest_t0(data: LifeData, first: float) -> float:
    """The t0 at the likelihood's highest local peak.

    The overall maximum is no use: with β < 1, L is infinite when t0 meets the first failure.
    """
    return _best_t0(lambda t0: Likelihood.of(data, FAMILIES[Weibull], t0).maximum.height, first)


def _best_t0(merit: Callable[[float], float], first: float) -> float:
    trials = trial_values(first)
    heights = np.array([merit(t0) for t0 in trials])
    noise = 1e-12 * np.abs(heights).max()
    rising = np.concatenate([[True], heights[1:-1] >= heights[:-2]])
    peaks = np.flatnonzero(rising & (heights[:-1] > heights[1:] + noise))
    if not peaks.size:
        raise RelkitError(
            f"t0 ran to its upper limit, the first failure at {first:g}: the fit keeps improving "
            "all the way there, so no t0 is best. Leave t0 out, give a value that you know from "
            "the physics, or try another method."
        )
    best = peaks[heights[peaks].argmax()]
    t0 = peak_between(merit, trials[max(best - 1, 0)], trials[best + 1])
    return float(t0 if merit(t0) > heights[best] + noise else trials[best])
