"""How results show their work: rounded numbers, and tables that keep text as text."""

import base64
import html
import importlib
import math
from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from numbers import Integral, Real
from typing import Any

MOST_ROWS_SHOWN = 40


def rounded(value: float, digits: int = 4) -> str:
    """Write a number to `digits` significant figures, keeping a whole part in full."""
    if math.isinf(value):
        return "∞" if value > 0 else "-∞"
    if 10 ** (digits - 1) <= abs(value) < 1e9:
        return f"{value:.0f}"
    if 0.99 < value < 1:
        # A reliability of 0.999985 must not read as 1.
        digits = min(15, max(digits, 2 - math.floor(math.log10(1 - value))))
    return f"{value + 0.0:.{digits}g}"


def escaped(text: object) -> str:
    """Make text safe in HTML. Each dollar gets its own element, or MathJax would pair them."""
    return html.escape(str(text)).replace("$", "<span>$</span>")


def data_address(content: bytes, kind: str) -> str:
    """An address that holds its own content, and so needs no server."""
    return f"data:{kind};base64,{base64.b64encode(content).decode()}"


def cell_text(value: object, digits: int = 4) -> str:
    """Write one table cell: numbers rounded, a missing value as a dash."""
    if value is None or (isinstance(value, float) and math.isnan(value)):
        return "–"
    if isinstance(value, Real) and not isinstance(value, Integral):
        return rounded(float(value), digits)
    return str(value)


def html_table(
    header: Sequence[object],
    rows: Iterable[Sequence[object]],
    footer: Sequence[object] = (),
    digits: int = 4,
) -> str:
    """An HTML table. A long one shows its two ends and says how many rows lie between."""

    def line(cells: Sequence[object], tag: str) -> str:
        inner = "".join(f"<{tag}>{escaped(cell_text(cell, digits))}</{tag}>" for cell in cells)
        return f"<tr>{inner}</tr>"

    body = list(rows)
    hidden, half = len(body) - MOST_ROWS_SHOWN, MOST_ROWS_SHOWN // 2
    lines = [line(row, "td") for row in (body[:half] + body[-half:] if hidden > 0 else body)]
    if hidden > 0:
        lines.insert(half, f'<tr><td colspan="{len(header)}">… {hidden} more rows …</td></tr>')
    foot = f"<tfoot>{line(footer, 'th')}</tfoot>" if footer else ""
    return (
        f"<table><thead>{line(header, 'th')}</thead><tbody>{''.join(lines)}</tbody>{foot}</table>"
    )


def picture(module: str, result: object) -> Any:
    """Draw a result for a notebook, with the function `picture` of `relkit.plots.<module>`.

    This is the mathematics' only way up to the plots. It goes by name, so that imports run one
    way and matplotlib loads only when something is drawn.
    """
    return importlib.import_module(f"relkit.plots.{module}").picture(result)


class Result(ABC):
    """A value that prints as its key numbers, and shows its working in a notebook.

    Declare subclasses with ``@dataclass(frozen=True, repr=False)`` to keep this repr.
    """

    @abstractmethod
    def _summary(self) -> str:
        """The key numbers, rounded, as plain text."""

    @abstractmethod
    def _working(self) -> str:
        """The table or steps that a student would write by hand, as HTML."""

    def __repr__(self) -> str:
        return self._summary()

    def _repr_html_(self) -> str:
        summary = escaped(self._summary()).replace("\n", "<br>")
        return f"<div><p>{summary}</p>{self._working()}</div>"
