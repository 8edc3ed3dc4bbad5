"""The smallest parts: a component of a block diagram, and a basic event of a fault tree."""

from collections.abc import Sequence
from dataclasses import replace

from numpy.typing import ArrayLike

from relkit._checks import NumberOrArray
from relkit.systems.base import Leaf, System
from relkit.systems.models import Model


class Component(Leaf):
    """A part with a `name`, which stands for that one part wherever it appears.

    `model` says how it fails, and is one of

    - a probability of working;
    - a lifetime, such as a Weibull law, a standby group or the `.model` of a fit;
    - a table {time: R}, which starts from R(0) = 1, has a constant hazard between its times,
      and ends at the last;
    - a system, of which the component is then an independent copy;
    - a `Repairable`, for a block that is repaired.

    >>> Component("pump", 0.9).reliability()
    0.9
    >>> round(Component("tyre", {1000: 0.999, 30000: 0.9}).reliability(30000), 6)
    0.9
    """

    def _dual(self, parts: Sequence[System]) -> System:
        return _same_failure(self, BasicEvent)

    def _another(self, name: str, model: Model) -> Leaf:
        return Component(name, model)


class Event(System):
    """A failure. Its reliability is the probability that it has not occurred."""

    _is_event = True

    def probability(self, t: ArrayLike | None = None) -> NumberOrArray:
        """The exact probability that the event has occurred by t: F(t), the unreliability."""
        return self.unreliability(t)


class BasicEvent(Leaf, Event):
    """A failure with a `name`, which stands for that one event under every gate.

    `model` is its probability of occurring, the lifetime that it ends, or a table {time: F}.

    >>> BasicEvent("fuse fails", 0.02).probability()
    0.02
    """

    def _dual(self, parts: Sequence[System]) -> System:
        return _same_failure(self, Component)

    def _another(self, name: str, model: Model) -> Leaf:
        return BasicEvent(name, model)


def _same_failure(leaf: Leaf, kind: type[Leaf]) -> Leaf:
    """The event that a component fails, or the component whose failure is an event."""
    dual = kind(leaf.name, 1 - leaf.model if isinstance(leaf.model, float) else leaf.model)
    # 1 - (1 - p) would lose a tiny p, so R and F are carried over.
    object.__setattr__(dual, "_failure", replace(leaf._failure, model=dual.model))
    return dual
