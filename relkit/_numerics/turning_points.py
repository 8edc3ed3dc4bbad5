"""Where a hazard curve turns from falling to rising, or back."""

import numpy as np

from relkit._checks import Array
from relkit._numerics.inversion import first_reaching
from relkit._numerics.life import Life
from relkit.errors import RelkitError

# A rise or fall counts as a turn once it passes this ratio. It is above any numerical noise.
_LEAST_TURN = 1.001


def find_turns(life: Life, until: float | None, also_at: Array) -> tuple[list[float], bool | None]:
    """The first age examined, each turn and the last; and whether h rises first (None if level).

    `also_at` lists ages to examine beside those at which H changes.
    """
    with np.errstate(all="ignore"):
        t = _ages(life, until, also_at)
    hazard = life.hazard(t)
    # A hazard too faint to add to H any more has died away; what is left of it may be noise.
    hazard[hazard * t < 1e-4 * (life.cumulative_hazard(t) - life.cumulative_hazard(0))] = 0
    turns, rises_first = _turns(hazard.tolist())
    return [float(t[0]), *(_pinpoint(life, t, hazard, i) for i in turns), float(t[-1])], rises_first


def _ages(life: Life, until: float | None, also_at: Array) -> Array:
    """Ages that are dense wherever H changes, on both a linear and a logarithmic scale."""
    at_zero = life.cumulative_hazard(0)
    highest = 200 if until is None else min(life.cumulative_hazard(until) - at_zero, 1e300)
    levels = at_zero + np.geomspace(1e-12, max(highest, 1e-12), 100)
    if until is None:
        marks = life._time_at(levels)
        if np.isfinite(marks[-1]) and np.isinf(life.cumulative_hazard(marks[-1])):
            # The life ends, or 1 - F has rounded to 0, and just before that f / (1 - F) is noise.
            highest = 25
            marks = life._time_at(at_zero + np.geomspace(1e-12, highest, 100))
    else:  # the hazard need not even be defined after `until`
        marks = first_reaching(life._cumulative_hazard, levels, upper=until)
    marks = np.append(marks, also_at)
    marks = marks[(marks > 0) & (marks < (until or np.inf))]
    if until is not None:
        marks = np.append(marks, until) if marks.size else until * np.array([1e-12, 1])
    elif not marks.size:
        raise RelkitError(f"{life!r} all but never fails, so it sets no time scale. Give `until`.")
    elif life.cumulative_hazard(marks.max()) < 0.99 * highest:
        marks = np.append(marks, min(marks.max(), 1e300) * np.array([2, 10, 1000]))  # H levels off
    marks = np.unique(marks)
    between = [space(marks[:-1], marks[1:], 20).ravel() for space in (np.linspace, np.geomspace)]
    return np.unique(np.concatenate([marks, *between]).clip(marks[0], marks[-1]))


def _turns(hazard: list[float]) -> tuple[list[int], bool | None]:
    """Where the curve turns, and whether it sets out upwards (None if it stays level)."""
    turns: list[int] = []
    first = rising = None
    lowest = highest = 0
    for i, value in enumerate(hazard):
        lowest = i if value < hazard[lowest] else lowest
        highest = i if value > hazard[highest] else highest
        goes_up = rising is not True and value > hazard[lowest] * _LEAST_TURN
        goes_down = rising is not False and value * _LEAST_TURN < hazard[highest]
        if goes_up or goes_down:
            if rising is None:
                first = goes_up
            else:
                turns.append(lowest if goes_up else highest)
            rising, lowest, highest = goes_up, i, i
    return turns, first


def _pinpoint(life: Life, t: Array, hazard: Array, turn: int) -> float:
    """Look closely on both sides of a turn found on the coarse grid."""
    close = np.linspace(t[max(turn - 2, 0)], t[min(turn + 2, t.size - 1)], 400)
    values = life.hazard(close)
    return float(close[values.argmax() if hazard[turn] > values[0] else values.argmin()])
