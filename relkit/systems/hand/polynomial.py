"""R as a polynomial in p, when every component works with the same probability."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from relkit import _checks
from relkit._checks import NumberOrArray
from relkit._display import Result, escaped, html_table
from relkit.systems.base import System
from relkit.systems.hand.common import signed_sum, small_system

MOST_COMPONENTS = 30
_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


@dataclass(frozen=True, repr=False)
class Polynomial(Result):
    """R = Σ Nₖ pᵏ qⁿ⁻ᵏ, where Nₖ = `working_states[k]` counts the good states with k parts up.

    Call it with a value of p, or an array of them.
    """

    working_states: list[int]

    @property
    def coefficients(self) -> list[int]:
        """The coefficients of 1, p, p² and so on, with q = 1 - p multiplied out."""
        return _expanded(self.working_states)

    @property
    def failure_coefficients(self) -> list[int]:
        """The coefficients of 1, q, q² and so on in F."""
        n = len(self.working_states) - 1
        return _expanded([math.comb(n, k) - self.working_states[n - k] for k in range(n + 1)])

    def __call__(self, p: ArrayLike) -> NumberOrArray:
        p, n = _checks.probabilities("p", p), len(self.working_states) - 1
        # R = Σ Nₖ pᵏ (1 - p)ⁿ⁻ᵏ
        terms = [ways * p**k * (1 - p) ** (n - k) for k, ways in enumerate(self.working_states)]
        return _checks.number_or_array(np.sum(terms, axis=0))

    def _summary(self) -> str:
        return "R = " + signed_sum((c, _power("p", k)) for k, c in enumerate(self.coefficients))

    def _working(self) -> str:
        n = len(self.working_states) - 1
        rows = [
            (k, math.comb(n, k), ways, signed_sum([(ways, _power("p", k) + _power("q", n - k))]))
            for k, ways in enumerate(self.working_states)
        ]
        failure = signed_sum((c, _power("q", k)) for k, c in enumerate(self.failure_coefficients))
        return (
            html_table(("Components working", "States", "States that work", "Term of R"), rows)
            + f"<p>Add the terms, with q = 1 − p. In terms of q, F = {escaped(failure)}</p>"
        )


def reliability_polynomial(system: System) -> Polynomial:
    """R(p) = Σ Nₖ pᵏ (1 - p)ⁿ⁻ᵏ, if every component of the `system` has the reliability p.

    The probabilities that the components were given play no part.

    >>> from relkit.systems import Component, k_out_of_n
    >>> reliability_polynomial(k_out_of_n(2, *(Component(name, 0.9) for name in "abc")))
    R = 3p² − 2p³
    """
    c = small_system("the polynomial", system, MOST_COMPONENTS)._diagram.polynomial()
    n = len(system._leaves)
    # If R = Σ cⱼ pʲ, then Nₖ = Σ cⱼ C(n - j, k - j), summed from j = 0 to k
    counts = [sum(c[j] * math.comb(n - j, k - j) for j in range(k + 1)) for k in range(n + 1)]
    return Polynomial(counts)


def _expanded(counts: list[int]) -> list[int]:
    n = len(counts) - 1
    # cⱼ = Σ Nₖ C(n - k, j - k) (-1)ʲ⁻ᵏ, summed from k = 0 to j
    return [
        sum(counts[k] * math.comb(n - k, j - k) * (-1) ** (j - k) for k in range(j + 1))
        for j in range(n + 1)
    ]


def _power(symbol: str, exponent: int) -> str:
    return symbol * exponent if exponent < 2 else symbol + str(exponent).translate(_RAISED)
