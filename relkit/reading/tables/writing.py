"""Write CSV that a spreadsheet opens without running any of it."""

import csv
import io
import math
import re
from collections.abc import Iterable, Sequence
from numbers import Integral, Real

# Besides formulas, text that a spreadsheet would turn into a number, a date or a truth value.
_NOT_KEPT_AS_TEXT = re.compile(
    r"\s*[=+\-@＝＋－＠]|[\t\r\n]|\s*\d[\d\s.,:/%eE+-]*$|\s*(?i:true|false)\s*$"
)
# A spreadsheet set to another delimiter ignores our quotes, and starts a cell at its own.
_INNER_FORMULA = re.compile(r"""([,;\t\r\n][ "]*)(?=[=+@]|-\S)""")


def csv_bytes(rows: Iterable[Sequence[object]], *, decimal_comma: bool = False) -> bytes:
    """Write rows as UTF-8 CSV, with the byte-order mark that Excel needs to show accents.

    Numbers stay numbers, and None and NaN become empty cells. Text that a spreadsheet would run
    or convert, such as "=1+1" or "007", gets an apostrophe in front. `decimal_comma` writes
    semicolons and decimal commas, which Excel expects in Portuguese.

    >>> csv_bytes([["=1+1", -2.5, None]]).decode("utf-8-sig")
    "'=1+1,-2.5,\\r\\n"
    """
    output = io.StringIO()
    writer = csv.writer(output, delimiter=";" if decimal_comma else ",")
    writer.writerows([_written(value, decimal_comma) for value in row] for row in rows)
    return output.getvalue().encode("utf-8-sig", errors="replace")


def _written(value: object, decimal_comma: bool) -> str:
    if value is None:
        return ""
    if isinstance(value, Integral):
        return str(value)
    if isinstance(value, Real):
        number = "" if math.isnan(value) else repr(float(value))
        return number.replace(".", ",") if decimal_comma else number
    text = _INNER_FORMULA.sub(r"\1'", str(value))
    return f"'{text}" if _NOT_KEPT_AS_TEXT.match(text) else text
