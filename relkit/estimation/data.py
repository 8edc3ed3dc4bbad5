"""LifeData: what is known about the life of each unit."""

import math
from collections.abc import Iterator, Sized, ValuesView
from dataclasses import dataclass
from itertools import islice
from pathlib import PurePath
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from relkit import _checks
from relkit._checks import Array
from relkit._display import Result
from relkit.errors import RelkitError, warn
from relkit.estimation.tables import long_table, plural

MOST_UNITS = 5_000_000


class Rows(NamedTuple):
    """Times, or (lower, upper) pairs, and how many units share each. No count is zero."""

    times: Array
    counts: Array
    units: int

    def per_unit(self) -> Array:
        """The times, each repeated as often as it was counted."""
        if self.units == len(self.times):
            return self.times
        return _read_only(np.repeat(self.times, self.counts.astype(np.intp), axis=0))


@dataclass(frozen=True, repr=False, eq=False, init=False)
class LifeData(Result):
    """The outcome of a life test or of service in the field, for up to five million units.

    - `failures`: ages at which units failed, T = t.
    - `suspensions`: ages at which units were last seen working, T > t (right censoring).
    - `intervals`: (lower, upper) pairs for units that failed between two inspections,
      lower < T ≤ upper. A lower end of 0 means before the first one (left censoring).

    Each `*_counts` says how many units share each entry. An interval that ends at infinity
    is stored as a suspension, and one with equal ends as a failure.

    >>> LifeData(failures=[2, 3, 7], suspensions=[8], suspension_counts=[500])
    503 units: 3 failures, 500 suspensions
    """

    _failure_rows: Rows
    _suspension_rows: Rows
    _interval_rows: Rows

    def __init__(
        self,
        failures: ArrayLike = (),
        suspensions: ArrayLike = (),
        intervals: ArrayLike = (),
        *,
        failure_counts: ArrayLike | None = None,
        suspension_counts: ArrayLike | None = None,
        interval_counts: ArrayLike | None = None,
    ) -> None:
        failed = _rows("failure", _ages("failures", failures), failure_counts)
        suspended = _rows("suspension", _ages("suspensions", suspensions), suspension_counts)
        if failure_counts is None and suspension_counts is None:
            _warn_of_flags(failed.times, suspended.times)
        between = _rows("interval", _pairs(intervals), interval_counts)
        _require_within_limit(failed.units + suspended.units + between.units)
        if between.units:
            lower, upper = between.times.T
            exact, endless = lower == upper, np.isinf(upper)
            failed = _extended(failed, lower[exact], between.counts[exact])
            suspended = _extended(suspended, lower[endless], between.counts[endless])
            between = _counted(between.times, between.counts * ~(exact | endless))
        object.__setattr__(self, "_failure_rows", failed)
        object.__setattr__(self, "_suspension_rows", suspended)
        object.__setattr__(self, "_interval_rows", between)

    @staticmethod
    def grouped(edges: ArrayLike, counts: ArrayLike, *, survivors: int = 0) -> "LifeData":
        """Failures counted by class: counts[i] of them between edges[i] and edges[i + 1].

        `survivors` is the number of units still working at the last edge.

        >>> LifeData.grouped(edges=[0, 100, 200], counts=[3, 5], survivors=2)
        10 units: 8 failures within intervals, 2 suspensions
        """
        ends, failed = _checks.times("edges", _listed("edges", edges)), _whole("counts", counts)
        if ends.ndim != 1 or ends.size < 2 or failed.shape != (ends.size - 1,):
            raise RelkitError(
                f"There are {ends.size} edges and {failed.size} counts. Give a list with one "
                "more edge than counts: where the first class starts, then where each one ends."
            )
        if (ends[1:] <= ends[:-1]).any():
            raise RelkitError("edges must rise from each one to the next. Put them in order.")
        survivors = _checks.count("survivors", survivors)
        return LifeData(
            suspensions=ends[-1:] if survivors else (),
            suspension_counts=[survivors] if survivors else None,
            intervals=np.column_stack([ends[:-1], ends[1:]]),
            interval_counts=failed,
        )

    @property
    def failures(self) -> Array:
        """The exact failure times, one per unit, in the order given."""
        return self._failure_rows.per_unit()

    @property
    def suspensions(self) -> Array:
        """The suspension times, one per unit, in the order given."""
        return self._suspension_rows.per_unit()

    @property
    def intervals(self) -> Array:
        """A (lower, upper) row for each unit that failed between two inspections."""
        return self._interval_rows.per_unit()

    @property
    def n(self) -> int:
        """The number of units, failed or not."""
        return self.n_failed + self._suspension_rows.units

    @property
    def n_failed(self) -> int:
        """The number of units that failed, at a known time or within an interval."""
        return self._failure_rows.units + self._interval_rows.units

    def __len__(self) -> int:
        return self.n

    def _summary(self) -> str:
        kinds = [
            (self._failure_rows.units, "failure", ""),
            (self._interval_rows.units, "failure", " within intervals"),
            (self._suspension_rows.units, "suspension", ""),
        ]
        parts = [plural(units, noun) + rest for units, noun, rest in kinds if units]
        return f"{plural(self.n, 'unit')}: {', '.join(parts) or 'no data'}"

    def _working(self) -> str:
        lower, upper, counts = self.spans()
        order = np.lexsort((upper, lower))

        def row(index: int) -> tuple[str, str, int]:
            at = order[index]
            return (*describe_span(lower[at], upper[at]), int(counts[at]))

        return long_table(("t", "state", "units"), order.size, row)

    def spans(self) -> tuple[Array, Array, Array]:
        """Every row as lower, upper, count: a failure is (t, t) and a suspension is (t, ∞)."""
        failed, suspended, between = self._failure_rows, self._suspension_rows, self._interval_rows
        never = np.full_like(suspended.times, np.inf)
        return (
            np.concatenate([failed.times, suspended.times, between.times[:, 0]]),
            np.concatenate([failed.times, never, between.times[:, 1]]),
            np.concatenate([failed.counts, suspended.counts, between.counts]),
        )


