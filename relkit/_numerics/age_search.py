"""The search for the age at which a cost is least."""

from collections.abc import Callable

import numpy as np

from relkit._checks import Array
from relkit._numerics.life import Life

_REFINEMENTS = 7


def cheapest_age(life: Life, cost: Callable[[Array], Array], least_H: float) -> tuple[float, float]:
    """The age of least cost, and that cost, among the ages at which H has risen by `least_H`.

    The cost can dip more than once, so scan the whole life, then close in on the lowest.
    """
    rises = np.append(np.geomspace(max(least_H, 1e-300), 1e-3, 60), np.geomspace(1e-3, 30, 300))
    with np.errstate(all="ignore"):
        ages = life._time_at(life.cumulative_hazard(0) + rises)
    ages = np.unique(ages[(ages > 0) & np.isfinite(ages)])
    for _ in range(_REFINEMENTS):
        costs = cost(ages)
        best = int(costs.argmin())
        age, least = float(ages[best]), float(costs[best])
        lower = ages[best - 1] if best else age * (1 - 1e-9)
        upper = ages[min(best + 1, ages.size - 1)]
        ages = np.union1d(np.linspace(lower, age, 16), np.linspace(age, upper, 16))
    return age, least
