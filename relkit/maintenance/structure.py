"""The availability of a structure whose components are repaired independently."""

import math
from collections.abc import Mapping

import numpy as np
from numpy.typing import ArrayLike

from relkit import _checks
from relkit._checks import NumberOrArray
from relkit._display import Result, html_table, rounded
from relkit.errors import RelkitError
from relkit.maintenance.markov import Repairable
from relkit.maintenance.repaired_blocks import (
    FixedAvailability,
    RepairedParts,
    RepairedUnit,
    block_of,
    needs_mttr,
)
from relkit.systems.base import System


class RepairableSystem(Result):
    """Any structure, network or fault tree, with each component's A in the place of its R.

    `mttr` is the mean time to repair one unit: one number for all, or {name: MTTR}. Each
    component has its own crew, and goes on ageing while the system is down. A component with

    - a lifetime has the steady A = MTTF / (MTTF + MTTR), whatever its law;
    - a fixed probability keeps it as its availability;
    - a `Repairable` has that model's A, and needs no MTTR here;
    - a `Standby` group has its units repaired as they fail, one at a time;
    - a redundant system has each of its parts repaired independently.

    >>> from relkit import Component, Exponential, parallel, series
    >>> pumps = parallel(*(Component(name, Exponential(rate=0.01)) for name in "ab"))
    >>> round(RepairableSystem(pumps, mttr=10).availability(), 4)
    0.9917
    >>> one_crew = Component("pumps", Repairable(0.01, 0.1, arrangement="parallel", crews=1))
    >>> power = Component("power", Exponential(rate=0.001))
    >>> round(RepairableSystem(series(power, one_crew), mttr={"power": 2}).availability(), 4)
    0.9816
    """

    def __init__(self, system: System, mttr: float | Mapping[str, float]) -> None:
        if not isinstance(system, System):
            raise RelkitError(
                f"system must be a structure such as rk.series(a, b), not {system!r:.60}. "
                "Name a lifetime or a standby group with rk.Component, or use rk.Repairable."
            )
        if not system._timed:
            raise RelkitError(
                "No component has a lifetime, so there is no MTTF to set against the MTTR. Give "
                "lifetimes; or, if the probabilities are availabilities, ask system.reliability()."
            )
        times = _repair_times(system, mttr)
        blocks = {name: block_of(part, times.get(name)) for name, part in system._leaves.items()}
        self._whole = RepairedParts(system, blocks)

    def availability(self, t: ArrayLike | None = None) -> NumberOrArray:
        """A(t) from a start with everything working; the steady A if there is no t."""
        return self._chance(t, 0)

    def unavailability(self, t: ArrayLike | None = None) -> NumberOrArray:
        """1 - A(t), worked out directly so that a tiny one keeps its digits."""
        return self._chance(t, 1)

    def _chance(self, t: ArrayLike | None, which: int) -> NumberOrArray:
        when = _checks.times("t", math.inf if t is None else t)
        return _checks.number_or_array(self._whole.chances(when.ravel())[which].reshape(when.shape))

    def _summary(self) -> str:
        return (
            f"steady availability = {rounded(self.availability())}, "
            f"unavailability = {rounded(self.unavailability())}"
        )

    def _working(self) -> str:
        blocks, steady = self._whole.blocks, np.array([math.inf])
        rows = [(name, b.mttf, b.mttr, b.chances(steady)[0, 0]) for name, b in blocks.items()]
        if all(isinstance(block, RepairedUnit | FixedAvailability) for block in blocks.values()):
            return html_table(("component", "MTTF", "MTTR", "steady availability"), rows)
        header = ("component", "MTTF of a unit", "MTTR", "steady availability", "repaired as")
        return html_table(header, [(*row, blocks[row[0]].description) for row in rows])


def _repair_times(system: System, mttr: float | Mapping[str, float]) -> dict[str, float]:
    """The MTTR of each component that has none of its own."""
    needing = [name for name, part in system._leaves.items() if needs_mttr(part)]
    # A pandas Series has items, though it is no Mapping.
    times = dict(mttr.items()) if hasattr(mttr, "items") else dict.fromkeys(needing, mttr)
    _require_timed(system, times)
    for name in needing:
        if name not in times:
            raise RelkitError(f"{name!r} has a lifetime but no MTTR. Add it to mttr.")
    checked = {name: _checks.positive(f"The MTTR of {name!r}", times[name]) for name in times}
    for name in checked.keys() - needing:
        model = system._leaves[name].model
        if not (
            isinstance(model, Repairable) and math.isclose(checked[name] * model.repair_rate, 1)
        ):
            raise RelkitError(
                f"{name!r} has a repair rate of its own, so the MTTR of {checked[name]:g} would "
                "not be used. Leave it out of mttr, or change the repair_rate of its Repairable."
            )
    return checked


def _require_timed(system: System, times: Mapping[str, object]) -> None:
    timed = dict.fromkeys(system._timed)
    if stray := [name for name in times if name not in timed]:
        raise RelkitError(
            f"mttr names {stray[0]!r}, but no component with a lifetime has that name. "
            f"Choose from {', '.join(timed):.200}."
        )
