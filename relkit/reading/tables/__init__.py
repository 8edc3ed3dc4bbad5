"""From a file as someone saved it to a table of cells, and back to CSV.

Nothing here knows what the cells mean.
"""

from relkit.reading.tables.choices import Choice, ReadingQuestion
from relkit.reading.tables.sources import load_table
from relkit.reading.tables.table import Cell, Table, as_text, folded
from relkit.reading.tables.writing import csv_bytes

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
