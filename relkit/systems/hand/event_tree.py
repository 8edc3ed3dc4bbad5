"""The event tree (árvore de eventos): follow every way in which the components can turn out."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from relkit._display import Result, html_table, rounded
from relkit.systems.base import System
from relkit.systems.hand.common import DIGITS, chances, require_readable, small_system

MOST_OUTCOMES = 64
MOST_COMPONENTS_PRUNED = 12


class Outcome(NamedTuple):
    """One branch: whether each component works, in turn, and what that means for the system."""

    states: tuple[bool, ...]
    probability: float
    works: bool


@dataclass(frozen=True, repr=False)
class EventTree(Result):
    """The `outcomes` of the components, taken in the order of `names`."""

    names: list[str]
    outcomes: list[Outcome]

    @property
    def reliability(self) -> float:
        """The sum over the branches that end in success."""
        return math.fsum(outcome.probability for outcome in self.outcomes if outcome.works)

    @property
    def unreliability(self) -> float:
        """The sum over the branches that end in failure."""
        return math.fsum(outcome.probability for outcome in self.outcomes if not outcome.works)

    def _summary(self) -> str:
        good = sum(outcome.works for outcome in self.outcomes)
        return (
            f"By an event tree, in which {good} of {len(self.outcomes)} branches work: "
            f"R = {rounded(self.reliability, DIGITS)}, F = {rounded(self.unreliability, DIGITS)}"
        )

    def _working(self) -> str:
        words = ("fails", "works")
        rows = [
            [
                *(words[up] for up in states),
                *["any"] * (len(self.names) - len(states)),
                words[ok],
                p,
            ]
            for states, p, ok in self.outcomes
        ]
        return html_table((*self.names, "System", "Probability"), rows, digits=DIGITS)


def by_event_tree(system: System, *, t: float | None = None, prune: bool = False) -> EventTree:
    """R = Σ of the probabilities of the branches on which the system works.

    A `system` of n components has 2ⁿ branches. With `prune`, a branch stops once its result is
    settled. `t` is the time, if any part has a lifetime. Draw it with `rk.plots.diagram`.
    """
    most = MOST_COMPONENTS_PRUNED if prune else MOST_OUTCOMES.bit_length() - 1
    system = small_system("an event tree", system, most)
    parts = chances(system, t)
    names, outcomes = list(parts), list[Outcome]()

    def follow(states: tuple[bool, ...], probability: float) -> None:
        failed = [name for name, works in zip(names, states, strict=False) if not works]
        undecided = names[len(states) :]
        at_best = system.works(failed=failed)
        if not undecided or (prune and at_best == system.works(failed=failed + undecided)):
            outcomes.append(Outcome(states, probability, at_best))
            require_readable("an event tree", len(outcomes), MOST_OUTCOMES, "branches")
        else:
            # P(branch) = ∏ Rᵢ ∏ Fⱼ, over the components i that work and j that fail
            R, F = parts[undecided[0]]
            follow((*states, True), probability * R)
            follow((*states, False), probability * F)

    follow((), 1.0)
    return EventTree(names, outcomes)
