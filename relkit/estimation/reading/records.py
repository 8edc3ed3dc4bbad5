"""Turn the chosen columns, in any of the known layouts, into (lower, upper, count) records."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from relkit._checks import Array
from relkit._tabular import ReadingQuestion, folded, limits
from relkit.errors import RelkitError
from relkit.estimation.data import MOST_UNITS
from relkit.estimation.reading.body import Body, check_nothing_hidden
from relkit.estimation.reading.columns import Columns
from relkit.estimation.reading.log import Log
from relkit.estimation.reading.numerals import Numerals, find_numerals
from relkit.estimation.reading.status import read_status
from relkit.estimation.reading.times import Times, read_times
from relkit.estimation.reading.units import in_one_unit
from relkit.estimation.reading.vocabulary import EVERY_COLUMN, STILL_WORKING


class Records(NamedTuple):
    """A failure is (t, t) and a suspension (t, ∞). `rows` says which row each came from."""

    lower: Array
    upper: Array
    counts: Array
    rows: NDArray[np.intp]

    def take(self, which: NDArray[np.bool_] | NDArray[np.intp]) -> "Records":
        """Some of the records."""
        return Records(self.lower[which], self.upper[which], self.counts[which], self.rows[which])


def read_records(body: Body, columns: Columns, log: Log) -> Records:
    """Every row gives a record or an error."""
    used = columns.used
    timed = [used[key] for key in ("time", "lower", "upper") if key in used]
    kinds = [used[key] for key in ("failures", "suspensions") if key in used]
    counted = [*(kinds if timed else []), *([used["count"]] if "count" in used else [])]
    if timed and kinds and used.keys() & {"status", "count"}:
        raise RelkitError(
            "Beside a column of times, failures= and suspensions= are columns of counts, so they "
            "cannot go with status= or count=. Pass False for the ones that do not apply."
        )
    every = timed == [EVERY_COLUMN] and EVERY_COLUMN not in body.columns
    names = list(body.columns) if every else timed or kinds
    if every:
        limits.refuse_past(limits.MOST_ROWS, len(names) * len(body.lines), "times")
    for name in names:
        check_nothing_hidden(body, name, log)
    numerals = find_numerals(body, names + counted, log)
    read = {name: read_times(body, name, numerals, log) for name in names}
    times = in_one_unit(body, read, columns.units, log)
    counts = {name: _counts(body, name, numerals, log, len(counted) > 1) for name in counted}

    if "lower" in used:
        records = _between(body, times, used["lower"], used["upper"], log)
    else:
        records = _stacked(body, times, None if timed else used.get("suspensions"))
    if "status" in used:
        records = _with_status(body, records, names[-1], used["status"], log)
    elif "failed" in log.given:
        raise ReadingQuestion(
            "failed= was given, but no status column was found. Pass status= with its name.",
            "status",
            columns.free,
        )
    if "count" in used:
        records = records._replace(counts=counts[used["count"]][records.rows])
    elif counted:
        _check_not_running_totals(counts, columns, log)
        records = _life_table(body, records, counts, used)
    else:
        _check_uncounted(body, records, columns, log)
    return records


def _refuse(body: Body, name: str, wrong: NDArray[np.bool_], problem: str) -> None:
    if wrong.any():
        raise body.bad_cell(name, int(wrong.argmax()), problem)


def _counts(body: Body, name: str, numerals: Numerals, log: Log, may_be_empty: bool) -> Array:
    lower, upper, units = read_times(body, name, numerals, log)
    if may_be_empty:
        lower, upper = (np.where(np.isnan(ends), 0.0, ends) for ends in (lower, upper))
    whole = (lower == upper) & (lower == np.floor(lower)) & ~np.array(units, dtype=bool)
    _refuse(body, name, ~whole, "is not a whole number of units")
    _refuse(body, name, lower > MOST_UNITS, f"is past the limit of {MOST_UNITS:,} units")
    return lower


def _joined(parts: list[Records]) -> Records:
    return Records(*map(np.concatenate, zip(*parts, strict=True)))


def _stacked(body: Body, times: dict[str, Times], suspensions: str | None) -> Records:
    """One record for each filled cell. Columns side by side may differ in length."""
    empty = np.logical_and.reduce([np.isnan(column.lower) for column in times.values()])
    _refuse(body, next(iter(times)), empty, "")
    parts = []
    for name, (lower, upper, _) in times.items():
        _refuse(body, name, np.isinf(lower), "is not a finite time")
        if name == suspensions:
            _refuse(body, name, (lower < upper) & np.isfinite(upper), "is not a single time")
            upper = np.full_like(lower, np.inf)
        every_row = Records(lower, upper, np.ones(len(lower)), np.arange(len(lower)))
        parts.append(every_row.take(~np.isnan(lower)))
    records = _joined(parts)
    return records.take(np.argsort(records.rows, kind="stable"))


def _between(body: Body, times: dict[str, Times], start: str, end: str, log: Log) -> Records:
    for name, column in times.items():
        _refuse(body, name, column.lower < column.upper, "is not a single time")
    lower, upper = times[start].lower, times[end].lower
    _refuse(body, start, np.isnan(lower) & ~np.isfinite(upper), "")
    _refuse(body, start, np.isinf(lower), "is not a finite time")
    _refuse(body, end, upper < lower, "is below the start of its interval")
    if np.isnan(lower).any():
        log.notes.append(f"An empty {start!r:.60} means failed before the first inspection.")
    if np.isnan(upper).any():
        log.notes.append(f"An empty {end!r:.60} means still working.")
    lower, upper = np.nan_to_num(lower), np.where(np.isnan(upper), np.inf, upper)
    return Records(lower, upper, np.ones(len(lower)), np.arange(len(lower)))


def _with_status(body: Body, records: Records, time: str, status: str, log: Log) -> Records:
    failed = read_status(body, status, log)[records.rows]
    endless = np.isinf(records.upper)
    conflicts = {
        f"marks a failure, but {time!r:.60} says that the unit was still working": failed & endless,
        "marks a suspension, which needs one time, not an interval": (
            ~failed & ~endless & (records.lower < records.upper)
        ),
    }
    for problem, wrong in conflicts.items():
        if wrong.any():
            raise body.bad_cell(status, int(records.rows[wrong.argmax()]), problem)
    return records._replace(upper=np.where(failed, records.upper, np.inf))


def _check_not_running_totals(counts: dict[str, Array], columns: Columns, log: Log) -> None:
    """Many life tables count the units left, or the failures so far, not those of each row."""
    name, left = columns.used.get("failures"), columns.used.get("suspensions")
    if name is None or len(failed := counts[name]) < 2:
        return
    time = f"time={columns.used['time']!r:.60}, " if "time" in columns.used else ""
    if left and "suspensions" not in log.given and counts[left][0] and failed[1:].any():
        lost = -np.diff(counts[left]) - failed[1:]
        if not lost.any() or ((lost >= 0).all() and set(folded(left).split()) & STILL_WORKING):
            raise ReadingQuestion(
                f"Column {left!r:.60} seems to count the units left after each time, so one unit "
                "would be counted many times. Keep in it only those seen for the last time in that "
                f"row. If it holds just those already, pass {time}suspensions={left!r:.60}.",
                "suspensions",
                [left],
            )
    if "failures" in log.given:
        return
    confirm = f"If the counts are right as they are, pass {time}failures={name!r:.60}."
    if "total" in folded(name).split() and (np.diff(failed) >= 0).all():
        log.doubts.append(f"Column {name!r:.60} was not read as a running total. {confirm}")
    at_risk = [other for other in columns.free if {"risk", "risco"} & set(folded(other).split())]
    if at_risk and not left:
        log.doubts.append(
            f"Column {at_risk[0]!r:.60} was not read, so units that did not fail are missing. "
            f"Count them in a column of suspensions. {confirm}"
        )


def _life_table(
    body: Body, records: Records, counts: dict[str, Array], used: dict[str, str]
) -> Records:
    """Each row counts the failures and the suspensions at its time."""
    parts = []
    if "failures" in used:
        parts.append(records._replace(counts=counts[used["failures"]]))
    if "suspensions" in used:
        name = used["suspensions"]
        within = (records.lower < records.upper) & np.isfinite(records.upper) & (counts[name] > 0)
        _refuse(body, name, within, "counts suspensions, which need one time, not an interval")
        parts.append(records._replace(upper=records.upper + np.inf, counts=counts[name]))
    return _joined(parts)


def _check_uncounted(body: Body, records: Records, columns: Columns, log: Log) -> None:
    """Catch two signs that a row is not one unit: classes beside numbers, and a bare total."""
    if "count" in log.given:
        return
    classes = ((records.lower < records.upper) & np.isfinite(records.upper)).any()
    if classes and (suspects := columns.numbers_left()):
        raise columns.ask("count", "Does a column give the number of units in a class?", suspects)
    others, last = records.lower[:-1], records.lower[-1]
    if len(others) > 2 and last > 0 and abs(others.sum() - last) <= 1e-9 * last:
        log.doubts.append(
            f"The last time, {last:g}, is the sum of all the others. If it is a total, pass "
            f"skip=[{body.lines[-1]}]; if it is a unit, pass count=False."
        )
