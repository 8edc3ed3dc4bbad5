"""Three ways to estimate the Weibull law's minimum life, t0 (chapter 8)."""

import numpy as np

from relkit import _checks
from relkit._numerics.estimation.likelihood import Likelihood
from relkit._numerics.estimation.profiles import best_t0
from relkit.errors import RelkitError
from relkit.estimation.data import LifeData
from relkit.estimation.families import FAMILIES
from relkit.estimation.papers import PAPERS
from relkit.estimation.ranks import PlottingPositions
from relkit.estimation.regression import correlation
from relkit.estimation.solvable import first_failure, require_after, require_maximum
from relkit.lifetimes import Weibull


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
    # t0 = t2 - (t3 - t2)(t2 - t1) / [(t3 - t2) - (t2 - t1)]
    t0 = t2 - (t3 - t2) * (t2 - t1) / ((t3 - t2) - (t2 - t1))
    return max(t0, 0.0)


def three_times(points: PlottingPositions) -> tuple[float, float, float]:
    """The first and last times plotted, and between them the time at half the height."""
    y = PAPERS[Weibull].y(points.unreliability)
    # Y2 = (Y1 + Y3) / 2
    middle = np.exp(np.interp((y[0] + y[-1]) / 2, y, np.log(points.times)))
    return float(points.times[0]), float(middle), float(points.times[-1])


def t0_from_three_points(points: PlottingPositions) -> float:
    """The three-point formula on the plotted points, or 0 if they do not bend the right way."""
    t1, t2, t3 = three_times(points)
    t0 = three_point_t0(t1, t2, t3) if t2 / t1 < t3 / t2 else 0.0
    require_after(t0, first_failure(points.data))
    return t0


def straightest_t0(points: PlottingPositions) -> float:
    """The t0 at which the points on Weibull paper have the highest correlation."""
    y = PAPERS[Weibull].y(points.unreliability)

    def straightness(t0: float) -> float:
        # X = ln(t - t0)
        return correlation(np.log(points.times - t0), y)

    return best_t0(straightness, first_failure(points.data))


def likeliest_t0(data: LifeData) -> float:
    """The t0 at the likelihood's highest local peak.

    The overall maximum is no use: with β < 1, L is infinite when t0 meets the first failure.
    """
    family, spans = FAMILIES[Weibull], data.spans()
    require_maximum(data, family, t0=0.0)

    def highest_log_likelihood(t0: float) -> float:
        return Likelihood.of(family, spans, t0).maximum.height

    return best_t0(highest_log_likelihood, first_failure(data))
