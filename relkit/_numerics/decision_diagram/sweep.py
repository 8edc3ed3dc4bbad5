"""The order in which to take a network's links, so that few nodes are open at a time."""

import heapq
from collections.abc import Iterator, Mapping
from itertools import accumulate
from typing import TypeAlias

SOURCE, SINK = 0, 1
Neighbours: TypeAlias = Mapping[int, set[int]]


def distances(neighbours: Neighbours, start: int) -> dict[int, int]:
    """The fewest links from `start` to each node it reaches, nearest first."""
    found, queue = {start: 0}, [start]
    for node in queue:
        for other in neighbours.get(node, ()):
            if other not in found:
                found[other] = found[node] + 1
                queue.append(other)
    return found


def best_order(ends: Mapping[int, tuple[int, int]], neighbours: Neighbours) -> list[int]:
    """Of a few sweeps across the network, the one with the narrowest frontier."""
    tried = []
    for sweep in _sweeps(neighbours):
        place = {node: index for index, node in enumerate(sweep)}
        done = {node: max(place[other] for other in neighbours[node]) for node in sweep}
        # Each node in turn links back to the earlier ones, first to those that it finishes.
        order = sorted(
            ends,
            key=lambda i: (
                max(place[n] for n in ends[i]),
                done[min(ends[i], key=place.__getitem__)],
            ),
        )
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
