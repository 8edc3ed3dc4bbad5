"""The shape of a hazard curve: does a unit get better or worse with age?"""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from relkit import _checks
from relkit._checks import Array
from relkit._display import Result, html_table, rounded
from relkit._numerics.inversion import first_reaching
from relkit.errors import RelkitError
from relkit.lifetimes.base import Lifetime, require_lifetime
from relkit.lifetimes.normal import Lognormal

# A rise or fall counts as a turn once it passes this ratio. It is above any numerical noise.
_LEAST_TURN = 1.001
_VERDICTS = {
    ("stays level",): ("constant", "age makes no difference; the border between IFR and DFR"),
    ("rises",): ("IFR", "the hazard never falls, so units get worse with age"),
    ("falls",): ("DFR", "the hazard never rises, so survivors get better with age"),
    ("falls", "rises"): ("bathtub", "the hazard falls, then rises"),
    ("rises", "falls"): ("hump", "the hazard rises, then falls"),
}
_IRREGULAR = ("irregular", "the hazard turns more than once, so none of the usual names fits")


@dataclass(frozen=True, repr=False)
class HazardShape(Result):
    """A `verdict`: "IFR", "DFR", "constant", "bathtub", "hump" or "irregular".

    `phases` lists (from, to, trend) over the ages examined.
    """

    verdict: str
    phases: tuple[tuple[float, float, str], ...]

    @property
    def turning_points(self) -> tuple[float, ...]:
        """The ages at which the hazard turns. A flat bottom or top counts from its start."""
        return tuple(start for start, _, _ in self.phases[1:])

    def _summary(self) -> str:
        meaning = dict([*_VERDICTS.values(), _IRREGULAR])[self.verdict]
        turns = self.turning_points
        turn = f" (it turns at t = {rounded(turns[0], 3)})" if len(turns) == 1 else ""
        return f"{self.verdict}: {meaning}{turn}"

    def _working(self) -> str:
        return html_table(("from t", "to t", "the hazard"), self.phases, digits=3)


def hazard_shape(life: Lifetime, *, until: float | None = None) -> HazardShape:
    """Class a lifetime by its hazard: IFR if h never falls, DFR if it never rises, and so on.

    h is examined at a few thousand ages, from F = 1e-12 (so from t0, if there is one) to
    H = 200 or to `until`. A change of less than 0.1% is ignored.

    >>> from relkit import Weibull
    >>> hazard_shape(Weibull(beta=0.7, eta=100)).verdict
    'DFR'
    >>> hazard_shape(Lognormal(mu=0, sigma=1))
    hump: the hazard rises, then falls (it turns at t = 0.618)
    """
    require_lifetime("life", life)
    with np.errstate(all="ignore"):
        t = _ages(life, None if until is None else _checks.positive("until", until))
    hazard = life.hazard(t)
    # A hazard too faint to add to H any more has died away; what is left of it may be noise.
    hazard[hazard * t < 1e-4 * (life.cumulative_hazard(t) - life.cumulative_hazard(0))] = 0
    turns, rising = _turns(hazard.tolist())
    order = ("rises", "falls") if rising else ("falls", "rises")
    trends = ["stays level"] if rising is None else [order[i % 2] for i in range(len(turns) + 1)]
    edges = [float(t[0]), *(_pinpoint(life, t, hazard, i) for i in turns), float(t[-1])]
    phases = tuple((*span, trend) for span, trend in zip(pairwise(edges), trends, strict=True))
    return HazardShape(_VERDICTS.get(tuple(trends), _IRREGULAR)[0], phases)


def _ages(life: Lifetime, until: float | None) -> Array:
    """Ages that are dense wherever H changes, on both a linear and a logarithmic scale."""
    at_zero = life.cumulative_hazard(0)
    highest = 200 if until is None else min(life.cumulative_hazard(until) - at_zero, 1e300)
    levels = at_zero + np.geomspace(1e-12, max(highest, 1e-12), 100)
    if until is None:
        marks = life._time_at(levels)
    else:  # the hazard need not even be defined after `until`
        marks = first_reaching(life._cumulative_hazard, levels, upper=until)
    if isinstance(life, Lognormal):
        # Its peak lies between z = -σ and z = 1/σ, which can be outside any practical age.
        z = np.linspace(-2 * life.sigma - 2, 2 / life.sigma + 2, 50)
        marks = np.append(marks, np.exp(life.mu + life.sigma * z))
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


def _pinpoint(life: Lifetime, t: Array, hazard: Array, turn: int) -> float:
    """Look closely on both sides of a turn found on the coarse grid."""
    close = np.linspace(t[max(turn - 2, 0)], t[min(turn + 2, t.size - 1)], 400)
    values = life.hazard(close)
    return float(close[values.argmax() if hazard[turn] > values[0] else values.argmin()])
