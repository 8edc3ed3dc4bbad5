"""The laws' special functions, in forms that neither underflow nor cancel in the tails."""

import math

import numpy as np
import scipy

from relkit._checks import Array
from relkit._numerics.complements import minus_log
from relkit._numerics.inversion import time_at

# Below this R, scipy's incomplete gamma function is about to underflow.
_LEAST_RELIABILITY = 1e-280


def standard_normal_hazard(z: Array) -> Array:
    """φ(z) / (1 - Φ(z))."""
    # erfcx is erfc without its exp(-z²) factor, so nothing underflows in the tail.
    return np.asarray(math.sqrt(2 / math.pi) / scipy.special.erfcx(z / math.sqrt(2)))


def standard_weibull_variance(beta: float) -> float:
    """Γ(1 + 2/β) - Γ(1 + 1/β)²."""
    x = 1 / beta
    log_ratio = 2 * math.lgamma(1 + x) - math.lgamma(1 + 2 * x)
    if x < 1e-4:  # the two logarithms all but cancel, so use their series
        log_ratio = x * x * (2 * float(scipy.special.zeta(3)) * x - math.pi**2 / 6)
    return -float(scipy.special.gamma(1 + 2 * x)) * math.expm1(log_ratio)


def gamma_cumulative_hazard(shape: float, x: Array) -> Array:
    """H(x) of the gamma law with a scale of 1."""
    F: Array = np.asarray(scipy.special.gammainc(shape, x))
    R: Array = np.asarray(scipy.special.gammaincc(shape, x))
    H = minus_log(R, F)
    far = (R < _LEAST_RELIABILITY) & np.isfinite(x)
    if far.any():
        H[far] = np.log(_gamma_tail_hazard(shape, x[far])) - _gamma_log_density(shape, x[far])
    return H


def gamma_hazard(shape: float, x: Array) -> Array:
    """h(x) of the gamma law with a scale of 1."""
    R = scipy.special.gammaincc(shape, x)
    h: Array = np.exp(_gamma_log_density(shape, x)) / R
    far = R < _LEAST_RELIABILITY
    if far.any():
        h[far] = _gamma_tail_hazard(shape, x[far])
    return h


def gamma_time_at(shape: float, scale: float, H: Array) -> Array:
    """The time at which a gamma law's cumulative hazard reaches H."""
    F, R = -np.expm1(-H), np.exp(-H)
    early, late = scipy.special.gammaincinv(shape, F), scipy.special.gammainccinv(shape, R)
    t = scale * np.where(R > 0.5, early, late)
    far = R < _LEAST_RELIABILITY
    if far.any():
        t[far] = time_at(lambda u: gamma_cumulative_hazard(shape, u / scale), H[far])
    return t


def _gamma_log_density(shape: float, x: Array) -> Array:
    return np.asarray(scipy.special.xlogy(shape - 1, x) - x - scipy.special.gammaln(shape))


def _gamma_tail_hazard(shape: float, x: Array) -> Array:
    """f / R by Legendre's continued fraction, for x well past the shape."""
    fraction = np.zeros_like(x)
    for n in range(40, 0, -1):
        fraction = n * (n - shape) / (x + 2 * n + 1 - shape - fraction)
    return 1 + (1 - shape - fraction) / x
