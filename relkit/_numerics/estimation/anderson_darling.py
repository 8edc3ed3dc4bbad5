"""Anderson and Darling's distance between a law and life data, censored or not.

A law turns each life t into a fraction u = F(t), and if it is the right law those fractions are
spread evenly from 0 to 1. A unit known only to fail between two ages is shared evenly between
their two fractions, and a suspension reaches up to 1. With S(u) the share of units below u,

    A² = n ∫ (S(u) - u)² / (u (1 - u)) du,

which for complete data is the usual A².
"""

import numpy as np

from relkit._checks import Array
from relkit._numerics.estimation.laws import Laws
from relkit._numerics.estimation.refitting import refit
from relkit._numerics.estimation.simulation import Plan
from relkit.errors import RelkitError

_BATCH = 250  # samples simulated at a time
_EDGE = 1e-12  # the integral stops this far from 0 and 1
_NARROW = 1e-7  # a stretch narrower than this counts as a point, or its slope would drown the rest


def anderson_darling(lower: Array, upper: Array, counts: Array) -> Array:
    """A² of each sample: a row of `counts` units that failed between F = `lower` and `upper`."""
    u, share, slope = _corners(lower, upper, counts)
    start, end, width = u[:, :-1], u[:, 1:], np.diff(u)
    # Between two corners S(u) - u is a straight line, and the integral has a closed form.
    gap, tilt = share[:, :-1] - start, slope[:, :-1] - 1
    gap_at_0, gap_at_1 = gap - tilt * start, gap + tilt * (1 - start)
    areas = (
        gap_at_0**2 * np.log1p(width / start)
        + gap_at_1**2 * np.log1p(width / (1 - end))
        - tilt**2 * width
    )
    return np.asarray(np.maximum(counts.sum(axis=-1) * areas.sum(axis=1), 0))


def shares_failed(lower: Array, upper: Array, counts: Array, at: Array) -> Array:
    """S(u) of a single sample, at each u in `at`."""
    u, share, slope = (each[0] for each in _corners(lower, upper, counts))
    at = np.clip(at, _EDGE, 1 - _EDGE)
    last = u.searchsorted(at, side="right") - 1
    return np.asarray(share[last] + slope[last] * (at - u[last]))


def simulated_distances(
    plan: Plan, law: Laws, draws: int, seed: int, fewest_failures: int
) -> Array:
    """A² of `draws` samples from the law, each from its own fit and with enough failures."""
    rng = np.random.default_rng(seed)
    distances: list[float] = []
    for _ in range(20 * (draws // _BATCH + 1)):
        samples = plan.draw(law, _BATCH, rng)
        refits = refit(samples, law)
        usable = refits.found & (samples.n_failed >= fewest_failures)
        lower, upper, counts = samples.spans()
        start, end = refits.unreliability(lower), refits.unreliability(upper)
        distances += anderson_darling(start[usable], end[usable], counts[usable]).tolist()
        if len(distances) >= draws:
            return np.array(distances[:draws])
    raise RelkitError(
        "Hardly any sample simulated from this law could be fitted, so there is no test of fit. "
        "Add failures or inspections."
    )


def _corners(lower: Array, upper: Array, counts: Array) -> tuple[Array, Array, Array]:
    """The corners u of each sample's S(u), in order, with S and its slope just after each."""
    weights = np.broadcast_to(counts / counts.sum(axis=-1, keepdims=True), lower.shape)
    lower, upper = (np.clip(end, _EDGE, 1 - _EDGE) for end in (lower, upper))
    point = upper - lower < _NARROW
    density = np.where(point, 0.0, weights / np.maximum(upper - lower, _NARROW))
    spread = ~point.all(axis=0)  # only these columns need a second corner
    edges = np.tile([_EDGE, 1 - _EDGE], (len(lower), 1))

    u = np.hstack([lower, upper[:, spread], edges])
    jumps, bends = np.zeros((2, *u.shape))
    jumps[:, : lower.shape[1]] = weights * point
    bends[:, :-2] = np.hstack([density, -density[:, spread]])
    order = np.argsort(u, axis=1)
    u, jumps, bends = (np.take_along_axis(each, order, axis=1) for each in (u, jumps, bends))

    slope = np.cumsum(bends, axis=1)
    jumps[:, 1:] += slope[:, :-1] * np.diff(u)
    return u, np.cumsum(jumps, axis=1), slope
