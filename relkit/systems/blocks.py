"""Reliability block diagrams: components in series, in parallel and k out of n."""

from collections.abc import Sequence

from relkit import _checks
from relkit._numerics.decision_diagram.logic import Logic
from relkit.errors import RelkitError
from relkit.systems.base import System
from relkit.systems.leaf import Leaf
from relkit.systems.repeats import checked_for_repeats, repeated


class Component(Leaf):
    """A named part, with a probability of working, a lifetime, or a table {time: R}.

    A table starts from R(0) = 1, has a constant hazard between its times, and ends at the last.
    A system as the model makes an independent copy of it. A `Repairable` makes a repaired block.

    >>> Component("pump", 0.9).reliability()
    0.9
    >>> round(Component("tyre", {1000: 0.999, 30000: 0.9}).reliability(30000), 6)
    0.9
    """


class Structure(System):
    """Works while at least `needed` of its `parts` work."""

    needed: int

    def __init__(self, needed: int, parts: Sequence[System], name: str | None = None) -> None:
        self._adopt(parts, name)
        self._set(needed=needed)

    @property
    def connection(self) -> str:
        """The kind of connection: "series", "parallel", or one such as "2-out-of-3"."""
        if self.needed == len(self.parts):
            return "series"
        return "parallel" if self.needed == 1 else f"{self.needed}-out-of-{len(self.parts)}"

    def _logic(self, inputs: list[Logic]) -> Logic:
        if len(inputs) == 1:
            return inputs[0]
        if self.needed == len(inputs):
            return Logic("all", inputs)
        return Logic("any" if self.needed == 1 else self.needed, inputs)

    def _works(self, parts: Sequence[bool]) -> bool:
        return sum(parts) >= self.needed

    def _written(self, parts: Sequence[str]) -> str:
        return f"{self.connection}({', '.join(parts)})"

    def _outline(self, parts: Sequence[str]) -> object:
        return self.needed, sorted(parts)

    def _repeats(self) -> list[System]:
        return repeated(self.parts)


def series(*parts: System, name: str | None = None) -> Structure:
    """Works only while every part works (em série): R = R₁ R₂ ⋯ Rₙ.

    >>> round(series(Component("a", 0.9), Component("b", 0.8)).reliability(), 6)
    0.72
    """
    return checked_for_repeats(Structure(len(parts), parts, name))


def parallel(*parts: System, name: str | None = None) -> Structure:
    """Works while any part works (em paralelo): F = F₁ F₂ ⋯ Fₙ.

    >>> round(parallel(Component("a", 0.9), Component("b", 0.8)).reliability(), 6)
    0.98
    """
    return checked_for_repeats(Structure(1, parts, name))


def k_out_of_n(k: int, *parts: System, name: str | None = None) -> Structure:
    """Works while at least k of the n parts work (conexão r-em-n). The parts may differ.

    For equal parts, R = Σ C(n, j) pʲ (1 - p)ⁿ⁻ʲ, summed from j = k to n.

    >>> round(k_out_of_n(2, *(Component(name, 0.9) for name in "abc")).reliability(), 6)
    0.972
    """
    return checked_for_repeats(Structure(checked_k(k, parts), parts, name))


def triple_modular(
    a: System, b: System, c: System, *, voter: System | None = None, name: str | None = None
) -> Structure:
    """Three units and a majority vote (conexão trimodular).

    For equal units, R = R_voter p² (3 - 2p). Without a `voter`, the vote itself never fails.
    """
    if voter is None:
        return k_out_of_n(2, a, b, c, name=name)
    return series(k_out_of_n(2, a, b, c), voter, name=name)


def checked_k(k: int, parts: Sequence[System]) -> int:
    """A whole number from 1 to the number of parts."""
    if isinstance(k, System):
        raise RelkitError("k is missing. Give it before the parts, as in (2, a, b, c).")
    k = _checks.count("k", k, least=1)
    if k > len(parts):
        raise RelkitError(
            f"k is {k}, which is more than the n = {len(parts)} given. Lower k or give more "
            "parts, one by one; unpack a list with a star, as in (2, *parts)."
        )
    return k
