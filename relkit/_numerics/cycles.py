"""Whole intervals and what is left over, as they would come out in decimal arithmetic."""

import numpy as np

from relkit._checks import Array


def cycles_and_age(t: Array, interval: float) -> tuple[Array, Array]:
    """n and t - nT, where n whole intervals T fit into t. An infinite t has an age of 0."""
    cycles, age = np.divmod(t, interval)
    # 0.3 is a whole number of intervals of 0.1, though in binary it falls just short.
    due = interval - age < np.minimum(4e-16 * t, 1e-6 * interval)
    return np.where(np.isinf(t), t, cycles + due), np.where(due | np.isinf(t), 0.0, age)
