"""Explorers for a fault tree's probabilities, and for a common cause."""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from functools import cache

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.textpath import TextPath

from relkit._display import rounded
from relkit.explorers.controls import Slider
from relkit.explorers.explorer import Explorer
from relkit.explorers.view import Bars, Line, Mark, Panel, Points, View
from relkit.plots.diagrams.geometry import FONT, text_width
from relkit.plots.style import AMBER, GREEN, INK, ORANGE
from relkit.systems import BasicEvent, System, and_gate, or_gate
from relkit_course.backdrops.diagrams import Backdrop

__all__ = ["common_cause_floor", "motor_fault_tree"]

_CAUSES = ("motor fault", "fuse fails to open", "short circuit", "supply surge")
_GATES = ("motor overheats", "excess current in the motor", "excess current in the circuit")
_MOST_UNITS = 5


def motor_fault_tree() -> Explorer:
    """Set the probabilities of the overheating motor's basic events, and follow them upward."""

    def chance(start: float, label: str) -> Slider:
        return Slider(0.001, 1, start, log=True, label=label)

    return Explorer(
        _motor_view,
        motor=chance(0.01, "Motor fault"),
        fuse=chance(0.02, "Fuse fails to open"),
        short=chance(0.03, "Short circuit"),
        surge=chance(0.04, "Supply surge"),
    )


def common_cause_floor() -> Explorer:
    """Add redundant units when a share of their failures strikes them all at once."""
    return Explorer(
        _common_cause_view,
        n=Slider(1, _MOST_UNITS, 2, step=1, label="Units in parallel"),
        percent=Slider(0, 30, 5, step=1, label="Common share β (%)"),
        q=Slider(0.01, 0.2, 0.05, step=0.01, label="F of each unit"),
    )


@cache
def _glyph(character: str) -> tuple[Path, float]:
    """A character's outline, about its half height, and its width: in a diagram's inches."""
    outline = TextPath((0, -0.36 * FONT), character, size=FONT)
    width = text_width(f"0{character}0") - text_width("00")
    return Path(np.asarray(outline.vertices) / 72, outline.codes), width


@dataclass(frozen=True, eq=False)
class _Numerals(Mark):
    """Numbers on a diagram, as one shape. Seven separate `Words` would double the time."""

    _: KW_ONLY
    values: Sequence[float]

    def artist(self) -> Artist:
        outlines = []
        for x, y, value in zip(*self.coordinates(), self.values, strict=True):
            glyphs = [_glyph(character) for character in rounded(value)]
            left = x - sum(width for _, width in glyphs) / 2
            for outline, width in glyphs:
                outlines.append(Path(np.add(outline.vertices, (left, y)), outline.codes))
                left += width
        return PathPatch(Path.make_compound_path(*outlines), color=self.color, linewidth=0)


def _name_the_cut_sets(ax: Axes) -> None:
    ax.set_xticks(range(3), ["motor", "fuse, short", "fuse, surge"])


@cache
def _motor_diagram() -> Backdrop:
    motor, fuse, short, surge = (BasicEvent(name, 0.5) for name in _CAUSES)
    top, in_motor, in_circuit = _GATES
    current = and_gate(fuse, or_gate(short, surge, name=in_circuit), name=in_motor)
    tree: System = or_gate(motor, current, name=top)
    # Blank labels keep a line free under each name.
    return Backdrop(tree, labels=dict.fromkeys((*_CAUSES, *_GATES), " "))


def _motor_view(motor: float, fuse: float, short: float, surge: float) -> View:
    in_circuit = short + surge - short * surge
    in_motor = fuse * in_circuit
    top = motor + in_motor - motor * in_motor
    chances = (motor, fuse, short, surge, top, in_motor, in_circuit)
    cuts = {
        _CAUSES[:1]: motor,
        (_CAUSES[1], _CAUSES[2]): fuse * short,
        (_CAUSES[1], _CAUSES[3]): fuse * surge,
    }
    diagram, likeliest = _motor_diagram(), max(cuts.values())
    # Equal products may differ in their last bit, and a tie should show as one.
    leading = {name for cut, p in cuts.items() if np.isclose(p, likeliest, atol=0) for name in cut}
    x, y = np.transpose([diagram.layout.named(name)[0].label_at for name in (*_CAUSES, *_GATES)])
    tree = diagram.panel(
        [
            diagram.tint(sorted(leading), AMBER, "Likeliest minimal cut set"),
            _Numerals(x, y, color=INK, values=chances),
        ]
    )
    sizes = Panel(
        [
            Bars(range(3), list(cuts.values()), width=0.5, bottom=1e-7),
            Line([-0.5, 2.5], top, "Top event", ORANGE, dashes="--"),
        ],
        "Minimal cut set",
        "Probability, log scale",
        xlim=(-0.5, 2.5),
        ylim=(5e-7, 1),
        ylog=True,
        backdrop=_name_the_cut_sets,
    )
    numbers = {_GATES[0]: top} | {" and ".join(cut): p for cut, p in cuts.items()}
    return View([tree, sizes], numbers, height=480)


def _whole_units(ax: Axes) -> None:
    ax.set_xticks(range(1, _MOST_UNITS + 1))


def _common_cause_view(n: int, percent: int, q: float) -> View:
    units, share = np.arange(1, _MOST_UNITS + 1), percent / 100
    common, own = share * q, ((1 - share) * q) ** units
    risk, hoped = common + own - common * own, q**units
    panel = Panel(
        [
            Line(units, risk, "With the common cause"),
            Line(units, hoped, "If independent", GREEN, dashes="--"),
            Line([0, _MOST_UNITS + 1], common, "Common cause alone", ORANGE, dashes=":"),
            Points(n, [risk[n - 1], hoped[n - 1]], color=INK),
        ],
        "Units in parallel",
        "Probability that all fail, log scale",
        xlim=(0.8, _MOST_UNITS + 0.2),
        # Only many very good units need the deeper axis.
        ylim=(1e-7 if hoped[n - 1] > 2e-7 else 3e-11, 1),
        ylog=True,
        backdrop=_whole_units,
    )
    return View(
        [panel],
        {
            "All fail": float(risk[n - 1]),
            "If independent": float(hoped[n - 1]),
            "Common cause alone": common,
        },
        columns=1,
        height=340,
    )
