"""Tell failures from suspensions by a column of words, letters, flags or dates."""

from collections import Counter
from collections.abc import Iterable
from enum import IntEnum

import numpy as np
from numpy.typing import NDArray

from relkit._remedies import setting
from relkit.reading.body import Body
from relkit.reading.dates import is_date
from relkit.reading.log import Log
from relkit.reading.tables import ReadingQuestion, as_text, folded
from relkit.reading.tables.choices import listed
from relkit.reading.vocabulary import (
    FAILED,
    FAILED_BEFORE,
    FAILED_BETWEEN,
    NO,
    STILL_RIGHT,
    SUSPENDED,
    YES,
    is_open_end,
    yes_means_failed,
)

_MOST_STATES = 200


class Status(IntEnum):
    """What a status says of the time beside it."""

    SUSPENDED = 0
    FAILED = 1
    FAILED_BEFORE = 2
    FAILED_BETWEEN = 3


def status_key(cell: object) -> str:
    """One spelling for "Suspensão" and "SUSPENSAO", and one for 1, "1.0" and "1,0"."""
    text = as_text(cell)
    try:
        return as_text(float(text.replace(",", ".")))
    except ValueError:
        return folded(text) or text


def read_status(body: Body, name: str, log: Log) -> NDArray[np.int8]:
    """The Status of each row."""
    cells = body.columns[name]
    tally = Counter(cells)
    closed = [cell for cell in tally if not is_open_end(cell)]
    if closed and all(map(is_date, closed)) and "failed" not in log.given:
        log.notes.append(f"A date under {name!r:.60} marks a failure, and no date a suspension.")
        return np.array([not is_open_end(cell) for cell in cells], dtype=np.int8)
    if len(tally) > _MOST_STATES:
        raise ReadingQuestion(
            f"Column {name!r:.60} has {len(tally):,} different values, too many for a status. Set "
            f"{setting(status=...)} to another column, or use {setting(status=False)} if every "
            "unit failed.",
            "status",
            (False, *body.columns),
        )
    keys = {cell: status_key(cell) for cell in tally}
    spelling = {key: as_text(cell) for cell, key in reversed(keys.items())}
    spelling = {key: spelling[key] for key in keys.values()}
    before = _failed_before(name, spelling, log)
    if "failed" in log.given:
        failed = _given(name, spelling, before, log)
    else:
        meanings = _meanings(name, set(spelling)) | dict.fromkeys(before, True)
        unknown = [cell for cell, key in keys.items() if key not in meanings]
        if unknown:
            raise _question(body, name, cells.index(unknown[0]), spelling, meanings)
        failed = {key for key, is_failure in meanings.items() if is_failure}
    before &= failed
    _record(spelling, failed, before, log)
    outcomes = {cell: _outcome(key, failed, before) for cell, key in keys.items()}
    return np.fromiter(map(outcomes.__getitem__, cells), np.int8, len(cells))


def _outcome(key: str, failed: set[str], before: set[str]) -> Status:
    if key not in failed:
        return Status.SUSPENDED
    if key in before:
        return Status.FAILED_BEFORE
    return Status.FAILED_BETWEEN if key in FAILED_BETWEEN else Status.FAILED


def _record(spelling: dict[str, str], failed: set[str], before: set[str], log: Log) -> None:
    others = [text for key, text in spelling.items() if key not in failed]
    meaning = "values that mean failure" + (f"; suspension: {listed(others)}" if others else "")
    value = tuple(text for key, text in spelling.items() if key in failed)
    log.chose("failed", value, spelling.values(), meaning)
    if before or len(spelling) > 2 or "failed_before" in log.given:
        value = tuple(text for key, text in spelling.items() if key in before)
        meaning = "values that mean failed before that time"
        log.chose("failed_before", value or False, spelling.values(), meaning)


def _keys_given(argument: str, log: Log) -> set[str]:
    given = log.given[argument]
    several = isinstance(given, Iterable) and not isinstance(given, str)
    return {status_key(value) for value in (given if several else [given])}