def as_life_data(data: LifeData | ArrayLike) -> LifeData:
    """Take a plain list of numbers to be failure times."""
    if isinstance(data, str | PurePath):
        raise RelkitError(
            f"{str(data)!r:.60} is a name or text, not life data. "
            "Read it first with rk.read_life_data, or give a list of times."
        )
    return data if isinstance(data, LifeData) else LifeData(failures=data)


def describe_span(lower: float, upper: float) -> tuple[str, str]:
    """When, and what happened, in words."""
    if lower == upper or math.isinf(upper):
        return f"{lower:.10g}", "failed" if lower == upper else "suspended"
    return f"{lower:.10g} to {upper:.10g}" if lower else f"by {upper:.10g}", "failed"


def _warn_of_flags(failures: Array, suspensions: Array) -> None:
    """Other libraries take every unit's time, and then a flag for each."""
    if not 1 < len(failures) == len(suspensions) or suspensions.max() > 2:
        return
    codes = set(np.unique(suspensions).tolist())
    if codes <= {0, 1} or (codes == {1, 2} and failures.max() > 2):
        warn(
            f"The second list was read as the ages of {len(suspensions)} more units, still "
            "working, but it looks like a flag for each time. If so, split the times, as in "
            "LifeData(failures=times[failed], suspensions=times[~failed]) with numpy arrays and "
            "failed = (flags == 1), or whichever flag means failure. If they are ages, say so "
            f"with suspension_counts=[1] * {len(suspensions)}."
        )


def _read_only(array: Array) -> Array:
    array.setflags(write=False)
    return array


def _require_within_limit(units: float) -> None:
    if units > MOST_UNITS:
        raise RelkitError(
            f"The data hold {units:,.0f} units, past the limit of {MOST_UNITS:,}. "
            "Fit a random sample of them, or one batch at a time."
        )


def _listed(name: str, values: Any) -> Any:
    """Values in a form that numpy reads as they are meant."""
    if isinstance(values, Iterator | ValuesView):
        values = list(islice(values, MOST_UNITS + 1))
    if isinstance(values, Sized) and getattr(values, "ndim", None) != 0:
        _require_within_limit(len(values))
    if isinstance(values, np.ndarray) and np.ma.is_masked(values):
        raise RelkitError(f"{name} has masked values. Leave them out, with .compressed().")
    return values


def _ages(name: str, values: ArrayLike) -> Array:
    """A private, flat copy of finite times."""
    ages = np.array(_checks.numbers(name, _listed(name, values)), ndmin=1)
    if ages.ndim != 1:
        raise RelkitError(f"{name} must be a flat list of times, not a table. Give one column.")
    if ages.size and not (ages.min() >= 0 and ages.max() < math.inf):
        _checks.times(name, ages)
        raise RelkitError(
            f"{name} has an infinite time. Enter a unit that never failed as a suspension, "
            "at the age at which it was last seen working."
        )
    return ages


def _pairs(intervals: ArrayLike) -> Array:
    if isinstance(intervals, tuple) and not intervals:
        return np.empty((0, 2))
    pairs = np.array(_checks.times("intervals", _listed("intervals", intervals)))
    if pairs.size and pairs.shape[1:] != (2,):
        raise RelkitError("intervals must be a list of pairs. Write them as [(lower, upper), ...].")
    pairs = pairs.reshape(-1, 2)
    wrong = (pairs[:, 0] > pairs[:, 1]) | np.isinf(pairs[:, 0])
    if wrong.any():
        lower, upper = pairs[wrong][0]
        raise RelkitError(
            f"Interval {wrong.argmax() + 1} runs from {lower:g} to {upper:g}. Give the last age "
            "at which the unit worked, then the first at which it was found failed."
        )
    return pairs


def _whole(name: str, counts: ArrayLike) -> Array:
    values = np.array(_checks.numbers(name, _listed(name, counts)), ndmin=1)
    wrong = (values < 0) | (values != np.floor(values))
    if wrong.any():
        _checks.count(f"Each of {name}", values[wrong][0])
    _require_within_limit(values.sum())
    return values


def _rows(kind: str, times: Array, counts: ArrayLike | None) -> Rows:
    if counts is None:
        return Rows(_read_only(times), _read_only(np.ones(len(times))), len(times))
    units = _whole(f"{kind}_counts", counts)
    if units.shape != (len(times),):
        raise RelkitError(
            f"There are {len(times)} {kind}s but {units.size} {kind}_counts. Give one count each."
        )
    return _counted(times, units)


def _counted(times: Array, counts: Array) -> Rows:
    kept = counts > 0
    return Rows(_read_only(times[kept]), _read_only(counts[kept]), int(counts.sum()))


def _extended(rows: Rows, times: Array, counts: Array) -> Rows:
    return _counted(np.concatenate([rows.times, times]), np.concatenate([rows.counts, counts]))
