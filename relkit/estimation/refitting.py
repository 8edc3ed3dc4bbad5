"""Maximum likelihood for thousands of simulated samples at once.

Newton's method runs on all of them together, and each drops out when it reaches its peak.
Derivatives are differences, so that ln L alone serves every law and kind of censoring.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from relkit._checks import Array
from relkit.estimation.families import Family
from relkit.estimation.simulation import Indices, Mask, Population, Samples
from relkit.lifetimes import Lifetime

_STEP = 1e-4  # for differences
_CLOSE = 1e-6  # a gain in ln L so small that the step which promises it is the last
_MOST_STEPS = 60


class Refits(NamedTuple):
    """The best law for each sample, in the family's coordinates, and its ln L on the x scale.

    `found` is False where `rk.fit` would refuse the sample, as it has no failure or its
    likelihood has no peak. Leave those out: their other entries mean nothing.
    """

    family: Family
    shape: Array
    location: Array
    height: Array
    found: Mask

    def unreliability(self, x: Array) -> Array:
        """F under each sample's own law, for a row of x to each sample. x may be ±∞."""
        standard, shape = self.family.standard, self.shape[:, None]
        z = standard.slope(shape) * (x - self.location[:, None])
        with np.errstate(all="ignore"):
            return np.where(x == np.inf, 1.0, np.exp(standard.log_unreliability(z, shape)))


def refit(samples: Samples, start: Lifetime | Population) -> Refits:
    """Fit every sample by maximum likelihood, starting from the law that it was drawn from."""
    law = start if isinstance(start, Population) else Population.of(start)
    family, slope = law.family, law.family.standard.slope
    failed = samples.n_failed
    total = _sums(samples.failures, samples.failure_counts)
    total += _sums(samples.upper, samples.interval_counts)
    centre = np.where(failed > 0, total / np.maximum(failed, 1), law.location)

    # The offset is z at the centre of the failures, which hardly moves with the shape.
    def coordinates(point: Array, rows: Indices) -> tuple[Array, Array]:
        shape = point[1] if family.has_shape else np.zeros_like(point[0])
        return shape, centre[rows] - point[0] / slope(shape)

    def among(rows: Indices) -> Callable[[Array], Array]:
        chosen = samples.take(rows)
        return lambda point: log_likelihood(chosen, family, *coordinates(point, rows))

    point = np.array([slope(law.shape) * (centre - law.location), np.full_like(centre, law.shape)])
    found = _has_peak(samples, family)
    point, height = climb(among, point[: 1 + family.has_shape], found)
    shape, location = coordinates(point, np.arange(centre.size))
    return Refits(family, shape, location, height, found & np.isfinite(height))


def log_likelihood(samples: Samples, family: Family, shape: Array, location: Array) -> Array:
    """ln L of each sample under a law of its own, on the x scale."""
    standard, shape, location = family.standard, shape[:, None], location[:, None]
    slope = standard.slope(shape)
    total = np.zeros(len(shape))
    if samples.failures.size:
        density = standard.log_densities(slope * (samples.failures - location), shape)
        total += _sums(density + np.log(slope), samples.failure_counts)
    if samples.suspensions.size:
        surviving = standard.log_reliabilities(slope * (samples.suspensions - location), shape)
        total += _sums(surviving, samples.suspension_counts)
    if samples.lower.size:
        before = standard.log_reliabilities(slope * (samples.lower - location), shape)
        after = standard.log_reliabilities(slope * (samples.upper - location), shape)
        chance = before + np.log(np.maximum(-np.expm1(after - before), 1e-300))
        total += _sums(chance, samples.interval_counts)
    return np.where(np.isnan(total), -np.inf, total)


def climb(
    among: Callable[[Indices], Callable[[Array], Array]], start: Array, wanted: Mask
) -> tuple[Array, Array]:
    """The peak of each sample's ln L over a few variables, and its height.

    `start` has a row for each variable, and among(rows) is the ln L of those samples as a
    function of such a point. Only the `wanted` samples move.
    """
    point, rows = start.copy(), np.flatnonzero(wanted)
    with np.errstate(all="ignore"):
        height, reach = among(np.arange(wanted.size))(point), np.ones(wanted.size)
        for _ in range(_MOST_STEPS):
            if not rows.size or not len(point):
                break
            function, here = among(rows), point[:, rows]
            step, gain = _newton_step(function, here, height[rows])
            length = np.abs(step).max(axis=0)
            there = here + step * np.minimum(1, reach[rows] / length)
            reached = function(there)
            better = reached > height[rows]
            point[:, rows[better]], height[rows[better]] = there[:, better], reached[better]
            reach[rows] = np.where(
                better, np.minimum(2 * reach[rows], 4), np.minimum(reach[rows], length) / 4
            )
            rows = rows[(gain > _CLOSE) & (reach[rows] > 1e-7)]
    return point, height


def _newton_step(
    function: Callable[[Array], Array], point: Array, height: Array
) -> tuple[Array, Array]:
    """A step that leads uphill even where ln L is not concave, and the gain that it promises."""
    variables = len(point)
    nudges = _STEP * np.eye(variables)[:, :, None]
    ahead = np.array([function(point + nudge) for nudge in nudges])
    behind = np.array([function(point - nudge) for nudge in nudges])
    slope = (ahead - behind) / (2 * _STEP)
    bend = np.empty((variables, *point.shape))
    for i in range(variables):
        bend[i, i] = (2 * height - ahead[i] - behind[i]) / _STEP**2
        for j in range(i):
            both = function(point + nudges[i] + nudges[j])
            bend[i, j] = bend[j, i] = (ahead[i] + ahead[j] - height - both) / _STEP**2

    # Gaussian elimination, with every pivot made positive.
    step = slope.copy()
    for i in range(variables):
        bend[i, i] = np.maximum(np.abs(bend[i, i]), 1e-6)
        for j in range(i + 1, variables):
            ratio = bend[j, i] / bend[i, i]
            bend[j] -= ratio * bend[i]
            step[j] -= ratio * step[i]
    for i in reversed(range(variables)):
        step[i] = (step[i] - (bend[i, i + 1 :] * step[i + 1 :]).sum(axis=0)) / bend[i, i]
    return step, (step * slope).sum(axis=0) / 2


def _sums(values: Array, counts: Array) -> Array:
    return np.asarray(np.einsum("ij,ij->i", values, counts))


def _has_peak(samples: Samples, family: Family) -> Mask:
    """The conditions of `solvable.require_maximum`, for each sample."""
    lower, upper, counts = samples.spans()
    first_failure = np.where(counts > 0, upper, np.inf).min(axis=1)
    last_survival = np.where(counts > 0, lower, -np.inf).max(axis=1)
    if not family.has_shape:
        return np.asarray(np.isfinite(first_failure) & np.isfinite(last_survival))
    only_early = ~((counts > 0) & np.isfinite(lower) & np.isfinite(upper)).any(axis=1)
    with np.errstate(all="ignore"):
        failed = _sums(samples.upper, samples.interval_counts) / samples.n_failed
        working = _sums(samples.suspensions, samples.suspension_counts)
        working /= samples.suspension_counts.sum(axis=1)
    return np.asarray((last_survival > first_failure) & ~(only_early & (failed <= working)))
