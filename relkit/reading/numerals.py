"""Read numbers written with a decimal point or a decimal comma, and find out which it is."""

import re
import unicodedata
from collections.abc import Iterable

from relkit._remedies import setting
from relkit.reading.body import Body
from relkit.reading.log import Log
from relkit.reading.tables import Cell, ReadingQuestion

MARKS = {".": "point", ",": "comma"}
_OTHER = {".": ",", ",": "."}


class Numerals:
    """The numbers of one file. Thousands may be grouped, but only in threes."""

    def __init__(self, decimal: str) -> None:
        self.decimal = decimal
        self._grouping = f"{_OTHER[decimal]} '’"
        mark = re.escape(decimal)
        whole = rf"[1-9][0-9]{{0,2}}(?:[{self._grouping}][0-9]{{3}})+|[0-9]+"
        self.pattern = rf"(?:(?:{whole})(?:{mark}[0-9]*)?|{mark}[0-9]+)(?:[eE][-+]?[0-9]+)?"
        self.matches = re.compile(self.pattern).fullmatch

    def values(self, texts: Iterable[str]) -> list[float]:
        """The values of texts that match `pattern`."""
        joined = "\n".join(texts)
        for separator in self._grouping:
            joined = joined.replace(separator, "")
        return list(map(float, joined.replace(",", ".").split()))


def normalised(text: str) -> str:
    """Plain digits and spaces, without the wrapping that keeps a number as text in Excel."""
    if not text.isascii():
        # Only spaces and full-width forms: folding everything would turn 10³ into 103.
        text = re.sub(
            r"[\u00a0\u2007\u2009\u202f\uff01-\uff5e]",
            lambda found: unicodedata.normalize("NFKC", found[0]),
            text,
        )
    if ")" in text or "]" in text:
        text = re.sub(r"(?m)^([\[(][\d.]+),([\d.]+[\])])$", r"\1; \2", text)
    return re.sub(r"""(?m)^(?:'|="(.*)"$)""", r"\1", text) if "'" in text or '"' in text else text


def find_numerals(body: Body, names: list[str], log: Log) -> Numerals:
    """Settle the decimal mark from all the numeric columns together."""
    texts = (cell for name in names for cell in body.columns[name] if isinstance(cell, str))
    text = normalised("\n".join(texts))
    decimal = log.given.get("decimal") or _guess(body, names, text, log)
    if "decimal" in log.given or body.table.delimiter or text.strip():
        log.chose("decimal", decimal, MARKS, f"decimal {MARKS[decimal]}")
    return Numerals(decimal)


def _proof(mark: str) -> re.Pattern[str]:
    """Matches where `mark` can only be the decimal mark."""
    this, other = re.escape(mark), re.escape(_OTHER[mark])
    return re.compile(
        rf"{this}(?:(?:\d\d?|\d{{4,}})(?![\d.,])|\d+[eE][-+]?\d"  # 1.5, 1.2345, 1.234e5
        rf"|(?<=\d{{4}}{this})\d|(?<=[{other} ]\d{{3}}{this})\d"  # 1234.567, 1,234.567
        rf"|(?<![\d.,]{this})\d|(?<=0{this})(?<![\d.,]0{this})\d)"  # .125, 0.125
        rf"|{other}\d{{3}}{other}\d{{3}}"  # 1,234,567
    )


def _guess(body: Body, names: list[str], text: str, log: Log) -> str:
    present = [mark for mark in MARKS if mark in text]
    proven = [mark for mark in MARKS if present and _proof(mark).search(text)]
    if len(proven) == 1:
        return proven[0]
    if proven:
        point, comma = (_example(body, names, _proof(mark)) for mark in MARKS)
        raise ReadingQuestion(
            f"The numbers mix two decimal marks. {point[0]} has {point[1]!r:.40}. {comma[0]} has "
            f"{comma[1]!r:.40}. Write them all one way; {setting(decimal='.')} or "
            f"{setting(decimal=',')} finds the rest.",
            "decimal",
            MARKS,
        )
    doubtful = re.compile(r"[.,]\d{3}")
    if not doubtful.search(text):
        return "."
    place, cell = _example(body, names, doubtful)
    number = re.findall(r"\d*[.,]\d{3}", normalised(str(cell)))[0]
    mark = number[-4]
    small, large = float(number.replace(",", ".")), int(number.replace(mark, ""))
    question = (
        f"{place}: is {number!r} {small:g} or {large}? "
        f"Use {setting(decimal=mark)} for {small:g}, "
        f"or {setting(decimal=_OTHER[mark])} for {large}."
    )
    if body.table.delimiter != "," or present != ["."]:
        raise ReadingQuestion(question, "decimal", MARKS)
    log.warnings.append(f"{question} It was read as {small:g}, since commas separate the cells.")
    return "."


def _example(body: Body, names: list[str], pattern: re.Pattern[str]) -> tuple[str, Cell]:
    return next(
        (body.place(name, row), cell)
        for name in names
        for row, cell in enumerate(body.columns[name])
        if isinstance(cell, str) and pattern.search(normalised(cell))
    )
