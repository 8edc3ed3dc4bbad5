"""Adaptive quadrature on whole arrays.

scipy's `quad` asks for one point at a time, which is too slow under a slider when each call
has to evaluate a system.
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
# A step or a corner leaves two pieces to halve each time, but rounding noise leaves them all.
_PIECES_OF_A_NOISY_PANEL = 16

Integrand = Callable[[Array, NDArray[np.intp]], Array]


def integrate(
    function: Integrand,
    lower: Array,
    upper: Array,
    tolerance: Array | float,
    noise: Array | None = None,
) -> Array:
    """Integrate over each panel, halving until the error is within the absolute `tolerance`.

    `function(t, panel)` gets a row of times for each piece, and the panel it belongs to.
    `noise` is the error that a piece may keep if its panel is rough all over.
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
            raise RelkitError(
                "This curve is too rough to integrate. Use a smoother hazard, or if its formula "
                "subtracts nearly equal numbers, rewrite it with np.expm1 or np.log1p."
            )
        # A piece that spans several decades is cut on a logarithmic scale.
        vast = (start > 0) & (end / 100 > start)
        middle = np.where(vast, np.sqrt(np.abs(start)) * np.sqrt(end), start + (end - start) / 2)
        left, right = rule(start, middle, panel), rule(middle, end, panel)
        halves = left + right
        error = np.abs(halves - whole)
        rough = error > allowed[panel] + 1e-11 * np.abs(halves)
        if noise is not None and halvings:
            noisy = np.bincount(panel)[panel] >= _PIECES_OF_A_NOISY_PANEL
            rough &= ~(noisy & (error < noise[panel]))
        rough |= vast & (np.abs(halves) > allowed[panel] / 100)
        rough &= halvings < _MOST_HALVINGS
        total += np.bincount(panel[~rough], halves[~rough], lower.size)
        start = np.concatenate([start[rough], middle[rough]])
        end = np.concatenate([middle[rough], end[rough]])
        whole = np.concatenate([left[rough], right[rough]])
        panel = np.tile(panel[rough], 2)
    return total
