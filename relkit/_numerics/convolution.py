"""The sum of two independent lifetimes, by numerical convolution.

The integrals use F and R only, never the density, so an infinite density does no harm, and
they work in logarithms, so both tails keep their digits. The sum is worked out at a few
hundred times and stored as a spline of ln H against ln t, which is nearly a straight line.
"""

from collections.abc import Callable
from typing import Protocol

import numpy as np
import scipy

from relkit._checks import Array
from relkit._numerics.inversion import time_at
from relkit.errors import RelkitError, warn

_TOLERANCE = 1e-6
_MOST_KNOTS = 1500
_MOST_HALVINGS = 40
_MOST_PANELS = 400_000
# The rises of H at which a life is marked. They guide every panel and the first knots.
_MARKS = np.array([1e-40, 1e-25, 1e-15, 1e-9, 1e-6, 1e-4, 0.01, 0.1, 0.7, 2, 5, 12, 30, 150, 1000])
_MEDIAN = list(_MARKS).index(0.7)


class Summable(Protocol):
    """A lifetime, or a sum of them: H(t) and its inverse."""

    def _cumulative_hazard(self, t: Array) -> Array: ...

    def _time_at(self, H: Array) -> Array: ...


class _Summand:
    """One life in a sum, with its clock started at the first moment that it can fail."""

    def __init__(self, life: Summable) -> None:
        self.life = life
        self.start = max(float(life._time_at(np.array([1e-300]))[0]), 0.0)
        if np.isinf(self.start):
            raise RelkitError(f"{life!r} never fails, so it needs no spare. Use it on its own.")
        self.at_start = float(life._cumulative_hazard(np.array([self.start]))[0])
        marks = life._time_at(self.at_start * (1 + 1e-7) + _MARKS)
        self.median = marks[_MEDIAN] - self.start if self.at_start < 0.7 else 0.0
        self.endless = bool(np.isinf(marks[-1]))
        if self.endless:
            # Some units never fail: mark the approach to the last failure instead.
            limit = life._cumulative_hazard(np.array([1e300]))[0] - self.at_start
            shares = -np.expm1(-np.minimum(_MARKS, 20))
            marks = life._time_at(self.at_start * (1 + 1e-7 * (1 - shares)) + limit * shares)
        self.marks = np.clip(marks - self.start, 0, 1e300)

    def log_share(self, s: Array, early: bool) -> Array:
        """ln F if `early`, else ln R, at a time s after the start."""
        H = self.life._cumulative_hazard(self.start + s.ravel()).reshape(s.shape)
        return np.asarray(np.log(-np.expm1(-H))) if early else -H


def _panel(lower: Array, upper: Array) -> Array:
    """∫ exp(a) |d exp(b)| between two points (u, a, b), taking a as linear in b."""
    (_, a0, b0), (_, a1, b1) = lower, upper
    top, gap = np.maximum(a0 + b0, a1 + b1), np.abs(a0 + b0 - a1 - b1)
    area = np.abs(b1 - b0) * np.exp(top) * scipy.special.exprel(-gap)
    odd = ~np.isfinite(gap)
    if odd.any():  # F or R is exactly 0 at one end, so fall back on a trapezium
        a, b = np.logaddexp(a0[odd], a1[odd]), np.maximum(b0[odd], b1[odd])
        mass = -np.expm1(-np.abs(b1[odd] - b0[odd]))
        area[odd] = np.nan_to_num(np.exp(a + b) * mass / 2)
    return np.asarray(area)


def _log_half(x: _Summand, y: _Summand, s: Array, early: bool) -> Array:
    """ln ∫ G_x(s - u) dF_y(u) for u from 0 to s/2, where G is F if `early`, else R."""
    column = s[:, None]
    cuts = [column * np.linspace(0, 0.5, 5), y.marks + 0 * column, column - x.marks]
    u = np.sort(np.clip(np.hstack(cuts), 0, column / 2), axis=1)
    points = np.array([u, x.log_share(column - u, early), y.log_share(u, early)])
    # Each integral is scaled by its largest term, which may be far below the least float.
    scale = np.nan_to_num((points[1] + points[2]).max(axis=1), neginf=0.0)
    points[1] -= scale[:, None]
    total = np.exp(points[1, :, 0] + np.log(-np.expm1(-y.at_start)))  # y fails on the spot
    row, place = np.nonzero(np.diff(u, axis=1))
    lower, upper = points[:, row, place], points[:, row, place + 1]
    whole = _panel(lower, upper)
    allowed = _TOLERANCE * (1 + np.abs(scale))
    for halvings in range(_MOST_HALVINGS + 1):
        u = (lower[0] + upper[0]) / 2
        middle = np.array([u, x.log_share(s[row] - u, early) - scale[row], y.log_share(u, early)])
        left, right = _panel(lower, middle), _panel(middle, upper)
        change = left + right - whole
        estimate = total + np.bincount(row, left + right, s.size)
        # On a wavy curve the two can agree by luck, so the most that a panel could hide counts too.
        hidden = (left + right) * np.nan_to_num(-np.expm1(-np.abs(upper - lower)[1:])).prod(axis=0)
        error = np.maximum(np.abs(change), hidden / 50)
        rough = (error > (allowed * estimate)[row]) & (halvings < _MOST_HALVINGS)
        # The rule's error falls fourfold with each halving, so a third of the change is left.
        total += np.bincount(row, np.where(rough, 0.0, left + right + change / 3), s.size)
        if not rough.any():
            break
        if rough.sum() > _MOST_PANELS:
            raise RelkitError("This lifetime is too rough to add to another. Use a smoother one.")
        lower = np.hstack([lower[:, rough], middle[:, rough]])
        upper = np.hstack([middle[:, rough], upper[:, rough]])
        whole, row = np.concatenate([left[rough], right[rough]]), np.tile(row[rough], 2)
    return np.asarray(scale + np.log(total))


