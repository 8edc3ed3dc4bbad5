"""Where everything goes in a network.

Nodes stand in even columns, by their distance from the source, and links in the odd ones.
A wire keeps its height inside a column and slants only between columns, so it meets no box.
"""

import random
from collections import defaultdict
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field
from itertools import combinations, pairwise
from statistics import fmean

import numpy as np
import scipy

from relkit.plots.diagrams.geometry import Layout, node_box, piece_of_box, stacked
from relkit.systems.base import System
from relkit.systems.networks import Network

_GAP, _ARROW = 0.24, 0.12
_STARTS = 12


@dataclass(eq=False)
class _Spot:
    """A place in a column for a node, a link's part, or a passing wire."""

    piece: Layout
    y: float = 0.0
    left: list["_Spot"] = field(default_factory=list)
    right: list["_Spot"] = field(default_factory=list)


@dataclass
class _Link:
    start: Hashable
    end: Hashable
    part: System
    one_way: bool


def network_layout(network: Network, piece_of: Callable[[System], Layout]) -> Layout:
    """From the source at (0, 0) to the sink, with `piece_of(part)` on each link."""
    links = _links(network)
    rank, rungs = _ranks(network, links)
    nodes = {node: _Spot(piece_of_box(node_box(node))) for node in network.nodes}
    # A column holds stacks. Nodes joined by an upright link stay together in one.
    columns: list[list[list[_Spot]]] = [[] for _ in range(2 * rank[network.sink] + 1)]
    upright = []
    for chain in _chains(network.nodes, rungs):
        stack = [nodes[chain[0]]]
        for above, below in pairwise(chain):
            link = next(link for link in rungs if {link.start, link.end} == {above, below})
            stack += [_Spot(piece_of(link.part)), nodes[below]]
            upright.append((nodes[link.start], stack[-2], nodes[link.end], link.one_way))
        columns[2 * rank[chain[0]]].append(stack)
    for link in links:
        first, last = sorted((link.start, link.end), key=rank.__getitem__)
        route = [nodes[first]]
        for column in range(2 * rank[first] + 1, 2 * rank[last]):
            piece = Layout() if route[1:] else _with_arrow(piece_of(link.part), link, first)
            route.append(_Spot(piece))
            columns[column].append(route[-1:])
        for left, right in pairwise([*route, nodes[last]] if route[1:] else []):
            left.right.append(right)
            right.left.append(left)
    _arrange(columns)
    return _assemble(columns, upright, nodes[network.source], nodes[network.sink])


def _links(network: Network) -> list[_Link]:
    """One part on a link each way is drawn once, without an arrow."""
    links: dict[tuple[frozenset[Hashable], System], _Link] = {}
    for start, end, part in network.links:
        link = _Link(start, end, part, network.directed)
        if links.setdefault((frozenset((start, end)), part), link).start != start:
            links[frozenset((start, end)), part].one_way = False
    return list(links.values())


def _ranks(network: Network, links: list[_Link]) -> tuple[dict[Hashable, int], list[_Link]]:
    """Each node's distance from the source, and the links to draw upright within a column."""
    inner = [link for link in links if network.sink not in (link.start, link.end)]
    rank: dict[Hashable, int] = {network.source: 0}
    queue = [network.source]
    for node in queue:
        for link in inner:
            if node in (link.start, link.end):
                other = link.end if node == link.start else link.start
                if other not in rank:
                    rank[other] = rank[node] + 1
                    queue.append(other)
    rank |= {node: 1 for node in network.nodes[:-1] if node not in rank}
    position = {node: index for index, node in enumerate(rank)}
    while True:
        rungs: list[_Link] = []
        for link in (link for link in inner if rank[link.start] == rank[link.end]):
            tips = [{chain[0], chain[-1]} for chain in _chains(network.nodes, rungs)]
            ends = {link.start, link.end}
            if link.part.parts or sum(len(ends & pair) == 1 for pair in tips) < 2:
                rank[max(ends, key=position.__getitem__)] += 1
                break
            rungs.append(link)
        else:
            return rank | {network.sink: max(rank.values()) + 1}, rungs


def _chains(nodes: list[Hashable], rungs: list[_Link]) -> list[list[Hashable]]:
    """The nodes, with those joined by upright links strung together."""
    beside = defaultdict(list)
    for link in rungs:
        beside[link.start].append(link.end)
        beside[link.end].append(link.start)
    chains, seen = [], set()
    for node in nodes:
        if node not in seen and len(beside[node]) < 2:
            chain = [node]
            for member in chain:
                chain += [other for other in beside[member] if other not in chain]
            seen.update(chain)
            chains.append(chain)
    return chains


