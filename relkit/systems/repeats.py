"""One part given twice side by side, where separate parts of one kind were probably meant."""

import hashlib
from collections import defaultdict
from collections.abc import Iterable
from typing import TypeVar

from relkit._numerics.decision_diagram.logic import bottom_up
from relkit.errors import warn
from relkit.systems.base import System

_S = TypeVar("_S", bound=System)


def fingerprint(system: System) -> str:
    """The same for systems that connect the same components alike, written in any order."""
    for item in bottom_up(system, lambda item: () if item._fingerprint else item.parts):
        if not item._fingerprint:
            outline = item._outline([part._fingerprint for part in item.parts])
            is_bare = len(item.parts) == 1
            digest = hashlib.blake2b(repr(outline).encode(), digest_size=16).hexdigest()
            item._set(_fingerprint=item.parts[0]._fingerprint if is_bare else digest)
    return system._fingerprint


def repeated(neighbours: Iterable[System]) -> list[System]:
    """Every appearance of the first part that appears more than once."""
    appearances = defaultdict(list)
    for part in neighbours:
        appearances[fingerprint(part)].append(part)
    return next((same for same in appearances.values() if len(same) > 1), [])


def checked_for_repeats(system: _S) -> _S:
    """The system as it is, with a warning if it has one part side by side with itself."""
    same = system._repeats()
    # A component that was defined twice has had its own warning.
    if not same or (not any(part.parts for part in same) and len(set(same)) > 1):
        return system
    label = same[0].name or repr(same[0])
    stem = same[0].name or "-".join(list(same[0]._leaves)[:3])
    kind = "BasicEvent" if system._is_event else "Component"
    first, second = (f"rk.{kind}({f'{stem} {number}'!r}, part)" for number in (1, 2))
    warn(
        f"{label!r:.80} is given {len(same)} times, but it is one part, which fails in all those "
        f"places at once. For {len(same)} separate ones, give each a name of its own: "
        f"{first}, {second} and so on, where part is what you repeated."
    )
    return system
