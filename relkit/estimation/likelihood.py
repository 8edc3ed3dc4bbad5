"""The log-likelihood of censored data, and its maximum.

ln L = Σ ln f(t) over failures + Σ ln R(t) over suspensions + Σ ln(F(upper) - F(lower)).
For each shape there is one best location, so both searches are along one variable.
"""

import math
from collections.abc import Callable
from functools import cached_property
from typing import NamedTuple

import numpy as np

from relkit._checks import Array
from relkit.estimation._search import falling_root, peak_near
from relkit.estimation.data import LifeData
from relkit.estimation.families import Curve, Extreme, Family
from relkit.estimation.weibull_equation import solve_weibull


class Peak(NamedTuple):
    """The best law of one shape. `offset` is z at the centre of the data."""

    shape: float
    offset: float
    height: float
    curvature: float  # -∂² ln L / ∂offset²


class Likelihood:
    """ln L of one family, for rows that failed between `lower` and `upper` on its x scale."""

    def __init__(
        self, family: Family, lower: Array, upper: Array, counts: Array, constant: float = 0.0
    ) -> None:
        self.family, self._constant, self._rows = family, constant, lower.size
        exact, early, late = lower == upper, np.isinf(lower), np.isinf(upper)
        ended = ~late
        self.centre = float(np.average(upper[ended], weights=counts[ended]))
        between = ~(exact | early | late)
        # Bound methods here would form a cycle, and keep every trial's arrays in memory.
        kinds = (
            (Likelihood._failed_at, exact, lower),
            (Likelihood._working_at, late & ~early, lower),
            (Likelihood._failed_by, early & ended, upper),
            (Likelihood._failed_between, between, lower),
        )
        # Taken before centring, which could round a narrow interval away.
        self._widths = upper[between] - lower[between]
        self._groups = [
            (term, rows, x[rows] - self.centre, counts[rows])
            for term, rows, x in kinds
            if rows.any()
        ]
        self._weibull_sums = isinstance(family.standard, Extreme) and bool((exact | late).all())
        self._last_offset = 0.0

    @staticmethod
    def of(data: LifeData, family: Family, t0: float = 0.0) -> "Likelihood":
        """The likelihood of life data, with ages counted from t0."""
        lower, upper, counts = data.spans()
        exact = lower == upper
        if not family.logarithmic:
            # The normal law reaches below zero, and "failed by t" takes in that tail.
            lower[(lower == 0) & ~exact & np.isfinite(upper)] = -np.inf
            return Likelihood(family, lower, upper, counts)
        if not family.has_shape:
            # The exponential law allows a failure at 0, and one just after it is as likely.
            at_zero = upper == 0
            lower[at_zero] = upper[at_zero] = 1e-15 * lower.max()
        with np.errstate(divide="ignore"):
            lower, upper = np.log(np.maximum(lower - t0, 0)), np.log(upper - t0)
        # The density of t is that of ln t, divided by t.
        return Likelihood(family, lower, upper, counts, -float(counts[exact] @ lower[exact]))

    def location(self, shape: Array | float, offset: Array | float) -> Array:
        """The location of the law that has this z at the centre of the data."""
        return np.asarray(self.centre - offset / self.family.standard.slope(shape))

    def terms(self, shape: float, location: float) -> Array:
        """Each row's ln f, ln R or ln probability, for one unit and on the x scale."""
        slope = self.family.standard.slope(shape)
        offset, values = slope * (self.centre - location), np.zeros(self._rows)
        with np.errstate(all="ignore"):
            for term, rows, x, _ in self._groups:
                values[rows] = term(self, slope * x + offset, shape)[0]
        return values

    def section(self, shape: float) -> Callable[[float], Curve]:
        """ln L at one shape, with its two derivatives, as a function of the offset."""
        slope = float(self.family.standard.slope(shape))
        if self._weibull_sums:
            return self._weibull_section(slope)
        groups = [(term, slope * x, counts) for term, _, x, counts in self._groups]

        def curve(offset: float) -> Curve:
            value, first, second = self._constant, 0.0, 0.0
            with np.errstate(all="ignore"):
                for term, z, counts in groups:
                    parts = term(self, z + offset, shape)
                    value += float(counts @ parts[0])
                    first += float(counts @ parts[1])
                    second += float(counts @ parts[2])
            if math.isnan(value + first):  # only far out in a tail, so head back
                return -math.inf, -offset, 0.0
            return value, first, second

        return curve

    def peak(self, shape: float) -> Peak:
        """The best law of this shape. Its height is the profile likelihood."""
        curve = self.section(shape)
        offset = falling_root(lambda offset: curve(offset)[1:], self._last_offset)
        self._last_offset = offset if abs(offset) < 30 else 0.0
        height, _, second = curve(offset)
        return Peak(shape, offset, height, -second)

    @cached_property
    def maximum(self) -> Peak:
        """The best law of all."""
        if not self.family.has_shape:
            return self.peak(0.0)
        if self._weibull_sums:
            return self.peak(solve_weibull(*self._failures_first)[0])
        spread = np.concatenate([x for _, _, x, _ in self._groups]).std()
        start = self.family.standard.shape_for(float(spread + self._widths.max(initial=0) / 4))
        return self.peak(peak_near(lambda shape: self.peak(shape).height, start, 0.2))

    @cached_property
    def _failures_first(self) -> tuple[Array, Array, int]:
        _, _, x, counts = zip(*self._groups, strict=True)
        return np.concatenate(x), np.concatenate(counts), x[0].size

    def _weibull_section(self, beta: float) -> Callable[[float], Curve]:
        """With no intervals, one pass over the data serves every offset."""
        x, counts, failures = self._failures_first
        failed, longest = float(counts[:failures].sum()), float(x.max())
        log_total = beta * longest + math.log(counts @ np.exp(beta * (x - longest)))

        def curve(offset: float) -> Curve:
            hazard = math.exp(min(log_total + offset, 300))
            # The failures' x add up to zero, as they are measured from their centre.
            value = self._constant + failed * (math.log(beta) + offset) - hazard
            return value, failed - hazard, -hazard

        return curve

    def _failed_at(self, z: Array, shape: float) -> Curve:
        value, first, second = self.family.standard.log_density(z, shape)
        return value + np.log(self.family.standard.slope(shape)), first, second

    def _working_at(self, z: Array, shape: float) -> Curve:
        return self._censored(self.family.standard.log_reliability(z, shape), shape, (-1, z))

    def _failed_by(self, z: Array, shape: float) -> Curve:
        return self._censored(self.family.standard.log_unreliability(z, shape), shape, (1, z))

    def _failed_between(self, lower: Array, shape: float) -> Curve:
        law = self.family.standard
        width = law.slope(shape) * self._widths
        upper, late = lower + width, lower > 0
        # Subtract within the nearer tail, where the two probabilities keep their digits.
        more, less = np.empty((2, lower.size))
        more[late], less[late] = (law.log_reliability(z[late], shape) for z in (lower, upper))
        more[~late], less[~late] = (law.log_unreliability(z[~late], shape) for z in (upper, lower))
        log_chance = more + np.log(-np.expm1(less - more))
        curve = self._censored(log_chance, shape, (-1, lower), (1, upper))
        # Across a sliver no digits would be left, and P is the density times the width.
        if (sliver := width < 1e-5).any():
            value, first, second = law.log_density((lower + width / 2)[sliver], shape)
            curve[0][sliver] = value + np.log(width[sliver])
            curve[1][sliver], curve[2][sliver] = first, second
        return curve

    def _censored(self, log_chance: Array, shape: float, *ends: tuple[int, Array]) -> Curve:
        """Add the derivatives of ln P, where P gains or loses the density at each end."""
        first = second = np.zeros(())
        for sign, z in ends:
            log_density, score, _ = self.family.standard.log_density(z, shape)
            pull = sign * np.exp(np.minimum(log_density - log_chance, 300))
            first, second = first + pull, second + pull * score
        return log_chance, first, second - first * first
