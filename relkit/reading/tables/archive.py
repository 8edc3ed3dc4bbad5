"""Look inside an .xlsx or .ods archive, which is far quicker and lighter than parsing it."""

import io
import re
import zipfile
from collections.abc import Iterable, Iterator

from relkit.errors import RelkitError
from relkit.reading.tables import limits
from relkit.reading.tables.decoding import SAVE_AS
from relkit.reading.tables.sheets import HAS_PASSWORD

_BLOCK = 1 << 20
_MANY_ROWS = 50_000
_ROW_FORMAT = re.compile(rb'(<row r="\d+") [^>/]*(?=/?>)')
_ODS_TYPE = b"application/vnd.oasis.opendocument.spreadsheet"
_ODS_MANIFEST = "META-INF/manifest.xml"
# How a row and a cell begin.
_XLSX_TAGS = (b"<row ", b"<row>", b":row "), (b"<c ", b"<c>", b":c ")
_ODS_TAGS = (b"<table:table-row ", b"<table:table-row>"), (b"<table:table-cell",)


def checked_archive(raw: bytes) -> bytes:
    """Refuse what is no .xlsx workbook, or is past a limit. Give back one safe to parse."""
    with zipfile.ZipFile(io.BytesIO(raw)) as archive:
        _require_workbook(archive.namelist())
        sizes = _checked_sizes(archive)
        limits.refuse_past(limits.MOST_BYTES, sizes.get("xl/sharedStrings.xml", 0), "bytes of text")
        limits.refuse_past(limits.MOST_STYLES, sizes.get("xl/styles.xml", 0), "bytes of styles")
        sheets = [name for name in sizes if name.startswith("xl/worksheets/")]
        long = [name for name in sheets if _checked_rows(archive, name, *_XLSX_TAGS) > _MANY_ROWS]
        return _without_row_formats(archive, long) if long else raw


def never_calculated(raw: bytes) -> bool:
    """Whether the workbook leaves its formulas for the spreadsheet program to calculate."""
    with zipfile.ZipFile(io.BytesIO(raw)) as archive:
        return bool(re.search(rb'fullCalcOnLoad="(1|true)"', _start(archive, "xl/workbook.xml")))


def is_ods(raw: bytes) -> bool:
    """Whether an archive says that it is an OpenDocument spreadsheet."""
    with zipfile.ZipFile(io.BytesIO(raw)) as archive:
        return _start(archive, "mimetype").startswith(_ODS_TYPE)


def check_ods(archive: zipfile.ZipFile) -> None:
    """Refuse an .ods workbook that has a password, or is past a limit."""
    if b"encryption-data" in _start(archive, _ODS_MANIFEST):
        raise RelkitError(HAS_PASSWORD)
    sizes = _checked_sizes(archive)
    limits.refuse_past(limits.MOST_STYLES, sizes.get("styles.xml", 0), "bytes of styles")
    _checked_rows(archive, "content.xml", *_ODS_TAGS)


def _require_workbook(names: list[str]) -> None:
    if "xl/workbook.xml" not in names:
        kind = "a zip archive or a document, not a workbook"
        if "xl/workbook.bin" in names:
            kind = "a binary Excel workbook (.xlsb)"
        raise RelkitError(f"This file is {kind}. {SAVE_AS}")


def _checked_sizes(archive: zipfile.ZipFile) -> dict[str, int]:
    # zipfile never unpacks more than the stated size, so the stated sizes can be trusted.
    sizes = {part.filename: part.file_size for part in archive.infolist()}
    limits.refuse_past(limits.MOST_UNPACKED_BYTES, sum(sizes.values()), "bytes once unpacked")
    return sizes


def _start(archive: zipfile.ZipFile, name: str) -> bytes:
    return next(_blocks(archive, name), b"") if name in archive.namelist() else b""


def _blocks(archive: zipfile.ZipFile, name: str) -> Iterator[bytes]:
    with archive.open(name) as part:
        while block := part.read(_BLOCK):
            yield block


def _checked_rows(
    archive: zipfile.ZipFile, name: str, row_tags: Iterable[bytes], cell_tags: Iterable[bytes]
) -> int:
    """Count a sheet's tags. The few that straddle two blocks are counted later, as it is read."""
    rows = cells = 0
    for block in _blocks(archive, name):
        rows += sum(map(block.count, row_tags))
        cells += sum(map(block.count, cell_tags))
        limits.refuse_past(limits.MOST_ROWS, rows, "rows")
        limits.refuse_past(limits.MOST_CELLS, cells, "cells")
    return rows


def _without_row_formats(archive: zipfile.ZipFile, sheets: list[str]) -> bytes:
    """openpyxl would keep every row's height and style, which take more memory than its cells."""
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as copy:
        for name in archive.namelist():
            with copy.open(name, "w") as part:
                for block in _blocks(archive, name):
                    part.write(_ROW_FORMAT.sub(rb"\1 ", block) if name in sheets else block)
    return output.getvalue()
