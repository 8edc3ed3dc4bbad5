"""The methods of minimal cut sets and tie sets (grupos mínimos de corte e de ligação)."""

import itertools
import math
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass

from relkit._display import Result, escaped, html_table, rounded
from relkit._numerics.complements import sum_with_complement
from relkit.systems.base import System
from relkit.systems.hand.common import (
    DIGITS,
    Sets,
    chances,
    minimal,
    require_readable,
    signed_sum,
    small_system,
)

MOST_SETS = 12
MOST_COMPONENTS = 40
_MOST_TERMS_SHOWN = 40


@dataclass(frozen=True, repr=False)
class InclusionExclusion(Result):
    """P(E₁ ∪ E₂ ∪ ⋯) = S₁ - S₂ + S₃ - ⋯, where Sₖ adds up the sets taken k at a time.

    The `probabilities` are those of the `sets`, and the `sums` are S₁, S₂ and so on. The union
    is the `unreliability` for cut sets, and the `reliability` for tie sets.
    """

    sets: Sets
    probabilities: list[float]
    sums: list[float]
    reliability: float
    unreliability: float
    _of_cuts: bool
    _terms: dict[frozenset[str], int]

    @property
    def bounds(self) -> tuple[float, float]:
        """(lower, upper) bounds on R from the first two sums: S₁ - S₂ ≤ union ≤ S₁."""
        S_1, S_2, *_ = (*self.sums, 0.0, 0.0)
        least, most = max(S_1 - S_2, 0.0), min(S_1, 1.0)
        return (1 - most, 1 - least) if self._of_cuts else (least, most)

    @property
    def product_bound(self) -> float:
        """R if the sets shared nothing: a lower bound from cut sets, an upper from tie sets."""
        # R ≥ ∏ (1 - P(Cᵢ)) and R ≤ 1 - ∏ (1 - P(Tᵢ))
        none = math.prod(1 - p for p in self.probabilities)
        return none if self._of_cuts else 1 - none

    @property
    def formula(self) -> str:
        """The union in terms of each component's F, or R, with like terms collected."""
        letter = "F" if self._of_cuts else "R"
        terms = ((n, " ".join(f"{letter}({x})" for x in sorted(s))) for s, n in self._terms.items())
        return f"{letter} = {signed_sum(terms)}"

    def _summary(self) -> str:
        kind = "cut" if self._of_cuts else "tie"
        count = f"{len(self.sets)} minimal {kind} set{'s' * (len(self.sets) != 1)}"
        r, f = rounded(self.reliability, DIGITS), rounded(self.unreliability, DIGITS)
        return f"By {count}: R = {r}, F = {f}"

    def _working(self) -> str:
        event, letter = ("all have failed", "F") if self._of_cuts else ("all work", "R")
        symbol = "C" if self._of_cuts else "T"
        sets = [
            (f"{symbol}{i}", ", ".join(sorted(names)), p)
            for i, (names, p) in enumerate(zip(self.sets, self.probabilities, strict=True), 1)
        ]
        sums, total = [], 0.0
        for k, value in enumerate(self.sums, start=1):
            total += value if k % 2 else -value
            verdict = "exact" if k == len(self.sums) else ("lower bound", "upper bound")[k % 2]
            signed = "−+"[k % 2] + rounded(value, DIGITS)
            sums.append((k, math.comb(len(self.sets), k), signed, total, verdict))
        side = "≥" if self._of_cuts else "≤"
        notes = [self.formula] if len(self._terms) <= _MOST_TERMS_SHOWN else []
        notes.append(
            f"Treating the sets as independent gives the bound R {side} "
            f"{rounded(self.product_bound, DIGITS)}."
        )
        header = ("Sets at a time", "Terms", "Their sum", f"{letter} so far", "Which is")
        return (
            html_table(("Set", "Components", f"P({event})"), sets, digits=DIGITS)
            + html_table(header, sums, digits=DIGITS)
            + "".join(f"<p>{escaped(note)}</p>" for note in notes)
        )


def by_cut_sets(system: System, *, t: float | None = None) -> InclusionExclusion:
    """F = P(C₁ ∪ C₂ ∪ ⋯) over the minimal cut sets, by inclusion and exclusion.

    `system` is a structure, network or fault tree, and `t` is the time, if any part has a lifetime.

    >>> from relkit.systems import Component, parallel, series
    >>> a, b, c, d = (Component(name, 0.9) for name in "abcd")
    >>> by_cut_sets(parallel(a, series(b, parallel(c, d)))).formula
    'F = F(a) F(b) + F(a) F(c) F(d) − F(a) F(b) F(c) F(d)'
    """
    system = small_system("cut sets", system, MOST_COMPONENTS)
    require_readable("cut sets", system.count_minimal_cut_sets(), MOST_SETS, "sets")
    return union_of(system.minimal_cut_sets(), chances(system, t), of_cuts=True)


def by_tie_sets(system: System, *, t: float | None = None) -> InclusionExclusion:
    """R = P(T₁ ∪ T₂ ∪ ⋯) over the minimal path sets, by inclusion and exclusion.

    `system` is a structure, network or fault tree, and `t` is the time, if any part has a lifetime.
    """
    system = small_system("tie sets", system, MOST_COMPONENTS)
    require_readable("tie sets", system.count_minimal_path_sets(), MOST_SETS, "sets")
    return union_of(system.minimal_path_sets(), chances(system, t), of_cuts=False)


def union_of(
    sets: Sets, components: Mapping[str, tuple[float, float]], of_cuts: bool
) -> InclusionExclusion:
    """Work through every combination of the sets, given (R, F) of each of the `components`."""
    # A cut set occurs when all its components have failed, and a tie set when all work.
    factors = {name: (F, R) if of_cuts else (R, F) for name, (R, F) in components.items()}

    def probability(names: frozenset[str]) -> float:
        # P(C) = ∏ Fᵢ and P(T) = ∏ Rᵢ
        return math.prod(factors[name][0] for name in sorted(names))

    sets, sums, terms = minimal(sets), [], Counter[frozenset[str]]()
    for k in range(1, len(sets) + 1):
        # k sets occur together when all their components do, each counted once.
        together = [frozenset[str]().union(*chosen) for chosen in itertools.combinations(sets, k)]
        # Sₖ = Σ P(E₁ ∩ ⋯ ∩ Eₖ), over every choice of k sets
        sums.append(math.fsum(map(probability, together)))
        if k % 2:
            terms.update(together)
        else:
            terms.subtract(together)
    collected = {names: n for names, n in terms.items() if n}
    # P(E₁ ∪ E₂ ∪ ⋯) = S₁ - S₂ + S₃ - ⋯
    union, complement = sum_with_complement(collected, factors)
    R, F = (complement, union) if of_cuts else (union, complement)
    return InclusionExclusion(sets, list(map(probability, sets)), sums, R, F, of_cuts, collected)
