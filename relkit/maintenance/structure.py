"""The availability of a structure whose components are repaired independently."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from relkit import _checks
from relkit._checks import Array, NumberOrArray
from relkit._display import Result, html_table, rounded
from relkit.errors import RelkitError
from relkit.lifetimes.base import Lifetime
from relkit.systems.base import System


@dataclass(frozen=True, repr=False)
class _Uptime(Lifetime):
    """A component's A(t) in the place of its R(t), so that the system's R(t) is its A(t)."""

    life: Lifetime
    up: float
    down: float

    def _unavailability(self, t: Array) -> Array:
        return -np.expm1(-t / self.up - t / self.down) * (self.down / (self.up + self.down))

    def _cumulative_hazard(self, t: Array) -> Array:
        return -np.log1p(-self._unavailability(t))

    def _hazard(self, t: Array) -> Array:
        return np.exp(-t / self.up - t / self.down) / self.up / (1 - self._unavailability(t))


class RepairableSystem(Result):
    """Any structure, network or fault tree, with each component's A in the place of its R.

    `mttr` is one mean repair time for all, or {name: MTTR}. A component with a lifetime has
    the steady A = MTTF / (MTTF + MTTR), whatever its law; one with a fixed probability keeps
    it. Each component has its own crew, and goes on ageing while the system is down.

    >>> from relkit import Component, Exponential, parallel
    >>> pumps = parallel(*(Component(name, Exponential(rate=0.01)) for name in "ab"))
    >>> round(RepairableSystem(pumps, mttr=10).availability(), 4)
    0.9917
    """

    def __init__(self, system: System, mttr: float | Mapping[str, float]) -> None:
        if not isinstance(system, System):
            raise RelkitError(
                f"system must be a structure such as rk.series(a, b), not {system!r:.60}. "
                "For one unit, use rk.Repairable."
            )
        self._parts = _repaired_parts(system, mttr)
        self._system = system.swap(dict(self._parts))

    def availability(self, t: ArrayLike | None = None) -> NumberOrArray:
        """A(t) from a start with everything working; the steady A if there is no t."""
        return self._system.reliability(self._when(t))

    def unavailability(self, t: ArrayLike | None = None) -> NumberOrArray:
        """1 - A(t), worked out directly so that a tiny one keeps its digits."""
        return self._system.unreliability(self._when(t))

    def _when(self, t: ArrayLike | None) -> ArrayLike:
        if t is None:
            return math.inf
        for name, part in self._parts.items():
            if part.life._constant_rate is None:
                raise RelkitError(
                    f"A(t) needs constant failure rates, but {name!r} is {part.life!r}. "
                    "Leave out t for the steady availability, which holds for any law."
                )
        return t

    def _summary(self) -> str:
        return (
            f"steady availability = {rounded(self.availability())}, "
            f"unavailability = {rounded(self.unavailability())}"
        )

    def _working(self) -> str:
        rows = []
        for name, component in self._system.components.items():
            part = self._parts.get(name)
            times = (part.up, part.down) if part else (None, None)
            rows.append((name, *times, component.reliability(math.inf)))
        return html_table(("component", "MTTF", "MTTR", "steady availability"), rows)


def _repaired_parts(system: System, mttr: float | Mapping[str, float]) -> dict[str, _Uptime]:
    lives = {name: part._life for name, part in system.components.items() if part._life is not None}
    if not lives:
        raise RelkitError(
            "No component has a lifetime, so there is no MTTF to set against the MTTR. Give "
            "lifetimes; or, if the probabilities are availabilities, ask system.reliability()."
        )
    # A pandas Series has items, though it is no Mapping.
    times = dict(mttr.items()) if hasattr(mttr, "items") else dict.fromkeys(lives, mttr)
    if stray := [name for name in times if name not in lives]:
        raise RelkitError(
            f"mttr names {stray[0]!r}, but no component with a lifetime has that name. "
            f"Choose from {', '.join(lives):.200}."
        )
    parts = {}
    for name, life in lives.items():
        if name not in times:
            raise RelkitError(f"{name!r} has a lifetime but no MTTR. Add it to mttr.")
        up = _checks.positive(f"The MTTF of {name!r}", life.mttf)
        parts[name] = _Uptime(life, up, _checks.positive(f"The MTTR of {name!r}", times[name]))
    return parts
