"""What if a component, or a whole sub-structure, were different?"""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from relkit._checks import NumberOrArray
from relkit._display import Result, html_table, rounded
from relkit._numerics.decision_diagram.logic import bottom_up
from relkit.errors import RelkitError
from relkit.systems.base import System, require_part
from relkit.systems.blocks import Component
from relkit.systems.fault_trees import BasicEvent
from relkit.systems.leaf import Leaf, Model
from relkit.systems.repeats import checked_for_repeats
from relkit.systems.sharing import warn_of_sealed_parts

# Keys are names or parts. Mapping is invariant in its key, so a union would reject both.
Changes: TypeAlias = Mapping[Any, System | Model]


@dataclass(frozen=True, repr=False)
class WhatIf(Result):
    """The system `before` and `after` a change, to be compared at `t`."""

    before: System
    after: System
    t: NumberOrArray | None

    @property
    def gain(self) -> NumberOrArray:
        """R after less R before, found from the unreliabilities."""
        return self.before.unreliability(self.t) - self.after.unreliability(self.t)

    def _rows(self) -> list[tuple[float, ...]]:
        t = np.ravel(0.0 if self.t is None else self.t)
        systems = (self.before, self.after)
        columns = [s.reliability(t) for s in systems] + [s.unreliability(t) for s in systems]
        return list(zip(t, *columns, strict=True))

    def _summary(self) -> str:
        rows = self._rows()
        if not rows:
            return "No times to compare"
        t, *values = (rounded(value, 6) for value in rows[-1])
        at = "" if self.t is None else f"At t = {t}: "
        return at + "R goes from {} to {}, and F from {} to {}".format(*values)

    def _working(self) -> str:
        skip = int(self.t is None)
        header = ("t", "R before", "R after", "F before", "F after")
        return html_table(header[skip:], [row[skip:] for row in self._rows()], digits=6)


def compare(system: System, changes: Changes, t: ArrayLike | None) -> WhatIf:
    """The system beside its changed copy."""
    after = swapped(system, changes)
    system._solver.when(t)
    when = after._solver.when(t)
    return WhatIf(system, after, None if t is None else when.copy()[()])


def swapped(system: System, changes: Changes) -> System:
    """Rebuild from the bottom up, keeping every part that has not changed."""
    if not isinstance(changes, Mapping):
        raise RelkitError('Give the changes as a dictionary, such as {"pump": 0.99}.')
    everything = system._everything()
    replaced = _replacements(system, everything, changes)
    made = dict(replaced)
    brings_parts = any(isinstance(new, System) for new in changes.values())
    # What lies only inside a replaced part is gone, and needs no rebuilding.
    for item in bottom_up(system, lambda item: () if item in replaced else item.parts):
        if item not in made:
            parts = tuple(made[part] for part in item.parts)
            made[item] = item if parts == item.parts else item._with_parts(parts)
            if brings_parts and made[item] is not item and not item._repeats():
                checked_for_repeats(made[item])
    if all(not old.parts + new.parts and old.name == new.name for old, new in replaced.items()):
        # The logic is as it was, so a slider does not pay for solving it again.
        made[system]._set(_diagram=system._diagram)
        warn_of_sealed_parts(made[system])
    return made[system]


def _replacements(
    system: System, everything: list[System], changes: Changes
) -> dict[System, System]:
    named, present = defaultdict(list), set(everything)
    for item in everything:
        if item.name:
            named[item.name].append(item)
    replaced: dict[System, System] = {}
    for key, new in changes.items():
        if isinstance(key, System) and key.parts:
            if key not in present:
                raise RelkitError(
                    f"{key!r:.60} is not a part of this system. Give the very object that the "
                    "system was built from, or name it with name=."
                )
            olds = [key]
        else:
            name = key.name if isinstance(key, Leaf) else key
            if name not in named:
                system._require_names([name])
            olds = named[name]
            if len(olds) > 1 and any(old.parts for old in olds):
                raise RelkitError(f"Several parts are named {name!r}. Give each its own name.")
        if not isinstance(new, System):
            kind = BasicEvent if system._is_event else Component
            new = kind(olds[0].name or repr(olds[0]), new)
        replaced.update(dict.fromkeys(olds, require_part(new, system._is_event)))
    return replaced
