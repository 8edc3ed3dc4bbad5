"""Read one sheet of an .ods workbook, the format of LibreOffice."""

import io
import re
import zipfile
from bisect import bisect_right
from collections.abc import Iterator
from datetime import datetime, timedelta
from functools import partial
from typing import TypeAlias
from xml.etree.ElementTree import Element, iterparse

from relkit.reading.tables import limits
from relkit.reading.tables.archive import check_ods
from relkit.reading.tables.formats import with_signs
from relkit.reading.tables.sheets import Rows, Sheet, SheetChooser
from relkit.reading.tables.table import Cell, Table, as_cell, collect

_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_TEXT = "{urn:oasis:names:tc:opendocument:xmlns:text:1.0}"
_STYLE = "{urn:oasis:names:tc:opendocument:xmlns:style:1.0}"
_NUMBER = "{urn:oasis:names:tc:opendocument:xmlns:datastyle:1.0}"
_CALC = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"

# A covered cell lies under a merged one, and still takes up its column.
_CELLS = {_TABLE + "table-cell", _TABLE + "covered-table-cell"}
_SPACES = {_TEXT + "s": " ", _TEXT + "tab": "\t", _TEXT + "line-break": "\n"}
_MOST_SPACES = 100
_DURATION = re.compile(r"(-?)P(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?")
_ERROR = re.compile(r"#[A-Z]|Err:\d")
_DATE_OR_CLOCK = re.compile(r"\d+([-/.])\d\d?\1\d+|\d+:\d\d")

_Run: TypeAlias = tuple[int, int, list[Cell]]  # the first row's number, how many rows, their cells


def read_ods(raw: bytes, choose: SheetChooser) -> Table:
    """Read the sheet that `choose` picks."""
    with zipfile.ZipFile(io.BytesIO(raw)) as archive:
        check_ods(archive)
        sheets = list(_Parser().sheets(archive))
    if not sheets:
        raise ValueError("The workbook has no sheet.")
    return collect(choose(sheets).rows())


class _Parser:
    """One pass over the XML, which keeps each sheet's filled rows without repeating them."""

    def __init__(self) -> None:
        self._hidden_styles: set[str | None] = set()
        self._duration_styles: set[str | None] = set()  # of numbers, and of the cells that use them
        self._cells_kept = 0
        self._start_sheet()

    def _start_sheet(self) -> None:
        self._runs: list[_Run] = []
        self._rows_passed = self._rows_filled = self._width = 0
        self._column_starts = [0]
        self._column_styles: list[str | None] = []

    def sheets(self, archive: zipfile.ZipFile) -> Iterator[Sheet]:
        handlers = {
            _NUMBER + "time-style": self._add_time_style,
            _STYLE + "style": self._add_style,
            _TABLE + "table-column": self._add_column,
            _TABLE + "table-row": self._add_row,
        }
        for element in _elements(archive):
            if handler := handlers.get(element.tag):
                handler(element)
                element.clear()
            elif element.tag == _TABLE + "table":
                if name := element.get(_TABLE + "name"):  # the cache of a link has none
                    visible = element.get(_TABLE + "style-name") not in self._hidden_styles
                    yield Sheet(name, visible, partial(_repeated, self._runs))
                self._start_sheet()
                element.clear()

    def _add_time_style(self, style: Element) -> None:
        if style.get(_NUMBER + "truncate-on-overflow") == "false":
            self._duration_styles.add(style.attrib[_STYLE + "name"])

    def _add_style(self, style: Element) -> None:
        name = style.get(_STYLE + "name", "")
        source = style.get(_STYLE + "data-style-name") or style.get(_STYLE + "parent-style-name")
        if source in self._duration_styles:
            self._duration_styles.add(name)
        if any(part.get(_TABLE + "display") == "false" for part in style):
            self._hidden_styles.add(name)

    def _add_column(self, column: Element) -> None:
        self._column_starts.append(self._column_starts[-1] + _repeats(column, "columns"))
        self._column_styles.append(column.get(_TABLE + "default-cell-style-name"))

    def _column_style(self, column: int) -> str | None:
        index = bisect_right(self._column_starts, column) - 1
        return self._column_styles[index] if index < len(self._column_styles) else None

    def _add_row(self, row: Element) -> None:
        """Empty rows and cells are only counted, as they pad a sheet to its full size."""
        first, repeats = self._rows_passed + 1, _repeats(row, "rows")
        self._rows_passed += repeats
        if cells := self._cells(row):
            self._rows_filled += repeats
            self._width = max(self._width, len(cells))
            self._cells_kept += len(cells)
            limits.refuse_past(limits.MOST_ROWS, self._rows_passed, "rows")
            limits.refuse_past(limits.MOST_CELLS, self._cells_kept, "cells")
            limits.check_shape(self._rows_filled, self._width)
            self._runs.append((first, repeats, cells))

    def _cells(self, row: Element) -> list[Cell]:
        cells: list[Cell] = []
        column = 0
        for cell in row:
            if cell.tag not in _CELLS:
                continue
            value, repeats = _value(cell), _repeats(cell, "columns")
            if isinstance(value, timedelta):
                style = (
                    cell.get(_TABLE + "style-name")
                    or row.get(_TABLE + "default-cell-style-name")
                    or self._column_style(column)
                )
                if value.days == 0 and style not in self._duration_styles:
                    value = as_cell((datetime.min + value).time())  # a time of day
            if value != "":
                limits.refuse_past(limits.MOST_COLUMNS, column + repeats, "columns")
                cells += [""] * (column - len(cells)) + [value] * repeats
            column += repeats
        return cells


