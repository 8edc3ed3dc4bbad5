"""H(t) and its inverse for any hazard function, from a table of integrals."""

from collections.abc import Callable

import numpy as np

from relkit._checks import Array
from relkit._numerics.inversion import first_reaching
from relkit._numerics.quadrature import integrate
from relkit.errors import RelkitError

# Geometric panels suit every time unit, and a hazard that is infinite at zero.
_EDGES = 2.0 ** np.concatenate(
    [np.arange(-600, -60, 2), np.arange(-60, 70, 1 / 8), np.arange(70, 1001, 2)]
)
# The most error in H that is put down to rounding in one piece of a panel, however small R is.
_MOST_NOISE = 1e-6


class HazardIntegral:
    """∫ h(u) du from 0 to t, where `hazard` takes and returns a flat array."""

    def __init__(self, hazard: Callable[[Array], Array]) -> None:
        self._hazard = hazard
        # H at each edge. It grows on demand, so the function is never asked about times
        # far past those of interest, where it may overflow or turn negative.
        self._table = np.zeros(1)
        with np.errstate(all="ignore"):
            self._extend(2)
        if not self._table[1] < 1e-7:
            raise RelkitError(
                "This hazard is so large near t = 0 that its integral does not settle. "
                "Use one that grows more slowly than 1/t as t falls to 0."
            )

    def up_to(self, t: Array) -> Array:
        """H(t)."""
        t = np.clip(t, _EDGES[0], _EDGES[-1])
        panel = np.searchsorted(_EDGES, t, side="right") - 1
        self._extend(int(panel.max(initial=0)) + 1)
        return self._table[panel] + self._between(_EDGES[panel], t, self._table[panel])

    def time_at(self, H: Array) -> Array:
        """The time at which the integral reaches H."""
        highest = H[np.isfinite(H)].max(initial=0)
        while self._table[-1] < highest and self._table.size < _EDGES.size:
            self._extend(min(self._table.size + 4, _EDGES.size))
        panel = np.searchsorted(self._table, H)
        inside = (panel > 0) & (panel < self._table.size) & np.isfinite(H)
        lower, upper = _EDGES[panel[inside] - 1], _EDGES[panel[inside]]
        t = np.where(panel == 0, 0.0, np.inf)
        t[inside] = first_reaching(self.up_to, H[inside], lower, upper)
        return t

    def _between(self, lower: Array, upper: Array, H: Array) -> Array:
        """The integral over each panel, given roughly the H at which it starts."""

        def hazard(t: Array, _: object) -> Array:
            return self._hazard(t.ravel()).reshape(t.shape)

        ends = np.maximum(self._hazard(lower), self._hazard(upper))
        scale = np.where(np.isfinite(ends), ends, 0.0) * (upper - lower)
        # Rounding makes 1 - exp(-t) ragged near t = 0, and f / (1 - F) in the tail, and no halving
        # smooths them. So allow what moves R by under 1e-15, which no time unit affects.
        noise = np.minimum(1e-15 * np.exp(H), _MOST_NOISE)
        return integrate(hazard, lower, upper, 1e-13 * scale + 1e-300, noise)

    def _extend(self, size: int) -> None:
        known = self._table.size
        if size > known:
            lower, upper = _EDGES[known - 1 : size - 1], _EDGES[known:size]
            H = self._table[-1] + np.cumsum(self._hazard(lower) * (upper - lower))
            added = self._between(lower, upper, H)
            self._table = np.concatenate([self._table, self._table[-1] + added.cumsum()])
