"""Plotting positions: an estimate of F at each failure, to plot on probability paper."""

from dataclasses import dataclass

import numpy as np
import scipy
from numpy.typing import ArrayLike

from relkit import _checks
from relkit._checks import Array
from relkit.estimation._tables import Columns, Tabulated, plural
from relkit.estimation.data import LifeData, as_life_data
from relkit.estimation.nonparametric import kaplan_meier, overlapping, suspended_before
from relkit.estimation.turnbull import turnbull

POSITIONS = {
    "benard": "Benard's median ranks, F = (j - 0.3) / (n + 0.4)",
    "median": "exact median ranks, F = the median of Beta(j, n - j + 1)",
    "mean": "mean ranks, F = j / (n + 1)",
}
_SHARES = {
    "share": "the share failed by each class's upper edge, leaving out F = 1",
    "turnbull": "Turnbull's estimate at each upper edge, leaving out F = 1",
}


@dataclass(frozen=True, repr=False, eq=False)
class PlottingPositions(Tabulated):
    """The points of a probability plot: rising `times`, their `ranks` j, and `unreliability` F.

    `position` is the one asked for or, if `data` has intervals, "share" or "turnbull".
    """

    data: LifeData
    position: str
    times: Array
    ranks: Array
    unreliability: Array

    @property
    def rule(self) -> str:
        """How F was estimated, in words."""
        adjusted = self.position in POSITIONS and self.data._suspension_rows.units
        return (POSITIONS | _SHARES)[self.position] + (", with Johnson's j" if adjusted else "")

    def _columns(self) -> Columns:
        return {"j": self.ranks, "t": self.times, "F": self.unreliability}

    def _summary(self) -> str:
        return f"{plural(self.times.size, 'point')} from {self.data}\nPositions: {self.rule}"


def plotting_positions(
    data: LifeData | ArrayLike, *, position: str = "benard"
) -> PlottingPositions:
    """Estimate F at each failure from its rank j among the n units.

    `position` is "benard", (j - 0.3) / (n + 0.4); "median", the exact median rank that
    Benard's approximates; or "mean", j / (n + 1).

    With suspensions, j is Johnson's adjusted rank: each failure adds
    (n + 1 - previous j) / (1 + units still on test). At a tie the failure comes first.

    Failures within intervals have no rank. There F is the share failed by each upper edge
    (Turnbull's estimate if intervals overlap), j is nF, and a point with F = 1 is left out.

    >>> plotting_positions([30, 10, 20], position="mean").unreliability
    array([0.25, 0.5 , 0.75])
    """
    data = as_life_data(data)
    _checks.one_of("position", position, POSITIONS)
    if data._interval_rows.units:
        return _shares(data)
    times, n = np.sort(data.failures), data.n
    on_test = n - np.arange(times.size) - suspended_before(data, times)
    # Johnson's increment changes only across a suspension, and by this ratio.
    ratios = np.concatenate([[n + 1], on_test])[:-1] / (on_test + 1)
    j = np.cumsum(np.cumprod(ratios))
    if position == "median":
        failed = scipy.special.betaincinv(j, n - j + 1, 0.5)
    else:
        failed = (j - 0.3) / (n + 0.4) if position == "benard" else j / (n + 1)
    return PlottingPositions(data, position, times, j, failed)


def _shares(data: LifeData) -> PlottingPositions:
    if overlapping(data):
        position, (times, failed) = "turnbull", turnbull(data)
    else:
        steps = kaplan_meier(data)
        position, times, failed = "share", steps.times, steps.unreliability(steps.times)
    kept = failed < 1 - 1e-12
    ranks = np.round(data.n * failed[kept], 6)
    return PlottingPositions(data, position, times[kept], ranks, failed[kept])
