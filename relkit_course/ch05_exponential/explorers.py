"""An explorer of the exponential law and its lack of memory."""

import numpy as np

from relkit.explorers.controls import Slider
from relkit.explorers.explorer import Explorer
from relkit.explorers.view import Guide, Line, Mark, Panel, Points, View
from relkit.lifetimes import Exponential, Rayleigh
from relkit.plots.style import BLUE, ORANGE

__all__ = ["rate_and_age"]

_HORIZON = 600


def rate_and_age() -> Explorer:
    """Send a used unit on a mission, with a constant hazard and with a rising one."""
    return Explorer(
        _rate_and_age_view,
        rate=Slider(0.001, 0.01, 0.005, step=0.001, label="Failure rate λ (per h)"),
        age=Slider(0, 400, 0, step=10, label="Age at the start (h)"),
        mission=Slider(10, 200, 50, step=10, label="Mission (h)"),
    )


def _rate_and_age_view(rate: float, age: int, mission: int) -> View:
    steady = Exponential(rate)
    wearing = Rayleigh(np.pi * rate**2 / 2)  # this slope gives the same MTTF, 1/λ
    t = np.linspace(0, _HORIZON, 151)
    span = [age, age + mission]
    from_new: list[Mark] = [Guide([edge, edge], [0, 1]) for edge in span]
    from_now: list[Mark] = [Guide([mission, mission], [0, 1])]
    numbers = {"MTTF of both (h)": steady.mttf}
    for label, life, color, dashes in (
        ("Constant hazard", steady, BLUE, "-"),
        ("Rising hazard", wearing, ORANGE, "--"),
    ):
        chance = float(life.conditional_reliability(mission, age))
        numbers[f"{label}: completes the mission"] = chance
        from_new += [
            Line(t, life.reliability(t), label, color, dashes=dashes),
            Points(span, life.reliability(span), color=color),
        ]
        from_now += [
            Line(t, life.conditional_reliability(t, age), color=color, dashes=dashes),
            Points(mission, chance, color=color),
        ]
    across, up = (0, _HORIZON), (0, 1.02)
    return View(
        [
            Panel(from_new, "Age (h)", "Share of all units working", xlim=across, ylim=up),
            Panel(from_now, "Further time (h)", "Share of survivors working", xlim=across, ylim=up),
        ],
        numbers,
    )
