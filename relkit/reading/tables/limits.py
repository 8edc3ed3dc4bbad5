"""How much input is read. Anything larger is refused before it can fill the memory.

The largest files allowed fit in the 1 GB of a Binder session, and a full Excel sheet's rows too.
"""

from relkit.errors import RelkitError

MOST_BYTES = 50_000_000
MOST_UNPACKED_BYTES = 250_000_000
MOST_STYLES = 10_000_000  # bytes
MOST_ROWS = 1_100_000
MOST_COLUMNS = 16_384
MOST_CELLS = 4_400_000


def refuse_past(limit: int, amount: float, what: str) -> None:
    """Stop if there is more of something than its limit allows."""
    if amount > limit:
        raise RelkitError(
            f"The data has more than {limit:,} {what}, which is the most that relkit reads. "
            "Keep only the rows and columns that you need."
        )


def check_shape(rows: int, columns: int) -> None:
    """Stop if a table of this shape is too large."""
    refuse_past(MOST_ROWS, rows, "rows")
    refuse_past(MOST_COLUMNS, columns, "columns")
    refuse_past(MOST_CELLS, rows * columns, "cells")
