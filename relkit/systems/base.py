"""System: what block structures, networks and fault trees have in common."""

import copy
from abc import abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any, Protocol, Self, TypeAlias, cast, runtime_checkable

from numpy.typing import ArrayLike

from relkit import _checks
from relkit._checks import Array, NumberOrArray
from relkit._numerics.decision_diagram.build import build
from relkit._numerics.decision_diagram.diagram import Diagram
from relkit._numerics.decision_diagram.logic import Logic, bottom_up
from relkit._numerics.decision_diagram.sets import MinimalSets
from relkit.errors import RelkitError
from relkit.lifetimes.base import Lifetime
from relkit.systems.solver import Solver

if TYPE_CHECKING:
    import pandas as pd

    from relkit.systems.changes import Changes, WhatIf
    from relkit.systems.leaf import Leaf

Names: TypeAlias = "str | System | Iterable[str | System]"
MOST_COMPONENTS = 50_000
MOST_SETS_LISTED = 250_000
MOST_MEMBERS_LISTED = 2_500_000


@runtime_checkable
class _RepairModel(Protocol):
    """What a system needs to know of a `Repairable`."""

    @property
    def life(self) -> Lifetime:
        """The time until it is first down."""

    def availability(self, t: ArrayLike | None = None) -> NumberOrArray:
        """The probability of being up at t."""


