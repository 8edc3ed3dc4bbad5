"""Newton's method for the peaks of thousands of functions at once.

Each drops out when it reaches its peak. Derivatives are differences, so that ln L alone serves
every law and kind of censoring.
"""

from collections.abc import Callable

import numpy as np

from relkit._checks import Array
from relkit._numerics.estimation.laws import Indices, Mask

_STEP = 1e-4  # for differences
_CLOSE = 1e-6  # a gain in ln L so small that the step which promises it is the last
_MOST_STEPS = 60


def maximise(
    among: Callable[[Indices], Callable[[Array], Array]], start: Array, wanted: Mask
) -> tuple[Array, Array]:
    """The peak of each sample's ln L over a few variables, and its height.

    `start` has a row for each variable, and among(rows) is the ln L of those samples as a
    function of such a point. Only the `wanted` samples move.
    """
    point, rows = start.copy(), np.flatnonzero(wanted)
    with np.errstate(all="ignore"):
        height, radius = among(np.arange(wanted.size))(point), np.ones(wanted.size)
        for _ in range(_MOST_STEPS):
            if not rows.size or not len(point):
                break
            function, here = among(rows), point[:, rows]
            step, gain = _newton_step(function, here, height[rows])
            length = np.abs(step).max(axis=0)
            there = here + step * np.minimum(1, radius[rows] / length)
            reached = function(there)
            better = reached > height[rows]
            point[:, rows[better]], height[rows[better]] = there[:, better], reached[better]
            radius[rows] = np.where(
                better, np.minimum(2 * radius[rows], 4), np.minimum(radius[rows], length) / 4
            )
            rows = rows[(gain > _CLOSE) & (radius[rows] > 1e-7)]
    return point, height


def _newton_step(
    function: Callable[[Array], Array], point: Array, height: Array
) -> tuple[Array, Array]:
    """A step that leads uphill even where ln L is not concave, and the gain that it promises."""
    variables = len(point)
    nudges = _STEP * np.eye(variables)[:, :, None]
    ahead = np.array([function(point + nudge) for nudge in nudges])
    behind = np.array([function(point - nudge) for nudge in nudges])
    gradient = (ahead - behind) / (2 * _STEP)
    curvature = np.empty((variables, *point.shape))
    for i in range(variables):
        curvature[i, i] = (2 * height - ahead[i] - behind[i]) / _STEP**2
        for j in range(i):
            both = function(point + nudges[i] + nudges[j])
            curvature[i, j] = curvature[j, i] = (ahead[i] + ahead[j] - height - both) / _STEP**2

    # Gaussian elimination, with every pivot made positive.
    step = gradient.copy()
    for i in range(variables):
        curvature[i, i] = np.maximum(np.abs(curvature[i, i]), 1e-6)
        for j in range(i + 1, variables):
            ratio = curvature[j, i] / curvature[i, i]
            curvature[j] -= ratio * curvature[i]
            step[j] -= ratio * step[i]
    for i in reversed(range(variables)):
        step[i] = (step[i] - (curvature[i, i + 1 :] * step[i + 1 :]).sum(axis=0)) / curvature[i, i]
    return step, (step * gradient).sum(axis=0) / 2
