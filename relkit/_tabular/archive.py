"""Look inside an .xlsx archive, which is far quicker and lighter than parsing it."""

import io
import re
import zipfile
from collections.abc import Iterator

from relkit._tabular import limits
from relkit._tabular.decoding import SAVE_AS
from relkit.errors import RelkitError

_BLOCK = 1 << 20
_MANY_ROWS = 50_000
_ROW_FORMAT = re.compile(rb'(<row r="\d+") [^>/]*(?=/?>)')


def checked_archive(raw: bytes) -> bytes:
    """Refuse what is no workbook, or is past a limit. Give back one that is safe to parse."""
    with zipfile.ZipFile(io.BytesIO(raw)) as archive:
        _require_workbook(archive.namelist())
        # zipfile never unpacks more than the stated size, so the stated sizes can be trusted.
        sizes = {part.filename: part.file_size for part in archive.infolist()}
        limits.refuse_past(limits.MOST_UNPACKED_BYTES, sum(sizes.values()), "bytes once unpacked")
        limits.refuse_past(limits.MOST_BYTES, sizes.get("xl/sharedStrings.xml", 0), "bytes of text")
        limits.refuse_past(limits.MOST_STYLES, sizes.get("xl/styles.xml", 0), "bytes of styles")
        sheets = [name for name in sizes if name.startswith("xl/worksheets/")]
        long = [name for name in sheets if _checked_rows(archive, name) > _MANY_ROWS]
        return _without_row_formats(archive, long) if long else raw


def never_calculated(raw: bytes) -> bool:
    """Whether the workbook leaves its formulas for the spreadsheet program to calculate."""
    with zipfile.ZipFile(io.BytesIO(raw)) as archive, archive.open("xl/workbook.xml") as part:
        return bool(re.search(rb'fullCalcOnLoad="(1|true)"', part.read(_BLOCK)))


def _require_workbook(names: list[str]) -> None:
    if "xl/workbook.xml" not in names:
        kind = "a zip archive or a document, not an .xlsx workbook"
        if "content.xml" in names:
            kind = "an OpenDocument file (.ods)"
        elif "xl/workbook.bin" in names:
            kind = "a binary Excel workbook (.xlsb)"
        raise RelkitError(f"This file is {kind}. {SAVE_AS}")


def _blocks(archive: zipfile.ZipFile, name: str) -> Iterator[bytes]:
    with archive.open(name) as part:
        while block := part.read(_BLOCK):
            yield block


def _checked_rows(archive: zipfile.ZipFile, name: str) -> int:
    """Count a sheet's tags. The few that straddle two blocks are counted later, as it is read."""
    rows = cells = 0
    for block in _blocks(archive, name):
        rows += sum(map(block.count, (b"<row ", b"<row>", b":row ")))
        cells += sum(map(block.count, (b"<c ", b"<c>", b":c ")))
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