class System(Lifetime):
    """Parts that fail independently, and a rule for when the whole has failed.

    A name stands for one component, however often it appears. If any component has a
    lifetime, so has the system, with its hazard, MTTF and all the rest.

    `parts` are the systems one level down, and `name` is the one given, if any.
    """

    name: str | None
    parts: tuple["System", ...] = ()
    _is_event = False
    _fingerprint = ""

    def __setattr__(self, name: str, value: object) -> None:
        raise RelkitError(
            'A system cannot be changed in place. Make a changed copy: system.swap({"a": 0.99}).'
        )

    def __deepcopy__(self, memo: object) -> Self:
        # It cannot change, and a true copy would be a second component with the same name.
        return self

    @abstractmethod
    def _logic(self, inputs: list[Logic]) -> Logic:
        """This system's rule, for the engine, given that of each part."""

    @abstractmethod
    def _works(self, parts: Sequence[bool]) -> bool:
        """Whether this works, given whether each part does."""

    @abstractmethod
    def _written(self, parts: Sequence[str]) -> str:
        """A short formula, given that of each part."""

    def _outline(self, parts: Sequence[str]) -> object:
        """What it connects and how, given each part's fingerprint. A component has its name."""
        return self.name

    def _repeats(self) -> list["System"]:
        """Every appearance of a part that stands side by side with itself, if one does."""
        return []

    @property
    def components(self) -> dict[str, "Leaf"]:
        """The components, or basic events, by name, in order of first appearance."""
        return dict(self._leaves)

    def reliability(self, t: ArrayLike | None = None) -> NumberOrArray:
        """The probability of working at t. Leave t out if every part has a fixed probability."""
        return self._chance(t, 0)

    def unreliability(self, t: ArrayLike | None = None) -> NumberOrArray:
        """The probability of having failed by t, summed directly so that it keeps its digits."""
        return self._chance(t, 1)

    def works(self, *, failed: Names = ()) -> bool:
        """Whether the system works when these components, or names, have failed and no others."""
        down = set(checked_names("failed", failed))
        self._require_names(down)
        state: dict[System, bool] = {}
        for item in self._everything():
            parts = [state[part] for part in item.parts]
            state[item] = item._works(parts) if parts else item.name not in down
        return state[self]

    def minimal_cut_sets(self) -> list[frozenset[str]]:
        """The smallest sets of names whose failure fails the system (grupos mínimos de corte)."""
        return self._listed(self._diagram.cuts, "cut")

    def minimal_path_sets(self) -> list[frozenset[str]]:
        """The smallest sets of names that keep it working: tie sets (grupos mínimos de ligação)."""
        return self._listed(self._diagram.paths, "path")

    def count_minimal_cut_sets(self) -> int:
        """The number of minimal cut sets, found without listing them."""
        return self._diagram.cuts.size()[0]

    def count_minimal_path_sets(self) -> int:
        """The number of minimal path sets, found without listing them."""
        return self._diagram.paths.size()[0]

    def importance(self, t: float | None = None) -> "pd.DataFrame":
        """How much each component matters at t: a table with a row for each.

        With F the system's unreliability, F₁ and F₀ the same with the component failed and
        perfect, and q the component's unreliability, the columns are

        - birnbaum: F₁ - F₀, the chance that the component decides the outcome;
        - criticality: q (F₁ - F₀) / F;
        - fussell_vesely: P(a minimal cut set containing it has failed) / F;
        - risk_achievement_worth: F₁ / F;
        - risk_reduction_worth: F / F₀, infinite if the system cannot fail without it.
        """
        from relkit.systems.importance import importance_table

        return importance_table(self, t)

    def swap(self, changes: "Changes") -> "System":
        """A copy with some parts changed, given as {name or part: what takes its place}.

        A probability, lifetime or table keeps the name; a component or structure brings its
        own. Swapping in availabilities makes `reliability()` the system's availability.
        """
        from relkit.systems.changes import swapped

        return swapped(self, changes)

    def what_if(self, changes: "Changes", *, t: ArrayLike | None = None) -> "WhatIf":
        """R and F before and after `swap(changes)`, at one time or several."""
        from relkit.systems.changes import compare

        return compare(self, changes, t)

    def to_fault_tree(self) -> "System":
        """The same logic told by failures: series becomes OR, and parallel becomes AND."""
        from relkit.systems.duality import fault_tree_of

        return fault_tree_of(self)

    def to_blocks(self) -> "System":
        """The same logic told by successes: OR becomes series, and AND becomes parallel."""
        from relkit.systems.duality import blocks_of

        return blocks_of(self)

    def _everything(self) -> list["System"]:
        return bottom_up(self, lambda item: item.parts)

    @cached_property
    def _leaves(self) -> dict[str, "Leaf"]:
        leaves = (cast("Leaf", item) for item in self._everything() if not item.parts)
        return {leaf.name: leaf for leaf in leaves}

    def _adopt(self, parts: Iterable[object], name: str | None) -> None:
        """Check the parts and take them as this system's."""
        checked, leaves = [], dict[str, "Leaf"]()
        for part in parts:
            checked.append(part := require_part(part, self._is_event))
            for shared in leaves.keys() & part._leaves.keys():
                leaves[shared]._require_same(part._leaves[shared])
            leaves.update(part._leaves)
            if len(leaves) > MOST_COMPONENTS:
                raise RelkitError(
                    f"This model passes the limit of {MOST_COMPONENTS:,} components. "
                    "Describe each group of parts in series by one component."
                )
        if not checked:
            raise RelkitError("There is nothing to connect. Give at least one part.")
        for part in checked:
            # Kept at every level of a deep nest, these would fill the memory.
            if len(vars(part).get("_leaves", ())) > 1000:
                vars(part).pop("_leaves", None)
        self._set(
            parts=tuple(checked), name=name if name is None else checked_name(name), _leaves=leaves
        )

    def _with_parts(self, parts: Sequence["System"]) -> Self:
        changed = copy.copy(self)
        for solved in ("_diagram", "_solver", "_fingerprint"):
            vars(changed).pop(solved, None)
        changed._adopt(parts, self.name)
        return changed

    def _require_names(self, names: Iterable[object]) -> None:
        for name in names:
            if name not in self._leaves:
                known = ", ".join(list(self._leaves)[:12]) + ", …" * (len(self._leaves) > 12)
                raise RelkitError(f"No component is named {name!r:.60}. Choose from {known}.")

    @cached_property
    def _diagram(self) -> Diagram:
        from relkit.systems.sharing import warn_of_sealed_parts

        warn_of_sealed_parts(self)
        components = {name: Logic() for name in self._leaves}
        logic: dict[System, Logic] = {}
        for item in self._everything():
            inputs = [logic[part] for part in item.parts]
            logic[item] = item._logic(inputs) if inputs else components[str(item.name)]
        return Diagram(build(logic[self], list(components.values())), len(components))

    def _listed(self, sets: MinimalSets, kind: str) -> list[frozenset[str]]:
        count, members = sets.size()
        if count > MOST_SETS_LISTED or members > MOST_MEMBERS_LISTED:
            raise RelkitError(
                f"There are too many minimal {kind} sets to list: the limit is "
                f"{MOST_SETS_LISTED:,} sets, with {MOST_MEMBERS_LISTED:,} members in all. "
                f"Use count_minimal_{kind}_sets() or importance(), which need no list."
            )
        names = list(self._leaves)
        found = sorted(map(sorted, sets.listed()), key=lambda members: (len(members), members))
        return [frozenset(names[index] for index in members) for members in found]

    @cached_property
    def _solver(self) -> Solver:
        return Solver(self._diagram, list(self._leaves.values()))

    def _chance(self, t: ArrayLike | None, which: int) -> NumberOrArray:
        when = self._solver.when(t)
        return _checks.number_or_array(
            self._solver.chances(when.ravel())[which].reshape(when.shape)
        )

    def _cumulative_hazard(self, t: Array) -> Array:
        return self._solver._cumulative_hazard(t)

    def _hazard(self, t: Array) -> Array:
        return self._solver._hazard(t)

    def _time_at(self, cumulative_hazard: Array) -> Array:
        return self._solver._time_at(cumulative_hazard)

    @property
    def _constant_rate(self) -> float | None:
        """Exponential parts in series are exponential, and their rates add up."""
        rates = [
            leaf._life._constant_rate if leaf._life else None for leaf in self._leaves.values()
        ]
        if all(rates) and self.count_minimal_path_sets() == 1:
            (path,) = self.minimal_path_sets()
            return sum(r for name, r in zip(self._leaves, rates, strict=True) if r and name in path)
        return None

    def _systems_within(self) -> list[Lifetime]:
        return [self]

    def _resolve_sharing(self, whole: Lifetime) -> Lifetime | None:
        from relkit.systems.sharing import with_shared_parts_once

        return with_shared_parts_once(whole)

    def __repr__(self) -> str:
        text: dict[System, str] = {}
        for item in self._everything():
            text[item] = item._written([text[part] for part in item.parts])
            if len(text[item]) > 200:
                text[item] = item._written(["…"])[:200]
        formula = f"{self.name}: {text[self]}" if self.name else text[self]
        kind = "basic events" if self._is_event else "components"
        return f"{formula} with {len(self._leaves):,} {kind}" if "…" in formula else formula

    def _repr_png_(self) -> tuple[bytes, dict[str, Any]] | None:
        from relkit.plots.diagrams import picture

        return picture(self) if self.parts else None


