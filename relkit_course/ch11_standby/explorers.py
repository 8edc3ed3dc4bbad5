"""The explorer that sets standby against parallel redundancy."""

import math
from functools import cache

import numpy as np
import scipy

from relkit._checks import Array
from relkit.explorers.controls import Slider
from relkit.explorers.explorer import Explorer
from relkit.explorers.view import Area, Guide, Line, Mark, Panel, Points, View
from relkit.lifetimes import Exponential, Standby
from relkit.plots.style import BLUE, INK, ORANGE

__all__ = ["parallel_against_standby"]

_LEAST_RISK = 1e-5


def parallel_against_standby() -> Explorer:
    """Run the spares or keep them waiting, and see at which mission time the choice turns."""
    return Explorer(
        _comparison_view,
        rate=Slider(0.005, 0.05, 0.01, step=0.005, label="Failure rate λ (per h)"),
        switch=Slider(0.5, 1, 0.9, step=0.01, label="Switch works, Ps"),
        spares=Slider(1, 4, 1, step=1, label="Spares"),
        mission=Slider(2, 200, 12, step=2, label="Mission (h)"),
    )


@cache
def _crossover(switch: float, spares: int) -> float:
    """The λt at which standby overtakes parallel; NaN for a perfect switch, which never trails."""
    if math.isclose(switch, 1):
        return math.nan

    def lead(x: float) -> float:
        """R of standby less R of parallel, over their common factor exp(-x)."""
        failed = -math.expm1(-x)
        return sum((switch * x) ** j / math.factorial(j) - failed**j for j in range(1, spares + 1))

    return float(scipy.optimize.brentq(lead, 1e-6, 50))


def _comparison_view(rate: float, switch: float, spares: int, mission: int) -> View:
    unit = Exponential(rate)
    group = Standby(unit, spares, switch)
    crossover = _crossover(switch, spares) / rate

    def risks(t: Array) -> Array:
        """F of parallel, and F of standby."""
        return np.array([unit.unreliability(t) ** (spares + 1), group.unreliability(t)])

    def marks(t: Array, curves: Array, crossing: float) -> list[Mark]:
        behind = t <= crossover
        return [
            Area(t[behind], curves[0, behind], "Parallel is safer", BLUE, bottom=curves[1, behind]),
            Line(t, curves[0], "Parallel", BLUE),
            Line(t, curves[1], "Standby", ORANGE, dashes="--"),
            Guide([mission, mission], [_LEAST_RISK, 1], "Mission"),
            Points(crossover, crossing, "The curves cross", INK, size=7),
        ]

    crossings = [] if math.isnan(crossover) else [crossover]
    crossing = unit.unreliability(crossover) ** (spares + 1) if crossings else math.nan
    even = np.union1d(np.linspace(0, 400, 101), crossings)
    spread = np.union1d(np.geomspace(0.1, 1000, 101), crossings)
    parallel, standby = risks(np.asarray(mission))
    return View(
        [
            Panel(
                marks(even, 1 - risks(even), 1 - crossing),
                "Time t (h)",
                "Reliability R(t)",
                xlim=(0, 400),
                ylim=(0, 1.02),
            ),
            Panel(
                marks(spread, risks(spread), crossing),
                "Time t (h), log scale",
                "Unreliability F(t), log scale",
                xlim=(0.1, 1000),
                ylim=(_LEAST_RISK, 1.5),
                xlog=True,
                ylog=True,
            ),
        ],
        {
            "Mission risk, parallel": float(parallel),
            "Mission risk, standby": float(standby),
            "Curves cross at (h)": crossover if crossings else "never",
            "MTTF, parallel (h)": sum(unit.mttf / working for working in range(1, spares + 2)),
            "MTTF, standby (h)": group.mttf,
        },
        f"{'Parallel' if parallel < standby else 'Standby'} is safer for this mission.",
    )
