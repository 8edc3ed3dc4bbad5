"""Turn a view into a PNG, redrawing only what moves."""

import struct
import zlib
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.transforms import Bbox

from relkit.explorers.scales import steady_limits
from relkit.explorers.view import Limits, Mark, Panel, View
from relkit.plots.style import literal, style_axes

WIDTH = 800
_DPI = 100
_MOST_BACKGROUNDS = 12
# Fixed margins in pixels, so that the axes do not jump when a tick label grows.
_LEFT, _RIGHT, _BOTTOM, _TOP, _TITLE, _LEGEND_ROW = 78, 26, 48, 18, 12, 22

Window = tuple[Limits | None, Limits | None]


@dataclass(frozen=True)
class _Background:
    """The pixels of everything still, and where each panel's data falls on them."""

    pixels: Any
    places: list[tuple[Any, Bbox]]


class Canvas:
    """One figure, kept for the life of an explorer. It never touches pyplot."""

    def __init__(self) -> None:
        self.figure = Figure(dpi=_DPI, facecolor="white")
        self._agg: Any = FigureCanvasAgg(self.figure)
        self._axes: list[Axes] = []
        self._layout: object = None
        self._windows: dict[object, Window] = {}
        self._backgrounds: dict[object, _Background] = {}

    def forget_limits(self) -> None:
        """Let the next view choose its limits afresh."""
        self._windows.clear()

    def paint(self, view: View, pinned: View | None = None) -> bytes:
        """Draw the view, over the faded marks of a pinned one."""
        layers = [
            [*_pinned_marks(pinned, index, panel), *panel.marks]
            for index, panel in enumerate(view.panels)
        ]
        windows = tuple(self._window(i, panel, layers[i]) for i, panel in enumerate(view.panels))
        background = self._background(view, windows)
        renderer = self._agg.get_renderer()
        renderer.restore_region(background.pixels)
        for marks, (transform, box) in zip(layers, background.places, strict=True):
            for mark in marks:
                artist = mark.artist()
                artist.set_figure(self.figure)
                artist.set_transform(transform)
                artist.set_clip_box(box)
                artist.draw(renderer)
        return _png(np.asarray(renderer.buffer_rgba()))

    def _window(self, index: int, panel: Panel, marks: Sequence[Mark]) -> Window:
        if panel.backdrop or panel.is_diagram or (panel.xlim and panel.ylim):
            return panel.xlim, panel.ylim
        key = index, panel.frame
        x_now, y_now = self._windows.get(key, (None, None))
        points = [mark.coordinates() for mark in marks]
        self._windows[key] = (
            panel.xlim or steady_limits([x for x, _ in points], panel.xlog, x_now),
            panel.ylim or steady_limits([y for _, y in points], panel.ylog, y_now),
        )
        return self._windows[key]

    def _background(self, view: View, windows: tuple[Window, ...]) -> _Background:
        legend = {mark.label: mark for panel in view.panels for mark in panel.marks if mark.label}
        layout = (
            tuple(panel.frame for panel in view.panels),
            tuple((label, mark.color, type(mark)) for label, mark in legend.items()),
            view.columns,
            view.height,
        )
        key = layout, windows
        size = _size(view, list(legend))
        self.figure.set_size_inches(size[0] / _DPI, size[1] / _DPI, forward=False)
        background = self._backgrounds.pop(key, None)
        if background is None:
            if layout != self._layout:
                self._layout = None  # a backdrop may raise, and leave the figure half built
                self._arrange(view, legend, size[1])
                self._layout = layout
            background = self._draw_still(windows)
        self._backgrounds[key] = background
        if len(self._backgrounds) > _MOST_BACKGROUNDS:
            del self._backgrounds[next(iter(self._backgrounds))]
        return background

    def _arrange(self, view: View, legend: dict[str, Mark], height: int) -> None:
        self.figure.clear()
        rows, columns = _grid(view)
        per_row, legend_height = _legend_shape(list(legend))
        wide, tall = WIDTH / columns, (height - legend_height) / rows
        self._axes = []
        for index, panel in enumerate(view.panels):
            row, column = divmod(index, columns)
            left, right, bottom, top = (
                (4, 4, 4, _TOP if panel.title else 4)
                if panel.is_diagram
                else (_LEFT, _RIGHT, _BOTTOM, _TOP)
            )
            top += _TITLE if panel.title else 0
            place = (
                (column * wide + left) / WIDTH,
                ((rows - 1 - row) * tall + bottom) / height,
                (wide - left - right) / WIDTH,
                (tall - bottom - top) / height,
            )
            self._axes.append(_prepare(self.figure.add_axes(place), panel, columns))
        if legend:
            swatches = [mark.swatch() for mark in legend.values()]
            self.figure.legend(
                swatches,
                [literal(label) for label in legend],
                loc="upper center",
                ncols=per_row,
                frameon=False,
                borderaxespad=0.1,
                columnspacing=1.4,
            )

    def _draw_still(self, windows: tuple[Window, ...]) -> _Background:
        for ax, (xlim, ylim) in zip(self._axes, windows, strict=True):
            if xlim:
                ax.set_xlim(xlim)
            if ylim:
                ax.set_ylim(ylim)
        self._agg.draw()
        # The small margin lets a line that runs along an edge keep its full width.
        places = [(ax.transData.frozen(), ax.bbox.frozen().padded(2)) for ax in self._axes]
        return _Background(self._agg.copy_from_bbox(self.figure.bbox), places)


