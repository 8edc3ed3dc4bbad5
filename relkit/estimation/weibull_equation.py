"""Weibull maximum likelihood for failures and suspensions: one equation in β."""

import math

import numpy as np

from relkit._checks import Array
from relkit.estimation._search import falling_root


def solve_weibull(x: Array, counts: Array, failures: int) -> tuple[float, float]:
    """ln β and ln η from log times `x`, of which the first `failures` rows are failures.

    With r failures, β solves 1/β + mean(ln t of failures) = Σ t^β ln t / Σ t^β, and then
    η^β = Σ t^β / r. The sums run over all units.
    """
    # Times are taken relative to the longest, so t^β cannot overflow.
    longest = float(x.max())
    x = x - longest
    squares = x * x
    failed = float(counts[:failures].sum())
    mean = float(counts[:failures] @ x[:failures]) / failed
    powers = np.empty_like(x)

    def total(beta: float) -> float:
        np.exp(np.multiply(x, beta, out=powers), out=powers)
        return float(np.multiply(powers, counts, out=powers).sum())

    def equation(log_beta: float) -> tuple[float, float]:
        beta = math.exp(log_beta)
        weight = total(beta)
        centre = float(powers @ x) / weight
        spread = float(powers @ squares) / weight - centre * centre
        # In logarithms the equation is nearly straight, so Newton needs few steps.
        gap = centre - mean
        if gap <= 0:
            return 1.0, 0.0
        return -math.log(beta * gap), -1 - beta * spread / gap

    log_beta = falling_root(equation, math.log(-1.5 / mean))
    beta = math.exp(log_beta)
    return log_beta, longest + math.log(total(beta) / failed) / beta
