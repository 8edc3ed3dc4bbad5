"""Work out ages from a log of when each unit's service began and ended."""

import math

import numpy as np

from relkit._checks import Array
from relkit._remedies import setting
from relkit.reading.columns import Columns
from relkit.reading.dates import day_number, find_order
from relkit.reading.numerals import Numerals
from relkit.reading.tables import ReadingQuestion, as_text
from relkit.reading.tables.table import matching
from relkit.reading.times import Times, read_times
from relkit.reading.units import in_one_unit
from relkit.reading.vocabulary import UNITS, is_open_end

_SECONDS_IN_A_DAY = UNITS["days"][1]


def until_column(columns: Columns) -> str | None:
    """The column that `until` names, if it names one and not a date or a reading."""
    until = columns.log.given.get("until")
    if until is None or not matching(until, columns.body.columns):
        return None
    return columns.claim("until", until)


def read_ages(columns: Columns, until: str | None, numerals: Numerals) -> Times:
    """End minus start. A unit with no end was still working at `until`."""
    body, log = columns.body, columns.log
    start, end = columns.used["start"], columns.used["end"]
    names = [start, end, *([until] if until else [])]
    last_seen = log.given.get("until") if until is None else None
    dated = columns.is_dates(start)
    if dated:
        moments, closing = _days(columns, names, last_seen)
    else:
        moments, closing = _readings(columns, names, last_seen, numerals), math.nan

    body.refuse(start, np.isnan(moments[start]), "does not say when service began")
    working = np.isnan(moments[end])
    ended = np.where(working, moments[until] if until else closing, moments[end])
    if "until" in log.given:
        log.chose("until", until or as_text(last_seen), (), "when working units were last seen")
    if np.isnan(ended).any():
        raise _ask_until(columns, int(np.isnan(ended).argmax()), until)
    ages = ended - moments[start]
    body.refuse(end, (ages < 0) & ~working, f"is before {start!r:.60}")
    if (ages < 0).any():
        raise ReadingQuestion(
            f"{body.place(start, int((ages < 0).argmax()))}: service began after "
            f"{setting(until=log.given['until'])}. Correct one of them.",
            "until",
        )
    if not dated:
        return Times(ages, np.where(working, np.inf, ages), [])
    log.notes.append("Ages are calendar time between the dates, whether or not a unit was running.")
    ages = np.round(ages * _SECONDS_IN_A_DAY, 3) / _SECONDS_IN_A_DAY
    in_days = Times(ages, np.where(working, np.inf, ages), ["days"] * len(ages))
    return in_one_unit(body, {end: in_days}, None, log)[end]


def _days(columns: Columns, names: list[str], last_seen: object) -> tuple[dict[str, Array], float]:
    body = columns.body
    cells = {name: dict.fromkeys(body.columns[name]) for name in names}
    order = find_order([*(cell for name in names for cell in cells[name]), last_seen], columns.log)
    days = {}
    for name in names:
        values = {}
        for cell in cells[name]:
            try:
                values[cell] = math.nan if is_open_end(cell) else day_number(cell, order)
            except ValueError:
                row = body.columns[name].index(cell)
                raise body.bad_cell(name, row, "is not a date", may_skip=False) from None
        days[name] = np.array([values[cell] for cell in body.columns[name]])
    try:
        return days, math.nan if last_seen is None else day_number(last_seen, order)
    except ValueError:
        raise ReadingQuestion(
            f"{setting(until=last_seen)} is not a date, nor a column. Write a date as "
            "year-month-day.",
            "until",
        ) from None


def _readings(
    columns: Columns, names: list[str], last_seen: object, numerals: Numerals
) -> dict[str, Array]:
    body, log = columns.body, columns.log
    read = {name: read_times(body, name, numerals, log, open_ends=True) for name in names}
    for name, times in read.items():
        body.refuse(name, times.lower < times.upper, "is not a single reading")
    read = in_one_unit(body, read, columns.units, log)
    if last_seen is None:
        return {name: times.lower for name, times in read.items()}
    raise ReadingQuestion(
        f"With meter readings, {setting(until=...)} takes the name of a column that gives each "
        "unit's last reading.",
        "until",
        columns.free,
    )


def _ask_until(columns: Columns, row: int, until: str | None) -> ReadingQuestion:
    place = columns.body.place(until or columns.used["end"], row)
    question = f"{place} gives no end, so the unit is still working. When was it last seen?"
    if until or not columns.is_dates(columns.used["start"]):
        return ReadingQuestion(
            f"{question} Give every such unit its last date or reading in one column, and set "
            f"{setting(until=...)} to that column's name.",
            "until",
        )
    dated = list(filter(columns.is_dates, columns.free))
    column = f" If a column gives it, name that, as in {setting(until=dated[0])}." if dated else ""
    return ReadingQuestion(
        f"{question} Set {setting(until=...)} to the date on which the log was closed, written "
        f"as year-month-day.{column}",
        "until",
        dated,
    )
