"""A model's diagram as a whole figure: on axes, or as the picture that a notebook shows."""

import io
import math
import warnings
from collections import Counter
from collections.abc import Mapping
from typing import TypeAlias

from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from relkit.errors import RelkitError
from relkit.plots.diagrams.blocks import block_layout
from relkit.plots.diagrams.drawing import Drawing
from relkit.plots.diagrams.geometry import Layout
from relkit.plots.diagrams.trees import (
    TOP_EVENT,
    event_tree_layout,
    fault_tree_layout,
    reduction_layout,
)
from relkit.plots.style import axes
from relkit.systems.base import Names, System, checked_names
from relkit.systems.hand.common import places
from relkit.systems.hand.event_tree import EventTree
from relkit.systems.hand.inspection import Reduction

Drawable: TypeAlias = System | EventTree | Reduction
MOST_BOXES = 120
_PAGE = (10.0, 18.0)  # the largest figure, in inches
_LEAST_ZOOM = 0.5  # any smaller, and the text is too small to read


def diagram(
    model: Drawable,
    *,
    t: float | None = None,
    failed: Names = (),
    highlight: Names = (),
    labels: Mapping[str, object] | None = None,
    ax: Axes | None = None,
) -> Axes:
    """Draw `model`: a structure, a network, a fault tree, an event tree or a reduction's tree.

    Under each name stands its R or, in a fault tree, its probability of occurring; a part with
    a lifetime has one only if `t` is given. `labels` = {name: text or number} replaces them all.
    The names in `failed` are drawn dashed and orange, and those in `highlight` bold and green.
    `ax` is the axes to draw on; by default, a new figure of a fitting size.
    """
    plan = layout(model)
    if labels is not None and not isinstance(labels, Mapping):
        raise RelkitError('labels must be a dictionary, such as {"pump": "new"}.')
    labels = values(model, t) if labels is None else labels
    failed, highlight = checked_names("failed", failed), checked_names("highlight", highlight)
    drawn = dict.fromkeys(box.name for box in plan.boxes if box.name)
    for name in (*failed, *highlight, *labels):
        if name not in drawn and not (isinstance(model, System) and name in model.components):
            known = ", ".join(drawn) or "none"
            raise RelkitError(f"No box is named {name!r:.60}. Choose from its names: {known:.200}.")
    # Whole inches: a notebook saves the size as text, and text widths vary with matplotlib.
    width, height = map(math.ceil, _figure_size(plan))
    ax = ax or axes(size=(width, height))
    Drawing(plan, ax).show(failed=failed, highlight=highlight, labels=labels)
    return ax


def layout(model: Drawable) -> Layout:
    """Where each box and wire goes, in data coordinates."""
    if isinstance(model, EventTree):
        return event_tree_layout(model)
    if isinstance(model, Reduction):
        return reduction_layout(model.steps[-1])
    if not isinstance(model, System):
        raise RelkitError(
            f"{model!r:.60} has no diagram. Give a structure, a network, a fault tree, "
            "or the result of rk.by_event_tree or rk.by_inspection."
        )
    if _too_many_boxes(model):
        raise RelkitError(
            f"This system is too large to draw: the limit is {MOST_BOXES} boxes. "
            "Draw its parts one at a time, such as system.parts[0]."
        )
    return fault_tree_layout(model) if model._is_event else block_layout(model)


def values(model: Drawable, t: float | None = None) -> dict[str, float]:
    """The number for each named box: R, or in a fault tree the probability of occurring."""
    if isinstance(model, EventTree):
        return {}
    if isinstance(model, Reduction):
        return {step.name: step.reliability for step in model.steps}
    if t is not None:
        model._components_at(t)
    shown: dict[str, System] = dict(model.components)
    if model._is_event:
        named = [(item.name, item) for item in model._everything() if item.name and item.parts]
        named += [] if model.name else [(TOP_EVENT, model)]
        # Two different events under one name cannot share a number.
        uses = Counter([*shown, *(name for name, _ in named)])
        shown = {name: item for name, item in (*shown.items(), *named) if uses[name] == 1}
    return {
        name: item.unreliability(t) if model._is_event else item.reliability(t)
        for name, item in shown.items()
        if t is not None or not item._timed
    }


def picture(system: System) -> tuple[bytes, dict[str, int]] | None:
    """A PNG and its size on the page, for a notebook. None if it would be too small to read."""
    if _too_many_boxes(system):
        return None
    # A letter that the font lacks is no reason to print warnings under the cell.
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        plan = layout(system)
        width, height = _figure_size(plan)
        if width < _LEAST_ZOOM * plan.size[0]:
            return None
        figure = Figure((width, height), dpi=150, facecolor="white")
        Drawing(plan, figure.add_axes((0, 0, 1, 1))).show(labels=values(system))
        png = io.BytesIO()
        FigureCanvasAgg(figure).print_png(png)  # type: ignore[no-untyped-call]
    return png.getvalue(), {"width": round(100 * width)}


def _too_many_boxes(system: System) -> bool:
    return places(system) > MOST_BOXES or len(system._everything()) > 2 * MOST_BOXES


def _figure_size(plan: Layout) -> tuple[float, float]:
    width, height = plan.size
    zoom = min(1, _PAGE[0] / width, _PAGE[1] / height)
    return zoom * width, zoom * height
