"""Explorers for reducing a structure, and for the paths through a bridge."""

from functools import cache

import numpy as np

from relkit._display import rounded
from relkit.explorers.controls import Slider, tick_box
from relkit.explorers.explorer import Explorer
from relkit.explorers.view import Bars, Line, Panel, Points, View, Words
from relkit.plots.diagrams.geometry import Layout
from relkit.plots.style import AMBER, GREEN, GREY, INK, ORANGE
from relkit.systems import Component, System, by_inspection, network, parallel, series
from relkit.systems.hand.inspection import Reduction
from relkit_course.backdrops.diagrams import Backdrop

__all__ = ["paths_left", "reduction_steps"]

_ROOM = (3.8, 3.1)  # inches, so that the tree's boxes match the structure's
_EACH_R = np.linspace(0.5, 1, 16)
_BRIDGE = {"a": (1, 2), "b": (2, 4), "c": (2, 3), "d": (1, 3), "e": (3, 4)}


def reduction_steps() -> Explorer:
    """Reduce a series-parallel structure one step at a time, beside its binary tree."""
    return Explorer(
        _reduction_view,
        step=Slider(0, 5, 0, step=1, label="Steps done"),
        doubled=tick_box("Put g in parallel with f"),
    )


def paths_left() -> Explorer:
    """Switch off components of a bridge, and see which paths are left and what they are worth."""
    switches = {name: tick_box(f"{name} has failed") for name in _BRIDGE}
    return Explorer(
        _paths_view, **switches, p=Slider(0.5, 0.99, 0.9, step=0.01, label="R of the others")
    )


@cache
def _reduction(doubled: bool) -> tuple[Reduction, Backdrop, list[Backdrop]]:
    """The reduction, its tree, and the structure after each number of steps."""
    a, b, c, d, e, f, g = (Component(name, 0.9) for name in "abcdefg")
    lower = series(parallel(c, d, e), parallel(f, g) if doubled else f)
    reduction = by_inspection(parallel(series(a, b), lower))
    stages = [reduction.after(done) for done in range(len(reduction.steps) + 1)]
    return reduction, Backdrop(reduction, room=_ROOM), [Backdrop(stage) for stage in stages]


def _sketch(plan: Layout, tints: list[Bars]) -> Panel:
    """A diagram made of marks. It changes at every step, and a new backdrop would be slow."""
    strokes = [wire.points for wire in plan.wires]
    for box in plan.boxes:
        if box.name:
            left, right, bottom, top = Layout([box]).extent()
            corners = (left, bottom), (left, top), (right, top), (right, bottom)
            strokes.append((*corners, corners[0]))
    x, y = np.transpose([point for stroke in strokes for point in (*stroke, (np.nan, np.nan))])
    words = [Words(box.x, box.y, text=box.text) for box in plan.boxes if box.name]
    marks = [*tints, Line(x, y, color=INK, width=1), *words]
    return Panel(marks, title="The structure", xlim=(-0.1, 3.7), ylim=(-1.85, 1.25))


def _reduction_view(step: int, doubled: bool) -> View:
    reduction, tree, stages = _reduction(doubled)
    done, coming = reduction.steps[:step], reduction.steps[step : step + 1]
    names, stage = [each.name for each in done], stages[step]
    members = [name for each in coming for name in each.members]
    waiting = [name for name in names if name not in members]
    tints = [stage.tint(waiting, GREEN, "Reduced"), stage.tint(members, AMBER, "Next")]
    walk = [tree.tint(names, GREEN), tree.tint([each.name for each in coming], AMBER)]
    note = "One block is left. Its R is the system's."
    for each in coming:
        how = "alone" if len(members) == 1 else f"in {each.connection}"
        note = f"Next: {', '.join(members)} {how}, to make {each.name}."
    return View(
        [_sketch(stage.layout, tints), tree.panel(walk, title="Its binary tree")],
        {
            f"R of {each.name}": rounded(each.reliability, 6) if each.name in names else "?"
            for each in reduction.steps
        },
        note,
        height=350,
    )


@cache
def _bridge() -> tuple[System, Backdrop]:
    bridge = network([(*ends, Component(name, 0.9)) for name, ends in _BRIDGE.items()], 1, 4)
    return bridge, Backdrop(bridge)


def _reliability(failed: frozenset[str], p: float) -> float:
    bridge, _ = _bridge()
    damaged = bridge.swap({name: 0.0 if name in failed else p for name in _BRIDGE})
    return float(damaged.reliability())


@cache
def _reliability_against_p(failed: frozenset[str]) -> list[float]:
    return [_reliability(failed, p) for p in _EACH_R]


def _paths_view(p: float, **switches: bool) -> View:
    bridge, diagram = _bridge()
    failed = frozenset(name for name, off in switches.items() if off)
    paths = [path for path in bridge.minimal_path_sets() if not path & failed]
    in_use = sorted({name for path in paths for name in path})
    reliability = _reliability(failed, p)
    marks = [
        diagram.tint(in_use, GREEN, "On a path"),
        diagram.tint(failed, ORANGE, "Failed"),
        diagram.cross(failed),
    ]
    curves = Panel(
        [
            Line(_EACH_R, _reliability_against_p(frozenset()), "Whole bridge", GREY, dashes="--"),
            Line(_EACH_R, _reliability_against_p(failed), "What is left"),
            Points(p, reliability),
        ],
        "R of each remaining component",
        "R of the system",
        xlim=(0.5, 1),
        ylim=(0, 1),
    )
    cuts = [cut for cut in bridge.minimal_cut_sets() if cut <= failed]
    vital = [name for name in in_use if all(name in path for path in paths)]
    return View(
        [diagram.panel(marks), curves],
        {
            "Paths left": _written(paths),
            "On every path": ", ".join(vital) or "none",
            "R of the system": reliability,
        },
        f"Minimal cut sets that have failed: {_written(cuts)}." if cuts else "",
    )


def _written(sets: list[frozenset[str]]) -> str:
    return ", ".join("".join(sorted(names)) for names in sets) or "none"
