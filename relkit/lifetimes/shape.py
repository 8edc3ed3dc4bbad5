"""The shape of a hazard curve: does a unit get better or worse with age?"""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from relkit import _checks
from relkit._display import Result, html_table, rounded
from relkit._numerics.turning_points import find_turns
from relkit.lifetimes.base import Lifetime, require_lifetime
from relkit.lifetimes.normal import Lognormal

_VERDICTS = {
    ("stays level",): "constant",
    ("rises",): "IFR",
    ("falls",): "DFR",
    ("falls", "rises"): "bathtub",
    ("rises", "falls"): "hump",
}
# Programs compare verdicts and trends, so the text shown for each is kept apart from its key.
_VERDICT_TEXTS = {
    "constant": "constant: age makes no difference; the border between IFR and DFR",
    "IFR": "IFR: the hazard never falls, so units get worse with age",
    "DFR": "DFR: the hazard never rises, so survivors get better with age",
    "bathtub": "bathtub: the hazard falls, then rises",
    "hump": "hump: the hazard rises, then falls",
    "irregular": "irregular: the hazard turns more than once, so none of the usual names fits",
}
_TREND_TEXTS = {"stays level": "stays level", "rises": "rises", "falls": "falls"}


@dataclass(frozen=True, repr=False)
class HazardShape(Result):
    """A `verdict`: "IFR", "DFR", "constant", "bathtub", "hump" or "irregular".

    `phases` lists (from, to, trend) over the ages examined, and a trend is "rises", "falls" or
    "stays level".
    """

    verdict: str
    phases: tuple[tuple[float, float, str], ...]

    @property
    def turning_points(self) -> tuple[float, ...]:
        """The ages at which the hazard turns. A flat bottom or top counts from its start."""
        return tuple(start for start, _, _ in self.phases[1:])

    def _summary(self) -> str:
        text, turns = _VERDICT_TEXTS[self.verdict], self.turning_points
        return f"{text} (it turns at t = {rounded(turns[0], 3)})" if len(turns) == 1 else text

    def _working(self) -> str:
        rows = [(start, end, _TREND_TEXTS[trend]) for start, end, trend in self.phases]
        return html_table(("from t", "to t", "the hazard"), rows, digits=3)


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
    until = None if until is None else _checks.positive("until", until)
    also_at = np.empty(0)
    if isinstance(life, Lognormal):
        # Its peak lies between z = -σ and z = 1/σ, which can be outside any practical age.
        z = np.linspace(-2 * life.sigma - 2, 2 / life.sigma + 2, 50)
        with np.errstate(all="ignore"):
            also_at = np.exp(life.mu + life.sigma * z)
    edges, rises_first = find_turns(life, until, also_at)
    if rises_first is None:
        trends = ["stays level"]
    else:
        order = ("rises", "falls") if rises_first else ("falls", "rises")
        trends = [order[i % 2] for i in range(len(edges) - 1)]
    phases = tuple((*span, trend) for span, trend in zip(pairwise(edges), trends, strict=True))
    return HazardShape(_VERDICTS.get(tuple(trends), "irregular"), phases)
