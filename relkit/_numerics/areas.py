"""Areas under R(t): means, moments and residual lives.

Each function integrates n uⁿ⁻¹ R(u) / R(age), with n = `order`. Dividing by R(age) inside the
exponent keeps the answer right at ages where R itself underflows.
"""

import numpy as np
from numpy.typing import NDArray

from relkit._checks import Array
from relkit._numerics.life import FAR_TAIL, H_of_survivors, Life
from relkit._numerics.quadrature import integrate
from relkit.errors import RelkitError, warn

# Integrals are cut where H has risen by these amounts, so the panels follow the law.
_RISES = np.array([1e-10, 1e-6, 1e-3, 0.1, 1, 3, 8, 16, 32, 64, 128, 256, 450, 650])


def whole_area(life: Life, order: int = 1) -> float:
    """∫ n uⁿ⁻¹ R(u) du from 0 to ∞."""
    with np.errstate(all="ignore"):
        return float(_area_to_the_end(life, np.zeros(1), np.zeros(1), order)[0])


def area_beyond(life: Life, ages: Array) -> Array:
    """∫ R(u) du from each age to ∞, over R(age)."""
    H = H_of_survivors(life, ages)
    near = H < FAR_TAIL
    area = np.empty_like(ages)
    area[near] = _area_to_the_end(life, ages[near], H[near], order=1)
    if not near.all():
        area[~near] = 1 / life._hazard(ages[~near])
    return area


def area_between(life: Life, ages: Array, until: Array, order: int = 1) -> Array:
    """∫ n uⁿ⁻¹ R(u) du from `ages` to `until`, over R(age). Either may be one time."""
    H = H_of_survivors(life, ages)
    # Nothing is asked about later times, of which a table knows nothing.
    levels = H[:, None] + _RISES
    before = levels < life.cumulative_hazard(until.max(initial=0))
    ends = np.full(levels.shape, np.inf)
    with np.errstate(all="ignore"):
        ends[before] = life._time_at(levels[before])
        edges = np.maximum.accumulate(np.column_stack([ages, ends]), axis=1)
        edges = np.minimum(edges, until[:, None])
        panels = _panel_areas(life, edges, np.broadcast_to(H, len(edges)), _RISES, order)
        return np.asarray(panels.sum(axis=1))


def _area_to_the_end(life: Life, ages: Array, H: Array, order: int) -> Array:
    """∫ n uⁿ⁻¹ exp(H - H(u)) du from each age to ∞."""
    area = np.zeros(ages.size)
    going = np.arange(ages.size)
    reached = ages.copy()
    # Most laws are used up at a rise of 32; only heavy tails need the far panels.
    for rises in (_RISES[_RISES <= 32], _RISES[_RISES > 32]):
        ends = life._time_at((H[going, None] + rises).ravel()).reshape(-1, rises.size)
        edges = np.maximum.accumulate(np.column_stack([reached[going], ends]), axis=1)
        panels = _panel_areas(life, edges, H[going], rises, order)
        area[going] += panels.sum(axis=1)
        reached[going] = edges[:, -1]
        unfinished = panels[:, -1] > 1e-6 * area[going]
        going, panels = going[unfinished], panels[unfinished]
        if not going.size:
            break
    if (panels[:, -1] < 0.99 * panels[:, -2]).any():
        raise RelkitError("This tail is too long to average. Use the median or a B-life.")
    area[going] = np.inf
    if np.isinf(area).any():
        warn(
            "The mean is infinite: the hazard dies away so fast that some units last "
            "without limit. Use the median or a B-life instead."
        )
    return area


def _panel_areas(life: Life, edges: Array, H: Array, rises: Array, order: int) -> Array:
    """The area of each panel between `edges`, with a row for each starting value of H."""
    lower, upper = edges[:, :-1], edges[:, 1:]
    endless = np.isinf(upper)
    upper = np.where(endless, lower, upper)
    offset = np.repeat(H, rises.size)

    def integrand(u: Array, panel: NDArray[np.intp]) -> Array:
        rise = life._cumulative_hazard(u.ravel()).reshape(u.shape) - offset[panel, None]
        return np.asarray(order * u ** (order - 1) * np.exp(-rise))

    least = np.where(endless, 0.0, (upper**order - lower**order) * np.exp(-rises)).sum(axis=1)
    # H itself is only good to about 1e-16 of its size.
    tolerance = np.repeat(least * (1e-11 + 1e-15 * H), rises.size)
    areas = integrate(integrand, lower.ravel(), upper.ravel(), tolerance)
    return np.where(endless, np.inf, areas.reshape(lower.shape))
