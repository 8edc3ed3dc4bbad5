"""Read one sheet of an .xlsx workbook."""

import io
import warnings
from bisect import bisect_left
from contextlib import closing
from functools import partial
from itertools import islice
from typing import Any

from relkit.reading.tables import limits
from relkit.reading.tables.archive import checked_archive, never_calculated
from relkit.reading.tables.formats import with_format
from relkit.reading.tables.sheets import Rows, Sheet, SheetChooser, is_formula, trimmed
from relkit.reading.tables.table import Cell, Table, as_cell, collect


def read_xlsx(raw: bytes, choose: SheetChooser) -> Table:
    """Read the sheet that `choose` picks."""
    raw = checked_archive(raw)
    with warnings.catch_warnings():
        # openpyxl warns of styles and extensions that it would lose on saving. We never save.
        warnings.filterwarnings("ignore", module="openpyxl")
        with closing(_open(raw, saved_values=False)) as book:
            sheets = [
                Sheet(page.title, page.sheet_state == "visible", partial(_rows, page))
                for page in book.worksheets
            ]
            sheet = choose(sheets)
            table = collect(sheet.rows())
        return _with_saved_values(table, raw, sheet.name)


def _open(raw: bytes, saved_values: bool) -> Any:
    import openpyxl

    return openpyxl.load_workbook(
        io.BytesIO(raw), read_only=True, data_only=saved_values, keep_links=False
    )


def _rows(page: Any) -> Rows:
    # Some programs state a sheet's size wrongly, and openpyxl would stop short at it.
    page.reset_dimensions()
    visited = 0
    for number, row in enumerate(page.iter_rows(), 1):
        visited += len(row)
        limits.refuse_past(limits.MOST_ROWS, number, "rows")
        limits.refuse_past(limits.MOST_CELLS, visited, "cells")
        yield number, trimmed(list(map(_shown, row)))


def _shown(cell: Any) -> Cell:
    # An array formula is an object that keeps its text in an attribute.
    value = as_cell(getattr(cell.value, "text", cell.value))
    if isinstance(value, float) and cell.has_style:
        return with_format(value, cell.number_format)
    return value


def _with_saved_values(table: Table, raw: bytes, sheet: str) -> Table:
    """Replace formulas by their saved values. One without a value stays as text, to be noticed."""
    columns = [j for j, column in enumerate(table.columns) if any(map(is_formula, column))]
    if not columns:
        return table
    saved = {j: list(table.columns[j]) for j in columns}
    all_zero = True
    with closing(_open(raw, saved_values=True)) as book:
        page = book[sheet]
        page.reset_dimensions()
        for line, row in enumerate(islice(page.iter_rows(), table.lines[-1]), 1):
            i = bisect_left(table.lines, line)
            for j in columns if table.lines[i] == line else ():
                # A formula whose result is empty text has no value either, but has a text type.
                if is_formula(saved[j][i]) and (
                    row[j].value is not None or row[j].data_type == "str"
                ):
                    saved[j][i] = _shown(row[j])
                    all_zero &= saved[j][i] == 0
    # Some libraries save 0 for every formula and leave the calculation to Excel.
    if all_zero and never_calculated(raw):
        return table
    # Collected again, because a row of formulas that all give empty text is a blank row.
    rows = zip(*(saved.get(j, column) for j, column in enumerate(table.columns)), strict=True)
    return collect(zip(table.lines, (trimmed(list(row)) for row in rows), strict=True))
