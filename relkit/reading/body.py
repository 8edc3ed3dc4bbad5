"""Separate the data rows from everything else, and account for each row that is left out."""

import re
from array import array
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import compress

import numpy as np
from numpy.typing import NDArray

from relkit._remedies import setting
from relkit.errors import RelkitError
from relkit.reading.header import column_names, find_header, header_options, is_units_row
from relkit.reading.log import Log
from relkit.reading.tables import Cell, ReadingQuestion, Table, as_text, folded
from relkit.reading.tables.choices import listed
from relkit.reading.tables.delimiters import DELIMITERS
from relkit.reading.tables.table import is_number_like
from relkit.reading.vocabulary import (
    EVERY_COLUMN,
    FAILED,
    SUSPENDED,
    TOTALS,
    hints_at_time,
    role_of,
)


@dataclass(frozen=True)
class Body:
    """The data rows, by column name."""

    columns: dict[str, list[Cell]]
    lines: Sequence[int]
    table: Table
    header: int | None
    names: list[str]  # of every column of the table, the empty ones too
    untitled: frozenset[str]  # the columns with nothing over them
    skipped: list[int]  # the lines that the caller left out

    def place(self, name: str, row: int) -> str:
        """Where a cell is, to begin a message."""
        return f"{self.table.row_word.capitalize()} {self.lines[row]}, column {name!r:.60}"

    def bad_cell(self, name: str, row: int, problem: str, may_skip: bool = True) -> ReadingQuestion:
        """The error for a cell that cannot be read.

        Leaving the row out is no remedy for a unit that is still working: the fit would then be
        too gloomy.
        """
        cell, line = self.columns[name][row], self.lines[row]
        found = f"{as_text(cell)!r:.60} {problem}" if cell != "" else "the cell is empty"
        message = f"{self.place(name, row)}: {found}."
        if not may_skip:
            return ReadingQuestion(f"{message} Correct it.")
        words = {folded(cells[row]) for cells in self.columns.values()}
        if words & SUSPENDED:
            return ReadingQuestion(
                f"{message} Correct it: to leave out a unit that is still working would make "
                "lives look shorter."
            )
        return ReadingQuestion(
            f"{message} Correct it, or use {setting(skip=self.skipped_and([row]))} to leave "
            f"{self.table.row_word} {line} out.",
            "skip",
            [line],
        )

    def refuse(
        self, name: str, wrong: NDArray[np.bool_], problem: str, may_skip: bool = True
    ) -> None:
        """Raise the error for the first wrong cell of a column, if there is one."""
        if wrong.any():
            raise self.bad_cell(name, int(wrong.argmax()), problem, may_skip)

    def skipped_and(self, rows: list[int]) -> list[int]:
        """The value of `skip` that leaves these rows out as well."""
        return sorted([*self.skipped, *(self.lines[row] for row in rows)])

    def sample_rows(self, name: str) -> list[Cell]:
        """Enough cells, from the same rows all along every column, to tell what one holds."""
        cells = self.columns[name]
        return cells[:500] + cells[500 :: len(cells) // 500 + 1]

    def sample(self, name: str) -> list[Cell]:
        """Those of them that are filled."""
        return [cell for cell in self.sample_rows(name) if cell != ""]


def find_body(table: Table, log: Log) -> Body:
    """Take away the title, header, units, totals and notes."""
    header = find_header(table, log)
    start = 0 if header is None else header + 1
    titles: list[Cell] = [""] * len(table.columns)
    titles = table.row(header) if header is not None else titles
    width = None if header is None else table.widths[header]
    if width and table.delimiter == " " and titles[0] == "#" and width > table.widths[-1]:
        titles, width = [*titles[1:], ""], width - 1  # the comment mark of numpy.savetxt
    units = table.row(start) if 0 < start < len(table) - 1 else None
    units = units if units and is_units_row(units) else None
    if header:
        log.notes.append(f"Above the header, not read: {_describe(table, range(header))}.")
    if units:
        log.notes.append(f"Read as units: {_describe(table, [start])}.")
        start += 1

    kept = np.arange(len(table)) >= start
    skipped = _leave_out_requested(table, kept, log)
    _leave_out_ending(table, kept, skipped, log)
    _leave_out_labels(table, kept, titles, skipped, log)
    if not kept.any():
        raise RelkitError("There are no rows of data below the header. Check the file's contents.")
    if log.given.get("time") != EVERY_COLUMN:
        _check_widths(table, kept, width)

    names, keep = column_names(titles, units), kept.tolist()
    lines = array("l", compress(table.lines, keep))
    columns = {
        name: list(compress(cells, keep)) for name, cells in zip(names, table.columns, strict=True)
    }
    untitled = frozenset(name for name, title in zip(names, titles, strict=True) if title == "")
    for name in untitled:
        if columns[name].count("") == len(lines):
            del columns[name]
    return Body(columns, lines, table, header, names, untitled, skipped)


def check_nothing_hidden(body: Body, name: str, log: Log) -> None:
    """Ask if a value in the column of times was taken for a title or a header."""
    if body.header is None or "header" in log.given:
        return
    table = body.table
    cells = table.columns[body.names.index(name)]
    labels = table.columns[0]
    suspects = [
        row
        for row in range(body.header)
        if _is_plain_number(cells[row]) and not as_text(labels[row]).endswith((":", "="))
    ]
    title = as_text(cells[body.header])
    mistyped = role_of(title) is None and any(map(str.isdigit, title)) and not hints_at_time(title)
    states = [cell for cell in table.row(body.header) if title == "" or not role_of(cell)]
    missing = role_of(title) is None and _has_status(states)
    if not table.named and (mistyped or missing):
        suspects.append(body.header)
    if suspects:
        raise ReadingQuestion(
            f"Is {_describe(table, suspects[:1])} data? If so, correct what stands in the way and "
            f"use {setting(header=False)}, or the number of the header's {table.row_word}. If the "
            f"data begin below {table.row_word} {table.lines[body.header]}, use "
            f"{setting(header=table.lines[body.header])}.",
            "header",
            header_options(table),
        )
    if title == "" and body.header > 0 and "" not in table.row(body.header - 1):
        line, above = table.lines[body.header], table.lines[body.header - 1]
        log.warnings.append(
            f"The header was taken from {_describe(table, [body.header])}, which has nothing over "
            f"the times. If that is right, use {setting(header=line)}. If it is a unit whose time "
            f"is missing, fill that in, or use {setting(header=above)}."
        )


def _is_plain_number(cell: Cell) -> bool:
    """Whether a cell is a number, and no date or time of day."""
    return not isinstance(cell, str) or (is_number_like(cell) and not set(cell) & set("/:-"))


def _describe(table: Table, rows: Iterable[int]) -> str:
    def one(row: int) -> str:
        text = " ".join(as_text(cell) for cell in table.row(row) if cell != "")
        return f"{table.row_word} {table.lines[row]} ({text[:50]!r})"

    indices = list(rows)
    more = f" and {len(indices) - 5:,} more" if len(indices) > 5 else ""
    return ", ".join(map(one, indices[:5])) + more


def _leave_out_requested(table: Table, kept: np.ndarray, log: Log) -> list[int]:
    if "skip" not in log.given:
        return []
    lines: list[int] = np.atleast_1d(log.given["skip"]).tolist()
    absent = [line for line in lines if not isinstance(line, int)]
    absent = absent or sorted(set(lines) - set(table.lines))
    if absent:
        raise RelkitError(
            f"skip names {listed(absent)}, but no {table.row_word} with anything in it has that "
            "number. Give a list of numbers, counting from 1."
        )
    kept &= ~np.isin(table.lines, lines)
    log.chose("skip", tuple(lines), lines, f"{table.row_word}s left out")
    return lines


def _is_total(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(TOTALS.match(cell))


def _has_status(row: list[Cell]) -> bool:
    return any(folded(cell) in FAILED | SUSPENDED for cell in row)


def _leave_out_ending(table: Table, kept: np.ndarray, skipped: list[int], log: Log) -> None:
    """Totals and remarks below the data are common, and are left out with a warning."""
    ending: list[int] = []
    for index in np.flatnonzero(kept)[:0:-1][:100].tolist():
        row = [cell for cell in table.row(index) if cell != ""]
        text = " ".join(map(as_text, row))
        remark = len(text.split()) > 2 or ":" in text or text.startswith(("# ", "*"))
        remark = remark and not any(map(is_number_like, row))
        total = _is_total(row[0]) or any(folded(cell) in ("total", "sum", "soma") for cell in row)
        if _has_status(row) or not (remark or total):
            break
        ending.insert(0, index)
    if ending:
        kept[ending] = False
        log.warnings.append(
            f"Left out as totals or notes: {_describe(table, ending)}. "
            f"Use {setting(skip=[*skipped, *(table.lines[row] for row in ending)])} to confirm."
        )


def _leave_out_labels(
    table: Table, kept: np.ndarray, titles: list[Cell], skipped: list[int], log: Log
) -> None:
    """Among the data, leave out comments and repeats of the header, and ask about subtotals."""
    position = next((j for j, title in enumerate(titles) if title != ""), 0)
    title = re.escape(as_text(titles[position]))
    suspect = re.compile(rf"(?!\d)(?:{title}$|# |{TOTALS.pattern})", re.IGNORECASE)
    matches = map(suspect.match, map(str, table.columns[position]))
    marked = [index for index in compress(range(len(table)), matches) if kept[index]]
    labels = []
    for index in marked:
        row = table.row(index)
        comment = as_text(row[position]).startswith("# ") and table.delimiter
        if row == titles or (comment and not any(map(is_number_like, row))):
            labels.append(index)
        elif _is_total(row[position]) and not _has_status(row):
            raise ReadingQuestion(
                f"This looks like a total, not a unit: {_describe(table, [index])}. "
                f"Use {setting(skip=[*skipped, table.lines[index]])} to leave it out, "
                "or rename it.",
                "skip",
                [table.lines[index]],
            )
    if labels:
        kept[labels] = False
        log.notes.append(f"Comments or repeated headers, not read: {_describe(table, labels)}.")


def _check_widths(table: Table, kept: np.ndarray, width: int | None) -> None:
    """A row with too many cells has shifted. Between spaces, so may one with too few."""
    if table.delimiter is None or width is None:
        return
    widths = np.asarray(table.widths)
    odd = widths != width if table.delimiter == " " else widths > width
    for index in np.flatnonzero(odd & kept).tolist():
        if widths[index] < width or any(table.row(index)[width:]):
            raise ReadingQuestion(
                f"The header has {width} cells, but {_describe(table, [index])} has "
                f"{widths[index]}, taking them to be separated by {DELIMITERS[table.delimiter]}. "
                "Give every row one cell for each column, with quotes round a number that holds "
                f"a comma, or correct {setting(delimiter=...)} or {setting(header=...)}. If every "
                f"cell is a time, use {setting(time=EVERY_COLUMN)}.",
                "delimiter",
                DELIMITERS,
            )
