"""Reduction by inspection (método da inspeção), in the order of a binary tree."""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass

from relkit import _checks
from relkit._display import Result, html_table, rounded
from relkit.errors import RelkitError
from relkit.systems.base import System
from relkit.systems.components import Component
from relkit.systems.hand.common import (
    DIGITS,
    by_formula,
    chances,
    fresh_names,
    places,
    require_readable,
    small_system,
)
from relkit.systems.hand.factoring import series_parallel
from relkit.systems.networks import Network
from relkit.systems.structures import Structure

MOST_COMPONENTS = 60
MOST_STEPS = 40
_MOST_PATHS = 300


@dataclass(frozen=True)
class Step:
    """One node of the tree: `block` becomes a single equivalent component, called `name`.

    It combines the earlier steps in `branches` or, if there are none, plain components.
    """

    name: str
    connection: str
    block: System
    branches: tuple["Step", ...]
    reliability: float

    @property
    def members(self) -> list[str]:
        """The names of what this step combines."""
        return [branch.name for branch in self.branches] or list(self.block.components)


@dataclass(frozen=True, repr=False)
class Reduction(Result):
    """The `steps` of a reduction: left branch, then right branch, then the two together."""

    steps: list[Step]

    @property
    def reliability(self) -> float:
        """That of the last equivalent component."""
        return self.steps[-1].reliability

    def after(self, steps: int) -> System:
        """The system as it stands after so many steps, from 0 to all of them."""
        if _checks.count("steps", steps) > len(self.steps):
            raise RelkitError(
                f"There are only {len(self.steps)} steps. Ask for that many or fewer."
            )
        done = {
            step.block: Component(step.name, step.reliability) for step in self.steps[: int(steps)]
        }
        return self.steps[-1].block.swap(done)

    def _summary(self) -> str:
        count = f"{len(self.steps)} step{'s' * (len(self.steps) > 1)}"
        return f"By inspection, in {count}: R = {rounded(self.reliability, DIGITS)}"

    def _working(self) -> str:
        rows = [
            (
                step.name,
                len(step.members),
                step.connection,
                ", ".join(step.members),
                step.reliability,
            )
            for step in self.steps
        ]
        return html_table(("Element", "Parts", "Connection", "Made of", "R"), rows, digits=DIGITS)


def by_inspection(system: System, *, t: float | None = None) -> Reduction:
    """Replace simple groups by equivalent components until one is left.

    Series gives R = ∏ Rᵢ, and parallel R = 1 - ∏ (1 - Rᵢ). Neighbouring components form a leaf
    of the tree, and its other nodes join two branches. Draw it with `rk.plots.diagram`.
    No component of the `system` may appear twice. `t` is the time, if any part has a lifetime.

    >>> from relkit.systems import Component, parallel, series
    >>> a, b, c, d = (Component(name, 0.9) for name in "abcd")
    >>> by_inspection(parallel(a, series(b, parallel(c, d))))
    By inspection, in 5 steps: R = 0.9891
    """
    system = small_system("inspection", system, MOST_COMPONENTS)
    _require_no_repeats(system)
    pairs, names, steps = chances(system, t), fresh_names("S", system), list[Step]()

    def record(block: System, branches: Sequence[Step], name: str | None) -> Step:
        connection = block.connection if isinstance(block, Structure) else "single"
        if name is None or name in pairs or any(name == step.name for step in steps):
            name = next(names)
        step = Step(name, connection, block, (*branches,), by_formula(block, pairs))
        steps.append(step)
        require_readable("inspection", len(steps), MOST_STEPS, "steps")
        return step

    def reduce(block: System, name: str | None) -> Step:
        if isinstance(block, Network):
            block = _as_structure(block)
        if not isinstance(block, Structure) or not any(part.parts for part in block.parts):
            return record(block, (), name)
        pieces = _pieces(block)
        branches = [reduce(piece, piece.name if piece.parts else None) for piece in pieces]
        return record(_same_connection(block, [step.block for step in branches]), branches, name)

    reduce(system, system.name if system.parts else None)
    return Reduction(steps)


def _pieces(block: Structure) -> list[System]:
    """The left and right branches. A vote cannot be taken in pairs, so it keeps them all."""
    if 1 < block.needed < len(block.parts):
        return list(block.parts)
    pieces: list[System] = []
    for nested, run in itertools.groupby(block.parts, key=lambda part: bool(part.parts)):
        neighbours = list(run)
        pieces += neighbours if nested else [_grouped(block, neighbours)]
    return [_grouped(block, pieces[:-1]), pieces[-1]] if len(pieces) > 1 else pieces


def _grouped(block: Structure, parts: list[System]) -> System:
    """The parts connected as in `block`, or the one part itself."""
    return _same_connection(block, parts) if len(parts) > 1 else parts[0]


def _same_connection(block: Structure, parts: list[System]) -> Structure:
    return Structure(len(parts) if block._is_series else block.needed, parts)


def _require_no_repeats(system: System) -> None:
    if places(system) > len(system._leaves):
        raise RelkitError(
            "A component appears in more than one place, and inspection would count it twice. "
            "Use rk.by_decomposition with it as the key, or system.reliability()."
        )


def _as_structure(network: Network) -> System:
    """The series-parallel structure that a network draws, with the same parts."""
    parts = {str(index): part for index, part in enumerate(network.parts)}
    bare = network._with_parts([Component(name, 0.5) for name in parts])
    require_readable("inspection", bare.count_minimal_path_sets(), _MOST_PATHS, "paths")
    found = series_parallel(bare.minimal_path_sets(), parts)
    if found is None:
        raise RelkitError(
            "This network is not made of series and parallel groups, so inspection cannot reduce "
            "it. Use rk.by_decomposition, rk.by_connection_matrix or system.reliability()."
        )
    return _as_structure(found) if isinstance(found, Network) else found
