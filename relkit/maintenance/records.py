"""Indicators from a plant's records: MTTF, MTBF, MTTR, availability and backlog."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise

from numpy.typing import ArrayLike

from relkit import _checks
from relkit._display import Result, html_table, rounded
from relkit.errors import RelkitError

# Decimal times that fit exactly, such as 0.1 + 0.2 in 0.3, may overshoot by a rounding error.
_SLACK = 1 + 1e-12


@dataclass(frozen=True, repr=False)
class Indicators(Result):
    """The indicators of a `period`, from its `failures`, `repair_time` and `preventive_time`.

    Preventive stops count as neither up time nor repair.
    """

    period: float
    failures: int
    repair_time: float
    preventive_time: float

    @property
    def up_time(self) -> float:
        """The period, less repairs and preventive stops."""
        return max(self.period - self.preventive_time - self.repair_time, 0.0)

    @property
    def mttf(self) -> float:
        """Up time / failures, for an item that is replaced when it fails."""
        return self._per_failure(self.up_time)

    @property
    def mtbf_up(self) -> float:
        """MTBF as the mean up time, from the end of a repair to the next failure: the MTTF."""
        return self.mttf

    @property
    def mtbf_cycle(self) -> float:
        """MTBF as the whole cycle, from one failure to the next: MTTF + MTTR."""
        return self.mttf + self.mttr

    @property
    def mttr(self) -> float:
        """Repair time / failures."""
        return self._per_failure(self.repair_time)

    @property
    def failure_rate(self) -> float:
        """Failures / up time."""
        return self.failures / self.up_time if self.up_time else math.inf

    @property
    def availability(self) -> float:
        """Up time / (up time + repair time), which is MTTF / (MTTF + MTTR)."""
        return self.up_time / (self.up_time + self.repair_time)

    def _per_failure(self, time: float) -> float:
        if not self.failures:
            raise RelkitError(
                "There was no failure in this period, so there is no mean time per failure. "
                "Use a longer period, or pool several machines."
            )
        return time / self.failures

    def _summary(self) -> str:
        if not self.failures:
            return f"No failure in an up time of {rounded(self.up_time)}: availability 1, no MTBF"
        return (
            f"MTTF = MTBF (mean up time) = {rounded(self.mttf)}, MTTR = {rounded(self.mttr)}\n"
            f"MTBF (whole cycle) = {rounded(self.mtbf_cycle)}, "
            f"availability = {rounded(self.availability)}"
        )

    def _working(self) -> str:
        period, planned, down, up = map(
            rounded, (self.period, self.preventive_time, self.repair_time, self.up_time)
        )
        steps = f"{period} - {planned} - {down}"
        rows = [("up time", "period - preventive - repairs", steps, self.up_time)]
        if n := self.failures:
            rows += [
                ("MTTF, or MTBF as up time", "up time / failures", f"{up} / {n}", self.mttf),
                ("MTTR", "repairs / failures", f"{down} / {n}", self.mttr),
                ("MTBF as a cycle", "MTTF + MTTR", f"({up} + {down}) / {n}", self.mtbf_cycle),
            ]
        share = f"{up} / ({up} + {down})"
        rows.append(("availability", "up time / (up time + repairs)", share, self.availability))
        return html_table(("indicator", "formula", "with these numbers", "value"), rows)


def indicators(
    period: float,
    *,
    repairs: ArrayLike | None = None,
    failures: int | None = None,
    repair_time: float | None = None,
    preventive_time: float = 0.0,
) -> Indicators:
    """MTTF = up time / failures, MTTR = repair time / failures and A = MTTF / (MTTF + MTTR).

    `period` is the time planned for operation. Give either `repairs`, the length of each one,
    or the totals `failures` and `repair_time`. `preventive_time` is the total of the planned
    stops. All times are in one unit.

    >>> indicators(period=600, repairs=[0.5, 1.5, 3])
    MTTF = MTBF (mean up time) = 198.3, MTTR = 1.667
    MTBF (whole cycle) = 200, availability = 0.99167
    >>> round(indicators(period=60, failures=7).mttf, 2)
    8.57
    """
    period = _checks.positive("period", period)
    planned = _checks.non_negative("preventive_time", preventive_time)
    if repairs is not None and failures is None and repair_time is None:
        lengths = _checks.times("repairs", repairs)
        if lengths.ndim != 1:
            raise RelkitError(
                "repairs must be a list with the length of each repair, such as [0.5, 1.5]. "
                "For totals, give failures and repair_time."
            )
        number, down = lengths.size, float(lengths.sum())
    elif repairs is None and failures is not None:
        number = _checks.count("failures", failures)
        down = 0.0 if repair_time is None else _checks.non_negative("repair_time", repair_time)
    else:
        raise RelkitError(
            "Describe the failures in one way: either repairs=[0.5, 1.5], the length of each, "
            "or the totals failures=2 and repair_time=2.0."
        )
    if down and not number:
        raise RelkitError(
            "There is repair time but no failure. Count the failures, or give preventive_time."
        )
    if down + planned > period * _SLACK or planned >= period:
        raise RelkitError(
            f"The repairs and stops add up to {down + planned:g}, but the period is only "
            f"{period:g}. Give every time in the same unit: are some minutes and others hours?"
        )
    return Indicators(period, number, down, planned)


@dataclass(frozen=True)
class Stop:
    """A line of a log: a stop of the machine.

    `start` is counted from the beginning of the period, and `duration` is in the same unit.
    `kind` is "failure" or "preventive".
    """

    start: float
    duration: float
    kind: str = "failure"

    def __post_init__(self) -> None:
        object.__setattr__(self, "start", _checks.non_negative("start", self.start))
        object.__setattr__(self, "duration", _checks.non_negative("duration", self.duration))
        _checks.one_of("kind", self.kind, ("failure", "preventive"))

    @property
    def end(self) -> float:
        """start + duration, when the machine was running again."""
        return self.start + self.duration


def indicators_from_log(stops: Iterable[Stop], period: float) -> Indicators:
    """The same as `indicators`, from a log of stops in any order, timed from the period's start.

    >>> log = [Stop(210, 2), Stop(300, 10, "preventive"), Stop(570, 3)]
    >>> indicators_from_log(log, period=600).mtbf_up
    292.5
    """
    period = _checks.positive("period", period)
    log = list(stops) if isinstance(stops, Iterable) else [stops]
    if not all(isinstance(stop, Stop) for stop in log):
        raise RelkitError(
            "stops must be a list of rk.Stop, as in "
            '[rk.Stop(start=210, duration=2), rk.Stop(300, 10, "preventive")].'
        )
    log.sort(key=lambda stop: (stop.start, stop.duration))
    for earlier, later in pairwise(log):
        if earlier.end > later.start * _SLACK:
            raise RelkitError(
                f"The stop at {later.start:g} begins before the one at {earlier.start:g} ends, "
                f"at {earlier.end:g}. Merge the two, or check that all times share one unit."
            )
    if log and log[-1].end > period * _SLACK:
        raise RelkitError(
            f"The stop at {log[-1].start:g} ends at {log[-1].end:g}, after the period of "
            f"{period:g}. Lengthen the period, or check that all times share one unit."
        )
    return indicators(
        period,
        repairs=[stop.duration for stop in log if stop.kind == "failure"],
        preventive_time=sum(stop.duration for stop in log if stop.kind == "preventive"),
    )


def backlog(work: float, people: int, *, hours_per_day: float = 8.0) -> float:
    """Days needed to clear the pending `work`, in person-hours: work / (people × hours a day).

    `people` is the size of the team, and `hours_per_day` is what each of them works.

    >>> round(backlog(work=2823, people=24), 1)
    14.7
    """
    hours = _checks.positive("hours_per_day", hours_per_day)
    if hours > 24:
        raise RelkitError(f"hours_per_day is {hours:g}. Give the hours of one person, up to 24.")
    work, people = _checks.non_negative("work", work), _checks.count("people", people, least=1)
    return work / (people * hours)
