"""A network as decisions: take the links in turn, remembering only who reaches whom.

The frontier is the nodes that have some links decided and some still to come. Two histories
that connect the frontier alike have the same future, so they are followed once.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from relkit._numerics.decision_diagram.store import (
    FAILS,
    MOST_NODES,
    OUTCOMES,
    WORKS,
    Budget,
    Nodes,
    TooLargeError,
)
from relkit._numerics.decision_diagram.sweep import SINK, SOURCE, best_order, distances

# The one or two directions, each (from, to), in which a link conducts.
Arcs: TypeAlias = tuple[tuple[int, int], ...]
_MOST_BYTES_IN_LAYER = 20_000_000
_SCRAMBLE = np.cumprod(np.full(64, 0x9E3779B97F4A7C15, dtype=np.uint64))


class Wiring:
    """The links that matter, in a good order. Nodes are numbers, with SOURCE and SINK first."""

    def __init__(self, links: Sequence[Arcs]) -> None:
        onward, back = defaultdict(set), defaultdict(set)
        for arcs in links:
            for start, end in arcs:
                onward[start].add(end)
                back[end].add(start)
        useful = distances(onward, SOURCE).keys() & distances(back, SINK).keys()
        ends = {index: arcs[0] for index, arcs in enumerate(links) if useful.issuperset(arcs[0])}
        neighbours = {node: (onward[node] | back[node]) & useful for node in useful}
        self.order = best_order(ends, neighbours) if ends else []
        self.links = [links[index] for index in self.order]

    @cached_property
    def decisions(self) -> tuple[Nodes, int]:
        """The nodes and their root, with a level for each link. Twins merge from the bottom up."""
        blocks, count, later = [OUTCOMES], len(OUTCOMES), np.array([FAILS])
        for level, layer in reversed(list(enumerate(self._layers()))):
            down, up = np.concatenate([[FAILS, WORKS], later])[layer]
            matters = down != up
            pairs, number = np.unique(down[matters] * count + up[matters], return_inverse=True)
            blocks.append(np.column_stack([np.full(pairs.size, level), *divmod(pairs, count)]))
            later = down
            later[matters] = count + number
            count += pairs.size
            if count > MOST_NODES:
                raise TooLargeError
        return np.concatenate(blocks), int(later[0])

    def _layers(self) -> Iterator[NDArray[np.int64]]:
        """For each link, a row of where each state leads if it fails, and a row for if it works.

        0 and 1 are the outcomes, and 2 onwards are the states of the next layer. A state is a
        column of bit masks: row i has the slots that slot i reaches, and row 0 those that
        the source reaches.
        """
        slot = _slots(self.links)
        width = max(slot.values()) + 1
        if width > 64:
            raise TooLargeError
        bit = np.array([1 << i for i in range(width)], dtype=np.min_scalar_type(1 << width - 1))
        last_in = {end: step for step, arcs in enumerate(self.links) for _, end in arcs}
        last_out = {start: step for step, arcs in enumerate(self.links) for start, _ in arcs}
        budget, seen, sink = Budget(), {SOURCE}, bit[slot[SINK]]
        states = np.zeros((width, 1), dtype=bit.dtype)
        states[0] = bit[slot[SOURCE]]
        for step, arcs in enumerate(self.links):
            budget.spend(states.shape[1])
            if states.nbytes > _MOST_BYTES_IN_LAYER:
                raise TooLargeError
            for node in set(arcs[0]) - seen:
                seen.add(node)
                states[slot[node]] = bit[slot[node]]
            joined = states.copy()
            for start, end in arcs:
                # Whatever reaches the start now reaches all that the end reaches.
                joined |= (joined & bit[slot[start]] > 0) * joined[slot[end]]
            # Other ways to a node that the source has reached no longer matter.
            joined[1:] &= ~joined[0]
            both = np.concatenate([states, joined], axis=1)
            for node in arcs[0]:
                if last_in.get(node, -1) <= step:
                    both[slot[node]] = 0
                if last_out.get(node, -1) <= step and node != SINK:
                    both &= ~bit[slot[node]]
            layer = np.where(both[0] & sink, WORKS, FAILS)
            undecided = (layer == FAILS) & (both[0] > 0)
            if last_in[SINK] <= step:
                undecided &= (both & sink).any(axis=0)
            states, number = _distinct(both.compress(undecided, axis=1))
            layer[undecided] = len(OUTCOMES) + number
            yield layer.reshape(2, -1)


def _distinct(states: NDArray[Any]) -> tuple[NDArray[Any], NDArray[np.int64]]:
    """The different columns, and which of them each column is.

    Sorting by a checksum is far quicker than np.unique on columns. Whole columns are still
    compared, so a clash of checksums could only leave twins unmerged, never a wrong answer.
    """
    order = np.argsort(np.einsum("i,ij->j", _SCRAMBLE[: len(states)], states))
    ranked = states.take(order, axis=1)
    is_new = np.ones(order.size, dtype=bool)
    is_new[1:] = (ranked[:, 1:] != ranked[:, :-1]).any(axis=0)
    number = np.empty(order.size, dtype=np.int64)
    number[order] = np.cumsum(is_new) - 1
    return ranked.compress(is_new, axis=1), number


def _slots(links: Sequence[Arcs]) -> dict[int, int]:
    """A row and column for each node, handed on once the node has left the frontier."""
    last = {node: step for step, arcs in enumerate(links) for node in arcs[0]}
    slot, free, used = {SOURCE: 1, SINK: 2}, list[int](), 2
    for step, arcs in enumerate(links):
        for node in arcs[0]:
            if node not in slot:
                if not free:
                    used += 1
                    free.append(used)
                slot[node] = free.pop()
        free += [slot[node] for node in arcs[0] if last[node] == step and node > SINK]
    return slot
