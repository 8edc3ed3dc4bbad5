"""Searches for a parameter beside the shape and location: t0, or the slope against stress."""

from collections.abc import Callable, Sequence
from functools import partial

import numpy as np

from relkit._checks import Array
from relkit._numerics.estimation.laws import Family, Spans
from relkit._numerics.estimation.likelihood import Likelihood
from relkit._numerics.estimation.region import Profile, Region
from relkit._numerics.estimation.search import peak_between, peak_near
from relkit.errors import RelkitError

# Trial values of ln(1 - t0 / first failure), since everything changes fastest near that failure.
_GAPS = np.concatenate([[0, -0.01, -0.05], -np.arange(0.15, 3, 0.15), -np.arange(3, 21, 0.75)])


def best_t0(merit: Callable[[float], float], first_failure: float) -> float:
    """The t0, from 0 to just short of the first failure, at the highest local peak of `merit`."""
    trials = _trial_t0s(first_failure)
    heights = np.array([merit(t0) for t0 in trials])
    noise = 1e-12 * np.abs(heights).max()
    rising = np.concatenate([[True], heights[1:-1] >= heights[:-2]])
    peaks = np.flatnonzero(rising & (heights[:-1] > heights[1:] + noise))
    if not peaks.size:
        raise RelkitError(
            f"t0 ran to its upper limit, the first failure at {first_failure:g}: the fit keeps "
            "improving all the way there, so no t0 is best. Leave t0 out, give a value that you "
            "know from the physics, or try another method."
        )
    best = peaks[heights[peaks].argmax()]
    t0 = peak_between(merit, trials[max(best - 1, 0)], trials[best + 1])
    return float(t0 if merit(t0) > heights[best] + noise else trials[best])


def region_with_t0(family: Family, spans: Spans, t0: float, first_failure: float) -> Region:
    """The laws around a maximum in three parameters, which lies at this t0."""
    likelihood_at, trials = partial(Likelihood.of, family, spans), _trial_t0s(first_failure)
    below, above = trials[trials < t0][::-1].tolist(), trials[trials > t0].tolist()
    return Region(likelihood_at(t0), Profile(likelihood_at, t0, below, above))


def region_with_stress(family: Family, tests: Sequence[Spans], stresses: Array) -> Region:
    """The laws around the maximum for one shape, and a location that is linear in the stress."""
    lower, upper, counts = (np.concatenate(column) for column in zip(*tests, strict=True))
    x_lower, x_upper, _ = x_spans = family.x_spans((lower, upper, counts), 0.0)
    # The density of t is that of ln t, divided by t. An interval so narrow that its ends have
    # one logarithm counts as that density times its width.
    exact = x_lower == x_upper
    widths = np.where(lower == upper, 1.0, upper - lower)[exact]
    constant = float(counts[exact] @ (np.log(widths) - x_lower[exact]))
    stress_of_row = np.repeat(stresses, [spans[0].size for spans in tests])
    likelihood_at = partial(_at_zero_stress, family, x_spans, constant, stress_of_row)

    step = 1 / float(np.ptp(stresses))
    slope = peak_near(lambda slope: likelihood_at(slope).maximum.height, 0.0, step)
    moves = step * 4.0 ** np.arange(-3, 5)
    profile = Profile(likelihood_at, slope, list(slope - moves), list(slope + moves))
    return Region(likelihood_at(slope), profile)


def _at_zero_stress(
    family: Family, x_spans: Spans, constant: float, stresses: Array, slope: float
) -> Likelihood:
    """With a slope chosen, all the tests are one sample, carried to a stress of 0."""
    lower, upper, counts = x_spans
    shift = slope * stresses
    return Likelihood(family, (lower - shift, upper - shift, counts), constant, stress_slope=slope)


def _trial_t0s(first_failure: float) -> Array:
    return np.asarray(0.0 - first_failure * np.expm1(_GAPS))
