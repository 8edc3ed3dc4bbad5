"""Small Markov chains, solved without subtraction.

`scipy.linalg.expm` is accurate only beside the largest entry, and takes one time at a
call. Here every term is positive, so a probability of 1e-30 keeps its digits and equal or
nearly equal rates need no special case.
"""

import math

import numpy as np

from relkit._checks import Array
from relkit._numerics.complements import minus_log

_LEAST_RELIABILITY = 1e-250


class Evolution:
    """The first row of exp(Qt), for a generator Q or a triangular matrix shaped like one."""

    def __init__(self, rates: Array) -> None:
        self._rates = rates
        self._fastest = float(np.abs(rates).max())
        self._triangular = not np.tril(rates, -1).any()
        # Over a step of 1 / fastest, exp(Q step) = exp(-1) Σ jumpᵏ / k!, with jump ≥ 0.
        jump = rates / self._fastest + np.eye(len(rates))
        terms = [np.eye(len(rates))]
        for k in range(1, len(rates) + 20):
            terms.append(terms[-1] @ jump / k)
        self._first_rows = np.array([term[0] for term in terms])
        self._one_step = np.sum(terms, axis=0) / math.e

    def __call__(self, t: Array) -> Array:
        """A row for each time: part of a step by the series, whole steps by their binary digits."""
        steps, part = np.divmod(np.minimum(t, 1e60 / self._fastest) * self._fastest, 1)
        powers = np.vander(part, len(self._first_rows), increasing=True)
        rows: Array = np.exp(-part)[:, None] * (powers @ self._first_rows)
        leap, span = self._one_step.copy(), 1 / self._fastest
        while steps.any():
            # Squaring doubles the rounding error, so restore what is known exactly.
            if self._triangular:
                np.fill_diagonal(leap, np.exp(self._rates.diagonal() * span))
            else:
                leap /= leap.sum(axis=1, keepdims=True)
            halved = np.floor(steps / 2)
            rows = np.where((steps > 2 * halved)[:, None], rows @ leap, rows)
            steps, leap, span = halved, leap @ leap, 2 * span
        return rows


class Absorption:
    """The time from the first state to the last, in a chain that only moves forwards."""

    def __init__(self, generator: Array) -> None:
        self._generator = generator
        self._evolve = Evolution(generator)

    def _H_and_h(self, t: Array) -> tuple[Array, Array]:
        rows = self._evolve(t)
        working, failed = rows[:, :-1], rows[:, -1]
        surviving = working.sum(axis=1)
        H = minus_log(surviving, failed)
        hazard = working @ self._generator[:-1, -1] / surviving
        far = surviving < _LEAST_RELIABILITY
        if far.any():
            H[far], hazard[far] = self._far_tail(t[far])
        return H, hazard

    def _far_tail(self, t: Array) -> tuple[Array, Array]:
        """H and h with the slowest decay taken out as a factor, so that R cannot underflow."""
        inner = self._generator[:-1, :-1]
        slowest = -inner.diagonal().max()
        shifted = inner + slowest * np.eye(len(inner))
        working = Evolution(shifted)(t) if shifted.any() else np.ones((t.size, 1))
        factor = working.sum(axis=1)
        known = np.isfinite(factor) & (factor > 0)
        return (
            slowest * t - np.where(known, np.log(factor), 0.0),
            np.where(known, working / factor[:, None] @ self._generator[:-1, -1], slowest),
        )

    def _cumulative_hazard(self, t: Array) -> Array:
        return self._H_and_h(t)[0]

    def _hazard(self, t: Array) -> Array:
        return self._H_and_h(t)[1]

    @property
    def mttf(self) -> float:
        """The mean stay in each state, plus the mean time left from wherever it leads."""
        left = np.zeros(len(self._generator))
        for state in reversed(range(len(left) - 1)):
            rates = self._generator[state]
            left[state] = (1 + rates @ left) / -rates[state]
        return float(left[0])
