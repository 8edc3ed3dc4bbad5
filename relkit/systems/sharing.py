"""Parts that lie inside a lifetime, such as a standby group, where the engine cannot see them."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations, product
from typing import TypeAlias, cast

from relkit._numerics.decision_diagram.logic import bottom_up
from relkit.errors import warn
from relkit.lifetimes.base import Lifetime
from relkit.lifetimes.standby import Standby
from relkit.systems.base import System
from relkit.systems.blocks import Component, Structure
from relkit.systems.leaf import Leaf
from relkit.systems.repeats import fingerprint

Parts: TypeAlias = dict[str, Leaf]


def with_shared_parts_once(whole: Lifetime) -> System | None:
    """A standby group as a system, with the parts that all its units need in series outside.

    None if the lives within `whole` share nothing. Any other sharing gets a warning.
    """
    # A unit that is listed again is another of its kind, as with spares=2.
    units = list({id(unit): unit for unit in whole._lives_within}.values())
    shared = _shared_names(units)
    if not shared:
        return None
    if not isinstance(whole, Standby):
        warn(
            f"{min(shared)!r} lies in several of the lifetimes of this {type(whole).__name__}, "
            "and is counted as a separate part in each. To count it once, join them with "
            "rk.series(first, second, third)."
        )
        return None
    system = _taken_outside(whole, units, shared)
    if system is None:
        warn(
            f"{min(shared)!r} lies in several units of this standby group, and is counted as a "
            "separate part in each, new at the switch-over. If there are several, give each its "
            "own name. If it is one part that the group needs, take it out of the units: "
            'rk.series(shared, rk.Component("group", rk.Standby(first, [second]))).'
        )
    return system


def warn_of_sealed_parts(system: System) -> None:
    """Warn of a part that looks shared, but has an independent copy inside some component."""
    # For each name, the sets of names that it is sealed in with, and its holder and part in each.
    copies = defaultdict[str, dict[frozenset[str], list[tuple[str, Leaf]]]](dict)
    for holder, parts in _sealed_copies(system._leaves):
        company = frozenset(parts)
        for name, part in parts.items():
            if name != holder.name and name in system._leaves:
                warn(
                    f"{holder.name!r} holds a sealed copy of a system, so its {name!r} fails "
                    "independently of the one outside. If they are two parts, give each its own "
                    f"name. If they are one, take it out of {holder.name!r} and put it beside it, "
                    'as in rk.series(shared, rk.Component("group", rest)).'
                )
                return
            # Whole copies of one system, such as a left and a right wheel, are meant to be apart.
            others = (c for names, found in copies[name].items() if names != company for c in found)
            for other_holder, other in others:
                if part._is_like(other):
                    warn(
                        f"{other_holder!r} and {holder.name!r} each hold a sealed copy of "
                        f"{name!r}, and the two fail independently. If they are two parts, give "
                        "each its own name. If they are one, take it out of both, as in "
                        "rk.series(shared, rk.parallel(first, second))."
                    )
                    return
            copies[name].setdefault(company, []).append((holder.name, part))


def _sealed_copies(components: Parts) -> Iterator[tuple[Leaf, Parts]]:
    """Each component that holds others, at any depth, with those that it holds."""
    seen, waiting = set(), list(components.values())
    for holder in waiting:  # The list grows as it is read.
        if isinstance(holder.model, Lifetime) and id(holder.model) not in seen:
            seen.add(id(holder.model))
            if parts := _parts_within(holder.model):
                yield holder, parts
                waiting += parts.values()


def _parts_within(life: Lifetime) -> Parts:
    systems = cast("list[System]", life._systems_within())
    return {name: part for system in systems for name, part in system._leaves.items()}


def _shared_names(units: Sequence[Lifetime]) -> set[str]:
    """The names found in more than one unit, other than in evident copies of a whole system."""
    contents = [_parts_within(unit) for unit in units]
    sealed = [[parts for _, parts in _sealed_copies(content)] for content in contents]
    shared = set[str]()
    for i, j in combinations(range(len(units)), 2):
        for first, second in product([contents[i], *sealed[i]], [contents[j], *sealed[j]]):
            both_sealed = first is not contents[i] and second is not contents[j]
            built_afresh = set(first.values()).isdisjoint(second.values())
            if not (first.keys() == second.keys() and (both_sealed or built_afresh)):
                shared |= first.keys() & second.keys()
    return shared


def _taken_outside(group: Standby, units: Sequence[Lifetime], shared: set[str]) -> System | None:
    """series(shared, Standby(rest of each unit)), if every unit is series(shared, rest)."""
    systems = [unit for unit in units if isinstance(unit, System)]
    splits = [split for unit in systems if (split := _split(unit, shared))]
    if len(splits) < len(units):
        return None
    if len({frozenset(map(fingerprint, common)) for common, _ in splits}) > 1:
        return None
    twins = [(systems[0]._leaves[name], unit._leaves[name]) for unit in systems for name in shared]
    if not all(part._is_like(twin) for part, twin in twins):
        return None
    for part, twin in twins:
        part._require_same(twin)
    rests = {id(unit): rest for unit, (_, rest) in zip(units, splits, strict=True)}
    spares = [rests[id(spare)] for spare in cast("Sequence[Lifetime]", group.spares)]
    rest_of_group = replace(group, life=rests[id(group.life)], spares=spares)
    name = f"standby({', '.join(name for rest in rests.values() for name in rest._leaves)})"
    stages = [*splits[0][0], Component(name, rest_of_group)]
    return Structure(len(stages), stages)


def _split(unit: System, shared: set[str]) -> tuple[list[System], System] | None:
    """The stages that hold just the shared parts, and the rest, if the two are in series."""
    stages = _stages(unit.to_blocks())
    common = [stage for stage in stages if stage._leaves.keys() <= shared]
    own = [stage for stage in stages if shared.isdisjoint(stage._leaves)]
    if len(common) + len(own) < len(stages) or not shared <= unit._leaves.keys():
        return None
    if not any(part._life for stage in own for part in stage._leaves.values()):
        return None
    return common, Structure(len(own), own)


def _stages(system: System) -> list[System]:
    """What a system has in series, however its series are nested."""

    def in_series(item: System) -> Sequence[System]:
        return item.parts if isinstance(item, Structure) and item.needed == len(item.parts) else ()

    return [item for item in bottom_up(system, in_series) if not in_series(item)]
