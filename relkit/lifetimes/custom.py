"""A lifetime made from any hazard function, by integrating it."""

from collections.abc import Callable
from typing import Any

import numpy as np

from relkit._checks import Array
from relkit._numerics.inversion import first_reaching
from relkit._numerics.quadrature import integrate
from relkit.errors import RelkitError
from relkit.lifetimes.base import Lifetime

# Geometric panels suit every time unit, and a hazard that is infinite at zero.
_EDGES = 2.0 ** np.concatenate(
    [np.arange(-600, -60, 2), np.arange(-60, 70, 1 / 8), np.arange(70, 1001, 2)]
)


class _FromHazard(Lifetime):
    def __init__(self, function: Callable[[Any], Any]) -> None:
        self._function = function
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

    def _hazard(self, t: Array) -> Array:
        try:
            values = np.asarray(self._function(t), dtype=float).reshape(t.shape)
        except (TypeError, ValueError, ArithmeticError):
            # Written with `if`, `math` or `np.sum`, it takes one number at a time.
            values = np.array([self._at(time) for time in t], dtype=float)
        wrong = np.flatnonzero(~(values >= 0))
        if wrong.size:
            first = wrong[t[wrong].argmin()]
            raise RelkitError(
                f"The hazard is {values[first]:g} at t = {t[first]:g}, but a hazard is a number "
                "that is never negative. Correct the function, or floor it with np.maximum(h, 0)."
            )
        return np.array(values)

    def _at(self, time: float) -> float:
        try:
            return float(self._function(time))
        except (OverflowError, ZeroDivisionError):  # where numpy would give infinity
            return np.inf
        except (TypeError, ValueError) as error:
            raise RelkitError(
                f"The hazard gives no number at t = {time:g} ({error}). It must take one time "
                "and return one number, as in from_hazard(lambda t: 0.002 * t)."
            ) from error

    def _between(self, lower: Array, upper: Array) -> Array:
        def hazard(t: Array, _: object) -> Array:
            return self._hazard(t.ravel()).reshape(t.shape)

        ends = np.maximum(self._hazard(lower), self._hazard(upper))
        scale = np.where(np.isfinite(ends), ends, 0.0) * (upper - lower)
        return integrate(hazard, lower, upper, 1e-13 * scale + 1e-300)

    def _extend(self, size: int) -> None:
        known = self._table.size
        if size > known:
            added = self._between(_EDGES[known - 1 : size - 1], _EDGES[known:size])
            self._table = np.concatenate([self._table, self._table[-1] + added.cumsum()])

    def _cumulative_hazard(self, t: Array) -> Array:
        t = np.clip(t, _EDGES[0], _EDGES[-1])
        panel = np.searchsorted(_EDGES, t, side="right") - 1
        self._extend(int(panel.max(initial=0)) + 1)
        return self._table[panel] + self._between(_EDGES[panel], t)

    def _time_at(self, cumulative_hazard: Array) -> Array:
        highest = cumulative_hazard[np.isfinite(cumulative_hazard)].max(initial=0)
        while self._table[-1] < highest and self._table.size < _EDGES.size:
            self._extend(min(self._table.size + 4, _EDGES.size))
        panel = np.searchsorted(self._table, cumulative_hazard)
        inside = (panel > 0) & (panel < self._table.size) & np.isfinite(cumulative_hazard)
        result = np.where(panel == 0, 0.0, np.inf)
        result[inside] = first_reaching(
            self._cumulative_hazard,
            cumulative_hazard[inside],
            _EDGES[panel[inside] - 1],
            _EDGES[panel[inside]],
        )
        return result

    def __repr__(self) -> str:
        return f"from_hazard({getattr(self._function, '__name__', 'function')})"


def from_hazard(hazard: Callable[[Any], Any]) -> Lifetime:
    """The lifetime with R(t) = exp(-∫ h(u) du from 0 to t), for any function h = `hazard`.

    Steps and corners are fine. A spike narrower than about 1% of the age at which it
    occurs can be missed.

    >>> life = from_hazard(lambda t: 0.01 + 0.002 * t)
    >>> round(life.cumulative_hazard(10), 6)
    0.2
    """
    if not callable(hazard):
        raise RelkitError(
            f"hazard must be a function of time, not {hazard!r:.60}. "
            "Write it as in from_hazard(lambda t: 0.002 * t)."
        )
    return _FromHazard(hazard)
