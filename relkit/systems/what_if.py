"""What if a component, or a whole sub-structure, were different?"""

from dataclasses import dataclass
from typing import Generic, TypeVar

import numpy as np

from relkit._checks import NumberOrArray
from relkit._display import Result, html_table, rounded
from relkit.lifetimes.base import Lifetime

_S = TypeVar("_S", bound=Lifetime)


@dataclass(frozen=True, repr=False)
class WhatIf(Result, Generic[_S]):
    """The system `before` and `after` a change, compared at `t`, or None if time plays no part."""

    before: _S
    after: _S
    t: NumberOrArray | None

    @property
    def gain(self) -> NumberOrArray:
        """R after less R before."""
        # R_after - R_before = F_before - F_after, which keeps the digits of a small gain
        return self.before.unreliability(self._times) - self.after.unreliability(self._times)

    @property
    def _times(self) -> NumberOrArray:
        return 0.0 if self.t is None else self.t

    def _rows(self) -> list[tuple[float, ...]]:
        t = np.ravel(self._times)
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
