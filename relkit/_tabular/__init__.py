"""From a file as someone saved it to a table of cells, and back to CSV.

Nothing here knows what the cells mean.
"""

from relkit._tabular.choices import Choice, ReadingQuestion
from relkit._tabular.sources import load_table
from relkit._tabular.table import Cell, Table, as_text, folded
from relkit._tabular.writing import csv_bytes

__all__ = [
    "Cell",
    "Choice",
    "ReadingQuestion",
    "Table",
    "as_text",
    "csv_bytes",
    "folded",
    "load_table",
]
