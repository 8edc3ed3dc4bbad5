"""Split text into rows of cells."""

import csv
import re
from collections.abc import Iterator
from itertools import chain, islice

from relkit.errors import RelkitError
from relkit.reading.tables import limits
from relkit.reading.tables.choices import Choice, ReadingQuestion, listed
from relkit.reading.tables.delimiters import (
    DELIMITERS,
    guess_delimiter,
    is_aligned,
    split_on_spaces,
)
from relkit.reading.tables.table import Table, collect, is_number_like

_DECLARATION = re.compile(r'"?sep=([,;\t|])"?[,;\t| ]*$', re.IGNORECASE | re.MULTILINE)
# Code fences, and the rules drawn under a header in Markdown or by a database shell.
_DECORATION = re.compile(r"\n(```\w*|[ |+:]*(?:[-=]{3}[-=|+: ]*))(?=\n)")
_BLOCK = 1 << 20
_END = "\0end"


def parse_text(
    text: str, delimiter: str | None, decimal_comma: bool, choices: list[Choice]
) -> Table:
    """Split tidied text into a table, and record the delimiter used."""
    limits.check_shape(text.count("\n"), 1)
    if delimiter is not None and delimiter not in tuple(DELIMITERS):
        raise ReadingQuestion(
            f"delimiter cannot be {delimiter!r:.40}. Choose one of {listed(DELIMITERS)}.",
            "delimiter",
            DELIMITERS,
        )
    declared = _DECLARATION.match(text)
    sample = [line[:2000] for line in islice(filter(str.strip, _lines(text)), 200)]
    sample = [line.rstrip("\n") for line in sample if not line.startswith("# ")]
    used = delimiter or (declared[1] if declared else guess_delimiter(sample, decimal_comma))
    meaning = f"cells separated by {DELIMITERS[used]}"
    choices.append(Choice("delimiter", used, tuple(DELIMITERS), meaning, delimiter is not None))
    if used == " ":
        return collect(_spaced_rows(text, is_aligned(sample[-20:])), used)
    # A mark that no text holds leaves each line whole, and still undoes the quotes.
    mark = "\x1f" if used == "none" else used
    limits.refuse_past(limits.MOST_CELLS, text.count(mark), "cells")
    return collect(_rows(text, mark), used)


def _lines(text: str) -> Iterator[str]:
    """The lines of a text, without a copy of it all. Those that are no data come out empty."""
    start = declared.end() if (declared := _DECLARATION.match(text)) else 0
    while start < len(text):
        stop = text.find("\n", start + _BLOCK)
        stop = len(text) if stop < 0 else stop
        for line in _DECORATION.sub("\n", f"\n{text[start:stop]}\n")[1:-1].split("\n"):
            yield line + "\n"
        start = stop + 1


def _spaced_rows(text: str, wide: bool) -> Iterator[tuple[int, list[str]]]:
    for number, line in enumerate(_lines(text), 1):
        limits.refuse_past(csv.field_size_limit(), len(line), "characters in a line")
        yield number, split_on_spaces(line, wide)


def _rows(text: str, mark: str) -> Iterator[tuple[int, list[str]]]:
    # An unclosed quote swallows the rest of the file, and with it the end marker.
    reader = csv.reader(chain(_lines(text), [_END]), delimiter=mark, skipinitialspace=True)
    line = 1
    try:
        for row in reader:
            if row == [_END]:
                return
            if reader.line_num > line and _swallows_rows(row, mark):
                break
            yield line, list(map(str.strip, row))
            line = reader.line_num + 1
    except csv.Error:
        raise RelkitError(
            f"Line {line} has a cell of more than {csv.field_size_limit():,} characters. "
            'Look there for a quotation mark (") that is never closed.'
        ) from None
    raise RelkitError(
        f'Line {line} opens a quotation mark (") and does not close it, which would hide the '
        "rows below. Close it or remove it."
    )


def _swallows_rows(row: list[str], mark: str) -> bool:
    """Whether a cell of several lines is really other rows, caught between two stray quotes."""
    numeric = [index for index, cell in enumerate(row) if is_number_like(cell)]
    inner = [line.split(mark) for cell in row for line in cell.split("\n")[1:]]
    return row[-1].endswith(_END) or any(
        len(cells) > max(index, 1) and is_number_like(cells[index])
        for cells in inner
        for index in numeric
    )
