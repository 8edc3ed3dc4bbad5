"""What structures, gates and networks share: taking in parts, and checking them."""

import hashlib
from abc import abstractmethod
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from typing import Self, cast

from relkit._numerics.decision_diagram import bottom_up
from relkit.errors import RelkitError, warn
from relkit.systems.base import Leaf, System, checked_name, require_part

MOST_COMPONENTS = 50_000
_MOST_LEAVES_KEPT = 1000
_MOST_LETTERS = 200


class _Group(System):
    """A system made of other systems."""

    _part_fingerprints: list[str]

    def __init__(self, parts: Iterable[object], name: str | None) -> None:
        checked, leaves = [], dict[str, Leaf]()
        for given in parts:
            part = require_part(given, self._is_event)
            for shared in leaves.keys() & part._leaves.keys():
                require_one_part(leaves[shared], part._leaves[shared])
            checked.append(part)
            leaves.update(part._leaves)
            if len(leaves) > MOST_COMPONENTS:
                raise RelkitError(
                    f"This model passes the limit of {MOST_COMPONENTS:,} components. "
                    "Describe each group of parts in series by one component."
                )
        if not checked:
            raise RelkitError("There is nothing to connect. Give at least one part.")
        # Kept at every level of a deep nest, these would fill the memory. They can be found again.
        for part in {part for part in checked if len(part._leaves) > _MOST_LEAVES_KEPT}:
            object.__delattr__(part, "_leaves")
        object.__setattr__(self, "name", None if name is None else checked_name(name))
        object.__setattr__(self, "parts", tuple(checked))
        object.__setattr__(self, "_leaves", leaves)
        # Taken level by level, so that a deep nest needs no recursion.
        object.__setattr__(self, "_part_fingerprints", [part._fingerprint for part in checked])

    @abstractmethod
    def _with_parts(self, parts: Sequence[System]) -> "_Group":
        """The same connection of other parts."""

    @abstractmethod
    def _outline(self, parts: Sequence[str]) -> object:
        """What it connects and how, given each part's fingerprint."""

    @abstractmethod
    def _repeats(self) -> list[System]:
        """Every appearance of a part that stands side by side with itself, if one does."""

    @cached_property
    def _fingerprint(self) -> str:
        if len(self.parts) == 1:
            return self._part_fingerprints[0]
        outline = repr(self._outline(self._part_fingerprints))
        return hashlib.blake2b(outline.encode(), digest_size=16).hexdigest()

    def _checked_for_repeats(self) -> Self:
        """Warn of one part given twice side by side, where two of a kind were probably meant."""
        same = self._repeats()
        # A component that was defined twice has had its own warning.
        if not same or (not any(part.parts for part in same) and len(set(same)) > 1):
            return self
        label = same[0].name or repr(same[0])
        stem = same[0].name or "-".join(list(same[0]._leaves)[:3])
        kind = "BasicEvent" if self._is_event else "Component"
        first, second = (f"rk.{kind}({f'{stem} {number}'!r}, part)" for number in (1, 2))
        warn(
            f"{label!r:.80} is given {len(same)} times, but it is one part, which fails in all "
            f"those places at once. For {len(same)} separate ones, give each a name of its own: "
            f"{first}, {second} and so on, where part is what you repeated."
        )
        return self

    def _rebuilt(self, replaced: Mapping[System, System], check_repeats: bool) -> System:
        made, top = dict(replaced), cast("System", self)
        # What lies only inside a replaced part is gone, and needs no rebuilding.
        for item in bottom_up(top, lambda item: () if item in replaced else item.parts):
            if item in replaced:
                continue
            made[item] = item
            parts = tuple(made[part] for part in item.parts)
            if isinstance(item, _Group) and parts != item.parts:
                made[item] = changed = item._with_parts(parts)
                if check_repeats and not item._repeats():
                    changed._checked_for_repeats()
        return made[self]

    def __repr__(self) -> str:
        shortened = False

        def written(group: System, parts: list[str]) -> str:
            nonlocal shortened
            text = group._written(parts)
            if len(text) <= _MOST_LETTERS:
                return text
            shortened = True
            return group._written(["…"])

        text = self._fold(str, written)
        text = f"{self.name}: {text}" if self.name else text
        if not shortened:
            return text
        if self._is_event:
            return f"{text} with {len(self._leaves):,} basic events"
        return f"{text} with {len(self._leaves):,} components"


def repeated(neighbours: Iterable[System]) -> list[System]:
    """Every appearance of the first part that appears more than once."""
    appearances = defaultdict(list)
    for part in neighbours:
        appearances[part._fingerprint].append(part)
    return next((same for same in appearances.values() if len(same) > 1), [])


def require_one_part(first: Leaf, second: Leaf) -> None:
    """Two components with one name must be the same object or, with a warning, alike."""
    if first is second:
        return
    if not first._failure.is_like(second._failure):
        raise RelkitError(
            f"Two different parts have the name {first.name!r}: {first!r} and {second!r}. "
            "Give each its own name, or use the same object in both places."
        )
    warn(
        f"{first.name!r} was defined twice, and is taken to be one part used in two places. "
        "If there are two such parts, give each its own name."
    )
