"""The reliability of independent parts: in series, in parallel, and k out of n.

Each formula takes the parts' reliabilities `R_parts` and unreliabilities `F_parts`, as numbers
or as arrays over time, and gives (R, F). The two go together because a computer rounds
1 - 1e-17 to 1, so that a tiny F cannot be recovered from R.
"""

import math
from collections.abc import Sequence
from typing import TypeAlias

import numpy as np

from relkit._checks import NumberOrArray
from relkit._numerics.complements import one_minus_product

Chances: TypeAlias = tuple[NumberOrArray, NumberOrArray]
Values: TypeAlias = Sequence[NumberOrArray]


def series(R_parts: Values, F_parts: Values) -> Chances:
    """Every part must work. In a fault tree this is an OR gate, which occurs with chance F."""
    # R = ∏ Rᵢ
    R = math.prod(R_parts)
    # F = 1 - ∏ Rᵢ = 1 - ∏ (1 - Fᵢ)
    F = one_minus_product(R_parts, F_parts)
    return R, F


def parallel(R_parts: Values, F_parts: Values) -> Chances:
    """Any one part is enough. In a fault tree this is an AND gate, which occurs with chance F."""
    # F = ∏ Fᵢ
    F = math.prod(F_parts)
    # R = 1 - ∏ Fᵢ = 1 - ∏ (1 - Rᵢ)
    R = one_minus_product(F_parts, R_parts)
    return R, F


def k_out_of_n(k: int, R_parts: Values, F_parts: Values) -> Chances:
    """At least `k` parts must work. In a fault tree this is a vote of n - k + 1 failures."""
    # P[j] is the chance that exactly j of the parts taken so far work.
    # For equal parts it ends as the binomial C(n, j) pʲ (1 - p)ⁿ⁻ʲ.
    P = np.zeros((len(R_parts) + 1, *np.shape(sum(R_parts))))
    P[0] = 1
    for R_i, F_i in zip(R_parts, F_parts, strict=True):
        # P(j) becomes Fᵢ P(j) + Rᵢ P(j - 1)
        P[1:] = F_i * P[1:] + R_i * P[:-1]
        P[0] = F_i * P[0]
    # R = P(k) + P(k + 1) + ⋯ + P(n)
    R = P[k:].sum(axis=0)
    # F = P(0) + P(1) + ⋯ + P(k - 1)
    F = P[:k].sum(axis=0)
    return np.minimum(R, 1), np.minimum(F, 1)
