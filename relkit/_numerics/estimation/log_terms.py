"""The three kinds of term in ln L, for one law. Each holds where f, R or ΔF would underflow."""

import numpy as np

from relkit._checks import Array
from relkit._numerics.estimation.laws import Laws


@np.errstate(all="ignore")
def log_density(law: Laws, t: Array) -> Array:
    """ln f(t)."""
    if not law.family.has_shape:  # ln λ - λt, which allows t = 0
        return np.asarray(-law.location - t * np.exp(-law.location))
    x = law.family.x(t, law.t0)
    of_x = law.family.standard.log_densities(law.z(x), law.shape) + np.log(law.slope)
    # The density of t is that of ln t, divided by t.
    return np.asarray(of_x - x if law.family.logarithmic else of_x)


@np.errstate(all="ignore")
def log_reliability(law: Laws, t: Array) -> Array:
    """ln R(t)."""
    if not law.family.has_shape:  # -λt
        return np.asarray(0.0 - t * np.exp(-law.location))
    # Adding zero turns the -0.0 of a unit that could not yet have failed into 0.0.
    return law.family.standard.log_reliability(law.z(law.family.x(t, law.t0)), law.shape) + 0.0


@np.errstate(all="ignore")
def log_probability(law: Laws, lower: Array, upper: Array) -> Array:
    """ln[F(upper) - F(lower)]. A lower end of 0 takes in the normal law's tail below zero."""
    family, result = law.family, np.empty(lower.size)
    if not result.size:
        return result
    if not family.has_shape:  # -λ lower + ln F(upper - lower), as the law has no memory
        failed = -np.expm1(log_reliability(law, upper - lower))
        return np.asarray(log_reliability(law, lower) + np.log(failed))
    early = lower <= law.t0
    result[early] = family.standard.log_unreliability(
        law.z(family.x(upper[early], law.t0)), law.shape
    )
    lower, upper = lower[~early], upper[~early]
    start = family.x(lower, law.t0)
    width = family.x(upper, law.t0) - start
    # Two times may be so close that their logarithms are equal.
    width = np.where(width > 0, width, (upper - lower) / (upper - law.t0))
    result[~early] = family.standard.log_probability(law.z(start), law.slope * width, law.shape)
    return result
