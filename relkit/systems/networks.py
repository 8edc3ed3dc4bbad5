"""Networks: a system that works while some route of working links joins two nodes."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence
from typing import TypeAlias

import numpy as np

from relkit._numerics.decision_diagram import SINK, SOURCE, Arcs, Logic, Wiring, distances
from relkit.errors import RelkitError, warn
from relkit.systems.base import System, require_part
from relkit.systems.groups import _Group, repeated
from relkit.systems.structures import Gate

Link: TypeAlias = tuple[Hashable, Hashable, System]
MOST_LINKS = 20_000
MOST_CUTS_IN_TREE = 2000


class Network(_Group):
    """The `links` from a `source` to a `sink`, `directed` or not. Make one with `network`."""

    source: Hashable
    sink: Hashable
    directed: bool
    _ends: tuple[tuple[Hashable, Hashable], ...]

    def __init__(
        self,
        links: Sequence[Link],
        source: Hashable,
        sink: Hashable,
        directed: bool,
        name: str | None = None,
    ) -> None:
        super().__init__([part for _, _, part in links], name)
        object.__setattr__(self, "source", source)
        object.__setattr__(self, "sink", sink)
        object.__setattr__(self, "directed", directed)
        object.__setattr__(self, "_ends", tuple((start, end) for start, end, _ in links))

    @property
    def links(self) -> list[Link]:
        """Each link, as (from, to, part)."""
        return [(*ends, part) for ends, part in zip(self._ends, self.parts, strict=True)]

    @property
    def nodes(self) -> list[Hashable]:
        """The nodes, from the source to the sink."""
        named = dict.fromkeys(node for ends in self._ends for node in ends)
        inner = [node for node in named if node not in {self.source, self.sink}]
        return [self.source, *inner, self.sink]

    def _arcs(self) -> list[Arcs]:
        """The directions in which each link conducts, with the nodes as numbers."""
        number = {self.source: SOURCE, self.sink: SINK}
        for node in self.nodes:
            number.setdefault(node, len(number))
        pairs = [(number[start], number[end]) for start, end in self._ends]
        return [((a, b),) if self.directed else ((a, b), (b, a)) for a, b in pairs]

    def _logic(self, inputs: list[Logic]) -> Logic:
        # One part on a link each way is a single decision.
        merged: dict[tuple[Logic, frozenset[int]], Arcs] = defaultdict(tuple)
        for item, arcs in zip(inputs, self._arcs(), strict=True):
            merged[item, frozenset(arcs[0])] += arcs
        wiring, items = Wiring(list(merged.values())), [item for item, _ in merged]
        return Logic(wiring, [items[index] for index in wiring.order])

    def _works(self, parts: Sequence[bool]) -> bool:
        onward = defaultdict(set)
        for works, arcs in zip(parts, self._arcs(), strict=True):
            for start, end in arcs if works else ():
                onward[start].add(end)
        return SINK in distances(onward, SOURCE)

    def _written(self, parts: Sequence[str]) -> str:
        return f"network({', '.join(dict.fromkeys(parts))})"

    def _dual(self, parts: Sequence[System]) -> System:
        """It fails if any minimal cut set does: an OR gate over an AND gate for each."""
        if self.count_minimal_cut_sets() > MOST_CUTS_IN_TREE:
            raise RelkitError(
                f"This network has over {MOST_CUTS_IN_TREE:,} minimal cut sets, and its fault "
                "tree would need a gate for each. Use the network itself, which answers the same "
                "questions."
            )
        if not self.works():
            raise RelkitError("This network never works, so it has no fault tree. Check its links.")
        events = {name: event for part in parts for name, event in part._leaves.items()}
        cuts = [[events[name] for name in sorted(cut)] for cut in self.minimal_cut_sets()]
        inputs = [Gate(1, cut) if len(cut) > 1 else cut[0] for cut in cuts]
        return Gate(len(inputs), inputs, self.name)

    def _with_parts(self, parts: Sequence[System]) -> "Network":
        links = [(*ends, part) for ends, part in zip(self._ends, parts, strict=True)]
        return Network(links, self.source, self.sink, self.directed, self.name)

    def _outline(self, parts: Sequence[str]) -> object:
        ends = ([repr(node) for node in pair] for pair in self._ends)
        pairs = (pair if self.directed else sorted(pair) for pair in ends)
        return self.source, self.sink, self.directed, sorted(zip(pairs, parts, strict=True))

    def _repeats(self) -> list[System]:
        between, at_node = defaultdict(list), defaultdict(list)
        for start, end, part in self.links:
            between[(start, end) if self.directed else frozenset((start, end))].append(part)
            at_node[start].append((end, part))
            at_node[end].append((start, part))
        neighbours = list(between.values())
        for node, links in at_node.items():
            # Two links that meet alone at a node are in series.
            if node not in (self.source, self.sink) and len(links) == 2 == len(dict(links)):
                neighbours.append([part for _, part in links])
        if len(set(self.parts)) == 1 and len(at_node) > 2:
            neighbours.insert(0, list(self.parts))
        return next(filter(None, (repeated(parts) for parts in neighbours if parts[1:])), [])


def network(
    links: Iterable[Link],
    source: Hashable = "in",
    sink: Hashable = "out",
    directed: bool = False,
    *,
    name: str | None = None,
) -> Network:
    """Works while a route of working links joins `source` to `sink`: R = P(T₁ ∪ T₂ ∪ ⋯).

    Each of the `links` is (from, to, part), and conducts both ways unless `directed`. A part may
    be a whole structure, and may sit on several links. The nodes are any labels, such as numbers
    or words, and never fail. `name` lets `swap` find the network inside a larger system.

    >>> from relkit import Component
    >>> a, b, c, d, e = (Component(name, 0.9) for name in "abcde")
    >>> bridge = network([(1, 2, a), (2, 4, b), (2, 3, c), (1, 3, d), (3, 4, e)], 1, 4)
    >>> round(bridge.reliability(), 6)
    0.97848
    """
    checked, source, sink = _checked_links(links), _plain(source), _plain(sink)
    nodes = list(dict.fromkeys(node for link in checked for node in link[:2]))
    for role, node in (("source", source), ("sink", sink)):
        if not isinstance(node, Hashable) or node not in nodes:
            known = ", ".join(map(repr, nodes[:12])) + ", …" * (len(nodes) > 12)
            raise RelkitError(f"The {role} {node!r:.60} is on no link. Choose it from {known}.")
    if source == sink:
        raise RelkitError(f"The source and sink are both {source!r}. Give two different nodes.")
    if directed not in (True, False):
        raise RelkitError(f"directed cannot be {directed!r:.60}. Give True or False.")
    made = Network(checked, source, sink, bool(directed), name)
    if not made._works([True] * len(checked)):
        warn(
            f"No route leads from {source!r} to {sink!r} even when every part works, so R = 0. "
            "Check the spelling of the nodes and the direction of the links."
        )
    return made._checked_for_repeats()


def _plain(node: Hashable) -> Hashable:
    """A node read from an array, as the Python number or text that it stands for."""
    return node.item() if isinstance(node, np.generic) else node


def _checked_links(links: Iterable[Link]) -> list[Link]:
    checked = []
    for link in links if isinstance(links, Iterable) else [links]:
        try:
            start, end, part = link
            start, end = _plain(start), _plain(end)
            is_loop = len({start, end}) == 1
        except (TypeError, ValueError):
            raise RelkitError(
                f"{link!r:.60} is not a link. Give a list of (from, to, part), such as "
                '[("in", "x", a), ("x", "out", b)].'
            ) from None
        if any(isinstance(node, float) and np.isnan(node) for node in (start, end)):
            raise RelkitError(f"The link {link!r:.60} has a missing node (NaN). Fill it in.")
        if is_loop:
            warn(
                f"The link with {require_part(part, is_event=False)!r:.60} joins {start!r} to "
                "itself, so no route needs it and it is left out. Check its two nodes."
            )
            continue
        checked.append((start, end, part))
        if len(checked) > MOST_LINKS:
            raise RelkitError(
                f"This network passes the limit of {MOST_LINKS:,} links. Split it into subsystems."
            )
    if not checked:
        raise RelkitError("There is nothing to connect. Give at least one link.")
    return checked
