"""Decomposition (método da decomposição): a key component either works or has failed."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from relkit._display import Result, html_table, rounded
from relkit.errors import RelkitError
from relkit.systems.base import Leaf, System
from relkit.systems.hand.common import (
    DIGITS,
    Sets,
    by_formula,
    chances,
    in_parallel,
    in_series,
    minimal,
    require_readable,
    small_system,
)
from relkit.systems.hand.factoring import series_parallel

MOST_COMPONENTS = 24
MOST_PATHS = 60
MOST_CASES = 20


@dataclass(frozen=True)
class Case:
    """What is left of the system, `given` the state of some components.

    `system` is None if nothing is left to decide. `weight` is the probability of the case.
    """

    given: dict[str, bool]
    weight: float
    system: System | None
    reliability: float


@dataclass(frozen=True, repr=False)
class Decomposition(Result):
    """The two halves of a decomposition on `key`, and the simple `cases` that they end in."""

    key: str
    if_works: Case
    if_failed: Case
    cases: list[Case]

    @property
    def reliability(self) -> float:
        """The total probability of working, over all the cases."""
        # R = Σ P(case) R(system | case)
        return math.fsum(case.weight * case.reliability for case in self.cases)

    def _summary(self) -> str:
        halves = " + ".join(
            f"{rounded(half.weight, DIGITS)} × {rounded(half.reliability, DIGITS)}"
            for half in (self.if_works, self.if_failed)
        )
        return f"By decomposition on {self.key}: R = {halves} = {rounded(self.reliability, DIGITS)}"

    def _working(self) -> str:
        rows = [
            (
                ", ".join(f"{n} {'works' if up else 'fails'}" for n, up in case.given.items()),
                _what_is_left(case),
                case.weight,
                case.reliability,
                case.weight * case.reliability,
            )
            for case in self.cases
        ]
        header = ("Case", "What is left", "P(case)", "R given the case", "Product")
        return html_table(header, rows, ("Sum", "", "", "", self.reliability), DIGITS)


def by_decomposition(
    system: System, *, key: str | System | None = None, t: float | None = None
) -> Decomposition:
    """R = R_key R(system | key works) + F_key R(system | key has failed).

    `key` is the component to decompose the `system` on, or its name; by default, the one that
    simplifies it most. A half that is not yet series-parallel is decomposed in turn.
    `t` is the time, if any part has a lifetime.

    >>> from relkit.systems import Component, k_out_of_n
    >>> by_decomposition(k_out_of_n(2, *(Component(name, 0.9) for name in "abc")), key="a")
    By decomposition on a: R = 0.9 × 0.99 + 0.1 × 0.81 = 0.972
    """
    system = small_system("decomposition", system, MOST_COMPONENTS)
    require_readable("decomposition", system.count_minimal_path_sets(), MOST_PATHS, "paths")
    paths, parts, pairs = system.minimal_path_sets(), system._leaves, chances(system, t)
    if isinstance(key, Leaf):
        key = key.name
    if key is not None and not isinstance(key, str):
        raise RelkitError(f"The key must be one component, not {key!r:.60}. Give its name.")
    key = _best_key(paths, parts) if key is None else key
    system._require_names([key])
    cases: list[Case] = []

    def split(paths: Sets, key: str, given: dict[str, bool], weight: float) -> Iterator[Case]:
        for works, chance in zip((True, False), pairs[key], strict=True):
            left, known = _paths_if(paths, key, works), {**given, key: works}
            simple = series_parallel(left, parts)
            if simple or _is_settled(left):
                R = by_formula(simple, pairs) if simple else float(bool(left))
                cases.append(Case(known, weight * chance, simple, R))
                require_readable("decomposition", len(cases), MOST_CASES, "cases")
                yield cases[-1]
            else:
                inner = _best_key(left, parts)
                if_works, if_failed = split(left, inner, known, weight * chance)
                R_key, F_key = pairs[inner]
                # R = R_key R(system | key works) + F_key R(system | key has failed)
                R = R_key * if_works.reliability + F_key * if_failed.reliability
                routes = [in_series([parts[name] for name in sorted(path)]) for path in left]
                yield Case(known, weight * chance, in_parallel(routes), R)

    if_works, if_failed = split(paths, key, {}, 1.0)
    return Decomposition(key, if_works, if_failed, cases)


def _paths_if(paths: Sets, key: str, works: bool) -> Sets:
    """A key that works drops out of every path. One that has failed takes its paths with it."""
    return minimal(path - {key} for path in paths if works or key not in path)


def _is_settled(paths: Sets) -> bool:
    """Whether no path is left, so that it has failed, or one needs nothing more."""
    return not any(paths)


def _best_key(paths: Sets, parts: Mapping[str, System]) -> str:
    """The component that leaves most halves simple, then the one on most and longest paths."""

    def merit(name: str) -> tuple[int, int]:
        halves = (_paths_if(paths, name, works) for works in (True, False))
        simple = sum(bool(_is_settled(half) or series_parallel(half, parts)) for half in halves)
        return simple, sum(len(path) for path in paths if name in path)

    return max([name for name in parts if any(name in path for path in paths)] or parts, key=merit)


def _what_is_left(case: Case) -> str:
    if case.system is None:
        return "nothing: it works" if case.reliability else "nothing: it has failed"
    return repr(case.system) if case.system.parts else str(case.system.name)