def _failed_before(name: str, spelling: dict[str, str], log: Log) -> set[str]:
    """The values that mark left censoring."""
    if "failed_before" not in log.given:
        return spelling.keys() & FAILED_BEFORE
    if log.given["failed_before"] is False:
        return set()
    before = _keys_given("failed_before", log)
    if before and not before & spelling.keys():
        raise _matches_nothing("failed_before", name, spelling, log)
    return before


def _matches_nothing(
    argument: str, name: str, spelling: dict[str, str], log: Log
) -> ReadingQuestion:
    return ReadingQuestion(
        f"{setting(**{argument: log.given[argument]})} matches nothing in column {name!r:.60}. "
        f"Choose from {listed(spelling.values())}.",
        argument,
        spelling.values(),
    )


def _meanings(header: str, keys: set[str]) -> dict[str, bool]:
    """Whether each value means failure, for the values that leave no doubt."""
    words = {key: key in FAILED for key in keys if key in FAILED or key in SUSPENDED}
    words |= dict.fromkeys(keys & {"=", *FAILED_BETWEEN}, True)
    words |= dict.fromkeys(keys & STILL_RIGHT, False)
    yes = yes_means_failed(header, digits=bool(keys & {"0", "1"}))
    # S is also "sim" and F is also "false". The other values tell which is meant.
    flags = keys & (YES | NO)
    if yes is None or flags == {"f", "s"} or (flags <= {"f", "s"} and words.keys() - flags):
        return {key: words[key] for key in words if not (key in flags and flags - {"f", "s"})}
    if flags <= {"f", "s"}:
        return {key: words[key] for key in words if words[key] == (yes == (key in YES))}
    return words | {key: yes == (key in YES) for key in flags}


def _question(
    body: Body, name: str, row: int, spelling: dict[str, str], meanings: dict[str, bool]
) -> ReadingQuestion:
    cell = as_text(body.columns[name][row])
    if not meanings and "1" in spelling and len(spelling) <= 2:
        other = next((text for key, text in spelling.items() if key != "1"), "0")
        question = f"In column {name!r:.60}, is 1 a failure or a suspension? Programs differ."
        remedy = (
            f"Use {setting(failed=1)} if 1 is a failure, or "
            f"{setting(failed=int(other) if other.isdecimal() else other)} if it is not."
        )
    else:
        what = f"{cell!r:.60}" if cell else "an empty cell"
        question = f"{body.place(name, row)}: is {what} a failure or a suspension?"
        remedy = (
            f"Correct the cell, or set {setting(failed=...)} to a list of the values that mean "
            f"failure, out of {listed(spelling.values())}. List any that mean failed at some time "
            f"before in {setting(failed_before=...)}. If this column is no status, use "
            f"{setting(status=False)}."
        )
    return ReadingQuestion(f"{question} {remedy}", "failed", spelling.values())


def _given(name: str, spelling: dict[str, str], before: set[str], log: Log) -> set[str]:
    failed = _keys_given("failed", log)
    others = spelling.keys() - failed
    none_failed = others <= SUSPENDED or others in ({"0"}, {"1"})
    if failed and not failed & spelling.keys() and not none_failed:
        raise _matches_nothing("failed", name, spelling, log)
    if "failed_before" in log.given:
        failed, others = failed | before, others - before
    doubtful = [text for key, text in spelling.items() if key in others - SUSPENDED - STILL_RIGHT]
    if (len(others) > 1 and doubtful) or others & (FAILED_BEFORE | FAILED_BETWEEN):
        log.warnings.append(
            f"In column {name!r:.60}, {listed(doubtful)} counted as suspensions. "
            f"Add to {setting(failed=...)} any that mean failure."
        )
    if "-1" in failed and len(spelling) > 2 and "failed_before" not in log.given:
        log.warnings.append(
            f"In column {name!r:.60}, -1 was read as a failure at that time. If it means failed "
            f"at some time before, use {setting(failed_before=-1)}; if not, "
            f"{setting(failed_before=False)}."
        )
    return failed
