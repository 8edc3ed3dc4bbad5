"""Read dates as people write them, without guessing between day and month."""

import re
from collections.abc import Iterable
from datetime import UTC, datetime, timedelta

from relkit._remedies import setting
from relkit.reading.log import Log
from relkit.reading.tables import ReadingQuestion, as_text, folded

ORDERS = {"DMY": "day, month, year", "MDY": "month, day, year"}

_MONTHS = (
    "jan january janeiro", "feb fev february fevereiro", "mar march marco", "apr abr april abril",
    "may mai maio", "jun june junho", "jul july julho", "aug ago august agosto",
    "sep sept set september setembro", "oct out october outubro", "nov november novembro",
    "dec dez december dezembro",
)  # fmt: skip
_MONTH_NUMBER = {name: at for at, names in enumerate(_MONTHS, start=1) for name in names.split()}
_CLOCK = (
    r"(?:[ T,]+(?P<hour>\d\d?):(?P<minute>\d\d)(?::(?P<second>\d\d(?:\.\d+)?))?"
    r" ?(?P<half>[ap]m)?(?P<zone>Z|[-+]\d\d:?\d\d)?)?"
)
_YEAR = r"(?P<year>\d{4}|\d\d)"
_NAME = r"(?P<month>[^\W\d_]{3,9})\.?"
_GAP = r"(?:[-/. ]| de )"
_YEAR_FIRST, _NUMBERS, _DAY_AND_NAME, _NAME_AND_DAY = _FORMS = [
    re.compile(form + _CLOCK, re.IGNORECASE)
    for form in (
        r"(?P<year>\d{4})([-/.])(?P<month>\d\d?)\2(?P<day>\d\d?)",
        rf"(?P<first>\d\d?)([-/.])(?P<then>\d\d?)\2{_YEAR}",
        rf"(?P<day>\d\d?){_GAP}{_NAME}{_GAP}{_YEAR}",
        rf"{_NAME} (?P<day>\d\d?),? {_YEAR}",
    )
]
_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)


def _match(cell: object) -> re.Match[str] | None:
    text = as_text(cell)[:60]
    if text.replace(".", "", 1).isdecimal():  # most cells are numbers, and this test is quick
        return None
    return next((found for form in _FORMS if (found := form.fullmatch(text))), None)


def is_date(cell: object) -> bool:
    """Whether a cell is written as a date, be it a possible one or not."""
    return _match(cell) is not None


def find_order(cells: Iterable[object], log: Log) -> str | None:
    """Whether day or month comes first, or None if no date leaves that open."""
    open_dates = [found for cell in cells if (found := _NUMBERS.fullmatch(as_text(cell)))]
    order: str | None = log.given.get("date_order")
    if order is None and open_dates:
        days_first = [found[0] for found in open_dates if int(found["first"]) > 12]
        months_first = [found[0] for found in open_dates if int(found["then"]) > 12]
        if bool(days_first) == bool(months_first):
            raise _ask_order(days_first[:1] + months_first[:1] or [open_dates[0][0]])
        order = "DMY" if days_first else "MDY"
    if order:
        log.chose("date_order", order, ORDERS, ORDERS[order])
    return order


def _ask_order(examples: list[str]) -> ReadingQuestion:
    if len(examples) > 1:
        return ReadingQuestion(
            f"The day comes first in {examples[0]!r} and the month in {examples[1]!r}. Write all "
            "the dates one way, best as year-month-day."
        )
    return ReadingQuestion(
        f"In {examples[0]!r}, which comes first? Use {setting(date_order='DMY')} for the day, "
        f"or {setting(date_order='MDY')} for the month.",
        "date_order",
        ORDERS,
    )


def day_number(cell: object, order: str | None) -> float:
    """The days from 1970 to a date and time. Raises ValueError if there is no such date."""
    found = _match(cell)
    if found is None:
        raise ValueError(cell)
    parts = found.groupdict()
    if found.re is _NUMBERS:
        pair = parts["first"], parts["then"]
        parts["day"], parts["month"] = pair if order == "DMY" else pair[::-1]
    month = parts["month"]
    year = int(parts["year"])
    if len(parts["year"]) == 2:
        year += 2000 if year < 69 else 1900
    hour = int(parts["hour"] or 0)
    if parts["half"]:
        hour = hour % 12 + (12 if parts["half"].lower() == "pm" else 0)
    moment = datetime(
        year,
        int(month) if month.isdecimal() else _MONTH_NUMBER.get(folded(month), 0),
        int(parts["day"]),
        hour,
        int(parts["minute"] or 0),
        tzinfo=datetime.strptime(parts["zone"].upper(), "%z").tzinfo if parts["zone"] else UTC,
    )
    return (moment - _EPOCH + timedelta(seconds=float(parts["second"] or 0))) / timedelta(days=1)