def _prepare(ax: Axes, panel: Panel, columns: int) -> Axes:
    style_axes(ax, panel.xlabel, panel.ylabel, panel.title)
    ax.ticklabel_format(scilimits=(-4, 6), useOffset=False)
    ax.locator_params(axis="x", nbins=10 // columns, steps=[1, 2, 2.5, 5, 10])
    ax.locator_params(axis="y", nbins=5, steps=[1, 2, 2.5, 5, 10])
    if panel.xlog:
        ax.set_xscale("log")
    if panel.ylog:
        ax.set_yscale("log")
    if panel.is_diagram:
        ax.set_axis_off()
    if panel.backdrop:
        panel.backdrop(ax)
    return ax


def _pinned_marks(pinned: View | None, index: int, panel: Panel) -> list[Mark]:
    if pinned is None or index >= len(pinned.panels) or panel.is_diagram:
        return []
    before = pinned.panels[index]
    if before.frame != panel.frame:
        return []
    return [faded for mark in before.marks if (faded := mark.when_pinned())]


def _grid(view: View) -> tuple[int, int]:
    columns = min(view.columns, len(view.panels))
    return -(-len(view.panels) // columns), columns


def _legend_shape(labels: list[str]) -> tuple[int, int]:
    """How many entries fit in a row, and the legend's height in pixels."""
    if not labels:
        return 0, 0
    widths = sorted((62 + 7.6 * len(label) for label in labels), reverse=True)
    per_row = max(1, int((np.cumsum(widths) <= WIDTH).sum()))
    return per_row, _LEGEND_ROW * -(-len(labels) // per_row)


def _size(view: View, labels: list[str]) -> tuple[int, int]:
    rows, _ = _grid(view)
    return WIDTH, (view.height or 200 + 110 * rows) + _legend_shape(labels)[1]


def _png(pixels: Any) -> bytes:
    """Encode RGBA pixels with no row filter. Choosing filters is most of Pillow's time."""

    def chunk(kind: bytes, body: bytes) -> bytes:
        checksum = zlib.crc32(body, zlib.crc32(kind))
        return struct.pack(">I", len(body)) + kind + body + struct.pack(">I", checksum)

    height, width, _ = pixels.shape
    rows = np.zeros((height, 1 + 4 * width), np.uint8)
    rows[:, 1:] = pixels.reshape(height, -1)
    return (
        b"\x89PNG\r\n\x1a\n"
        + chunk(b"IHDR", struct.pack(">IIBBBBB", width, height, 8, 6, 0, 0, 0))
        + chunk(b"IDAT", zlib.compress(rows.data, 1))
        + chunk(b"IEND", b"")
    )
