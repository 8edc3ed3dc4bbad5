"""Minimal cut and path sets, held as a diagram so that they can be counted without listing.

Here a node (level, without, with) is a family of sets: those that lack the level's input, and
those that have it. Node 0 is no set at all, and node 1 is the empty set alone.
"""

from collections.abc import Sequence
from typing import TypeAlias

from relkit._numerics.decision_diagram.build import Module
from relkit._numerics.decision_diagram.store import (
    FAILS,
    MOST_NODES,
    MOST_REMEMBERED,
    WORKS,
    Budget,
    Nodes,
    Store,
    decisions,
)

_NONE, _EMPTY = 0, 1
_MOST_STEPS_FOR_REMAINDERS = 2_000_000
Remainders: TypeAlias = list[tuple[Nodes, list[int]]]
_Chain: TypeAlias = "tuple[int, int, _Chain] | None"


class MinimalSets:
    """The smallest sets of components that bring about an outcome, FAILS or WORKS."""

    def __init__(self, modules: Sequence[Module], components: int, outcome: int) -> None:
        budget = Budget()
        self._components = components
        self._families = [_minimal(module, outcome, budget) for module in modules]

    def size(self) -> tuple[int, int]:
        """How many sets there are, and how many members they have between them."""
        sizes = [(1, 1)] * self._components
        for family in self._families:
            size = [(0, 0), (1, 0)]
            for level, without, with_it in decisions(family.nodes):
                (a, in_a), (b, in_b) = sizes[family.inputs[level]], size[with_it]
                others, in_others = size[without]
                size.append((a * b + others, in_a * b + a * in_b + in_others))
            sizes.append(size[family.root])
        return sizes[-1]

    def listed(self) -> list[list[int]]:
        """Every set, as the numbers of its components."""
        found, members = [], list[int]()
        nodes = [family.nodes.tolist() for family in self._families]
        # An entry: how many members are chosen, and a chain of (family, node) still to pick from.
        waiting: list[tuple[int, _Chain]] = [(0, (-1, self._families[-1].root, None))]
        while waiting:
            chosen, chain = waiting.pop()
            del members[chosen:]
            while chain and chain[1] != _NONE:
                family, node, chain = chain
                if node == _EMPTY:
                    continue
                level, without, with_it = nodes[family][node]
                if without != _NONE:
                    waiting.append((len(members), (family, without, chain)))
                chain, item = (family, with_it, chain), self._families[family].inputs[level]
                if item < self._components:
                    members.append(item)
                else:
                    inner = item - self._components
                    chain = (inner, self._families[inner].root, chain)
            if chain is None:
                found.append(members.copy())
        return found

    def remainders(self) -> Remainders:
        """For each input of each module, the logic of the rest of the cut sets that contain it."""
        budget = Budget(_MOST_STEPS_FOR_REMAINDERS)
        return [_rest_of_cuts(family, budget) for family in self._families]

    def chance_with_each(self, remainders: Remainders, pairs: list[list[float]]) -> list[float]:
        """For each component, the chance that a cut set containing it has failed.

        `pairs` has (R, F) for each component and module. Modules are independent, so the
        chances of the remainders multiply from the top down.
        """
        rest = [0.0] * (len(pairs) - 1) + [1.0]
        for index in reversed(range(len(self._families))):
            inputs, (nodes, roots) = self._families[index].inputs, remainders[index]
            failed = [1.0, 0.0]
            for level, down, up in decisions(nodes):
                works, fails = pairs[inputs[level]]
                failed.append(works * failed[up] + fails * failed[down])
            for item, root in zip(inputs, roots, strict=True):
                rest[item] = rest[self._components + index] * failed[root]
        return [pairs[item][1] * rest[item] for item in range(self._components)]


def _minimal(module: Module, outcome: int, budget: Budget) -> Module:
    """Rauzy's rule: an input belongs in a set only if the set is not enough without it."""
    store, known = Store(budget), dict[int, int]()
    family = [_EMPTY, _NONE] if outcome == FAILS else [_NONE, _EMPTY]
    for level, down, up in decisions(module.nodes):
        helped, unhelped = (down, up) if outcome == FAILS else (up, down)
        needing = _difference(store, family[helped], family[unhelped], known)
        family.append(_family(store, level, family[unhelped], needing))
    nodes, (root,) = store.extract(family[module.root])
    return Module(module.inputs, nodes, root)


def _family(store: Store, level: int, without: int, with_it: int) -> int:
    return without if with_it == _NONE else store.add(level, without, with_it)


def _difference(store: Store, f: int, g: int, known: dict[int, int]) -> int:
    """The sets of f that are not in g."""
    level, without, with_it = store.level, store.down, store.up
    waiting, done = [(f, g)], list[int]()
    while waiting:
        f, g = waiting.pop()
        if f < 0:  # both halves are done; ~f is their level and g their key
            store.budget.spend(1)
            if len(known) > MOST_REMEMBERED:
                known.clear()
            having = done.pop()
            known[g] = done[-1] = _family(store, ~f, done[-1], having)
            continue
        while level[g] < level[f]:
            g = without[g]
        if f in (_NONE, g):
            done.append(_NONE)
        elif g == _NONE:
            done.append(f)
        elif (key := f * 2 * MOST_NODES + g) in known:
            done.append(known[key])
        elif level[f] < level[g]:
            waiting += (~level[f], key), (with_it[f], _NONE), (without[f], g)
        else:
            waiting += (~level[f], key), (with_it[f], with_it[g]), (without[f], without[g])
    return done[0]


def _rest_of_cuts(cuts: Module, budget: Budget) -> tuple[Nodes, list[int]]:
    """For each input, decisions that fail when the rest of a cut set containing it has."""
    budget.spend(len(cuts.nodes) * len(cuts.inputs) // 3)
    store = Store(budget)

    def either(level: int, without: int, with_it: int) -> int:
        return store.decide(level, store.combine(without, with_it, FAILS), without)

    any_cut = [WORKS, FAILS]
    for level, without, with_it in decisions(cuts.nodes):
        any_cut.append(either(level, any_cut[without], any_cut[with_it]))
    roots = []
    for chosen in range(len(cuts.inputs)):
        rest = [WORKS, WORKS]
        for level, without, with_it in decisions(cuts.nodes):
            if level < chosen:
                rest.append(either(level, rest[without], rest[with_it]))
            else:
                rest.append(any_cut[with_it] if level == chosen else WORKS)
        roots.append(rest[cuts.root])
    return store.extract(*roots)
