"""Display helpers for results that may have a million rows."""

from collections.abc import Callable, Sequence

from relkit._display import MOST_ROWS_SHOWN, html_table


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
