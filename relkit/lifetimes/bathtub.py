"""The bathtub curve as three causes of failure that compete."""

from dataclasses import dataclass

from relkit._checks import Array
from relkit.lifetimes.base import Lifetime, require_lifetime


@dataclass(frozen=True, repr=False)
class Bathtub(Lifetime):
    """h(t) = h_early(t) + h_random(t) + h_wear_out(t): whichever cause strikes first.

    `early` is the lifetime under early failures alone, whose hazard falls.
    `random` is that under chance failures alone, whose hazard is constant.
    `wear_out` is that under wear alone, whose hazard rises.

    >>> from relkit import Exponential, Weibull
    >>> life = Bathtub(Weibull(0.5, 1e6), Exponential(1e-5), Weibull(5, 4e4))
    >>> life.hazard(100) > life.hazard(10_000) < life.hazard(40_000)
    True
    """

    early: Lifetime
    random: Lifetime
    wear_out: Lifetime

    def __post_init__(self) -> None:
        for name in ("early", "random", "wear_out"):
            require_lifetime(name, getattr(self, name))
        self._resolve_sharing(self)  # warns if the three are systems with a part in common

    def _cumulative_hazard(self, t: Array) -> Array:
        # H = H_early + H_random + H_wear_out
        return (
            self.early._cumulative_hazard(t)
            + self.random._cumulative_hazard(t)
            + self.wear_out._cumulative_hazard(t)
        )

    def _hazard(self, t: Array) -> Array:
        # h = h_early + h_random + h_wear_out
        return self.early._hazard(t) + self.random._hazard(t) + self.wear_out._hazard(t)
