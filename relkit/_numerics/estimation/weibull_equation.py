"""Weibull maximum likelihood for failures and suspensions: one equation in β."""

import math

import numpy as np

from relkit._checks import Array
from relkit._numerics.estimation.search import falling_root


def log_power_sum(log_t: Array, counts: Array, beta: float) -> float:
    """ln Σ t^β, even where t^β would overflow."""
    longest = float(log_t.max())
    powers = log_t - longest
    powers *= beta
    return beta * longest + math.log(counts @ np.exp(powers, out=powers))


def solve_for_beta(log_t: Array, counts: Array, failures: int) -> float:
    """The β at which 1/β + mean(ln t of failures) = Σ t^β ln t / Σ t^β.

    The first `failures` rows are failures, and the rest are suspensions.
    """
    # Times are taken relative to the longest, so t^β cannot overflow.
    x = log_t - log_t.max()
    squares = x * x
    failed = float(counts[:failures].sum())
    mean = float(counts[:failures] @ x[:failures]) / failed
    powers = np.empty_like(x)

    def equation(log_beta: float) -> tuple[float, float]:
        beta = math.exp(log_beta)
        np.exp(np.multiply(x, beta, out=powers), out=powers)
        weight = float(np.multiply(powers, counts, out=powers).sum())
        centre = float(powers @ x) / weight
        spread = float(powers @ squares) / weight - centre * centre
        # In logarithms the equation is nearly straight, so Newton needs few steps.
        gap = centre - mean
        if gap <= 0:
            return 1.0, 0.0
        return -math.log(beta * gap), -1 - beta * spread / gap

    return math.exp(falling_root(equation, math.log(-1.5 / mean)))
