"""Read life data from a file, an upload, a DataFrame or pasted text."""

from relkit._tabular import ReadingQuestion
from relkit.estimation.reading.reader import read_life_data

__all__ = ["ReadingQuestion", "read_life_data"]
