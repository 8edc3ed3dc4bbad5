"""Warnings for a part that looks shared, but is counted as two.

What lies inside a component's lifetime, such as the units of a standby group, fails
independently of everything outside, whatever its name.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import combinations, product

from relkit.errors import warn
from relkit.lifetimes.base import Lifetime
from relkit.lifetimes.standby import Standby
from relkit.systems.models import Failure, Failures, components_within


def warn_of_copies(components: Failures) -> None:
    """Warn of a part that has an independent copy inside one of a system's components."""
    # For each name: the sets of names among which it lies, and its holder and model in each.
    copies = defaultdict[str, dict[frozenset[str], list[tuple[str, Failure]]]](dict)
    for holder, inside in _holders(components):
        names = frozenset(inside)
        for name, failure in inside.items():
            if name != holder and name in components:
                warn(
                    f"{holder!r} holds its own copy of a system, so its {name!r} fails "
                    "independently of the one outside. If they are two parts, give each its own "
                    f"name. If they are one, take it out of {holder!r} and put it beside it, "
                    'as in rk.series(shared, rk.Component("group", rest)).'
                )
                return
            # Whole copies of one system, such as a left and a right wheel, are meant to be apart.
            others = (c for among, found in copies[name].items() if among != names for c in found)
            for other_holder, other in others:
                if failure.is_like(other):
                    warn(
                        f"{other_holder!r} and {holder!r} each hold their own copy of "
                        f"{name!r}, and the two fail independently. If they are two parts, give "
                        "each its own name. If they are one, take it out of both, as in "
                        "rk.series(shared, rk.parallel(first, second))."
                    )
                    return
            copies[name].setdefault(names, []).append((holder, failure))


def warn_of_shared_parts(whole: Lifetime) -> None:
    """Warn of a part that lies in several of the lifetimes from which `whole` is made."""
    shared = shared_names(units_of(whole))
    if shared and isinstance(whole, Standby):
        warn(
            f"{min(shared)!r} lies in several units of this standby group, and is counted as a "
            "separate part in each, new at the switch-over. If there are several, give each its "
            "own name. If it is one part that the group needs, take it out of the units: "
            'rk.series(shared, rk.Component("group", rk.Standby(first, [second]))).'
        )
    elif shared:
        warn(
            f"{min(shared)!r} lies in several of the lifetimes of this {type(whole).__name__}, "
            "and is counted as a separate part in each. To count it once, join them with "
            "rk.series(first, second, third)."
        )


def units_of(whole: Lifetime) -> list[Lifetime]:
    """The lifetimes within, once each. One listed again is another of its kind, like a spare."""
    return list({id(unit): unit for unit in whole._lives_within}.values())


def shared_names(units: Sequence[Lifetime]) -> set[str]:
    """The names found in more than one unit, other than in evident copies of a whole system."""
    own = [components_within(unit) for unit in units]
    nested = [[inside for _, inside in _holders(components)] for components in own]
    shared = set[str]()
    for i, j in combinations(range(len(units)), 2):
        for first, second in product([own[i], *nested[i]], [own[j], *nested[j]]):
            both_nested = first is not own[i] and second is not own[j]
            built_afresh = set(first.values()).isdisjoint(second.values())
            if not (first.keys() == second.keys() and (both_nested or built_afresh)):
                shared |= first.keys() & second.keys()
    return shared


def _holders(components: Failures) -> Iterator[tuple[str, Failures]]:
    """The name of each component that holds others, at any depth, with those that it holds."""
    seen, waiting = set(), list(components.items())
    for name, failure in waiting:  # The list grows as it is read.
        if failure.inside and id(failure.model) not in seen:
            seen.add(id(failure.model))
            yield name, failure.inside
            waiting += failure.inside.items()
