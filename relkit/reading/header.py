"""Find the row that names the columns, among titles, export details and units."""

from relkit._remedies import setting
from relkit.reading.log import Log
from relkit.reading.tables import Cell, ReadingQuestion, Table, as_text, folded
from relkit.reading.tables.table import is_number_like
from relkit.reading.vocabulary import (
    FAILED,
    MISSING,
    SUSPENDED,
    UNIT_OF,
    role_of,
)

_ROWS_SEARCHED = 100


def header_options(table: Table) -> tuple[int, ...]:
    """The values of `header` worth offering."""
    return (False, *(line for line in table.lines[:30] if line))


def find_header(table: Table, log: Log) -> int | None:
    """The index of the header row, or None if the table begins with its data."""
    given = log.given.get("header")
    if given is None and table.named and _names_anything(table):
        return 0
    if given is None:
        index = _guess(table)
    elif given is False:
        index = None
    elif given is True:
        index = 0
    elif given in table.lines:
        index = table.lines.index(given)
    else:
        raise ReadingQuestion(
            f"{setting(header=given)} is not a {table.row_word} with anything in it. "
            f"The first {table.row_word} is number 1. If there is no header, use "
            f"{setting(header=False)}.",
            "header",
            header_options(table),
        )
    if index is None:
        log.chose("header", False, header_options(table), "no header")
    elif table.lines[index]:
        meaning = f"{table.row_word} with the column names"
        log.chose("header", table.lines[index], header_options(table), meaning)
    return index


def _names_anything(table: Table) -> bool:
    """pandas makes a header of whatever came first in the file, be it a title or a value."""
    first = table.row(0)
    return not all(is_number_like(cell) or _is_status(cell) for cell in first) and not any(
        as_text(cell).startswith("Unnamed: 1") for cell in first[1:2] if not role_of(first[0])
    )


def _guess(table: Table) -> int | None:
    rows = [table.row(index) for index in range(min(len(table), _ROWS_SEARCHED))]
    numeric = [index for index, row in enumerate(rows) if any(map(is_number_like, row))]
    last = numeric[-1] if numeric else len(rows)
    best, best_score = None, 0
    for index, row in enumerate(rows[:last]):
        if index in numeric or _has_missing_value(row):
            continue
        if best == index - 1 and is_units_row(row):
            continue
        score = len({role_of(cell) for cell in row} - {None})
        # Of two equal rows the lower is the header and the upper a title, unless data lies between.
        tie = best is not None and not any(best < other < index for other in numeric)
        if score > best_score or (score == best_score and tie):
            best, best_score = index, score
    first = next((index for index in numeric if best is None or index > best), None)
    if first is None:
        return best or 0
    if best is not None and _filled(rows[best]) >= min(2, _filled(rows[first])):
        return best
    # No row of known words spans the table, so the header is whatever stands just above the data.
    above = first - 1
    if above < 0 or _has_missing_value(rows[above]):
        return None
    return above - 1 if above and is_units_row(rows[above]) else above


def _has_missing_value(row: list[Cell]) -> bool:
    return any(MISSING.fullmatch(as_text(cell)) for cell in row)


def _filled(row: list[Cell]) -> int:
    return len(row) - row.count("")


def _is_status(cell: Cell) -> bool:
    return folded(cell) in FAILED | SUSPENDED


def is_units_row(row: list[Cell]) -> bool:
    """Whether a row only gives units, as in "h" or "[kV]"."""
    cells = [as_text(cell) for cell in row if cell != ""]
    if any(map(is_number_like, row)):
        return False
    bracketed = all(cell[0] in "([-" or cell.endswith("-") for cell in cells)
    # A lone "S" is a suspension whose time is missing.
    known = any(folded(cell) in UNIT_OF and cell != "S" for cell in cells)
    is_header = any(role_of(cell) for cell in cells if folded(cell) not in UNIT_OF)
    return bool(cells) and (bracketed or (known and not is_header))


def column_names(header: list[Cell], units: list[Cell] | None) -> list[str]:
    """A distinct name for every column, with its unit if a row of units gives one."""
    names: dict[str, None] = {}
    for index, cell in enumerate(header):
        name = " ".join(as_text(cell).split()) or f"column {index + 1}"
        unit = as_text(units[index]).strip("()[]- ") if units else ""
        if folded(unit) in UNIT_OF:
            name = f"{name} ({unit})"
        while name in names:
            name = f"{name} #{index + 1}"
        names[name] = None
    return list(names)
