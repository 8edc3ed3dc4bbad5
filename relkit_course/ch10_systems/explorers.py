"""Explorers for k-out-of-n groups, and for a majority vote over time."""

import math
from functools import cache

import numpy as np
import scipy
from matplotlib.axes import Axes

from relkit.explorers.controls import Slider
from relkit.explorers.curves import lifetime_panel
from relkit.explorers.explorer import Explorer
from relkit.explorers.view import Bars, Guide, Line, Panel, Points, View
from relkit.lifetimes import Exponential
from relkit.plots.style import BLUE, GREEN, GREY, INK, ORANGE
from relkit.systems import Component, System, triple_modular

__all__ = ["k_needed_of_n", "three_against_one"]

_MOST_UNITS = 10
_UNIT = Exponential(rate=1e-3)


def k_needed_of_n() -> Explorer:
    """Go from parallel to series by changing how many of n equal units are needed."""
    return Explorer(
        _k_of_n_view,
        n=Slider(1, _MOST_UNITS, 3, step=1, label="Units installed, n"),
        k=Slider(1, _MOST_UNITS, 2, step=1, label="Units needed, k"),
        p=Slider(0.05, 0.99, 0.9, step=0.01, label="R of each unit"),
    )


def three_against_one() -> Explorer:
    """Compare three units and a voter with a single unit, on short missions and long ones."""
    return Explorer(
        _three_against_one_view,
        mission=Slider(10, 2000, 100, log=True, label="Mission (h)"),
        voter=Slider(0, 50, 0, step=1, label="Voter's rate, % of a unit's"),
    )


def _tick_every_count(ax: Axes) -> None:
    ax.set_xticks(range(_MOST_UNITS + 1))


def _k_of_n_view(n: int, k: int, p: float) -> View:
    note = f"k cannot exceed n, so it is taken as {n}." if k > n else ""
    k = min(k, n)
    working, each = np.arange(n + 1), np.linspace(0, 1, 101)
    chances = scipy.special.comb(n, working) * p**working * (1 - p) ** (n - working)
    reliability, risk = float(chances[k:].sum()), float(chances[:k].sum())
    states = Panel(
        [
            Bars(working[:k], chances[:k], "Too few", ORANGE),
            Bars(working[k:], chances[k:], "Enough", GREEN),
            Guide(k - 0.5, [0, 1], color=INK),
        ],
        "Units working",
        "Probability",
        xlim=(-0.6, _MOST_UNITS + 0.6),
        ylim=(0, 1),
        backdrop=_tick_every_count,
    )
    curve = Panel(
        [
            Line(each, scipy.special.bdtrc(k - 1, n, each), "The group"),
            Guide([0, 1], [0, 1], "One unit alone"),
            Points(p, reliability),
        ],
        "R of each unit",
        "R of the group",
        xlim=(0, 1),
        ylim=(0, 1),
    )
    kind = "one unit" if n == 1 else {1: "parallel", n: "series"}.get(k, f"{k}-out-of-{n}")
    numbers: dict[str, float | str] = {
        "Connection": kind,
        "R of the group": reliability,
        "F of the group": risk,
    }
    return View([states, curve], numbers, note)


@cache
def _voted(voter: int) -> tuple[System, float, float]:
    """The group, its MTTF, and the mission at which one unit draws level with it."""
    share = voter / 100
    a, b, c = (Component(name, _UNIT) for name in "abc")
    judge = Component("voter", Exponential(share * _UNIT.rate)) if voter else None

    def lead(x: float) -> float:
        return math.exp(-(1 + share) * x) * (3 - 2 * math.exp(-x)) - 1

    level = scipy.optimize.brentq(lead, 0.01, 1)
    mttf = 3 / (2 + share) - 2 / (3 + share)
    return triple_modular(a, b, c, voter=judge), mttf / _UNIT.rate, level / _UNIT.rate


def _three_against_one_view(mission: float, voter: int) -> View:
    group, mttf, level = _voted(voter)
    risks = np.array([group.unreliability(mission), _UNIT.unreliability(mission)])
    whole_life = lifetime_panel(
        {"Three and a voter": group, "One unit": _UNIT},
        "reliability",
        np.linspace(0, 2000, 101),
        extra=[Guide(mission, [0, 1], "Mission", GREY)],
    )
    t = np.geomspace(10, 2000, 61)
    close_up = Panel(
        [
            Line(t, group.unreliability(t), color=BLUE),
            Line(t, _UNIT.unreliability(t), color=ORANGE, dashes="--"),
            Points(mission, risks, color=INK),
        ],
        "Time t (h), log scale",
        "Unreliability F, log scale",
        xlim=(10, 2000),
        ylim=(1e-4, 1),
        xlog=True,
        ylog=True,
    )
    return View(
        [whole_life, close_up],
        {
            "F, three and a voter": float(risks[0]),
            "F, one unit": float(risks[1]),
            "The curves cross at (h)": level,
            "MTTF, three and a voter (h)": mttf,
        },
    )
