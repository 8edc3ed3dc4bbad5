"""Fault trees (árvores de falhas): how basic failures combine into a top event."""

from collections.abc import Sequence

from numpy.typing import ArrayLike

from relkit._checks import NumberOrArray
from relkit.systems.base import System
from relkit.systems.blocks import Structure, checked_k
from relkit.systems.leaf import Leaf
from relkit.systems.repeats import checked_for_repeats


class Event(System):
    """A failure. Its reliability is the probability that it has not occurred."""

    _is_event = True

    def probability(self, t: ArrayLike | None = None) -> NumberOrArray:
        """The exact probability that the event has occurred by t: F(t), the unreliability."""
        return self.unreliability(t)


class BasicEvent(Leaf, Event):
    """A named failure, with a probability of occurring, a lifetime, or a table {time: F}.

    >>> BasicEvent("fuse fails", 0.02).probability()
    0.02
    """


class Gate(Structure, Event):
    """Occurs when at least `k` of its inputs, the `parts`, have occurred."""

    @property
    def k(self) -> int:
        """The number of inputs that must occur."""
        return len(self.parts) - self.needed + 1

    @property
    def symbol(self) -> str:
        """The kind of gate: "OR", "AND", or a vote such as "2/3"."""
        if self.k == 1:
            return "OR"
        return "AND" if self.needed == 1 else f"{self.k}/{len(self.parts)}"

    def _written(self, parts: Sequence[str]) -> str:
        return f"{self.symbol}({', '.join(parts)})"


def or_gate(*inputs: System, name: str | None = None) -> Gate:
    """Occurs if any input does (porta OU): P = 1 - Π (1 - Pᵢ), for independent inputs.

    An event that appears under several gates is counted once:

    >>> a, b, c = (BasicEvent(name, 0.1) for name in "ABC")
    >>> round(or_gate(and_gate(a, b), and_gate(a, c)).probability(), 6)
    0.019
    """
    return checked_for_repeats(Gate(len(inputs), inputs, name))


def and_gate(*inputs: System, name: str | None = None) -> Gate:
    """Occurs only if every input does (porta E): P = Π Pᵢ, for independent inputs."""
    return checked_for_repeats(Gate(1, inputs, name))


def vote_gate(k: int, *inputs: System, name: str | None = None) -> Gate:
    """Occurs if at least k of the n inputs do. As blocks it is (n - k + 1)-out-of-n.

    For equal, independent inputs, P = Σ C(n, j) qʲ (1 - q)ⁿ⁻ʲ, summed from j = k to n.
    """
    return checked_for_repeats(Gate(len(inputs) - checked_k(k, inputs) + 1, inputs, name))