def _elements(archive: zipfile.ZipFile) -> Iterator[Element]:
    for name in ("styles.xml", "content.xml"):
        if name in archive.namelist():
            with archive.open(name) as part:
                yield from (element for _, element in iterparse(part))


def _repeats(element: Element, what: str) -> int:
    repeats = int(element.get(f"{_TABLE}number-{what}-repeated", 1))
    if repeats < 1:
        raise ValueError(f"{what} cannot be repeated {repeats} times.")
    return repeats


def _repeated(runs: list[_Run]) -> Rows:
    for first, repeats, cells in runs:
        for number in range(first, first + repeats):
            yield number, cells


def _value(cell: Element) -> Cell:
    # Comments and drawings hold paragraphs too, but deeper down.
    paragraphs = [_text(child) for child in cell if child.tag == _TEXT + "p"]
    shown = "\n".join(paragraphs).strip()
    formula = cell.get(_TABLE + "formula", "")
    # An error may be saved with the value 0.
    if cell.get(_CALC + "value-type") == "error" or (formula and _ERROR.match(shown)):
        return shown or "#VALUE!"
    match kind := cell.get(_OFFICE + "value-type"):
        case "float" | "percentage" | "currency" if number := cell.get(_OFFICE + "value"):
            if formula and number in ("0", "1") and shown.isalpha():  # TRUE, in any language
                return as_cell(number == "1")
            if formula and _DATE_OR_CLOCK.match(shown):  # a date with no format of its own
                return shown
            return with_signs(float(number), shown, kind == "percentage")
        case "boolean" if truth := cell.get(_OFFICE + "boolean-value"):
            return as_cell(truth.lower() not in ("false", "0"))
        case "date" if date := cell.get(_OFFICE + "date-value"):
            return _date(date)
        case "time" if time := cell.get(_OFFICE + "time-value"):
            return _duration(time)
    text = cell.get(_OFFICE + "string-value")
    saved_as_text = kind in (None, "string") and (paragraphs or text is not None)
    if formula and not saved_as_text:
        return "=" + formula.split("=", 1)[-1]
    return as_cell(text or shown)


def _text(element: Element) -> str:
    if element.tag in _SPACES:
        return _SPACES[element.tag] * min(int(element.get(_TEXT + "c", 1)), _MOST_SPACES)
    if element.tag == _OFFICE + "annotation":
        return ""
    return (element.text or "") + "".join(_text(child) + (child.tail or "") for child in element)


def _date(text: str) -> Cell:
    try:
        moment = datetime.fromisoformat(text)
    except ValueError:  # LibreOffice allows years that Python does not
        return text
    return as_cell(moment.replace(microsecond=0) + _to_milliseconds(moment.microsecond / 1e6))


def _duration(text: str) -> Cell:
    if not (found := _DURATION.fullmatch(text)):
        return text
    days, hours, minutes, seconds = (float(part or 0) for part in found.groups()[1:])
    span = timedelta(days=days, hours=hours, minutes=minutes) + _to_milliseconds(seconds)
    return -span if found[1] else span


def _to_milliseconds(seconds: float) -> timedelta:
    """A spreadsheet counts in fractions of a day, so finer digits are rounding error."""
    return timedelta(seconds=round(seconds, 3))
