"""A table of cells that remembers where each row stood in its file."""

import re
import unicodedata
from array import array
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from datetime import timedelta
from itertools import islice, zip_longest
from numbers import Real
from typing import TypeAlias

from relkit.reading.tables import limits

# Text is trimmed, and "" is an empty cell. Only workbooks and DataFrames give the other two.
Cell: TypeAlias = str | float | timedelta

# Few enough rows at a time not to wake the garbage collector, which would scan every column.
_BATCH = 100
# Lenient on purpose: "34O" and "120 h" are attempts at a number, and must not pass for a title.
_NUMBER_LIKE = re.compile(r"[-+−<>≤≥=~\[( ]*[.,]?\d[\d.,:/ ]*(?:\S{0,12}|.*\d\W*)")


@dataclass(frozen=True)
class Table:
    """The rows of a file that are not blank, kept by column because that takes less memory."""

    columns: list[list[Cell]]
    lines: Sequence[int]  # where each row is in the file, counted from 1
    widths: Sequence[int]  # how many cells each row had before it was padded
    delimiter: str | None = None  # None unless the source was text
    named: bool = False  # whether the first row is known to hold the names, as in a DataFrame

    def __len__(self) -> int:
        return len(self.lines)

    def row(self, index: int) -> list[Cell]:
        """The cells of one row."""
        return [column[index] for column in self.columns]

    @property
    def row_word(self) -> str:
        """What the user's own program calls a row."""
        return "line" if self.delimiter else "row"


def collect(rows: Iterable[tuple[int, Sequence[Cell]]], delimiter: str | None = None) -> Table:
    """Build a table from (line number, cells) pairs, checking the limits as it grows."""
    columns: list[list[Cell]] = []
    lines, widths = array("l"), array("l")
    filled = (pair for pair in rows if pair[1].count("") < len(pair[1]))
    while batch := list(islice(filled, _BATCH)):
        numbers, cells = zip(*batch, strict=True)
        width = max(len(columns), *map(len, cells))
        limits.check_shape(len(lines) + len(batch), width)
        columns.extend([""] * len(lines) for _ in range(width - len(columns)))
        arrivals = zip_longest(*cells, fillvalue="")
        for column in columns:
            column.extend(next(arrivals, [""] * len(batch)))
        lines.extend(numbers)
        widths.extend(map(len, cells))
    return Table(columns, lines, widths, delimiter)


def as_cell(value: object) -> Cell:
    """Turn a value from a workbook or a DataFrame into a cell. Dates become text."""
    if value is None:
        return ""
    if isinstance(value, timedelta):
        return value
    if isinstance(value, float | int | Real) and not isinstance(value, bool):
        return float(value)
    return str(value).strip()


def as_text(cell: object) -> str:
    """A cell as its owner would type it: 26, not 26.0."""
    return f"{cell:.15g}" if isinstance(cell, float) else str(cell)


def folded(cell: object) -> str:
    """Lower-case words without accents or punctuation, for comparing names."""
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", as_text(cell))
    letters = unicodedata.normalize("NFKD", spaced.casefold())
    plain = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return " ".join(re.findall(r"[^\W_]+", plain))


def matching(wanted: object, names: Collection[str]) -> list[str]:
    """The name that was asked for or, failing that, those that differ only in case or accents."""
    exact = [name for name in names if name == wanted]
    return exact or [name for name in names if folded(name) == folded(wanted)]


def is_number_like(cell: Cell) -> bool:
    """Whether a cell is a number, a range or a date, or a mistyped one."""
    return not isinstance(cell, str) or bool(_NUMBER_LIKE.fullmatch(cell[:60]))
