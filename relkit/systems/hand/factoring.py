"""Recognise a series-parallel structure from its minimal path sets."""

import math
from collections.abc import Callable, Mapping

from relkit.systems.base import System
from relkit.systems.hand.common import Sets, in_parallel, in_series


def series_parallel(paths: Sets, parts: Mapping[str, System]) -> System | None:
    """The structure with these paths that uses each part once, if there is one."""
    names = [name for name in parts if any(name in path for path in paths)]
    if len(names) == 1:
        return parts[names[0]]
    together = {name: set[str]().union(*(p for p in paths if name in p)) for name in names}
    # Parallel branches share no path. Stages in series combine in every possible way.
    branches = _groups(names, lambda a, b: b in together[a])
    if len(branches) > 1:
        join, pieces = in_parallel, [[path for path in paths if path <= b] for b in branches]
    else:
        stages = _groups(names, lambda a, b: b not in together[a])
        join, pieces = in_series, [list({path & stage for path in paths}) for stage in stages]
        if len(stages) < 2 or math.prod(map(len, pieces)) != len(paths):
            return None
    found = [inner for piece in pieces if (inner := series_parallel(piece, parts))]
    return join(found) if len(found) == len(pieces) else None


def _groups(names: list[str], joined: Callable[[str, str], bool]) -> list[frozenset[str]]:
    groups = []
    while names:
        group, names = names[:1], names[1:]
        for member in group:
            group += [name for name in names if joined(member, name)]
            names = [name for name in names if name not in group]
        groups.append(frozenset(group))
    return groups
