"""Read life data from a file, an upload, a DataFrame or pasted text."""

from relkit.reading.reader import read_life_data
from relkit.reading.tables import ReadingQuestion

__all__ = ["ReadingQuestion", "read_life_data"]