def checked_name(name: object) -> str:
    """A name that is text, and not blank."""
    if not isinstance(name, str) or not name.strip():
        raise RelkitError(f'A name must be some text, such as "pump A", not {name!r:.60}.')
    return str(name)


def checked_names(argument: str, names: Names) -> list[str]:
    """The names of one part or several, each given as itself or by its name."""
    several = isinstance(names, Iterable) and not isinstance(names, str)
    given = list(cast("Iterable[object]", names)) if several else [names]
    found = [item.name if isinstance(item, System) else item for item in given]
    if not all(isinstance(name, str) for name in found):
        raise RelkitError(
            f'{argument} cannot be {names!r:.60}. Give a list of names, such as ["pump A"].'
        )
    return list(map(str, found))


def require_system(value: object) -> System:
    """Return `value` if it is a system, and explain otherwise."""
    if isinstance(value, System):
        return value
    if isinstance(value, list | tuple | Iterator):
        remedy = "Give the parts one by one, or unpack a list with a star: rk.series(*parts)."
    elif isinstance(value, _RepairModel):
        remedy = 'Give it a name to make it a block: rk.Component("pumps", pair).'
    else:
        remedy = 'Give it a name first: rk.Component("pump", 0.9) or rk.BasicEvent("leak", 0.1).'
    raise RelkitError(f"{value!r:.60} is not a component, structure or fault tree. {remedy}")


def require_part(value: object, is_event: bool) -> System:
    """A system of the right kind: an event for a gate, a block for anything else."""
    part = require_system(value)
    if part._is_event != is_event:
        raise RelkitError(
            f"{part!r:.60} describes working, but a gate takes failures. "
            "Use rk.BasicEvent, or convert it with .to_fault_tree()."
            if is_event
            else f"{part!r:.60} describes a failure, but blocks describe working. "
            "Use rk.Component, or convert it with .to_blocks()."
        )
    return part
