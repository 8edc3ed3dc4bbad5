"""Find the columns that say what became of the units in a row, and how many they are."""

import numpy as np

from relkit._remedies import setting
from relkit.reading import vocabulary
from relkit.reading.columns import Columns
from relkit.reading.contents import CENSORING_CODES
from relkit.reading.tables import ReadingQuestion, folded


def find_outcomes(columns: Columns) -> None:
    """Settle the status and the counts, once the times are known."""
    if columns.uses("time", "lower", "start"):
        _find_counts_by_kind(columns)
    else:
        _find_list_counts(columns)
    _find_status(columns)
    _find_count(columns)


def _numeric(columns: Columns, role: str) -> list[str]:
    return list(filter(columns.is_numeric, columns.with_role(role)))


def _find_counts_by_kind(columns: Columns) -> None:
    """Beside a column of times, "failures" and "suspensions" count units: a life table."""
    if columns.uses("status", "count"):
        return
    failures, suspensions = _numeric(columns, "failures"), _numeric(columns, "suspensions")
    if failures and not columns.uses("failures"):
        if suspensions or columns.uses("suspensions", "inspected") or not columns.is_open("status"):
            columns.take("failures", failures)
        else:
            _tell_counts_from_status(columns, failures)
    if columns.uses("failures"):
        columns.take("suspensions", suspensions)
        return
    unsettled = columns.is_open("suspensions") and not columns.uses("status")
    if unsettled and not all(map(columns.is_flags, suspensions)):
        question = (
            "Does a column hold suspension times? If it counts the units left at each time, "
            "replace it by a column of failures and one of suspensions."
        )
        raise columns.ask("suspensions", question, suspensions)


def _tell_counts_from_status(columns: Columns, failures: list[str]) -> None:
    """Under "event" or "failed", numbers may count failures or say whether one happened."""
    tallies = [name for name in failures if not _may_say_whether(columns, name)]
    whether = [name for name in failures if name not in tallies]
    states = [name for name in columns.free if columns.is_states(name)]
    states += [name for name in columns.with_role("status") if columns.could_be_status(name)]
    if states:
        if not columns.with_role("count") and not all(map(columns.is_flags, tallies)):
            columns.take("count", tallies)
    elif not whether:
        _take_tally(columns, tallies)
    elif columns.uses("lower") and _are_empty_classes(columns, whether[0]) and not tallies:
        columns.take("failures", whether)
    elif tallies or columns.with_role("count") or "failed" in columns.log.given:
        columns.take("status", whether)
    elif not any(map(columns.is_flags, whether)):
        raise ReadingQuestion(
            f"Does column {whether[0]!r:.60} hold codes for failed and still working? Use "
            f"{setting(status=whether[0])} if so, or {setting(status=False)} if it counts "
            "failures.",
            "status",
            [*whether, False],
        )


def _may_say_whether(columns: Columns, name: str) -> bool:
    keys = set(columns.keys(name))
    if columns.is_flags(name):
        return not vocabulary.counts_failures(name) or _marks_open_ends(columns, name)
    codes = keys <= CENSORING_CODES and (len(keys) == 2 or bool(keys & {"0", "-1"}))
    if "failed" in columns.log.given:
        return not vocabulary.begins_as_a_count(name)
    return codes and vocabulary.names_one_failure(name)


def _marks_open_ends(columns: Columns, name: str) -> bool:
    """Whether the rows with 0 are just those whose interval has no upper end."""
    if not columns.uses("lower"):
        return False
    zeros = columns.numbers(name) == 0
    return bool(zeros.any() and (zeros == np.isnan(columns.numbers(columns.used["upper"]))).all())


def _are_empty_classes(columns: Columns, name: str) -> bool:
    """Whether the rows with 0 have both their ends, so that they cannot be suspensions."""
    lower, upper = (columns.numbers(columns.used[end]) for end in ("lower", "upper"))
    zeros = columns.numbers(name) == 0
    classes = columns.is_classes(columns.used["lower"], columns.used["upper"])
    if not zeros.any():
        return classes and not columns.is_flags(name)
    return classes and bool((lower < upper)[zeros].all())


def _take_tally(columns: Columns, failures: list[str]) -> None:
    flags = [name for name in failures if columns.is_flags(name) and "0" in columns.keys(name)]
    if flags and not columns.uses("lower"):
        question = f"Under {flags[0]!r:.60}, is a row with 0 a unit that is still working?"
        raise columns.ask("status", question, flags)
    columns.take("failures", failures)


def _find_list_counts(columns: Columns) -> None:
    """A list of failure times may have its "number of failures" beside it."""
    if not columns.is_open("count"):
        return
    for kind in ("failures", "suspensions"):
        counts = list(filter(vocabulary.begins_as_a_count, columns.with_role(kind)))
        if columns.uses(kind) and len(counts) == 1 and columns.is_whole(counts[0]):
            columns.list_counts[kind] = columns.claim("count", counts[0])


def _find_status(columns: Columns) -> None:
    if not columns.is_open("status") or columns.uses("suspensions", "inspected"):
        return
    roles = ("status",) if columns.is_life_table else ("status", "failures", "suspensions")
    named = columns.with_role(*roles)
    readable = [name for name in named if columns.is_states(name) or columns.is_flags(name)]
    readable = [name for name in readable if not vocabulary.counts_failures(name)] or readable
    unnamed = [name for name in columns.free if columns.is_states(name)]
    unnamed = [name for name in unnamed if not vocabulary.names_group(name)]
    columns.take("status", readable or unnamed or columns.with_role("status") or named)
    if columns.uses("status", "lower"):
        return
    if suspects := list(filter(columns.looks_like_status, columns.free)):
        raise columns.ask("status", "Does a column tell failures from suspensions?", suspects)
    if columns.uses("time") and not columns.is_life_table:
        _take_failure_dates(columns)


def _take_failure_dates(columns: Columns) -> None:
    """Beside its age, a unit with no date of failure has most likely not failed."""
    for name in columns.free:
        if (
            vocabulary.names_failure(name)
            and columns.is_dates(name)
            and columns.has_open_ends(name)
        ):
            columns.take("status", [name])
            columns.log.warnings.append(
                f"A unit with no date under {name!r:.60} was read as still working. Use "
                f"{setting(status=name)} to confirm, or {setting(status=False)} if all failed."
            )
            return


def _find_count(columns: Columns) -> None:
    if not columns.is_open("count") or columns.is_life_table or columns.list_counts:
        return
    columns.take("count", columns.with_role("count"))
    if columns.uses("status"):  # beside a status, "number of events" counts the row's units
        tallies = filter(vocabulary.begins_as_a_count, _numeric(columns, "failures"))
        columns.take("count", [name for name in tallies if (columns.numbers(name) >= 1).all()])
    if columns.uses("count"):
        return
    numeric = columns.numbers_left()
    numbers = [name for name in numeric if columns.roles[name] == "number"]
    repeating = list(filter(columns.has_repeats, numbers))
    columns.take("count", [name for name in repeating if folded(name) != "weight"])
    doubtful = ("number", "maybe count", "derived") if columns.body.header is not None else (None,)
    suspects = [name for name in numeric if columns.roles[name] in doubtful]
    suspects += [name for name in columns.free if columns.looks_like_count(name)]
    if suspects and not columns.uses("count"):
        question = "Does a column give the number of units in a row?"
        if any(columns.roles[name] == "derived" for name in suspects):
            question += " A running total does not: replace it by the rise from row to row."
        raise columns.ask("count", question, suspects)