def _with_arrow(piece: Layout, link: _Link, leftmost: Hashable) -> Layout:
    if not link.one_way:
        return piece
    marked = Layout(length=piece.length + 2 * _ARROW)
    marked.add(piece, _ARROW, 0)
    marked.join((_ARROW, 0), (0, 0), arrow=link.start != leftmost)
    marked.join((marked.length - _ARROW, 0), (marked.length, 0), arrow=link.start == leftmost)
    return marked


def _arrange(columns: list[list[list[_Spot]]]) -> None:
    """Untangle from a few shuffled starts, keep the best, and then smooth the wires."""
    shuffler, tried = random.Random(0), []
    for _ in range(_STARTS):
        _settle(columns, [("left",), ("right",)] * 2 + [("left",)])
        heights = {spot: spot.y for column in columns for stack in column for spot in stack}
        tried.append((_crossings(columns), heights))
        if not tried[-1][0]:
            break
        for column in columns:
            shuffler.shuffle(column)
    for spot, y in min(tried, key=lambda trial: trial[0])[1].items():
        spot.y = y
    for column in columns:
        column.sort(key=lambda stack: -stack[0].y)
        for stack in column:
            stack.sort(key=lambda spot: -spot.y)
    _settle(columns, [("left", "right")] * 12, reorder=False)


def _crossings(columns: list[list[list[_Spot]]]) -> int:
    count = 0
    for column in columns:
        wires = [(other.y, spot.y) for stack in column for spot in stack for other in spot.left]
        count += sum((a - c) * (b - d) < 0 for (a, b), (c, d) in combinations(wires, 2))
    return count


def _settle(
    columns: list[list[list[_Spot]]], sweeps: Sequence[tuple[str, ...]], reorder: bool = True
) -> None:
    """Sweep across the columns, moving each spot towards its neighbours on the given sides."""
    for sides in sweeps:
        for column in filter(None, columns[::-1] if sides == ("right",) else columns):
            wish = {
                spot: fmean([n.y for side in sides for n in getattr(spot, side)] or [spot.y])
                for stack in column
                for spot in stack
            }
            for stack in column:
                if reorder and wish[stack[0]] < wish[stack[-1]] - 1e-9:
                    stack.reverse()
                for index in range(1, len(stack), 2):
                    wish[stack[index]] = (wish[stack[index - 1]] + wish[stack[index + 1]]) / 2
            if reorder:
                column.sort(key=lambda stack: -round(fmean(wish[spot] for spot in stack), 9))
            spots = [spot for stack in column for spot in stack]
            spans = [spot.piece.extent()[2:] if spot.piece.boxes else (0, 0) for spot in spots]
            packed = np.array(stacked(spans, _GAP))
            # The nearest heights to those wished for that keep the order and the gaps.
            slack = np.array([wish[spot] for spot in spots]) - packed
            heights = packed + scipy.optimize.isotonic_regression(slack, increasing=False).x
            for spot, y in zip(spots, heights.tolist(), strict=True):
                spot.y = y


def _assemble(
    columns: list[list[list[_Spot]]],
    upright: list[tuple[_Spot, _Spot, _Spot, bool]],
    source: _Spot,
    sink: _Spot,
) -> Layout:
    for spot in {spot for column in columns[1:-1] for stack in column for spot in stack}:
        spot.y -= (source.y + sink.y) / 2
    source.y = sink.y = 0.0
    layout, span = Layout(), dict[_Spot, tuple[float, float]]()
    for column in columns:
        spots = [spot for stack in column for spot in stack]
        drop = max((abs(spot.y - other.y) for spot in spots for other in spot.left), default=0)
        start = layout.length + min(_GAP + drop / 3, 0.7) if span else 0.0
        layout.length = end = start + max((spot.piece.length for spot in spots), default=0)
        for spot in spots:
            span[spot], x, y = (start, end), (start + end - spot.piece.length) / 2, spot.y
            layout.add(spot.piece, x, y)
            for other in spot.left:
                leaving = (sum(span[other]) + other.piece.length) / 2
                layout.join((leaving, other.y), (span[other][1], other.y), (start, y), (x, y))
    for first, part, last, one_way in upright:
        x, down = sum(span[part]) / 2, 1 if first.y > last.y else -1
        edge = {spot: down * spot.piece.extent()[3] for spot in (first, part, last)}
        layout.join((x, first.y - edge[first]), (x, part.y + edge[part]))
        layout.join((x, part.y - edge[part]), (x, last.y + edge[last]), arrow=one_way)
    return layout
