"""An explorer of a repairable machine's history."""

import numpy as np
from matplotlib.axes import Axes

from relkit._checks import Array
from relkit.explorers.controls import Slider
from relkit.explorers.explorer import Explorer
from relkit.explorers.view import Bars, Line, Panel, View
from relkit.lifetimes import Exponential
from relkit.maintenance.records import indicators
from relkit.plots.style import BLUE, GREEN, ORANGE

__all__ = ["up_and_down"]

_PERIOD = 2000.0
_MOST_CYCLES = 200  # fills the period even with the shortest up times and repairs


def up_and_down() -> Explorer:
    """Simulate a machine that fails and is repaired, and measure its indicators."""
    return Explorer(
        _up_and_down_view,
        mtbf=Slider(25, 400, 100, step=25, label="True mean up time (h)"),
        mttr=Slider(1, 20, 10, step=1, label="True mean repair (h)"),
        history=Slider(1, 20, 1, step=1, label="History number"),
    )


def _changes(mtbf: float, mttr: float, seed: int) -> Array:
    """The times at which the machine starts, fails, starts again and so on, and then the end."""
    spells = Exponential(1).sample(2 * _MOST_CYCLES, seed) * np.tile([mtbf, mttr], _MOST_CYCLES)
    ends = spells.cumsum()
    return np.concatenate([[0], ends[ends < _PERIOD], [_PERIOD]])


def _name_the_states(ax: Axes) -> None:
    ax.set_yticks([0, 1], ["Down", "Up"])


def _up_and_down_view(mtbf: int, mttr: int, history: int) -> View:
    changes = _changes(mtbf, mttr, history)
    spells = np.diff(changes)
    is_up = np.arange(spells.size) % 2 == 0
    record = indicators(_PERIOD, repairs=spells[~is_up])
    long_run = mtbf / (mtbf + mttr)
    t = np.linspace(1, _PERIOD, 500)
    up_so_far = np.interp(t, changes, np.append(0, (spells * is_up).cumsum()))

    middles = changes[:-1] + spells / 2
    timeline = Panel(
        [
            Bars(middles[~is_up], 1, "Under repair", ORANGE, width=spells[~is_up], opacity=0.6),
            Line(changes, np.append(is_up, is_up[-1]), color=BLUE, width=1, steps=True),
        ],
        "Time (h)",
        "State",
        xlim=(0, _PERIOD),
        ylim=(-0.15, 1.15),
        backdrop=_name_the_states,
    )
    share = Panel(
        [
            Line(t, up_so_far / t, "Measured so far", BLUE),
            Line([0, _PERIOD], long_run, "Long run", GREEN, dashes="--", width=1.5),
        ],
        "Time (h)",
        "Availability",
        xlim=(0, _PERIOD),
        ylim=(0.3, 1.02),
    )
    return View(
        [timeline, share],
        {
            "Failures": record.failures,
            "Measured mean up time (h)": record.mtbf_up if record.failures else "no failure",
            "Measured mean repair (h)": record.mttr if record.failures else "no failure",
            "Measured availability": f"{record.availability:.1%}",
            "Long-run availability": f"{long_run:.1%}",
        },
        columns=1,
        height=380,
    )
