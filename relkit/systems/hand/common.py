"""What the hand methods share: their limits, their notation and their sums of products."""

import itertools
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import TypeAlias

from relkit.errors import RelkitError
from relkit.systems.base import System, require_system
from relkit.systems.structures import Structure

Sets: TypeAlias = list[frozenset[str]]
DIGITS = 6


def require_readable(method: str, count: int, most: int, things: str) -> None:
    """Refuse a calculation that nobody could follow."""
    if count > most:
        raise RelkitError(
            f"This system is too large for {method} by hand, which is limited to {most} "
            f"{things}. Use system.reliability(), which is exact and takes far larger systems."
        )


def small_system(method: str, system: System, most: int) -> System:
    """The system as blocks, if it has few enough components."""
    require_readable(method, len(require_system(system)._leaves), most, "components")
    require_readable(method, max(places(system), len(system._everything())), 200, "blocks")
    return system.to_blocks()


def places(system: System) -> int:
    """How many times components appear, counting every repeat."""
    return system._fold(lambda name: 1, lambda group, counts: sum(counts))


def chances(system: System, t: float | None) -> dict[str, tuple[float, float]]:
    """(R, F) of each component, by name."""
    pairs = system._components_at(t).tolist()
    return {name: (r, f) for name, (r, f) in zip(system._leaves, pairs, strict=True)}


def by_formula(block: System, components: Mapping[str, tuple[float, float]]) -> float:
    """R of nested structures that share no component, by the formulas of formulas.py."""
    R, _ = block._by_formula(components)
    return float(R)


def minimal(sets: Iterable[frozenset[str]]) -> Sets:
    """Drop each set that contains another, since a + ab = a. The smallest come first."""
    kept: Sets = []
    for candidate in sorted(set(sets), key=lambda names: (len(names), sorted(names))):
        if not any(smaller <= candidate for smaller in kept):
            kept.append(candidate)
    return kept


def sum_of_products(sets: Sets) -> str:
    """Write sets as a + b·c."""
    return " + ".join("·".join(sorted(names)) or "1" for names in sets) or "0"


def signed_sum(terms: Iterable[tuple[int, str]]) -> str:
    """Write (coefficient, symbols) pairs as p + 2p² − 3p³."""
    written = "".join(
        f" {'+' if n > 0 else '−'} {'' if abs(n) == 1 and symbols else abs(n)}{symbols}"
        for n, symbols in terms
        if n
    )
    return written.removeprefix(" +").strip() or "0"


def fresh_names(prefix: str, system: System) -> Iterator[str]:
    """S1, S2 and so on, passing over the names that the system already uses."""
    taken = {item.name for item in system._everything()}
    return (name for n in itertools.count(1) if (name := f"{prefix}{n}") not in taken)


def in_series(parts: Sequence[System]) -> System:
    """A series, or the one part itself."""
    return Structure(len(parts), parts) if len(parts) > 1 else parts[0]


def in_parallel(parts: Sequence[System]) -> System:
    """A parallel, or the one part itself."""
    return Structure(1, parts) if len(parts) > 1 else parts[0]
