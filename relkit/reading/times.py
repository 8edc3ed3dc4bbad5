"""Read a column of times: numbers, durations, classes, and marks such as 410+."""

import math
import re
from datetime import timedelta
from itertools import compress
from typing import NamedTuple

import numpy as np

from relkit._checks import Array
from relkit._remedies import setting
from relkit.reading.body import Body
from relkit.reading.dates import is_date
from relkit.reading.log import Log
from relkit.reading.numerals import MARKS, Numerals, normalised
from relkit.reading.tables import Cell, ReadingQuestion, as_text, folded
from relkit.reading.vocabulary import ENDLESS, NO_VALUE, UNIT_OF, is_open_end, unit_in

_UNIT = r"(?: ?([^\W\d_]+)\.?)?"
_BETWEEN = r"(?:\|?[-–—]+\|?|[-=]>|[→⊢├]|\.\.+|;|, |to|a|at[eé]|<=? ?t ?<=?|≤ ?t ?<|< ?t ?≤)"
_CLOCK = re.compile(r"(\d+):([0-5]\d)(?::([0-5]\d(?:[.,]\d+)?))?")
_DATE = re.compile(r"\d{1,4}([-/.])\w{1,3}\1\d{2,4}\b")


class Times(NamedTuple):
    """Each cell as a span: t is (t, t), t+ is (t, ∞), and an empty cell is (NaN, NaN)."""

    lower: Array
    upper: Array
    units: list[str | None]


class _Unreadable(Exception):
    """Says what is wrong with a cell, for the caller to add where it is."""


def read_times(
    body: Body,
    name: str,
    numerals: Numerals,
    log: Log,
    *,
    open_ends: bool = False,
    padded: bool = False,
) -> Times:
    """Read one column.

    With `open_ends`, as in a column of bounds, marks such as NA, -1 and inf read as empty cells.
    With `padded`, as in a list beside a longer one, only marks such as NA do.
    """
    grammar = _Grammar(numerals, unit_in(name) or UNIT_OF.get(folded(log.given.get("unit"))))
    cells = body.columns[name]
    texts = [cell if isinstance(cell, str) else "" for cell in cells]
    # Most cells are bare numbers, and converting those all together is several times faster.
    bare = np.fromiter(map(bool, map(numerals.matches, texts)), bool, len(cells))
    lower = np.empty(len(cells))
    lower[bare] = numerals.values(compress(texts, bare.tolist()))
    times = Times(lower, lower.copy(), [None] * len(cells))
    for row in np.flatnonzero(~bare).tolist():
        cell = cells[row]
        if (open_ends and is_open_end(cell)) or (padded and NO_VALUE.fullmatch(as_text(cell))):
            times.lower[row] = times.upper[row] = math.nan
            continue
        try:
            times.lower[row], times.upper[row], times.units[row] = grammar.read(cell)
        except _Unreadable as problem:
            # Such a cell is a unit all the same, so leaving its row out is no remedy.
            is_unit = is_date(cell) or is_open_end(cell)
            raise body.bad_cell(name, row, str(problem), may_skip=not is_unit) from None
    if grammar.clock:
        _check_clock(name, times, grammar, log)
    return times


class _Grammar:
    """The ways to write one time."""

    def __init__(self, numerals: Numerals, unit: str | None) -> None:
        self.numerals, self.unit = numerals, unit
        self.clock: re.Match[str] | None = None
        number = f"({numerals.pattern})"
        self.single = re.compile(rf"(\+|[<>]=?|[≤≥])? ?{number}{_UNIT} ?(\+)?")
        self.span = re.compile(rf"[\[(\]]?{number} ?{_BETWEEN} ?{number}[\])\[]?{_UNIT}")

    def read(self, cell: Cell) -> tuple[float, float, str | None]:
        if isinstance(cell, timedelta):
            hours, _, _ = self.read(cell.total_seconds() / 3600)
            return hours, hours, "h"
        if isinstance(cell, float):
            if not cell >= 0:
                raise _Unreadable("is negative" if cell < 0 else "is not a number")
            return cell, cell, None
        if not cell:
            return math.nan, math.nan, None
        text = normalised(cell[:200])
        if found := self.single.fullmatch(text):
            sign, number, unit, plus = found.groups()
            [time] = self.numerals.values([number])
            if sign in ("<", "<=", "≤") and not plus:
                return 0.0, time, self._unit(unit)
            if sign in (None, ">", ">=", "≥"):
                return time, math.inf if sign or plus else time, self._unit(unit)
        if (found := self.span.fullmatch(text)) and not _DATE.match(text):
            lower, upper = self.numerals.values(found.group(1, 2))
            if lower > upper:
                raise _Unreadable("is not a class that runs from a lower time to a higher one")
            return lower, upper, self._unit(found[3])
        if found := _CLOCK.fullmatch(text.removesuffix("+")):
            return self._duration(found, suspended=text.endswith("+"))
        if ENDLESS.fullmatch(text):
            return math.inf, math.inf, None
        raise _Unreadable(self._problem(text))

    def _unit(self, word: str | None) -> str | None:
        # After a number, a capital S is as likely to mean "suspended" as "seconds".
        unit = UNIT_OF.get(word.lower()) if word and word != "S" else None
        if word and not unit:
            raise _Unreadable("is not a number, nor a number with a known unit")
        return unit

    def _duration(self, found: re.Match[str], suspended: bool) -> tuple[float, float, str]:
        if self.clock is None or not found[3]:
            self.clock = found
        seconds = float((found[3] or "0").replace(",", "."))
        time = float(found[1]) + int(found[2]) / 60 + seconds / 3600
        unit = "min" if not found[3] and self.unit == "min" else "h"
        return time, math.inf if suspended else time, unit

    def _problem(self, text: str) -> str:
        if _DATE.match(text):
            return f"is a date, not an age (name a log's dates with {setting(start=..., end=...)})"
        if text.startswith("="):
            return "is a formula with no saved value (open the file in a spreadsheet and save it)"
        if text[:1] in "-−" and self.single.fullmatch(text[1:]):
            return "is negative (a suspension is written with a plus after it, as in 410+)"
        if re.fullmatch(r"[\d.,]+", text):
            return f"is not a number with a decimal {MARKS[self.numerals.decimal]}"
        return "is not a number"


def _check_clock(name: str, times: Times, grammar: _Grammar, log: Log) -> None:
    """08:30:00 may be a time of day, and 12:30 may be hours or minutes."""
    assert grammar.clock
    example, has_seconds = grammar.clock[0], bool(grammar.clock[3])
    if has_seconds and grammar.unit is None and np.nanmax(times.lower) < 24:
        raise ReadingQuestion(
            f"In column {name!r:.60}, is {example!r} an age? If so, use {setting(unit='h')}. If it "
            "is a time of day, add a column with each unit's age.",
            "unit",
            ("h", "min", "s"),
        )
    if not has_seconds and grammar.unit not in ("h", "min"):
        raise ReadingQuestion(
            f"In column {name!r:.60}, what is {example!r}? Use {setting(unit='h')} for hours and "
            f"minutes, or {setting(unit='min')} for minutes and seconds.",
            "unit",
            ("h", "min"),
        )
    short = "minutes:seconds" if grammar.unit == "min" else "hours:minutes"
    log.notes.append(
        f"{example!r} was read as {'hours:minutes:seconds' if has_seconds else short}."
    )
