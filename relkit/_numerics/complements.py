"""Arithmetic on a probability and its complement that keeps the digits of whichever is tiny."""

import math
from collections.abc import Mapping, Sequence
from decimal import Context, Decimal, localcontext

import numpy as np

from relkit._checks import Array, NumberOrArray


def one_minus_product(p: Sequence[NumberOrArray], q: Sequence[NumberOrArray]) -> NumberOrArray:
    """1 - p₁ p₂ ⋯ pₙ, where each qᵢ = 1 - pᵢ is known too. It takes no difference."""
    total = 0.0
    for p_i, q_i in zip(reversed(p), reversed(q), strict=True):
        # 1 - p₁ p₂ p₃ ⋯ = q₁ + p₁ (q₂ + p₂ (q₃ + ⋯))
        total = q_i + p_i * total
    return np.minimum(total, 1.0)


def minus_log(p: Array, q: Array) -> Array:
    """-ln p, from whichever of p and q = 1 - p has the more digits."""
    with np.errstate(divide="ignore"):
        return np.where(q < 0.5, -np.log1p(-q), -np.log(p))


def sum_with_complement(
    terms: Mapping[frozenset[str], int], factors: Mapping[str, tuple[float, float]]
) -> tuple[float, float]:
    """A probability Σ n ∏ p, whose terms may cancel, and 1 less it.

    `terms` has the coefficient n of each product, and `factors` has (p, 1 - p) for each name.
    """
    # With more digits than the least float needs, 1 less the sum is as good as the sum.
    with localcontext(Context(prec=340)):
        exact = {name: Decimal(p) if p < q else 1 - Decimal(q) for name, (p, q) in factors.items()}
        total = sum(n * math.prod(exact[name] for name in names) for names, n in terms.items())
        return abs(float(total)), abs(float(1 - total))
