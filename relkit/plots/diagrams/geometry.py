"""A diagram as plain geometry, in inches at full size, before anything is drawn."""

import textwrap
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Literal, TypeAlias

from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path

from relkit.lifetimes.standby import Standby
from relkit.maintenance.markov import Repairable
from relkit.systems.base import Leaf

Point: TypeAlias = tuple[float, float]
Shape: TypeAlias = Literal["block", "standby", "node", "failure", "circle", "and", "or", "text"]
FONT, SMALL_FONT = 10.0, 8.5
LINE = 0.17
_PADDING, _MARGIN = 0.08, 0.1
_LETTERS_IN_LINE, _MOST_LINES = 12, 4


@dataclass(frozen=True)
class Box:
    """A shape centred on (x, y). One with a `name` can be coloured, and has room for a label."""

    shape: Shape
    text: str
    width: float
    height: float
    name: str | None = None
    x: float = 0.0
    y: float = 0.0

    @property
    def label_at(self) -> Point:
        """The middle of the line left free for a number."""
        return self.x, self.y - self.height / 2 + _PADDING / 2 + LINE / 2

    def moved(self, dx: float, dy: float) -> "Box":
        return replace(self, x=self.x + dx, y=self.y + dy)


@dataclass(frozen=True)
class Wire:
    """A line through some points, perhaps with an arrowhead at the last."""

    points: tuple[Point, ...]
    arrow: bool = False

    def moved(self, dx: float, dy: float) -> "Wire":
        return Wire(tuple((x + dx, y + dy) for x, y in self.points), self.arrow)


@dataclass
class Layout:
    """Boxes and wires. As a piece of a block diagram it runs from (0, 0) to (`length`, 0)."""

    boxes: list[Box] = field(default_factory=list)
    wires: list[Wire] = field(default_factory=list)
    length: float = 0.0

    def add(self, other: "Layout", dx: float, dy: float) -> None:
        """Copy another layout into this one, shifted."""
        self.boxes += [box.moved(dx, dy) for box in other.boxes]
        self.wires += [wire.moved(dx, dy) for wire in other.wires]

    def join(self, *points: Point, arrow: bool = False) -> None:
        """Add a wire."""
        self.wires.append(Wire(points, arrow))

    def named(self, name: str) -> list[Box]:
        """The boxes of one component or gate: several, if it appears in several places."""
        return [box for box in self.boxes if box.name == name]

    def extent(self, margin: float = 0.0) -> tuple[float, float, float, float]:
        """(left, right, bottom, top)."""
        points = [point for wire in self.wires for point in wire.points]
        for box in self.boxes:
            points += [(box.x + s * box.width / 2, box.y + s * box.height / 2) for s in (-1, 1)]
        xs, ys = zip(*points, strict=True)
        return min(xs) - margin, max(xs) + margin, min(ys) - margin, max(ys) + margin

    @property
    def limits(self) -> tuple[float, float, float, float]:
        """The limits of the axes: (left, right, bottom, top)."""
        return self.extent(_MARGIN)

    @property
    def size(self) -> tuple[float, float]:
        """(width, height), margins included."""
        left, right, bottom, top = self.limits
        return right - left, top - bottom


@lru_cache(maxsize=1024)
def text_width(text: str, size: float = FONT) -> float:
    """The width in inches of the longest line."""
    font = FontProperties(size=size)
    measure = text_to_path.get_text_width_height_descent
    return max(measure(line, font, ismath=False)[0] for line in text.split("\n")) / 72


def wrapped(text: object) -> str:
    """Break a name between words. One too long for any box ends in an ellipsis."""
    words = str(text)[:200].split()
    widest = max(_LETTERS_IN_LINE, len(" ".join(words)) // 3, *map(len, words), 0)
    return textwrap.fill(" ".join(words), min(widest, 24), max_lines=_MOST_LINES, placeholder="…")


def named_box(name: str, *notes: str, shape: Shape = "block", title: str | None = None) -> Box:
    """A rectangle that fits a name or its `title`, any further lines, and a number beneath."""
    text = "\n".join([wrapped(title or name), *notes])
    width = max(text_width(text) + 2 * _PADDING, 0.66)
    return Box(shape, text, width, LINE * (text.count("\n") + 2) + 1.5 * _PADDING, name)


def leaf_box(leaf: Leaf) -> Box:
    """The box of a component or basic event. A standby group shows its spares behind it."""
    if isinstance(leaf.model, Standby):
        return named_box(leaf.name, "(standby)", shape="standby")
    if isinstance(leaf.model, Repairable):
        return named_box(leaf.name, "(repairable)")
    return named_box(leaf.name)


def piece_of_box(box: Box) -> Layout:
    """One box as a piece of a block diagram."""
    return Layout([box.moved(box.width / 2, 0)], length=box.width)


def node_box(text: object) -> Box:
    """A small rounded tag: a node of a network, or the k/n of a vote."""
    text = wrapped(text)
    width = max(text_width(text, SMALL_FONT) + 1.5 * _PADDING, 0.24)
    return Box("node", text, width, LINE * text.count("\n") + 0.24)


def text_box(text: str, x: float, y: float) -> Box:
    """Bare text."""
    return Box(
        "text", text, text_width(text, SMALL_FONT), LINE * (text.count("\n") + 1), None, x, y
    )


def stacked(heights: Iterable[tuple[float, float]], gap: float) -> list[float]:
    """Where to put things that span (bottom, top), one under another, the first at 0."""
    places, floor = list[float](), 0.0
    for bottom, top in heights:
        places.append(floor - gap - top if places else 0.0)
        floor = places[-1] + bottom
    return places
