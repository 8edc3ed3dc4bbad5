"""Fault trees (árvores de falhas): how basic failures combine into a top event.

Each gate is a structure told by failures, so its arithmetic is in formulas.py.
"""

from relkit.systems.base import System
from relkit.systems.structures import Gate, checked_k


def or_gate(*inputs: System, name: str | None = None) -> Gate:
    """Occurs if any input does (porta OU): P = 1 - ∏ (1 - Pᵢ), for independent inputs.

    The `inputs` are basic events or other gates, and `name` describes the event in a diagram.
    An event that appears under several gates is counted once:

    >>> from relkit import BasicEvent
    >>> a, b, c = (BasicEvent(name, 0.1) for name in "ABC")
    >>> round(or_gate(and_gate(a, b), and_gate(a, c)).probability(), 6)
    0.019
    """
    # Any failure is enough, as in series.
    return Gate(needed=len(inputs), parts=inputs, name=name)._checked_for_repeats()


def and_gate(*inputs: System, name: str | None = None) -> Gate:
    """Occurs only if every input does (porta E): P = ∏ Pᵢ, for independent inputs.

    The `inputs` are basic events or other gates, and `name` describes the event in a diagram.
    """
    # All must fail, as in parallel.
    return Gate(needed=1, parts=inputs, name=name)._checked_for_repeats()


def vote_gate(k: int, *inputs: System, name: str | None = None) -> Gate:
    """Occurs if at least `k` of the n `inputs` do. `name` describes the event in a diagram.

    For equal, independent inputs, P = Σ C(n, j) qʲ (1 - q)ⁿ⁻ʲ, summed from j = k to n.
    """
    # Fewer than k have failed while n - k + 1 work.
    needed = len(inputs) - checked_k(k, inputs) + 1
    return Gate(needed=needed, parts=inputs, name=name)._checked_for_repeats()
