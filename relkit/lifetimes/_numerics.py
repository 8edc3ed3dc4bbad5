"""Quadrature and root finding on whole arrays.

scipy's `quad` and `brentq` ask for one point at a time, which is too slow under a slider
when each call has to evaluate a system.
"""

from collections.abc import Callable

import numpy as np
from numpy.polynomial.legendre import Legendre
from numpy.typing import NDArray

from relkit._checks import Array
from relkit.errors import RelkitError

# Lobatto's rule includes both ends, so a step near the edge of a panel is never missed.
_LEGENDRE = Legendre.basis(8)
_NODES = np.concatenate([[-1.0], np.sort(_LEGENDRE.deriv().roots().real), [1.0]])
_WEIGHTS = 1 / (72 * _LEGENDRE(_NODES) ** 2)
_MOST_HALVINGS = 60
_MOST_PIECES_PER_PANEL = 256

Integrand = Callable[[Array, NDArray[np.intp]], Array]


def integrate(function: Integrand, lower: Array, upper: Array, tolerance: Array | float) -> Array:
    """Integrate over each panel, halving until the error is within the absolute `tolerance`.

    `function(t, panel)` gets a row of times for each piece, and the panel it belongs to.
    """

    def rule(start: Array, end: Array, panel: NDArray[np.intp]) -> Array:
        width = end - start
        t = np.minimum(start[:, None] + width[:, None] * ((_NODES + 1) / 2), end[:, None])
        return np.asarray(function(t, panel) @ _WEIGHTS * width)

    total = np.zeros(lower.size)
    allowed = np.broadcast_to(tolerance, lower.shape)
    panel = np.flatnonzero(upper > lower)
    start, end = lower[panel], upper[panel]
    whole = rule(start, end, panel)
    for halvings in range(_MOST_HALVINGS + 1):
        if not panel.size:
            break
        if panel.size > _MOST_PIECES_PER_PANEL * max(lower.size, 1000):
            raise RelkitError("This curve is too rough to integrate. Use a smoother hazard.")
        # A piece that spans several decades is cut on a logarithmic scale.
        vast = (start > 0) & (end / 100 > start)
        middle = np.where(vast, np.sqrt(np.abs(start)) * np.sqrt(end), start + (end - start) / 2)
        left, right = rule(start, middle, panel), rule(middle, end, panel)
        halves = left + right
        rough = np.abs(halves - whole) > allowed[panel] + 1e-11 * np.abs(halves)
        rough |= vast & (np.abs(halves) > allowed[panel] / 100)
        rough &= halvings < _MOST_HALVINGS
        total += np.bincount(panel[~rough], halves[~rough], lower.size)
        start = np.concatenate([start[rough], middle[rough]])
        end = np.concatenate([middle[rough], end[rough]])
        whole = np.concatenate([left[rough], right[rough]])
        panel = np.tile(panel[rough], 2)
    return total


def first_reaching(
    rising: Callable[[Array], Array],
    target: Array,
    lower: Array | float = 0.0,
    upper: Array | float = np.inf,
) -> Array:
    """The least t at which a rising function reaches each target; `upper` if it never does.

    Positive floats sort like their bit patterns, so dividing those needs no time scale.
    """
    low = np.full(target.size, lower, dtype=float).view(np.int64)
    high = np.full(target.size, upper, dtype=float)
    if np.isinf(high).any():
        high = np.minimum(high, _bracket(rising, target))
    high = high.view(np.int64)
    # A call costs about the same for one point as for a hundred, so few targets get many cuts.
    parts = int(np.clip(256 // max(target.size, 1), 2, 64))
    rows = np.arange(target.size)
    while (high - low > 1).any():
        step = np.maximum((high - low) // parts, 1)
        cuts = np.minimum(low[:, None] + step[:, None] * np.arange(parts + 1), high[:, None])
        cuts[:, -1] = high
        inner = cuts[:, 1:-1]
        short = ~(rising(inner.ravel().view(float)).reshape(inner.shape) >= target[:, None])
        last_short = np.logical_and.accumulate(short & (inner < high[:, None]), axis=1).sum(axis=1)
        low, high = cuts[rows, last_short], cuts[rows, last_short + 1]
    return np.where(low == 0, 0.0, high.view(float))


def _bracket(rising: Callable[[Array], Array], target: Array) -> Array:
    """A time past each target, without straying far beyond, where a user's formula may break."""
    ends = np.full(target.size, np.inf)
    t = 1.0
    while t < np.inf and np.isinf(ends).any():
        ends[np.isinf(ends) & (rising(np.array([t]))[0] >= target)] = t
        t *= 16 if t < 1e18 else t
    return ends
