"""Where everything goes in a fault tree, a reduction's binary tree and an event tree."""

from itertools import groupby

from relkit._display import rounded
from relkit.plots.diagrams.geometry import (
    LINE,
    Box,
    Layout,
    Shape,
    leaf_box,
    named_box,
    text_box,
    text_width,
    wrapped,
)
from relkit.systems.base import Leaf, System
from relkit.systems.hand.event_tree import EventTree, Outcome
from relkit.systems.hand.inspection import Step
from relkit.systems.structures import Gate

TOP_EVENT = "Top event"  # The key, in `labels` and `failed`, of a top event that has no name.
_GAP, _STEM, _GATE, _CIRCLE, _ROW = 0.14, 0.13, 0.46, 0.26, 0.27


def fault_tree_layout(event: System, is_top: bool = True) -> Layout:
    """Rectangles describe events; beneath each is its gate, or a circle if it is basic."""
    if isinstance(event, Leaf):
        return _hanging([leaf_box(event), Box("circle", "", _CIRCLE, _CIRCLE)], [])
    assert isinstance(event, Gate)
    width = max(_GATE, text_width(event.symbol) + 0.1)
    is_and = event.needed == 1 and not event._is_series
    boxes = [Box("and" if is_and else "or", event.symbol, width, _GATE)]
    if event.name:
        boxes.insert(0, named_box(event.name))
    elif is_top:
        boxes.insert(0, named_box(TOP_EVENT, title="Top event"))
    return _hanging(boxes, [fault_tree_layout(part, is_top=False) for part in event.parts])


def reduction_layout(step: Step) -> Layout:
    """The whole system at the root, and the simple groups at the leaves."""
    notes = [step.connection] if step.branches or step.block.parts else []
    if not step.branches:
        notes.append(wrapped(", ".join(step.members)))
    return _hanging([named_box(step.name, *notes)], [reduction_layout(b) for b in step.branches])


def _hanging(boxes: list[Box], branches: list[Layout]) -> Layout:
    """Boxes one under another from (0, 0), with the branches in a row beneath."""
    tree, y = Layout(), 0.0
    for box in boxes:
        if tree.boxes:
            tree.join((0, y), (0, y - _STEM))
            y -= _STEM
        tree.boxes.append(box.moved(0, y - box.height / 2))
        y -= box.height
    if not branches:
        return tree
    row, xs = Layout(), list[float]()
    for branch in branches:
        xs.append(_leftmost_clear(row, branch) if xs else 0.0)
        row.add(branch, xs[-1], 0)
    middle = xs[-1] / 2
    tree.add(row, -middle, y - 2 * _STEM)
    # An OR gate's base is hollow, so its wire starts a little higher.
    tree.join((0, y + 0.2 * _GATE * (boxes[-1].shape == "or")), (0, y - _STEM))
    for x in xs:
        tree.join((0, y - _STEM), (x - middle, y - _STEM), (x - middle, y - 2 * _STEM))
    return tree


def _leftmost_clear(row: Layout, branch: Layout) -> float:
    """How far right a branch must stand to clear a row. A deep one may tuck under a short one."""

    def outlines(layout: Layout) -> list[tuple[float, float, float, float]]:
        shapes = [Layout([box]) for box in layout.boxes] + [Layout([], [w]) for w in layout.wires]
        return [shape.extent(_GAP / 2) for shape in shapes]

    placed = outlines(row)
    return max(
        right - left
        for left, _, bottom, top in outlines(branch)
        for _, right, floor, ceiling in placed
        if bottom < ceiling and floor < top
    )


def event_tree_layout(tree: EventTree) -> Layout:
    """A column for each component. The upper branch of each fork is the one where it works."""
    headings = [text_box(wrapped(name), 0, 0) for name in tree.names]
    step = max(0.62, *(heading.width + _GAP for heading in headings))
    end, layout = step * len(headings), Layout()
    for index, heading in enumerate(headings):
        layout.boxes.append(heading.moved(step * (index + 0.5), _ROW + heading.height / 2))
    layout.boxes.append(text_box("System", end + 0.4, _ROW + LINE / 2))
    layout.boxes.append(text_box("Probability", end + 1.25, _ROW + LINE / 2))

    def fork(outcomes: list[tuple[int, Outcome]], depth: int) -> float:
        """Draw what follows the first `depth` components, and give the height where it starts."""
        row, outcome = outcomes[0]
        if len(outcome.states) == depth:
            y, verdict = -row * _ROW, "works" if outcome.works else "fails"
            layout.join((step * depth, y), (end + 0.1, y))
            shape: Shape = "node" if outcome.works else "failure"
            layout.boxes.append(Box(shape, verdict, 0.6, _ROW - 0.05, None, end + 0.4, y))
            layout.boxes.append(text_box(rounded(outcome.probability), end + 1.25, y))
            return y
        halves = groupby(outcomes, key=lambda item: item[1].states[depth])
        upper, lower = (fork(list(half), depth + 1) for _, half in halves)
        x = step * depth
        layout.join((x + step, upper), (x, upper), (x, lower), (x + step, lower))
        for word, y in (("works", upper), ("fails", lower)):
            layout.boxes.append(text_box(word, x + step / 2, y + LINE / 2 + 0.01))
        return (upper + lower) / 2

    start = fork(list(enumerate(tree.outcomes)), 0)
    layout.join((-0.25, start), (0, start))
    return layout
