"""Axis limits that hold still while a curve moves."""

import math
from collections.abc import Sequence

import numpy as np

from relkit._checks import Array
from relkit.explorers.view import Limits


def round_up(value: float) -> float:
    """The least of ..., 1, 2, 5, 10, 20, ... that is not below a positive value; else 0."""
    if value <= 0:
        return 0.0
    decade = 10.0 ** math.floor(math.log10(value))
    return next(step * decade for step in (1, 2, 5, 10) if step * decade >= value * (1 - 1e-9))


def steady_limits(series: Sequence[Array], log: bool, current: Limits | None) -> Limits:
    """Limits that hold all the values. The current ones stay until they are a poor fit."""
    # A curve that is infinite at 0 would flatten everything else if it set the scale.
    trimmed = [v[v.size // 50 :] if v.size and np.isinf(v[0]) else v for v in series]
    values = np.concatenate([np.zeros(0), *trimmed])
    values = values[np.isfinite(values) & ((values > 0) | (not log))]
    if not values.size or not values.any():
        return current or ((1.0, 10.0) if log else (0.0, 1.0))
    least, most = float(values.min()), float(values.max())
    if log:
        low = math.floor(math.log10(max(least, most * 1e-12)))
        return 10.0**low, 10.0 ** max(math.ceil(math.log10(most)), low + 1)
    low_end, high_end = -round_up(-least) + 0.0, round_up(most)
    holds = current is not None and current[0] <= least and most <= current[1]
    if current and holds and current[1] - current[0] <= 2.5 * (high_end - low_end):
        return current
    return low_end, high_end
