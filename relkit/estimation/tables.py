"""Display helpers for results that may have a million rows."""

from abc import abstractmethod
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any, TypeAlias

from numpy.typing import NDArray

from relkit._display import MOST_ROWS_SHOWN, Result, html_table

if TYPE_CHECKING:
    import pandas as pd

Columns: TypeAlias = dict[str, NDArray[Any] | list[Any]]


def plural(number: int, noun: str) -> str:
    """Write "1 unit" or "2 units"."""
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def long_table(
    header: Sequence[object],
    length: int,
    row: Callable[[int], Sequence[object]],
    footer: Sequence[object] = (),
    digits: int = 4,
) -> str:
    """An HTML table that builds only the rows that it will show."""
    shown = min(length, MOST_ROWS_SHOWN)
    rows: list[Sequence[object]] = [()] * length
    for index in {*range(shown), *range(length - shown, length)}:
        rows[index] = row(index)
    return html_table(header, rows, footer, digits)


def columns_table(columns: Columns, footer: Sequence[object] = (), digits: int = 4) -> str:
    """An HTML table from its columns."""
    cells = list(columns.values())
    return long_table(
        list(columns), len(cells[0]), lambda index: [cell[index] for cell in cells], footer, digits
    )


class Tabulated(Result):
    """A result whose working is a table."""

    @abstractmethod
    def _columns(self) -> Columns: ...

    @property
    def table(self) -> "pd.DataFrame":
        """The working, unrounded and in full, as a pandas DataFrame."""
        import pandas as pd

        return pd.DataFrame(self._columns())

    def _working(self) -> str:
        return columns_table(self._columns())
