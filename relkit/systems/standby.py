"""A standby group whose units all need the same part, such as a power supply."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import cast

from relkit._numerics.decision_diagram import bottom_up
from relkit.lifetimes.base import Lifetime
from relkit.lifetimes.standby import Standby
from relkit.systems.base import System
from relkit.systems.components import Component
from relkit.systems.groups import require_one_part
from relkit.systems.sharing import shared_names, units_of


def with_shared_parts_outside(
    group: Standby, in_series: Callable[[Sequence[System]], System]
) -> System | None:
    """series(shared, Standby(rest of each unit)), if every unit is series(shared, rest)."""
    units = units_of(group)
    shared = shared_names(units)
    if not shared:
        return None
    systems = [unit for unit in units if isinstance(unit, System)]
    splits = [split for unit in systems if (split := _split(unit, shared))]
    if len(splits) < len(units):
        return None
    if len({frozenset(stage._fingerprint for stage in common) for common, _ in splits}) > 1:
        return None
    twins = [(systems[0]._leaves[name], unit._leaves[name]) for unit in systems for name in shared]
    if not all(part._failure.is_like(twin._failure) for part, twin in twins):
        return None
    for part, twin in twins:
        require_one_part(part, twin)
    rests = {id(unit): in_series(own) for unit, (_, own) in zip(units, splits, strict=True)}
    spares = [rests[id(spare)] for spare in cast("Sequence[Lifetime]", group.spares)]
    rest_of_group = replace(group, life=rests[id(group.life)], spares=spares)
    name = f"standby({', '.join(name for rest in rests.values() for name in rest._leaves)})"
    common, _ = splits[0]
    return in_series([*common, Component(name, rest_of_group)])


def _split(unit: System, shared: set[str]) -> tuple[list[System], list[System]] | None:
    """The stages that hold just the shared parts, and the rest, if the two are in series."""
    stages = _stages(unit.to_blocks())
    common = [stage for stage in stages if stage._leaves.keys() <= shared]
    own = [stage for stage in stages if shared.isdisjoint(stage._leaves)]
    if len(common) + len(own) < len(stages) or not shared <= unit._leaves.keys():
        return None
    return (common, own) if any(stage._timed for stage in own) else None


def _stages(system: System) -> list[System]:
    """What a system has in series, however its series are nested."""
    found = bottom_up(system, lambda item: item.parts if item._is_series else ())
    return [item for item in found if not item._is_series]
