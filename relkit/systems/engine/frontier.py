"""A network as decisions: take the links in turn, remembering only who reaches whom.

The frontier is the nodes that have some links decided and some still to come. Two histories
that connect the frontier alike have the same future, so they are followed once.
"""

import heapq
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from itertools import accumulate
from typing import TypeAlias

from relkit.systems.engine.store import FAILS, MOST_NODES, WORKS, Budget

SOURCE, SINK = 0, 1
# The one or two directions, each (from, to), in which a link conducts.
Arcs: TypeAlias = tuple[tuple[int, int], ...]
Neighbours: TypeAlias = Mapping[int, set[int]]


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
        self.order = _best_order(ends, neighbours) if ends else []
        self.links = [links[index] for index in self.order]

    @cached_property
    def layers(self) -> list[list[int]]:
        """For each link, where each state leads if it fails and if it works, in turn.

        0 and 1 are the outcomes, and 2 onwards are the states of the next layer. A state is a
        square table of bits in one integer: row i, column j says that slot i reaches slot j.
        The extra row 0 holds the slots that the source reaches.
        """
        slot = _slots(self.links)
        width = max(slot.values()) + 1
        row = (1 << width) - 1
        column = sum(1 << width * index for index in range(width))
        other_rows, arrived = column - 1, 1 << slot[SINK]
        last_in = {end: step for step, arcs in enumerate(self.links) for _, end in arcs}
        last_out = {start: step for step, arcs in enumerate(self.links) for start, _ in arcs}
        budget, seen = Budget(MOST_NODES), {SOURCE}
        states, layers = [1 << slot[SOURCE]], []
        for step, arcs in enumerate(self.links):
            budget.spend(len(states) * (1 + width * width // 500))
            entering, kept = 0, -1
            for node in arcs[0]:
                if node not in seen:
                    seen.add(node)
                    entering |= 1 << slot[node] * (width + 1)
                if last_in.get(node, -1) <= step:
                    kept &= ~(row << slot[node] * width)
                if last_out.get(node, -1) <= step and node != SINK:
                    kept &= ~(column << slot[node])
            # Once the sink has no links left, something must already lead to it.
            hope = column * arrived if last_in[SINK] <= step else row
            shifts = [(slot[start], slot[end] * width) for start, end in arcs]
            following: dict[int, int] = {}
            layer = []
            for state in states:
                joined = state = state | entering
                for start, end in shifts:
                    # Whatever reaches the start now reaches all that the end reaches.
                    joined |= (joined >> start & column) * (joined >> end & row)
                # Other ways to a node that the source has reached no longer matter.
                joined &= ~((joined & row) * other_rows)
                for outcome in (state & kept, joined & kept):
                    if outcome & arrived:
                        layer.append(WORKS)
                    elif outcome & row and outcome & hope:
                        layer.append(following.setdefault(outcome, len(following) + 2))
                    else:
                        layer.append(FAILS)
            layers.append(layer)
            states = list(following)
        return layers


def distances(neighbours: Neighbours, start: int) -> dict[int, int]:
    """The fewest links from `start` to each node it reaches, nearest first."""
    found, queue = {start: 0}, [start]
    for node in queue:
        for other in neighbours.get(node, ()):
            if other not in found:
                found[other] = found[node] + 1
                queue.append(other)
    return found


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


def _best_order(ends: Mapping[int, tuple[int, int]], neighbours: Neighbours) -> list[int]:
    """Of a few sweeps across the network, the one with the narrowest frontier."""
    tried = []
    for sweep in _sweeps(neighbours):
        place = {node: index for index, node in enumerate(sweep)}
        order = sorted(ends, key=lambda i: sorted((place[n] for n in ends[i]), reverse=True))
        first = {node: step for step, i in reversed(list(enumerate(order))) for node in ends[i]}
        last = {node: step for step, i in enumerate(order) for node in ends[i]}
        change = [0] * len(order)
        for node in first.keys() - {SOURCE}:
            change[first[node]] += 1
            change[last[node]] -= node != SINK
        # Each node on the frontier about triples the number of states.
        cost = sum(3 ** min(width, 40) for width in accumulate(change))
        if cost < 50 * len(order):
            return order
        tried.append((cost, order))
    return min(tried)[1]


def _sweeps(neighbours: Neighbours) -> Iterator[list[int]]:
    """Breadth first suits a mesh; finishing what is begun suits many separate branches."""
    from_source = distances(neighbours, SOURCE)
    for distance in (from_source, distances(neighbours, next(reversed(from_source)))):
        yield _sweep(neighbours, distance, breadth_first=True)
        yield _sweep(neighbours, distance, breadth_first=False)


def _sweep(neighbours: Neighbours, distance: Mapping[int, int], breadth_first: bool) -> list[int]:
    """Visit next the node that takes most nodes off the frontier."""
    unvisited = {node: set(others) for node, others in neighbours.items()}
    closes = dict.fromkeys(neighbours, 0)
    visited: dict[int, None] = {}
    heap = [(0, 0, 0, next(iter(distance)))]
    while heap:
        node = heapq.heappop(heap)[-1]
        if node in visited:
            continue
        visited[node] = None
        changed = set(unvisited[node])
        for other in neighbours[node]:
            unvisited[other].discard(node)
        for other in (node, *neighbours[node]):
            if other in visited and other > SINK and len(unvisited[other]) == 1:
                (only,) = unvisited[other]
                closes[only] += 1
                changed.add(only)
        for other in changed:
            growth = bool(unvisited[other]) - closes[other]
            if breadth_first:
                heapq.heappush(heap, (distance[other], growth, len(visited), other))
            else:
                heapq.heappush(heap, (growth, -len(visited), distance[other], other))
    return list(visited)
