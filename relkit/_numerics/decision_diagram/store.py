"""Decisions of the form "if this part works then `up`, else `down`", each stored once."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from relkit.errors import RelkitError

FAILS, WORKS = 0, 1
MOST_NODES = 1_500_000
MOST_STEPS = 4_000_000
MOST_REMEMBERED = 1_300_000
# Node numbers fit in this many bits. One packed integer takes half the memory of a tuple.
_BITS = 21
_BOTTOM = 1 << _BITS

# Rows of (level, down, up). Nodes 0 and 1 are the two outcomes; a node follows those it points to.
Nodes: TypeAlias = NDArray[np.int64]
OUTCOMES: Nodes = np.array([(_BOTTOM, FAILS, FAILS), (_BOTTOM, WORKS, WORKS)])


class TooLargeError(RelkitError):
    """The exact answer would take more time or memory than the limits allow."""

    def __str__(self) -> str:
        return (
            f"This model is too large to solve exactly: it passes the limit of {MOST_NODES:,} "
            f"decision nodes or {MOST_STEPS:,} steps. Split it into subsystems that share no "
            "component, or leave out parts that hardly ever fail."
        )


@dataclass
class Budget:
    """The steps that a calculation may still take."""

    steps: int = MOST_STEPS

    def spend(self, steps: int) -> None:
        self.steps -= steps
        if self.steps < 0:
            raise TooLargeError


class Store:
    """A growing set of decision nodes. Level 0 is decided first."""

    def __init__(self, budget: Budget) -> None:
        self.budget = budget
        self.level = [_BOTTOM, _BOTTOM]
        self.down = [FAILS, WORKS]
        self.up = [FAILS, WORKS]
        self._known: dict[int, int] = {}
        self._results: dict[int, int] = {}

    def add(self, level: int, down: int, up: int) -> int:
        """The number of this node, which is new only if it has not been met before."""
        fresh = len(self.level)
        node = self._known.setdefault((level << _BITS | down) << _BITS | up, fresh)
        if node == fresh:
            if fresh > MOST_NODES:
                raise TooLargeError
            self.level.append(level)
            self.down.append(down)
            self.up.append(up)
        return node

    def decide(self, level: int, down: int, up: int) -> int:
        """A decision on one level, unless it makes no difference."""
        return down if down == up else self.add(level, down, up)

    def choose(self, condition: int, down: int, up: int) -> int:
        """`up` if the condition works, else `down`. Working must never make things worse."""
        level = self.level[condition]
        is_one_part = self.down[condition] == FAILS and self.up[condition] == WORKS
        if is_one_part and level < self.level[down] and level < self.level[up]:
            return self.decide(level, down, up)
        return self.combine(down, self.combine(condition, up, FAILS), WORKS)

    def combine(self, f: int, g: int, decisive: int) -> int:
        """f and g in series if `decisive` is FAILS, or in parallel if it is WORKS.

        Decompose both on their first part, and combine the halves. The lists stand in for
        recursion, whose depth Python limits.
        """
        level, down, up, results = self.level, self.down, self.up, self._results
        waiting, done = [(f, g)], list[int]()
        steps, allowed = 0, self.budget.steps
        while waiting:
            f, g = waiting.pop()
            if f < 0:  # both halves are done; ~f is their level and g their key
                high, low = done.pop(), done.pop()
                results[g] = node = low if low == high else self.add(~f, low, high)
                done.append(node)
                steps += 1
                if steps > allowed:
                    break
                if len(results) > MOST_REMEMBERED:
                    results.clear()
                continue
            if f > g:
                f, g = g, f
            if f <= WORKS or f == g:
                done.append(f if f == decisive else g)
            elif (key := (f << _BITS | g) << 1 | decisive) in results:
                done.append(results[key])
            elif level[f] < level[g]:
                waiting += (~level[f], key), (up[f], g), (down[f], g)
            elif level[f] > level[g]:
                waiting += (~level[g], key), (f, up[g]), (f, down[g])
            else:
                waiting += (~level[f], key), (up[f], up[g]), (down[f], down[g])
        self.budget.spend(steps)
        return done[0]

    def extract(self, *roots: int) -> tuple[Nodes, list[int]]:
        """Only the nodes that the roots lead to, numbered afresh, and the roots' new numbers."""
        needed = bytearray(len(self.level))
        for root in (FAILS, WORKS, *roots):
            needed[root] = True
        for node in range(max(roots, default=WORKS), WORKS, -1):
            if needed[node]:
                needed[self.down[node]] = needed[self.up[node]] = True
        kept = np.frombuffer(needed, dtype=bool)
        number = np.cumsum(kept) - 1
        nodes = np.column_stack([self.level, number[self.down], number[self.up]])
        return nodes[kept], number[list(roots)].tolist()


def decisions(nodes: Nodes) -> Iterator[tuple[int, int, int]]:
    """(level, down, up) of each node after the outcomes, as plain integers."""
    for start in range(len(OUTCOMES), len(nodes), 10_000):  # a few at a time, to save memory
        yield from zip(*nodes[start : start + 10_000].T.tolist(), strict=True)
