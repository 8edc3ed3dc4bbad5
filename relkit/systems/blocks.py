"""Reliability block diagrams: parts in series, in parallel and k out of n.

The arithmetic is in formulas.py.
"""

from relkit.systems.base import System
from relkit.systems.structures import Structure, checked_k


def series(*parts: System, name: str | None = None) -> Structure:
    """Works only while every part works (em série): R = R₁ R₂ ⋯ Rₙ.

    The `parts` are components, structures or networks. `name` lets `swap` find the group.

    >>> from relkit import Component
    >>> round(series(Component("a", 0.9), Component("b", 0.8)).reliability(), 6)
    0.72
    """
    return Structure(needed=len(parts), parts=parts, name=name)._checked_for_repeats()


def parallel(*parts: System, name: str | None = None) -> Structure:
    """Works while any part works (em paralelo): F = F₁ F₂ ⋯ Fₙ.

    The `parts` are components, structures or networks. `name` lets `swap` find the group.

    >>> from relkit import Component
    >>> round(parallel(Component("a", 0.9), Component("b", 0.8)).reliability(), 6)
    0.98
    """
    return Structure(needed=1, parts=parts, name=name)._checked_for_repeats()


def k_out_of_n(k: int, *parts: System, name: str | None = None) -> Structure:
    """Works while at least `k` of the n `parts` work (conexão r-em-n). The parts may differ.

    For equal parts, R = Σ C(n, j) pʲ (1 - p)ⁿ⁻ʲ, summed from j = k to n.
    `name` lets `swap` find the group.

    >>> from relkit import Component
    >>> round(k_out_of_n(2, *(Component(name, 0.9) for name in "abc")).reliability(), 6)
    0.972
    """
    return Structure(needed=checked_k(k, parts), parts=parts, name=name)._checked_for_repeats()


def triple_modular(
    a: System, b: System, c: System, *, voter: System | None = None, name: str | None = None
) -> Structure:
    """Three units `a`, `b` and `c`, and a majority vote (conexão trimodular).

    For equal units, R = R_voter p² (3 - 2p). The `voter` is the part that compares the three;
    without one, the vote itself never fails. `name` lets `swap` find the group.
    """
    if voter is None:
        return k_out_of_n(2, a, b, c, name=name)
    return series(k_out_of_n(2, a, b, c), voter, name=name)
