"""Work out what separates the cells in a text table."""

import csv
import re
from collections import Counter

from relkit._remedies import setting
from relkit.reading.tables.choices import ReadingQuestion
from relkit.reading.tables.table import is_number_like

DELIMITERS = {
    ",": "commas",
    ";": "semicolons",
    "\t": "tabs",
    "|": "bars",
    " ": "spaces",
    "none": "nothing: there is one column",
}

_COMMA_NUMBER = re.compile(
    r"[<>]?((\d+|\d{1,3}(\.\d{3})+),\d+([eE][-+]?\d+)?|\d{1,3}(,\d{3})+(\.\d+)?)(\+|[a-z]+)?"
)
_SPACED_NUMBER = re.compile(r"\d{1,3}( \d{3})+([.,]\d+)?\+?")
_MILLIONS_OR_ROW = re.compile(r"\d{1,3}([, ])\d{3}(\1\d{3})+")
_ONE_VALUE = re.compile(r"[<>≤≥]=? *\S+|\S+ +\+|[\d.,]+ +(\W+|to|a|até) +[\d.,]+")
_GAP = re.compile(" {2,}")


def split_on_spaces(line: str, wide: bool) -> list[str]:
    """Split at every space or, if `wide`, only at gaps of two or more. Quotes hold together."""
    if wide:
        return _GAP.split(line.strip())
    return next(csv.reader([line.strip().replace("\t", " ")], delimiter=" ", skipinitialspace=True))


def is_aligned(lines: list[str]) -> bool:
    """Whether wide gaps set the columns apart, so that a cell may hold single spaces."""
    return len(lines) > 1 and all(_GAP.search(line.strip()) for line in lines)


def guess_delimiter(lines: list[str], decimal_comma: bool) -> str:
    """Choose among DELIMITERS from the first lines of a table, or ask where two would do."""
    commas = _agreement(lines, ",")
    rivals = [mark for mark in "\t;|" if _beats_commas(lines, mark, commas)]
    if rivals:
        return max(rivals, key=lambda mark: _agreement(lines, mark))
    data = [line for line in lines if any(map(is_number_like, re.split("[ ,]", line)))]
    if not data:
        return "," if commas else "none"
    # A title may hold a number too, so the header is the last line of words before the numbers.
    numeric = [line for line in data if is_number_like(line.strip('" '))] or data
    start = lines.index(numeric[0])
    header = lines[start - 1] if start else ""
    if not decimal_comma and len(_split(header, ",")) < 2:
        _check_not_rows(numeric)
    if commas and _commas_separate(header, numeric, decimal_comma):
        return ","
    return " " if _spaces_separate(header, numeric) else "none"


def _check_not_rows(data: list[str]) -> None:
    """Even under one heading, lines such as 120,410,770 may each hold several times."""
    found = [match for line in data if (match := _MILLIONS_OR_ROW.fullmatch(line.strip()))]
    if len(found) == len(data):
        example, mark = found[0].group(0, 1)
        raise ReadingQuestion(
            f"Is {example!r:.40} one number or several? Use {setting(delimiter='none')} if it is "
            f"one, or {setting(delimiter=mark)} if not.",
            "delimiter",
            ("none", mark),
        )


def _split(line: str, delimiter: str) -> list[str]:
    return next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))


def _agreement(lines: list[str], delimiter: str) -> int:
    """How many lines split into the same number of cells, two or more."""
    widths = Counter(len(_split(line, delimiter)) for line in lines)
    return max((count for width, count in widths.items() if width > 1), default=0)


def _beats_commas(lines: list[str], delimiter: str, commas: int) -> bool:
    """Commas also stand in titles and numbers, so a rarer mark wins if it sets numbers apart."""
    rows = [_split(line, delimiter) for line in lines]
    if sum(len(row) > 1 for row in rows) >= max(commas, len(lines) / 4):
        return True
    numeric = sum(len(row) > 1 and any(map(_COMMA_NUMBER.fullmatch, row)) for row in rows)
    return numeric > 0 and _agreement(lines, delimiter) > len(lines) / 3


def _commas_separate(header: str, data: list[str], decimal_comma: bool) -> bool:
    header_splits = len(_split(header, ",")) > 1
    split = [line for line in data if len(_split(line, ",")) > 1]
    words = [word for line in split for word in line.split(" ") if "," in word]
    if not words:
        return header_splits
    if not all(map(_COMMA_NUMBER.fullmatch, words)):
        return True
    # From here on, every comma could be inside a number.
    if header_splits and ", " not in header:
        return True
    if decimal_comma or (header and not header_splits):
        return False
    raise ReadingQuestion(
        f"Is {words[0]!r:.40} one number or two columns? Use {setting(delimiter='none')} if the "
        f"comma is part of the number, or {setting(delimiter=',')} if it separates columns.",
        "delimiter",
        ("none", ","),
    )


def _spaces_separate(header: str, data: list[str]) -> bool:
    split = [
        line.strip()
        for line in data
        if len(split_on_spaces(line, wide=False)) > 1 and not _ONE_VALUE.fullmatch(line.strip())
    ]
    if not split:
        return False
    if header:
        wide = is_aligned([header, *split])
        if len(split_on_spaces(header, wide)) != len(split_on_spaces(split[0], wide)):
            return False
    if len(data) > 1 and all(map(_SPACED_NUMBER.fullmatch, split)):
        raise ReadingQuestion(
            f"Is {split[0]!r:.40} one number or several columns? Use {setting(delimiter='none')} "
            f"if the space groups thousands, or {setting(delimiter=' ')} if it separates columns.",
            "delimiter",
            ("none", " "),
        )
    return 2 * len(split) >= len(data)
