"""Read one sheet of an .xlsx workbook."""

import io
import re
import warnings
from bisect import bisect_left
from collections.abc import Callable, Iterator
from contextlib import closing
from itertools import islice
from typing import Any

from relkit._tabular import limits
from relkit._tabular.archive import checked_archive, never_calculated
from relkit._tabular.choices import Choice, ReadingQuestion, listed
from relkit._tabular.table import Cell, Table, as_cell, as_text, collect, folded
from relkit.errors import RelkitError

_ROWS_PREVIEWED = 200
_SHOWS_PLUS = re.compile(r'[0#l] ?(" ?\+"|\\?\+)$')


def parse_workbook(
    raw: bytes, sheet: str | None, is_data: Callable[[Cell], bool], choices: list[Choice]
) -> Table:
    """Read the named sheet, or else the only one with data in it."""
    try:
        with warnings.catch_warnings():
            # openpyxl warns of styles and extensions that it would lose on saving. We never save.
            warnings.filterwarnings("ignore", module="openpyxl")
            raw = checked_archive(raw)
            with closing(_open(raw, saved_values=False)) as book:
                name = _choose_sheet(book, sheet, is_data, choices)
                table = collect(_rows(book[name]))
            _fill_in_formulas(table, raw, name)
    except (RelkitError, MemoryError):
        raise
    except Exception as error:  # A damaged file can fail anywhere in zipfile, XML or openpyxl.
        raise RelkitError(
            f"This workbook is damaged or incomplete ({type(error).__name__}). "
            "Open it in a spreadsheet program and save it again."
        ) from error
    return table


def _open(raw: bytes, saved_values: bool) -> Any:
    import openpyxl

    return openpyxl.load_workbook(
        io.BytesIO(raw), read_only=True, data_only=saved_values, keep_links=False
    )


def _choose_sheet(
    book: Any, sheet: str | None, is_data: Callable[[Cell], bool], choices: list[Choice]
) -> str:
    names: list[str] = [page.title for page in book.worksheets]
    if sheet is not None:
        found = [name for name in names if name == sheet]
        found = found or [name for name in names if folded(name) == folded(sheet)]
        problem = f"The workbook has no sheet {sheet!r:.60}"
    else:
        visible = [page for page in book.worksheets if page.sheet_state == "visible"]
        found = [page.title for page in visible if _holds_data(page, is_data)]
        found = found or [page.title for page in visible]
        problem = "The workbook has several sheets that could hold the data"
    if len(found) != 1:
        raise ReadingQuestion(
            f"{problem}. Pass sheet= with one of {listed(found or names)}.", "sheet", names
        )
    meaning = f"sheet read, of {len(names)}"
    choices.append(Choice("sheet", found[0], tuple(names), meaning, sheet is not None))
    return str(found[0])


def _holds_data(page: Any, is_data: Callable[[Cell], bool]) -> bool:
    cells = (cell for _, row in islice(_rows(page), _ROWS_PREVIEWED) for cell in row)
    return any(cell != "" and (is_data(cell) or _is_formula(cell)) for cell in cells)


def _rows(page: Any) -> Iterator[tuple[int, list[Cell]]]:
    # Some programs state a sheet's size wrongly, and openpyxl would stop short at it.
    page.reset_dimensions()
    visited = 0
    for number, row in enumerate(page.iter_rows(), 1):
        visited += len(row)
        limits.refuse_past(limits.MOST_ROWS, number, "rows")
        limits.refuse_past(limits.MOST_CELLS, visited, "cells")
        cells = list(map(_shown, row))
        while cells and cells[-1] == "":
            cells.pop()
        yield number, cells


def _shown(cell: Any) -> Cell:
    """A cell's value, with the % or + that its format adds and that changes its meaning."""
    # An array formula is an object that keeps its text in an attribute.
    value = as_cell(getattr(cell.value, "text", cell.value))
    if isinstance(value, float) and cell.has_style:
        if cell.number_format.endswith("0%"):
            return f"{as_text(100 * value)}%"
        if _SHOWS_PLUS.search(cell.number_format):
            return f"{as_text(value)}+"
    return value


def _is_formula(cell: Cell) -> bool:
    return isinstance(cell, str) and cell.startswith("=")


def _fill_in_formulas(table: Table, raw: bytes, sheet: str) -> None:
    """Replace formulas by their saved values. One without a value stays as text, to be noticed."""
    columns = [j for j, column in enumerate(table.columns) if any(map(_is_formula, column))]
    if not columns:
        return
    saved = {j: list(table.columns[j]) for j in columns}
    all_zero = True
    with closing(_open(raw, saved_values=True)) as book:
        page = book[sheet]
        page.reset_dimensions()
        for line, row in enumerate(islice(page.iter_rows(), table.lines[-1]), 1):
            i = bisect_left(table.lines, line)
            for j in columns if table.lines[i] == line else ():
                # A formula whose result is empty text has no value either, but has a text type.
                if _is_formula(saved[j][i]) and (
                    row[j].value is not None or row[j].data_type == "str"
                ):
                    saved[j][i] = _shown(row[j])
                    all_zero &= saved[j][i] == 0
    # Some libraries save 0 for every formula and leave the calculation to Excel.
    if not (all_zero and never_calculated(raw)):
        for j, column in saved.items():
            table.columns[j] = column