def _H_of_sum(x: _Summand, y: _Summand, s: Array) -> Array:
    """H of the sum at each s, from whichever of F and R is the smaller there."""
    H = np.empty_like(s)
    for early in (True, False):
        chosen = (s < x.median + y.median) == early
        if (part := s[chosen]).size:
            # One of the two lives is the shorter, and only that one needs fine panels near 0.
            halves = np.logaddexp(_log_half(x, y, part, early), _log_half(y, x, part, early))
            both = x.log_share(part / 2, early) + y.log_share(part / 2, early)
            if early:  # both below s/2: counted twice
                H[chosen] = -np.log1p(np.exp(halves) * np.expm1(both - halves))
            else:  # both above s/2: not yet counted
                H[chosen] = -np.logaddexp(halves, both)
    return H


def _tabulate(function: Callable[[Array], Array], x: Array) -> tuple[Array, Array]:
    """Add knots to x until a spline through them predicts the function half-way between."""
    y = function(x)
    x, y = x[np.isfinite(y)], y[np.isfinite(y)]
    if x.size < 2:
        raise RelkitError("These lives are too extreme to add up. Check their parameters.")
    middle = (x[:-1] + x[1:]) / 2
    value = function(middle)
    for _ in range(_MOST_HALVINGS):
        error = np.abs(scipy.interpolate.CubicSpline(x, y)(middle) - value)
        error_in_r = np.nan_to_num(error * np.exp(value - np.exp(value)))
        # A table that is getting long spends its last knots where R itself needs them.
        excess = error / (1 + np.abs(value)) if x.size < _MOST_KNOTS / 4 else error_in_r
        wide = -np.diff(np.exp(-np.exp(y))) > 0.05  # one point in the middle could agree by luck
        rough = np.flatnonzero(((excess > _TOLERANCE) | wide) & (np.diff(x) > 1e-9))
        if not rough.size:
            break
        if x.size + rough.size > _MOST_KNOTS:
            if error_in_r.max() > 1e-4:
                warn("This lifetime is so rough that the standby's R may be off by over 1e-4.")
            break
        before, after = (x[rough] + middle[rough]) / 2, (middle[rough] + x[rough + 1]) / 2
        x, y = np.insert(x, rough + 1, middle[rough]), np.insert(y, rough + 1, value[rough])
        new = function(np.concatenate([before, after]))
        middle[rough], value[rough] = before, new[: rough.size]
        middle = np.insert(middle, rough + 1, after)
        value = np.insert(value, rough + 1, new[rough.size :])
    x, y = np.concatenate([x, middle]), np.concatenate([y, value])
    order = np.argsort(x)
    order = order[np.isfinite(y[order])]
    return x[order], y[order]


class SumOfLives:
    """One life followed by another: F(t) = ∫ F₁(t - u) dF₂(u)."""

    def __init__(self, first: Summable, second: Summable) -> None:
        with np.errstate(all="ignore"):
            x, y = _Summand(first), _Summand(second)
            self._start = x.start + y.start
            self._at_start = float(-np.log1p(-np.expm1(-x.at_start) * np.expm1(-y.at_start)))

            def log_rise(log_s: Array) -> Array:
                return np.log(_H_of_sum(x, y, np.exp(log_s)) - self._at_start)

            # Closer to the start than this, start + s has too few digits left for s.
            knots = np.log(np.maximum(x.marks + y.marks, max(1e-9 * self._start, 1e-290)))
            self._knots, values = _tabulate(log_rise, np.unique(knots.round(3)))
        self._spline = scipy.interpolate.CubicSpline(self._knots, values)
        # Past its ends the table goes on as a power of t. An exact 1 keeps h(0) finite.
        low, high = np.maximum(self._spline(self._knots[[0, -1]], 1), 1e-6)
        self._slopes = (1.0 if abs(low - 1) < 5e-3 else low, 0 if x.endless or y.endless else high)

    def _cumulative_hazard(self, t: Array) -> Array:
        log_s = np.log(np.maximum(t - self._start, 0))
        value = self._spline(np.clip(log_s, self._knots[0], self._knots[-1]))
        value += self._slopes[0] * np.minimum(log_s - self._knots[0], 0)
        if self._slopes[1]:
            value += self._slopes[1] * np.maximum(log_s - self._knots[-1], 0)
        return np.where(t < self._start, 0.0, self._at_start + np.exp(value))

    def _hazard(self, t: Array) -> Array:
        log_s = np.log(np.maximum(t - self._start, 0))
        inside = np.clip(log_s, self._knots[0], self._knots[-1])
        slope = np.maximum(self._spline(inside, 1), 0)
        slope[log_s < inside], slope[log_s > inside] = self._slopes
        growth = np.where(slope == 1, 0.0, (slope - 1) * (log_s - inside))
        hazard = slope * np.exp(self._spline(inside) - inside + growth)
        return np.where(t < self._start, 0.0, hazard)

    def _time_at(self, H: Array) -> Array:
        return time_at(self._cumulative_hazard, H)
