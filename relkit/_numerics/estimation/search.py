"""Searches along one variable. Every fit and bound here is built from them."""

import math
from collections.abc import Callable, Iterable

import scipy

from relkit.errors import RelkitError


def falling_root(function: Callable[[float], tuple[float, float]], x: float) -> float:
    """Where a falling function, which returns its value and slope, crosses zero.

    Newton's method, with strides or halving whenever it does not close in fast enough.
    """
    low, high, stride, last = -math.inf, math.inf, 1.0, 4.0
    for _ in range(300):
        value, slope = function(x)
        step = -value / slope if -math.inf < slope < 0 else math.nan
        if abs(step) < 1e-7 and abs(value * step) < 1e-6:
            return x + step
        low, high = (x, high) if value > 0 else (low, x)
        if high - low < 1e-13 * (1 + abs(x)):
            return x
        if not (low < x + step < high and abs(step) < 0.7 * last):
            if math.isinf(high - low):
                step, stride = (stride if value > 0 else -stride), 2 * stride
            else:
                step = (low + high) / 2 - x
        x, last = x + step, abs(step)
    raise RelkitError("The likelihood has no clear maximum. Check the times, or try another law.")


def peak_between(function: Callable[[float], float], low: float, high: float) -> float:
    """Where a function with one hump is highest."""
    middle, half = (low + high) / 2, (high - low) / 2
    found = scipy.optimize.minimize_scalar(
        lambda u: -function(middle + half * u),
        bounds=(-1, 1),
        method="bounded",
        options={"xatol": 1e-9},
    )
    return middle + half * float(found.x)


def peak_near(function: Callable[[float], float], start: float, step: float) -> float:
    """Walk uphill from `start` until the function falls, then find its peak."""
    behind, here = start, start + step
    height, first = function(here), function(behind)
    if first > height:
        behind, here, height, step = here, behind, first, -step
    for _ in range(24):
        step *= 1.2
        ahead = function(here + step)
        if not ahead > height:
            break
        behind, here, height = here, here + step, ahead
    return peak_between(function, behind, here + step)


def crossing(
    function: Callable[[float], float], level: float, start: float, stops: Iterable[float]
) -> tuple[float, bool]:
    """Where a function first falls to `level` on the way through `stops`, and whether it does.

    If it never does, the answer is the stop at which it came closest.
    """
    closest, least = start, math.inf
    for stop in stops:
        height = function(stop)
        if height < level:
            root = scipy.optimize.brentq(
                lambda x: max(function(x) - level, -1e3), start, stop, xtol=1e-9 * abs(stop - start)
            )
            return float(root), True
        if height <= least:
            closest, least = stop, height
        start = stop
    return closest, False
