"""Tell failures from suspensions by a column of words, letters or flags."""

from collections import Counter
from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from relkit._tabular import ReadingQuestion, as_text, folded
from relkit._tabular.choices import listed
from relkit.estimation.reading.body import Body
from relkit.estimation.reading.log import Log
from relkit.estimation.reading.vocabulary import FAILED, NO, SUSPENDED, YES, yes_means_failed

_MOST_STATES = 200


def status_key(cell: object) -> str:
    """One spelling for "Suspensão" and "SUSPENSAO", and one for 1, "1.0" and "1,0"."""
    text = as_text(cell)
    try:
        return as_text(float(text.replace(",", ".")))
    except ValueError:
        return folded(text) or text


def read_status(body: Body, name: str, log: Log) -> NDArray[np.bool_]:
    """Whether each row is a failure."""
    cells = body.columns[name]
    tally = Counter(cells)
    if len(tally) > _MOST_STATES:
        raise ReadingQuestion(
            f"Column {name!r:.60} has {len(tally):,} different values, too many for a status. "
            "Pass status= with another column, or status=False if every unit failed.",
            "status",
            (False, *body.columns),
        )
    keys = {cell: status_key(cell) for cell in tally}
    spelling = {key: as_text(cell) for cell, key in reversed(keys.items())}
    spelling = {key: spelling[key] for key in keys.values()}
    if "failed" in log.given:
        failed = _given(name, spelling, log)
    else:
        meanings = _meanings(name, set(spelling))
        unknown = [cell for cell, key in keys.items() if key not in meanings]
        if unknown:
            raise _question(body, name, cells.index(unknown[0]), spelling, meanings)
        failed = {key for key, is_failure in meanings.items() if is_failure}
    others = [text for key, text in spelling.items() if key not in failed]
    meaning = "values that mean failure" + (f"; suspension: {listed(others)}" if others else "")
    value = tuple(text for key, text in spelling.items() if key in failed)
    log.chose("failed", value, spelling.values(), meaning)
    verdicts = {cell: key in failed for cell, key in keys.items()}
    return np.fromiter(map(verdicts.__getitem__, cells), bool, len(cells))


def _meanings(header: str, keys: set[str]) -> dict[str, bool]:
    """Whether each value means failure, for the values that leave no doubt."""
    words = {key: key in FAILED for key in keys if key in FAILED or key in SUSPENDED}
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
    if not meanings and "1" in spelling:
        question = f"In column {name!r:.60}, is 1 a failure or a suspension? Programs differ."
        remedy = "Pass failed=1 if 1 is a failure, or else the value that is, such as failed=0."
    else:
        what = f"{cell!r:.60}" if cell else "an empty cell"
        question = f"{body.place(name, row)}: is {what} a failure or a suspension?"
        remedy = (
            "Correct the cell, or pass failed= with a list of the values that mean failure, "
            f"out of {listed(spelling.values())}. If this column is no status, pass status=False."
        )
    return ReadingQuestion(f"{question} {remedy}", "failed", spelling.values())


def _given(name: str, spelling: dict[str, str], log: Log) -> set[str]:
    given = log.given["failed"]
    values = list(given) if isinstance(given, Iterable) and not isinstance(given, str) else [given]
    failed = {status_key(value) for value in values}
    others = spelling.keys() - failed
    none_failed = others <= SUSPENDED or others in ({"0"}, {"1"})
    if failed and not failed & spelling.keys() and not none_failed:
        raise ReadingQuestion(
            f"failed={given!r:.60} matches nothing in column {name!r:.60}. "
            f"Choose from {listed(spelling.values())}.",
            "failed",
            spelling.values(),
        )
    doubtful = [text for key, text in spelling.items() if key in others - SUSPENDED]
    if len(others) > 1 and doubtful:
        log.doubts.append(
            f"In column {name!r:.60}, {listed(doubtful)} counted as suspensions. "
            "Add to failed= any that mean failure."
        )
    return failed
