"""Put the components' probabilities and lifetimes through a system's diagram."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from relkit import _checks
from relkit._checks import Array
from relkit._numerics.decision_diagram.diagram import Diagram
from relkit._numerics.inversion import first_reaching
from relkit.errors import RelkitError, warn
from relkit.lifetimes.base import Lifetime
from relkit.systems.table import Table

if TYPE_CHECKING:
    from relkit.systems.leaf import Leaf


class Solver(Lifetime):
    """R, F, H and h of a system, for a flat array of times."""

    def __init__(self, diagram: Diagram, leaves: Sequence["Leaf"]) -> None:
        self.diagram = diagram
        self.timed = [leaf for leaf in leaves if leaf._life is not None]
        self._leaves = leaves
        self._fixed = np.array([leaf._fixed for leaf in leaves])[:, :, None]
        # A law shared by many components is evaluated once.
        rows = defaultdict(list)
        for row, leaf in enumerate(leaves):
            rows[id(leaf._life)].append(row)
        lives = {id(leaf._life): leaf._life for leaf in leaves if leaf._life is not None}
        self._lives = [(life, np.array(rows[key])) for key, life in lives.items()]

    def when(self, t: ArrayLike | None) -> Array:
        """The times asked for. With fixed probabilities alone, none is needed."""
        if t is None and self.timed:
            raise RelkitError(
                f"{self.timed[0].name!r} has a lifetime, so the answer depends on time. "
                "Give a time, such as t=1000."
            )
        return _checks.times("t", 0.0 if t is None else t)

    def parts_at(self, t: float | None) -> Array:
        """A row (R, F) for each component, at one time."""
        when = self.when(t)
        if when.ndim:
            raise RelkitError("This is worked at one time. Give a single number for t.")
        return self._in_batches(self._part_chances, when.ravel())[:, :, 0]

    def chances(self, t: Array) -> Array:
        """R and F, a row each."""
        return self.combined(self._part_chances, t)

    def combined(self, of_parts: Callable[[Array], Array], t: Array) -> Array:
        """The chances of being up and down, given a function for those of the components."""
        top = self.diagram.top
        return self._in_batches(lambda u: np.minimum(self.diagram.chances(of_parts(u))[top], 1), t)

    @cached_property
    def _repairs_ignored(self) -> list[str]:
        """The repairable blocks that can be down, and come back, while the system works."""
        rows = [row for row, leaf in enumerate(self._leaves) if leaf._recovers]
        if not rows:
            return []
        # Each case has one of them down, and everything else up.
        down = (np.arange(len(self._leaves))[:, None] == rows).astype(float)

        def one_down(cases: Array) -> Array:
            chosen = down[:, cases.astype(int)]
            return np.stack([1 - chosen, chosen], axis=1)

        survives = self.combined(one_down, np.arange(len(rows), dtype=float))[0]
        return [self._leaves[row].name for row, up in zip(rows, survives, strict=True) if up]

    def _in_batches(self, function: Callable[[Array], Array], t: Array) -> Array:
        size = self.diagram.batch
        with np.errstate(all="ignore"):
            found = [function(t[start : start + size]) for start in range(0, t.size or 1, size)]
        return np.concatenate(found, axis=-1)

    def _of_lives(self, function: Callable[[Lifetime], Array], size: int) -> Array:
        if self._repairs_ignored:
            warn(
                f"The system can work while {self._repairs_ignored[0]!r} is down, but its "
                "reliability counts no repair of a block that is down, and so is too low. For the "
                "availability, use rk.RepairableSystem(system, mttr). For the life of a repaired "
                'pair, use rk.Repairable(rate, repair_rate, arrangement="parallel").life.'
            )
        values = np.zeros((len(self._fixed), size))
        for life, rows in self._lives:
            values[rows] = function(life)
        return values

    def _part_chances(self, t: Array) -> Array:
        spent = self._of_lives(lambda life: life._cumulative_hazard(t), t.size)
        # A part has a lifetime or a fixed probability; the other contributes R = 1 and F = 0.
        works, fails = self._fixed[:, 0] * np.exp(-spent), self._fixed[:, 1] - np.expm1(-spent)
        return np.stack([works, fails], axis=1)

    def _in_logarithms(self, t: Array) -> Array:
        """H and h, a row each."""
        fixed = _minus_log(self._fixed[:, 0], self._fixed[:, 1])
        spent = fixed + self._of_lives(lambda life: life._cumulative_hazard(t), t.size)
        rates = self._of_lives(lambda life: life._hazard(t), t.size)
        return np.array(self.diagram.hazards(spent, rates))

    def _require_lifetime(self) -> None:
        if not self.timed:
            raise RelkitError(
                "Every part has a fixed probability, so this system has no hazard or time to "
                "failure. Give the parts lifetimes, such as rk.Exponential(rate=0.001)."
            )

    def _cumulative_hazard(self, t: Array) -> Array:
        self._require_lifetime()
        works, fails = self.chances(t)
        spent = _minus_log(works, fails)
        if (underflows := works < 1e-290).any():
            spent[underflows] = self._in_batches(self._in_logarithms, t[underflows])[0]
        return spent

    def _hazard(self, t: Array) -> Array:
        self._require_lifetime()

        def rate_at(u: Array) -> Array:
            return np.asarray(self._in_batches(self._in_logarithms, u)[1])

        rate = rate_at(t)
        if (unclear := np.isnan(rate) | np.isinf(t)).any():
            # Infinity met zero, as when a part's hazard starts infinite: look for the limit.
            t = t[unclear]
            step, endless = np.maximum(t * 1e-15, 1e-100), np.isinf(t)
            near = rate_at(np.where(endless, 1e250, t + step))
            far = rate_at(np.where(endless, 1e247, t + 1000 * step))
            rate[unclear] = np.select([near > 1.01 * far, near < 0.99 * far], [np.inf, 0], near)
        return rate

    def _time_at(self, cumulative_hazard: Array) -> Array:
        tables = [life for life, _ in self._lives if isinstance(life, Table)]
        if not tables:
            return super()._time_at(cumulative_hazard)
        shortest = min(tables, key=lambda table: table.times[-1])
        if (cumulative_hazard > self.cumulative_hazard(shortest.times[-1])).any():
            raise shortest._ended()
        return first_reaching(self._cumulative_hazard, cumulative_hazard, upper=shortest.times[-1])


def _minus_log(works: Array, fails: Array) -> Array:
    """H = -ln R, from whichever of R and F has the more digits."""
    with np.errstate(divide="ignore"):
        return np.where(fails < 0.5, -np.log1p(-fails), -np.log(works))
