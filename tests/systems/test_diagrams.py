"""Diagrams: nothing overlaps, text fits, and no wire runs through a box."""

import io
import itertools

import matplotlib.pyplot as plt
import numpy as np
import pytest
from IPython.core.formatters import DisplayFormatter
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

import relkit as rk
from relkit.plots.diagrams import layout
from relkit.plots.diagrams.drawing import Drawing


def inside(box, x, y, margin):
    return (abs(x - box.x) < box.width / 2 + margin) & (abs(y - box.y) < box.height / 2 + margin)


def assert_tidy(model):
    plan = layout(model)
    for a, b in itertools.combinations(plan.boxes, 2):
        apart = max(
            abs(a.x - b.x) - (a.width + b.width) / 2, abs(a.y - b.y) - (a.height + b.height) / 2
        )
        assert apart > -1e-9, (a, b)
    segments = (pair for wire in plan.wires for pair in itertools.pairwise(wire.points))
    x, y = np.concatenate([np.linspace(*pair, 30) for pair in segments]).T
    for box in plan.boxes:
        assert box.shape == "or" or not inside(box, x, y, -1e-6).any(), box


def plain_axes(size=(6, 4)):
    figure = Figure(size, dpi=200)
    FigureCanvasAgg(figure)
    return figure.add_subplot()


def test_the_lecture_diagrams_are_tidy(lecture):
    for system in vars(lecture).values():
        assert_tidy(system)
        assert_tidy(system.to_fault_tree())
    assert_tidy(rk.by_inspection(lecture.brakes, t=80_000))
    assert_tidy(rk.by_event_tree(lecture.bridge, prune=True))


@pytest.mark.parametrize("seed", range(30))
def test_random_diagrams_are_tidy_or_refused(random_system, seed):
    system = random_system(seed).system
    while True:
        try:
            assert_tidy(system)
            break
        except rk.RelkitError:
            system = max(system.parts, key=lambda part: len(part.components))
    assert {box.name for box in layout(system).boxes} >= set(system.components)


@pytest.mark.parametrize("size", [(5, 3), (14, 8)])
def test_text_fits_its_box_at_any_size(lecture, size):
    odd = rk.Component("a $5 or $6 seal, " + "W" * 200, rk.Standby(rk.Exponential(1e-6)))
    system, ax = rk.series(odd, lecture.brakes), plain_axes(size)
    assert rk.plots.diagram(system, t=80_000, ax=ax) is ax
    ax.figure.canvas.draw()
    assert not plt.get_fignums()
    boxes = layout(system).boxes
    assert [box.shape for box in boxes].count("standby") == 1
    assert len(ax.texts) == 2 * 25 + 2
    for text in ax.texts:
        x, y = ax.transData.inverted().transform(text.get_window_extent()).T
        assert any(inside(box, x, y, 0).all() for box in boxes), text


def test_an_explorer_can_recolour_and_relabel_in_place(lecture):
    plan, ax = layout(lecture.oxygen), plain_axes()
    drawing = Drawing(plan, ax)
    assert (*ax.get_xlim(), *ax.get_ylim()) == plan.limits
    count = len(ax.get_children())
    drawing.show(failed=["d"], labels={"d": 0.123456})
    assert len(ax.get_children()) == count
    labelled = [text.get_position() for text in ax.texts if text.get_text() == "0.1235"]
    assert labelled == [box.label_at for box in plan.named("d")]
    assert sum(patch.get_linestyle() != "solid" for patch in ax.patches) == len(labelled) == 2


def test_a_fault_tree_shows_the_probability_of_each_named_event(lecture):
    shown = {text.get_text() for text in rk.plots.diagram(lecture.motor).texts}
    assert shown >= {"0.01136", "0.001376", "0.04", "AND", "OR"}


def test_a_notebook_shows_a_picture_and_a_formula(lecture):
    shown, _ = DisplayFormatter().format(lecture.four_blocks)
    assert shown["text/plain"] == "parallel(a, series(b, parallel(c, d)))"
    assert plt.imread(io.BytesIO(lecture.four_blocks._repr_png_()[0])).std() > 0.05
    assert set(shown) == {"text/plain", "image/png"}
    assert not plt.get_fignums()


def test_a_large_system_shows_text_only():
    system = rk.series(*(rk.Component(f"part {i}", 0.9) for i in range(500)))
    assert DisplayFormatter().format(system)[0] == {"text/plain": "series(…) with 500 components"}
    with pytest.raises(rk.RelkitError, match="too large to draw"):
        rk.plots.diagram(system)


def test_a_misspelt_name_is_refused(lecture):
    with pytest.raises(rk.RelkitError, match="No box is named 'z'"):
        rk.plots.diagram(lecture.bridge, failed=["z"])
