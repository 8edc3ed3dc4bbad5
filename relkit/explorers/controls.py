"""Sliders, menus and tick boxes, described as values and built as widgets."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any

import ipywidgets as widgets

from relkit import _checks
from relkit._display import cell_text, rounded
from relkit.errors import RelkitError
from relkit.explorers.scales import round_up

_ROUND_NUMBERS = (1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8)


@dataclass(frozen=True)
class Slider:
    """A number from `low` to `high`. A whole `step` gives ints; `log` steps by round ratios.

    >>> Slider(0.5, 5, start=2, step=0.1, label="Shape β").start
    2
    """

    low: float
    high: float
    start: float | None = None
    _: KW_ONLY
    step: float | None = None
    label: str = ""
    log: bool = False

    def __post_init__(self) -> None:
        low, high = _checks.finite("low", self.low), _checks.finite("high", self.high)
        start = low if self.start is None else _checks.finite("start", self.start)
        if not (low < high and low <= start <= high):
            raise RelkitError(
                f"A slider cannot run from {low:g} to {high:g} and start at {start:g}. "
                "Give low, then high, then a start between them."
            )
        if self.log:
            _checks.positive("low, on a log slider,", low)
        if self.step is not None:
            _checks.positive("step", self.step)

    def _widget(self) -> Any:
        if self.log:
            decades = range(math.floor(math.log10(self.low)), math.ceil(math.log10(self.high)))
            stops = {float(f"{number}e{power}") for power in decades for number in _ROUND_NUMBERS}
            stops = {stop for stop in stops if self.low < stop < self.high}
            values = sorted(stops | {self.low, self.high, self.start or self.low})
            start = self.start or values[len(values) // 2]
            return widgets.SelectionSlider(options=[(rounded(v), v) for v in values], value=start)
        step = self.step or round_up((self.high - self.low) / 100)
        middle = self.low + step * round((self.high - self.low) / 2 / step)
        span = {"min": self.low, "max": self.high, "step": step}
        span["value"] = middle if self.start is None else self.start
        if isinstance(self.step, int) and float(self.low).is_integer():
            return widgets.IntSlider(**span)
        decimals = len(f"{step:.12f}".rstrip("0").partition(".")[2])
        return widgets.FloatSlider(**span, readout_format=f".{decimals}f")


@dataclass(frozen=True)
class Choice:
    """One of a list of options, or a tick box if the options are False and True.

    It starts at `start`, or else at the first option.
    """

    options: Sequence[Any]
    start: Any = None
    _: KW_ONLY
    label: str = ""

    def __post_init__(self) -> None:
        if not self.options or not (self.start is None or self.start in self.options):
            raise RelkitError("A choice needs a list of options, and a start that is among them.")

    def _widget(self) -> Any:
        start = self.options[0] if self.start is None else self.start
        if all(isinstance(option, bool) for option in self.options):
            return widgets.Checkbox(value=start)
        return widgets.Dropdown(options=[(self._text(o), o) for o in self.options], value=start)

    def _text(self, option: Any) -> str:
        return str(option)


@dataclass(frozen=True)
class _Menu(Choice):
    _: KW_ONLY
    texts: Mapping[str, str]

    def _text(self, option: Any) -> str:
        return self.texts[option]


Control = Slider | Choice | tuple[float, ...] | list[Any] | bool


def menu(label: str, texts: Mapping[str, str], start: str | None = None) -> Choice:
    """A menu of {option: the text that shows it}. The function and `set` know only the options."""
    return _Menu(list(texts), start, label=label, texts=texts)


def setting_text(widget: Any) -> str:
    """A control's setting, in the words that the control shows."""
    return str(widget.label) if isinstance(widget.value, str) else cell_text(widget.value)


def tick_box(label: str, start: bool = False) -> Choice:
    """A labelled tick box."""
    return Choice((False, True), start, label=label)


def build(name: str, control: Control) -> Any:
    """The widget for a control, or for its shorthand: a tuple, a list or a bool."""
    if isinstance(control, bool):
        control = tick_box(name, control)
    elif isinstance(control, tuple) and len(control) in (2, 3):
        # The third number is the step, as it is for ipywidgets.interact.
        control = Slider(control[0], control[1], step=control[2] if control[2:] else None)
    elif isinstance(control, list):
        control = Choice(control)
    if not isinstance(control, Slider | Choice):
        raise RelkitError(
            f"{name}={control!r:.40} does not describe a control. Give (low, high) or "
            "(low, high, step) for a slider, a list for a menu, or True or False for a tick box."
        )
    widget = control._widget()
    widget.description = control.label or name
    return widget
