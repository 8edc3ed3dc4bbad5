"""The smallest part of a system: a name, and how likely it is to work."""

from collections.abc import Mapping, Sequence
from numbers import Number
from typing import TypeAlias

import numpy as np

from relkit import _checks
from relkit._display import rounded
from relkit._numerics.decision_diagram.logic import Logic
from relkit.errors import RelkitError, warn
from relkit.lifetimes.base import Lifetime
from relkit.systems.base import System, _RepairModel, checked_name
from relkit.systems.table import Table

Model: TypeAlias = float | Lifetime | _RepairModel | Mapping[float, float]


class Leaf(System):
    """A component or a basic event: a `name`, and the probability or lifetime of its `model`."""

    name: str
    model: float | Lifetime | _RepairModel
    _life: Lifetime | None = None
    # R and F are both kept, since a tiny F cannot be recovered from R.
    _fixed: tuple[float, float] = (1.0, 0.0)
    # Whether it is, or holds, a Repairable, and so comes back after it has been down.
    _recovers = False

    def __init__(self, name: str, model: Model) -> None:
        self._set(name=checked_name(name))
        if isinstance(model, Mapping):
            model = Table._read(name, model, of_failure=self._is_event)
        if isinstance(model, System) and not model._solver.timed:
            self._set(model=model, _fixed=(model.reliability(), model.unreliability()))
        elif isinstance(model, Lifetime):
            parts = model._leaves.values() if isinstance(model, System) else ()
            self._set(model=model, _life=model, _recovers=any(part._recovers for part in parts))
        elif isinstance(model, Number | float | np.ndarray):
            p = _checks.probability(f"The value of {name!r}", model)
            self._set(model=p, _fixed=(1 - p, p) if self._is_event else (p, 1 - p))
        elif isinstance(model, _RepairModel):
            self._set(model=model, _life=model.life, _recovers=True)
        else:
            raise RelkitError(
                f"{name!r} cannot be described by {model!r:.60}. Give a probability such as 0.9, "
                "a lifetime such as rk.Weibull(beta=2, eta=1000) or the .model of a fit, "
                "or a table such as {1000: 0.99, 2000: 0.95}."
            )

    def _is_like(self, other: "Leaf") -> bool:
        """Whether the two are described in the same way."""
        if self._recovers or other._recovers:
            return self.model == other.model
        return (self._life, self._fixed) == (other._life, other._fixed)

    def _require_same(self, other: "Leaf") -> None:
        if other is self:
            return
        if not self._is_like(other):
            raise RelkitError(
                f"Two different parts have the name {self.name!r}: {self!r} and {other!r}. "
                "Give each its own name, or use the same object in both places."
            )
        warn(
            f"{self.name!r} was defined twice, and is taken to be one part used in two places. "
            "If there are two such parts, give each its own name."
        )

    def _logic(self, inputs: list[Logic]) -> Logic:
        return Logic()

    def _works(self, parts: Sequence[bool]) -> bool:
        return True

    def _written(self, parts: Sequence[str]) -> str:
        return self.name

    def __repr__(self) -> str:
        model = rounded(self.model) if isinstance(self.model, float) else repr(self.model)
        model = model.partition("\n")[0]
        return f"{type(self).__name__}({self.name!r}, {model})"
