"""Tell the kinds of workbook apart by their bytes, and read one sheet of any."""

from collections.abc import Callable
from functools import partial

from relkit.errors import RelkitError
from relkit.reading.tables.archive import is_ods
from relkit.reading.tables.choices import Choice
from relkit.reading.tables.ods import read_ods
from relkit.reading.tables.sheets import choose_sheet
from relkit.reading.tables.table import Cell, Table
from relkit.reading.tables.xlsx import read_xlsx

_ZIP = b"PK\x03\x04"
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"


def is_workbook(raw: bytes) -> bool:
    """Whether a file begins as an .xlsx, .ods or .xls workbook does."""
    return raw.startswith((_ZIP, _COMPOUND_FILE))


def parse_workbook(
    raw: bytes, sheet: str | None, is_data: Callable[[Cell], bool], choices: list[Choice]
) -> Table:
    """Read the named sheet, or else the only one with data in it."""
    choose = partial(choose_sheet, wanted=sheet, is_data=is_data, choices=choices)
    try:
        if raw.startswith(_ZIP):
            return read_ods(raw, choose) if is_ods(raw) else read_xlsx(raw, choose)
        # Imported here so that a CSV file need not wait for xlrd and openpyxl.
        from relkit.reading.tables.xls import read_xls

        return read_xls(raw, choose)
    except (RelkitError, MemoryError, ImportError):
        raise
    except Exception as error:  # A damaged file can fail anywhere in the libraries that parse it.
        raise RelkitError(
            f"This workbook is damaged or incomplete ({type(error).__name__}). "
            "Open it in a spreadsheet program and save it again."
        ) from error
