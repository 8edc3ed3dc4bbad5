"""Tables whose rows count the failures, the suspensions or the units inspected at an age."""

import numpy as np

from relkit._checks import Array
from relkit._remedies import setting
from relkit.errors import RelkitError
from relkit.reading.columns import Columns
from relkit.reading.spans import Records, joined
from relkit.reading.tables import ReadingQuestion, folded
from relkit.reading.vocabulary import STILL_WORKING


def life_table(columns: Columns, records: Records, counts: dict[str, Array]) -> Records:
    """Each row's failures, and then each row's suspensions. `counts` is by argument."""
    if "inspected" in counts:
        return _inspected_once(columns, records, counts)
    _check_not_running_totals(columns, counts)
    parts = []
    if "failures" in counts:
        parts.append(records._replace(counts=counts["failures"]))
    if "suspensions" in counts:
        closed = (records.lower < records.upper) & np.isfinite(records.upper)
        columns.body.refuse(
            columns.used["suspensions"],
            closed & (counts["suspensions"] > 0),
            "counts suspensions, which need one time, not an interval; give them a row of their "
            "own, with the age at which they were last seen",
            may_skip=False,
        )
        parts.append(records._replace(upper=records.upper + np.inf, counts=counts["suspensions"]))
    return joined(parts)


def _inspected_once(columns: Columns, records: Records, counts: dict[str, Array]) -> Records:
    """A unit found failed at its only inspection failed at some time before it."""
    if counts.keys() != {"inspected", "failures"} or not columns.uses("time"):
        raise RelkitError(
            f"{setting(inspected=...)} goes with just {setting(time=..., failures=...)}: the age "
            "at inspection, and how many of the units had failed."
        )
    body, ages = columns.body, records.lower
    body.refuse(columns.used["time"], ages < records.upper, "is not a single time", may_skip=False)
    working = counts["inspected"] - counts["failures"]
    too_many = "is more than the units inspected"
    body.refuse(columns.used["failures"], working < 0, too_many, may_skip=False)
    failed = records._replace(lower=np.zeros_like(ages), counts=counts["failures"])
    return joined([failed, records._replace(upper=ages + np.inf, counts=working)])


def _check_not_running_totals(columns: Columns, counts: dict[str, Array]) -> None:
    """Many life tables count the units left, or the failures so far, not those of each row."""
    failed, given = counts.get("failures"), columns.log.given
    if failed is None or len(failed) < 2:
        return
    time = {"time": columns.used["time"]} if columns.uses("time") else {}
    left = counts.get("suspensions")
    if left is not None and "suspensions" not in given and left[0] and failed[1:].any():
        name = columns.used["suspensions"]
        lost = -np.diff(left) - failed[1:]
        if not lost.any() or ((lost >= 0).all() and set(folded(name).split()) & STILL_WORKING):
            raise ReadingQuestion(
                f"Column {name!r:.60} seems to count the units left after each time, so one unit "
                "would be counted many times. Keep in it only those seen for the last time in that "
                f"row. If it holds just those already, use {setting(**time, suspensions=name)}.",
                "suspensions",
                [name],
            )
    name = columns.used["failures"]
    if "failures" not in given and "total" in folded(name).split() and (np.diff(failed) >= 0).all():
        columns.log.warnings.append(
            f"Column {name!r:.60} was not read as a running total. If it is one, replace it by "
            f"the rise from row to row. If not, use {setting(**time, failures=name)}."
        )
