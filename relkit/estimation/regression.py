"""The least-squares line through the points on probability paper (chapter 8)."""

import math
from dataclasses import dataclass

import numpy as np

from relkit._checks import Array
from relkit._display import escaped, rounded
from relkit._remedies import code, setting
from relkit.errors import RelkitError
from relkit.estimation.papers import ProbabilityPaper
from relkit.estimation.ranks import PlottingPositions
from relkit.estimation.tables import Columns, columns_table


@dataclass(frozen=True, eq=False)
class RegressionLine:
    """Y = slope X + intercept, with the least squared error in Y, or in X if `on_x`."""

    paper: ProbabilityPaper
    points: PlottingPositions
    t0: float
    on_x: bool
    x: Array
    y: Array
    slope: float
    intercept: float

    def columns(self) -> Columns:
        """The table of a regression by hand. Regression on X also needs Y²."""
        x, y = self.x, np.where(np.abs(self.y) < 1e-12, 0.0, self.y)
        squares: Columns = {"X²": x * x, "Y²": y * y} if self.on_x else {"X²": x * x}
        return self.points._columns() | {"X": x, "Y": y} | squares | {"XY": x * y}

    def working(self) -> str:
        """The table, its sums, and the steps from them to the parameters, as HTML."""
        columns = self.columns()
        sums = [_total(np.asarray(column)) for column in list(columns.values())[3:]]
        age = "t - t0" if self.t0 else "t"
        if self.paper.through_origin:
            slope = "ΣY² / ΣXY" if self.on_x else "ΣXY / ΣX²"
            intercept = "b = 0, since the line must pass through the origin"
        else:
            product = "(N ΣXY - ΣX ΣY)"
            slope = f"(N ΣY² - (ΣY)²) / {product}" if self.on_x else f"{product} / (N ΣX² - (ΣX)²)"
            intercept = f"b = (ΣY - a ΣX) / N = {rounded(self.intercept, 6)}"
        steps = [
            f"X = {f'ln({age})' if self.paper.logarithmic else age} and Y = {self.paper.y_formula}."
            f" The line through the N = {self.x.size} points is Y = aX + b.",
            f"a = {slope} = {rounded(self.slope, 6)}",
            intercept,
            f"Then {self.paper.model_formula}.",
        ]
        # The slope is a small difference of large sums, so six digits would not reproduce it.
        table = columns_table(columns, ["Σ", "", "", *(rounded(s, 9) for s in sums)], digits=6)
        return f"{table}<p>{'<br>'.join(map(escaped, steps))}</p>"


def regress(
    points: PlottingPositions, paper: ProbabilityPaper, t0: float, *, on_x: bool
) -> RegressionLine:
    """Fit Y = aX + b to the `points` on a law's `paper`, with ages counted from `t0`.

    The squared errors are least in Y or, if `on_x`, in X.
    """
    require_distinct(points, 1 if paper.through_origin else 2, "A line")
    x, y = paper.x(points.times - t0), paper.y(points.unreliability)
    # The line passes through the mean of the points, unless it must pass through the origin.
    x_mean, y_mean = (0.0, 0.0) if paper.through_origin else (x.mean(), y.mean())
    dx, dy = x - x_mean, y - y_mean
    if not dx.any():
        raise RelkitError("The failure times are all zero, or all but equal. Check the times.")
    sxy = dx @ dy
    if on_x:
        # a = (N ΣY² - (ΣY)²) / (N ΣXY - ΣX ΣY) = Syy / Sxy
        syy = dy @ dy
        a = syy / sxy
    else:
        # a = (N ΣXY - ΣX ΣY) / (N ΣX² - (ΣX)²) = Sxy / Sxx
        sxx = dx @ dx
        a = sxy / sxx
    # b = (ΣY - a ΣX) / N
    b = y_mean - a * x_mean
    return RegressionLine(paper, points, t0, on_x, x, y, slope=float(a), intercept=float(b))


def correlation(x: Array, y: Array) -> float:
    """The correlation r of the points (x, y), which is 1 if they lie on a rising line."""
    dx, dy = x - x.mean(), y - y.mean()
    sxx, sxy, syy = float(dx @ dx), float(dx @ dy), float(dy @ dy)
    if not sxx or not syy:
        return math.nan
    # r = Sxy / √(Sxx Syy)
    return min(sxy / (math.sqrt(sxx) * math.sqrt(syy)), 1.0)


def require_distinct(points: PlottingPositions, least: int, purpose: str) -> None:
    """Refuse points that are too few, or too alike, for the purpose."""
    distinct = np.count_nonzero(np.diff(points.times)) + bool(points.times.size)
    if distinct < least:
        found = f"these data give {distinct}"
        if distinct == 1 and points.times.size > 1:
            found = f"all the failure times are equal, at {points.times[0]:g}"
        raise RelkitError(
            f"{purpose} needs points at {least} or more different times, but {found}. "
            f"Add failures, or fit {code('rk.Exponential')} by {setting(method='mle')}, which "
            "needs only one."
        )


def _total(column: Array) -> float:
    # Normal scores cancel exactly, and their rounding error differs between machines.
    total = float(column.sum())
    return total if abs(total) > 1e-12 * np.abs(column).sum() else 0.0
