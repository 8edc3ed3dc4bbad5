"""The connection matrix (matriz de conexão), reduced by eliminating one node at a time."""

import itertools
from collections.abc import Hashable, Iterator
from dataclasses import dataclass

from relkit._display import Result, escaped, html_table, rounded
from relkit.systems.base import System
from relkit.systems.hand.common import (
    DIGITS,
    Sets,
    chances,
    minimal,
    require_readable,
    small_system,
    sum_of_products,
)
from relkit.systems.hand.inclusion_exclusion import MOST_SETS, InclusionExclusion, union_of
from relkit.systems.networks import Link, Network
from relkit.systems.structures import Structure

MOST_NODES = 10
MOST_COMPONENTS = 24
_MOST_TERMS = 60
_METHOD = "a connection matrix"


@dataclass(frozen=True)
class Matrix:
    """`entries[i, j]` lists the ways from node i to node j, each a set of components.

    `nodes` are those still left, and `eliminated` is the one that has just gone, if any.
    """

    eliminated: Hashable | None
    nodes: list[Hashable]
    entries: dict[tuple[Hashable, Hashable], Sets]

    def _without(self, k: Hashable) -> "Matrix":
        """The matrix once node k has been eliminated."""
        nodes, N = [node for node in self.nodes if node != k], self.entries
        entries = {}
        for i, j in itertools.product(nodes, nodes):
            # Nᵢⱼ becomes Nᵢⱼ + Nᵢₖ Nₖⱼ, simplified by a·a = a and a + a·b = a
            entries[i, j] = minimal(N[i, j] + [a | b for a in N[i, k] for b in N[k, j]])
            require_readable(_METHOD, len(entries[i, j]), _MOST_TERMS, "terms in an entry")
        return Matrix(k, nodes, entries)

    def _repr_html_(self) -> str:
        rows = [[i, *(sum_of_products(self.entries[i, j]) for j in self.nodes)] for i in self.nodes]
        title = "To begin" if self.eliminated is None else f"Without node {self.eliminated}"
        return f"<p>{escaped(title)}:</p>" + html_table(("from \\ to", *self.nodes), rows)


@dataclass(frozen=True, repr=False)
class ConnectionMatrix(Result):
    """The `matrices` of a `network` as its nodes go, and the `ties` that are left at the end."""

    network: Network
    matrices: list[Matrix]
    ties: InclusionExclusion

    @property
    def reliability(self) -> float:
        """The probability of the union of the tie sets."""
        return self.ties.reliability

    def _summary(self) -> str:
        return (
            f"By the connection matrix, the paths are {sum_of_products(self.ties.sets)}\n"
            f"R = {rounded(self.reliability, DIGITS)}"
        )

    def _working(self) -> str:
        return "".join(matrix._repr_html_() for matrix in self.matrices) + self.ties._working()


def by_connection_matrix(system: System, *, t: float | None = None) -> ConnectionMatrix:
    """Eliminate each inner node k by Nᵢⱼ + Nᵢₖ Nₖⱼ, and read the paths from source to sink.

    A `system` of blocks is first written as a network, with its nodes numbered from the left.
    `t` is the time, if any part has a lifetime.

    >>> from relkit.systems import Component, parallel, series
    >>> a, b, c, d = (Component(name, 0.9) for name in "abcd")
    >>> by_connection_matrix(parallel(a, series(b, parallel(c, d))))
    By the connection matrix, the paths are a + b·c + b·d
    R = 0.9891
    """
    system = small_system(_METHOD, system, MOST_COMPONENTS)
    require_readable(_METHOD, system.count_minimal_path_sets(), MOST_SETS, "paths")
    network = system if isinstance(system, Network) else _as_network(system)
    nodes = network.nodes
    require_readable(_METHOD, len(nodes), MOST_NODES, "nodes")
    if all(isinstance(node, int) for node in nodes):
        nodes[1:-1] = sorted(nodes[1:-1], key=hash)
    entries = {(i, j): [frozenset[str]()] * (i == j) for i in nodes for j in nodes}
    for start, end, part in network.links:
        require_readable(_METHOD, part.count_minimal_path_sets(), _MOST_TERMS, "terms in an entry")
        for arc in [(start, end)] if network.directed else [(start, end), (end, start)]:
            entries[arc] = minimal(entries[arc] + part.minimal_path_sets())
    matrices = [Matrix(None, nodes, entries)]
    for node in nodes[1:-1]:
        matrices.append(matrices[-1]._without(node))
    paths = matrices[-1].entries[network.source, network.sink]
    return ConnectionMatrix(network, matrices, union_of(paths, chances(system, t), of_cuts=False))


def _as_network(system: System) -> Network:
    fresh, sink = itertools.count(2), 0

    def links(block: System, start: int, end: int) -> Iterator[Link]:
        if not isinstance(block, Structure):
            yield start, end, block
        elif block._is_series:
            for part in block.parts[:-1]:
                middle = next(fresh)
                yield from links(part, start, middle)
                start = middle
            yield from links(block.parts[-1], start, end)
        elif block.needed == 1:
            for part in block.parts:
                yield from links(part, start, end)
        else:
            yield start, end, block

    found = list(links(system, 1, sink))
    last = next(fresh)
    return Network([(start, end or last, part) for start, end, part in found], 1, last, True)
