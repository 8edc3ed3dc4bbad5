"""The methods of minimal cut sets and tie sets (grupos mínimos de corte e de ligação)."""

import itertools
import math
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Context, Decimal, localcontext

from relkit._display import Result, escaped, html_table, rounded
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
    _kind: str
    _terms: dict[frozenset[str], int]

    @property
    def bounds(self) -> tuple[float, float]:
        """(lower, upper) bounds on R from the first two sums: S₁ - S₂ ≤ union ≤ S₁."""
        first, second, *_ = (*self.sums, 0.0, 0.0)
        least, most = max(first - second, 0.0), min(first, 1.0)
        return (least, most) if self._kind == "tie" else (1 - most, 1 - least)

    @property
    def product_bound(self) -> float:
        """R if the sets shared nothing: a lower bound from cut sets, an upper from tie sets."""
        none = math.prod(1 - p for p in self.probabilities)
        return none if self._kind == "cut" else 1 - none

    @property
    def formula(self) -> str:
        """The union in terms of each component's F, or R, with like terms collected."""
        letter = "F" if self._kind == "cut" else "R"
        terms = ((n, " ".join(f"{letter}({x})" for x in sorted(s))) for s, n in self._terms.items())
        return f"{letter} = {signed_sum(terms)}"

    def _summary(self) -> str:
        count = f"{len(self.sets)} minimal {self._kind} set{'s' * (len(self.sets) != 1)}"
        r, f = rounded(self.reliability, DIGITS), rounded(self.unreliability, DIGITS)
        return f"By {count}: R = {r}, F = {f}"

    def _working(self) -> str:
        event, letter = ("all have failed", "F") if self._kind == "cut" else ("all work", "R")
        sets = [
            (f"{self._kind[0].upper()}{i}", ", ".join(sorted(names)), p)
            for i, (names, p) in enumerate(zip(self.sets, self.probabilities, strict=True), 1)
        ]
        sums, total = [], 0.0
        for k, value in enumerate(self.sums, start=1):
            total += value if k % 2 else -value
            verdict = "exact" if k == len(self.sums) else ("lower bound", "upper bound")[k % 2]
            signed = "−+"[k % 2] + rounded(value, DIGITS)
            sums.append((k, math.comb(len(self.sets), k), signed, total, verdict))
        side = "≥" if self._kind == "cut" else "≤"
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

    >>> from relkit.systems import Component, parallel, series
    >>> a, b, c, d = (Component(name, 0.9) for name in "abcd")
    >>> by_cut_sets(parallel(a, series(b, parallel(c, d)))).formula
    'F = F(a) F(b) + F(a) F(c) F(d) − F(a) F(b) F(c) F(d)'
    """
    system = small_system("cut sets", system, MOST_COMPONENTS)
    require_readable("cut sets", system.count_minimal_cut_sets(), MOST_SETS, "sets")
    return union_of("cut", system.minimal_cut_sets(), chances(system, t))


def by_tie_sets(system: System, *, t: float | None = None) -> InclusionExclusion:
    """R = P(T₁ ∪ T₂ ∪ ⋯) over the minimal path sets, by inclusion and exclusion."""
    system = small_system("tie sets", system, MOST_COMPONENTS)
    require_readable("tie sets", system.count_minimal_path_sets(), MOST_SETS, "sets")
    return union_of("tie", system.minimal_path_sets(), chances(system, t))


def union_of(kind: str, sets: Sets, parts: Mapping[str, tuple[float, float]]) -> InclusionExclusion:
    """Work through every combination of the sets. A shared component counts once in each."""

    def chance(names: frozenset[str]) -> float:
        return math.prod(parts[name][kind == "cut"] for name in sorted(names))

    sets, sums, terms = minimal(sets), [], Counter[frozenset[str]]()
    for k in range(1, len(sets) + 1):
        joint = [frozenset[str]().union(*chosen) for chosen in itertools.combinations(sets, k)]
        sums.append(math.fsum(map(chance, joint)))
        (terms.update if k % 2 else terms.subtract)(joint)
    collected = {names: n for names, n in terms.items() if n}
    # With more digits than the least float needs, 1 less the union is as good as the union.
    with localcontext(Context(prec=340)):
        works = {name: Decimal(r) if r < f else 1 - Decimal(f) for name, (r, f) in parts.items()}
        exact = works if kind == "tie" else {name: 1 - r for name, r in works.items()}
        union = sum(n * math.prod(exact[name] for name in names) for names, n in collected.items())
        pair = abs(float(union)), abs(float(1 - union))
    r, f = pair if kind == "tie" else pair[::-1]
    return InclusionExclusion(sets, list(map(chance, sets)), sums, r, f, kind, collected)
