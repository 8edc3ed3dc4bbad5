"""Read one sheet of an .xls workbook, the format of Excel 97 to 2003."""

import io
from functools import partial
from typing import Any

import xlrd
from openpyxl.styles.numbers import is_timedelta_format
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, from_excel
from xlrd.biffh import XLRDError
from xlrd.compdoc import CompDoc, CompDocError

from relkit.errors import RelkitError
from relkit.reading.tables import limits
from relkit.reading.tables.decoding import SAVE_AS
from relkit.reading.tables.formats import with_format
from relkit.reading.tables.sheets import HAS_PASSWORD, Rows, Sheet, SheetChooser, trimmed
from relkit.reading.tables.table import Cell, Table, as_cell, collect

# The author record that xlwt writes. It calculates nothing, and saves empty text for a formula.
_XLWT_MARK = b"\x5c\x00\x70\x00None "


def read_xls(raw: bytes, choose: SheetChooser) -> Table:
    """Read the sheet that `choose` picks."""
    _check_container(raw)
    try:
        book: Any = xlrd.open_workbook(
            file_contents=raw,
            logfile=io.StringIO(),
            formatting_info=True,
            on_demand=True,
            ragged_rows=True,
        )
    except XLRDError as error:
        if "encrypted" in str(error):
            raise RelkitError(HAS_PASSWORD) from None
        raise
    with book:
        # The public way to learn whether a sheet is hidden would load all its cells.
        states = zip(book.sheet_names(), book._sheet_visibility, strict=True)
        rows = partial(_rows, book, calculated=_XLWT_MARK not in raw)
        sheets = [Sheet(name, not hidden, partial(rows, name)) for name, hidden in states]
        return collect(choose(sheets).rows())


def _check_container(raw: bytes) -> None:
    """The same container holds Word documents, and .xlsx workbooks that have a password."""
    container: Any = CompDoc(raw, logfile=io.StringIO())
    streams = {entry.name.lower(): entry for entry in container.dirlist}
    if "encryptedpackage" in streams:
        raise RelkitError(HAS_PASSWORD)
    stream = streams.get("workbook") or streams.get("book")
    if stream is None:
        raise RelkitError(f"This file is an Office document, not a workbook. {SAVE_AS}")
    # xlrd would follow a small file's damaged chain of sectors until the memory is full.
    if stream.tot_size < container.min_size_std_stream:
        sector, seen = stream.first_SID, set()
        while sector >= 0:
            if sector in seen:
                raise CompDocError("The sectors form a loop.")
            seen.add(sector)
            sector = container.SSAT[sector]


def _rows(book: Any, name: str, calculated: bool) -> Rows:
    page = book.sheet_by_name(name)
    book.unload_sheet(name)  # so that only one sheet at a time stays in memory
    limits.refuse_past(limits.MOST_CELLS, sum(map(page.row_len, range(page.nrows))), "cells")
    formats = [_number_format(book, style) for style in book.xf_list]
    for index in range(page.nrows):
        cells = [_shown(cell, book, formats, calculated) for cell in page.row(index)]
        yield index + 1, trimmed(cells)


def _number_format(book: Any, style: Any) -> str:
    known = book.format_map.get(style.format_key)
    return (known and known.format_str) or ""


def _shown(cell: Any, book: Any, formats: list[str], calculated: bool) -> Cell:
    match cell.ctype:
        case xlrd.XL_CELL_NUMBER | xlrd.XL_CELL_DATE:
            number_format = formats[cell.xf_index]
            duration = is_timedelta_format(number_format)
            if cell.ctype == xlrd.XL_CELL_NUMBER and not duration:
                return with_format(float(cell.value), number_format)
            epoch = MAC_EPOCH if book.datemode else WINDOWS_EPOCH
            try:
                return as_cell(from_excel(cell.value, epoch, timedelta=duration))
            except (OverflowError, ValueError):
                return "#VALUE!"
        case xlrd.XL_CELL_BOOLEAN:
            return as_cell(bool(cell.value))
        case xlrd.XL_CELL_ERROR:
            return str(xlrd.error_text_from_code.get(cell.value, "#VALUE!"))
        case xlrd.XL_CELL_TEXT if not cell.value and not calculated:
            return "=…"  # xlrd does not keep a formula's text
    return as_cell(cell.value)
