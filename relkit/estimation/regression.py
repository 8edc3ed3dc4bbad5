"""The least-squares line through the points on probability paper."""

import math
from dataclasses import dataclass

import numpy as np

from relkit._checks import Array
from relkit._display import escaped, rounded
from relkit.errors import RelkitError
from relkit.estimation._tables import Columns, columns_table
from relkit.estimation.papers import Paper
from relkit.estimation.ranks import PlottingPositions
from relkit.lifetimes import Exponential, Lognormal, Normal, Weibull

_PARAMETERS = {
    Weibull: "β = a and η = exp(-b / a)",
    Exponential: "λ = a",
    Normal: "σ = 1 / a and μ = -b / a",
    Lognormal: "σ = 1 / a and μ = -b / a",
}


@dataclass(frozen=True, eq=False)
class Line:
    """Y = slope X + intercept, with the least squared error in Y, or in X if `on_x`."""

    paper: Paper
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
            f"X = {f'ln({age})' if self.paper.logarithmic else age} and Y = {self.paper.formula}. "
            f"The line through the N = {self.x.size} points is Y = aX + b.",
            f"a = {slope} = {rounded(self.slope, 6)}",
            intercept,
            f"Then {_PARAMETERS[self.paper.law]}.",
        ]
        # The slope is a small difference of large sums, so six digits would not reproduce it.
        table = columns_table(columns, ["Σ", "", "", *(rounded(s, 9) for s in sums)], digits=6)
        return f"{table}<p>{'<br>'.join(map(escaped, steps))}</p>"


def regress(points: PlottingPositions, paper: Paper, t0: float, *, on_x: bool) -> Line:
    """Fit the line. On Y its slope is Sxy / Sxx, and on X it is Syy / Sxy."""
    require_distinct(points, 1 if paper.through_origin else 2, "A line")
    x, y = paper.x(points.times - t0), paper.y(points.unreliability)
    x_mean, y_mean = (0.0, 0.0) if paper.through_origin else (x.mean(), y.mean())
    dx, dy = x - x_mean, y - y_mean
    if not dx.any():
        raise RelkitError("The failure times are all zero, or all but equal. Check the times.")
    slope = float(dy @ dy / (dx @ dy) if on_x else dx @ dy / (dx @ dx))
    return Line(paper, points, t0, on_x, x, y, slope, float(y_mean - slope * x_mean))


def correlation(x: Array, y: Array) -> float:
    """r = Sxy / √(Sxx Syy), which is 1 for points on a rising line."""
    dx, dy = x - x.mean(), y - y.mean()
    spread = math.sqrt(dx @ dx) * math.sqrt(dy @ dy)
    return min(float(dx @ dy) / spread, 1.0) if spread else math.nan


def require_distinct(points: PlottingPositions, least: int, purpose: str) -> None:
    """Refuse points that are too few, or too alike, for the purpose."""
    distinct = np.count_nonzero(np.diff(points.times)) + bool(points.times.size)
    if distinct < least:
        found = f"these data give {distinct}"
        if distinct == 1 and points.times.size > 1:
            found = f"all the failure times are equal, at {points.times[0]:g}"
        raise RelkitError(
            f"{purpose} needs points at {least} or more different times, but {found}. "
            'Add failures, or fit rk.Exponential by method="mle", which needs only one.'
        )


def _total(column: Array) -> float:
    # Normal scores cancel exactly, and their rounding error differs between machines.
    total = float(column.sum())
    return total if abs(total) > 1e-12 * np.abs(column).sum() else 0.0
