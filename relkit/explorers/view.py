"""What an explorer shows, as plain values: marks on panels, and numbers to go with them."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field, replace
from typing import Any, Literal

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.lines import Line2D
from matplotlib.patches import Patch, Polygon
from matplotlib.text import Text
from numpy.typing import ArrayLike

from relkit._checks import Array
from relkit.plots.style import BLUE, GREY, INK

Limits = tuple[float, float]


@dataclass(frozen=True, eq=False)
class Mark(ABC):
    """Something drawn at (x, y), afresh for every move of a control."""

    x: ArrayLike
    y: ArrayLike
    label: str = ""
    color: str = BLUE

    @abstractmethod
    def artist(self) -> Artist:
        """The mark as a matplotlib artist, in data coordinates."""

    def swatch(self) -> Artist:
        """What stands for the mark in the legend."""
        return self.artist()

    def when_pinned(self) -> "Mark | None":
        """What stays behind when the view is pinned."""
        return None

    def coordinates(self) -> tuple[Array, Array]:
        """x and y as arrays of one length."""
        x, y = np.broadcast_arrays(np.atleast_1d(self.x), np.atleast_1d(self.y))
        return x.astype(float), y.astype(float)


@dataclass(frozen=True, eq=False)
class Line(Mark):
    """A curve."""

    _: KW_ONLY
    dashes: Any = "-"
    width: float = 2.0
    steps: bool = False

    def artist(self) -> Artist:
        return Line2D(
            *self.coordinates(),
            color=self.color,
            linestyle=self.dashes,
            linewidth=self.width,
            drawstyle="steps-post" if self.steps else "default",
        )

    def when_pinned(self) -> Mark | None:
        return replace(self, color="#A0A0A0", width=1.4)


@dataclass(frozen=True, eq=False)
class Guide(Line):
    """A thin dotted line that helps the eye, and is never pinned."""

    color: str = GREY
    _: KW_ONLY
    dashes: Any = ":"
    width: float = 1.3

    def when_pinned(self) -> None:
        return None


@dataclass(frozen=True, eq=False)
class Points(Mark):
    """Separate points."""

    _: KW_ONLY
    marker: str = "o"
    size: float = 6.0

    def artist(self) -> Artist:
        return Line2D(
            *self.coordinates(),
            color=self.color,
            linestyle="none",
            marker=self.marker,
            markersize=self.size,
        )

    def when_pinned(self) -> Mark:
        return replace(self, color="#B8B8B8")


@dataclass(frozen=True, eq=False)
class Bars(Mark):
    """Rectangles centred on x, from `bottom` up to y. Translucent ones tint a diagram's boxes."""

    _: KW_ONLY
    width: ArrayLike = 0.8
    bottom: ArrayLike = 0.0
    opacity: float = 1.0

    def artist(self) -> Artist:
        x, top = self.coordinates()
        half, bottom = np.asarray(self.width) / 2, np.broadcast_to(self.bottom, x.shape)
        corners = [(x - half, bottom), (x - half, top), (x + half, top), (x + half, bottom)]
        shapes = list(np.transpose(corners, (2, 0, 1)))
        return PolyCollection(shapes, facecolors=self.color, linewidths=0, alpha=self.opacity)

    def swatch(self) -> Artist:
        return Patch(facecolor=self.color, alpha=self.opacity)

    def when_pinned(self) -> Mark | None:
        if np.any(self.bottom) or self.opacity < 1:
            return None
        return Points(self.x, self.y, color=INK, marker="_", size=10)


@dataclass(frozen=True, eq=False)
class Area(Mark):
    """A tint between `bottom` and a curve."""

    _: KW_ONLY
    bottom: ArrayLike = 0.0

    def artist(self) -> Artist:
        x, y = self.coordinates()
        bottom = np.broadcast_to(self.bottom, x.shape)
        outline = np.column_stack([np.r_[x, x[::-1]], np.r_[y, bottom[::-1]]])
        return Polygon(outline[np.isfinite(outline[:, 1])], color=self.color, alpha=0.2, lw=0)

    def swatch(self) -> Artist:
        return Patch(facecolor=self.color, alpha=0.2)


@dataclass(frozen=True, eq=False)
class Words(Mark):
    """A few words at one point. Text is slow to draw, so prefer the view's numbers."""

    color: str = INK
    _: KW_ONLY
    text: str
    align: Literal["left", "center", "right"] = "center"
    size: float = 10.0

    def artist(self) -> Artist:
        x, y = self.coordinates()
        return Text(
            x[0],
            y[0],
            self.text,
            color=self.color,
            fontsize=self.size,
            horizontalalignment=self.align,
            verticalalignment="center",
            parse_math=False,
        )


@dataclass(frozen=True, eq=False)
class Panel:
    """One set of axes. Fix the limits where you can: the curve should move, not the scale.

    A limit left as None moves in 1-2-5 steps, unless there is a `backdrop` to set it. That
    draws what never moves, such as probability paper or a diagram. It is cached by equality,
    so pass the same function each time. A panel with no axis labels has no axes at all.
    """

    marks: Sequence[Mark]
    xlabel: str = ""
    ylabel: str = ""
    _: KW_ONLY
    title: str = ""
    xlim: Limits | None = None
    ylim: Limits | None = None
    xlog: bool = False
    ylog: bool = False
    backdrop: Callable[[Axes], object] | None = None

    @property
    def is_diagram(self) -> bool:
        """Whether the panel is a bare drawing, with no axes."""
        return not (self.xlabel or self.ylabel)

    @property
    def frame(self) -> tuple[object, ...]:
        """All that is drawn once for this panel, apart from its limits."""
        return self.xlabel, self.ylabel, self.title, self.xlog, self.ylog, self.backdrop


@dataclass(frozen=True, eq=False)
class View:
    """Panels, the live numbers beside them, and a sentence that reads them.

    Marks with a label share one legend above the panels. `height` is in pixels.
    """

    panels: Sequence[Panel]
    numbers: Mapping[str, float | str] = field(default_factory=dict)
    note: str = ""
    _: KW_ONLY
    columns: int = 2
    height: int | None = None
