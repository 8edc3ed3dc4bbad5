"""Evaluate a decision diagram: R = p R(part works) + q R(part failed) at every node."""

from collections.abc import Callable, Sequence
from functools import cached_property
from itertools import pairwise

import numpy as np

from relkit._checks import Array
from relkit._numerics.decision_diagram.build import build
from relkit._numerics.decision_diagram.logic import Logic
from relkit._numerics.decision_diagram.sets import MinimalSets, Remainders
from relkit._numerics.decision_diagram.store import FAILS, WORKS, TooLargeError

_FIRST = 2  # the row of the first component, after the two outcomes
_MOST_CELLS = 1_000_000


class Diagram:
    """All the modules in one table, with a row for each outcome, component and decision.

    A decision's `key` is the row of the component or module that it asks about. Decisions
    are sorted into waves that need only earlier rows, so numpy takes a wave at a time.
    Arguments have a row for each component and a column for each case, such as a time.
    """

    def __init__(self, top: Logic, leaves: Sequence[Logic]) -> None:
        modules, components = build(top, leaves), len(leaves)
        self.modules, self.components = modules, slice(_FIRST, _FIRST + components)
        count = _FIRST + components
        blocks, waves = [np.zeros((count, 3), dtype=int)], [np.zeros(count, dtype=int)]
        results, ready = list(range(_FIRST, count)), [0] * components
        for module in modules:
            # A level waits for the one below it, and for the input that it asks about.
            level_wave = [0]
            for item in reversed(module.inputs):
                level_wave.append(1 + max(level_wave[-1], ready[item]))
            level, down, up = module.nodes[_FIRST:].T
            row = np.concatenate([[FAILS, WORKS], count + np.arange(level.size)])
            key = np.array([results[item] for item in module.inputs], dtype=int)[level]
            blocks.append(np.column_stack([key, row[down], row[up]]))
            waves.append(np.array(level_wave[::-1])[level])
            results.append(int(row[module.root]))
            ready.append(level_wave[-1])
            count += level.size
        wave = np.concatenate(waves)
        order = np.argsort(wave, kind="stable")
        moved_to = np.empty_like(order)
        moved_to[order] = np.arange(count)
        self.key, self.down, self.up = moved_to[np.concatenate(blocks)[order].T]
        self.results = moved_to[results]
        self.top = int(self.results[-1])
        self._waves = [
            (at, self.key[at], self.down[at], self.up[at])
            for at in (slice(*ends) for ends in pairwise(np.bincount(wave).cumsum().tolist()))
        ]
        self._batch = max(1, _MOST_CELLS // count)  # the most cases to take at once

    @cached_property
    def cuts(self) -> MinimalSets:
        return MinimalSets(self.modules, self.components.stop - _FIRST, FAILS)

    @cached_property
    def paths(self) -> MinimalSets:
        return MinimalSets(self.modules, self.components.stop - _FIRST, WORKS)

    def chances(self, parts: Array) -> Array:
        """(R, F) of every row, from (R, F) of the components, shaped (rows, 2, cases).

        F has its own sum of positive terms, so it is never found as 1 - R.
        """
        value = np.empty((self.key.size, *parts.shape[1:]))
        value[FAILS], value[WORKS], value[self.components] = [[0], [1]], [[1], [0]], parts
        for at, key, down, up in self._waves:
            asked = value[key]
            value[at] = asked[:, :1] * value[up] + asked[:, 1:] * value[down]
        return value

    def solve(self, of_components: Callable[[Array], Array], t: Array) -> Array:
        """R and F of the whole, a row each, given a function for those of the components."""
        return self.in_batches(lambda u: np.minimum(self.chances(of_components(u))[self.top], 1), t)

    def in_batches(self, function: Callable[[Array], Array], t: Array) -> Array:
        """A function of many cases, taken a few at a time so that the table fits in memory."""
        starts = range(0, t.size or 1, self._batch)
        with np.errstate(all="ignore"):
            found = [function(t[start : start + self._batch]) for start in starts]
        return np.concatenate(found, axis=-1)

    def polynomial(self) -> list[int]:
        """The coefficients of 1, p, p² and so on in R, if every component has reliability p."""
        size = self.components.stop - _FIRST + 1
        value = np.zeros((self.key.size, size), dtype=np.int64)
        value[WORKS, 0] = value[self.components, 1] = 1
        for row in range(self.components.stop, len(value)):
            key, down, up = value[[self.key[row], self.down[row], self.up[row]]]
            value[row] = down + np.convolve(key, up - down)[:size]
        return list(map(int, value[self.top]))

    def unreliability_with_each_perfect(self, parts: Array, estimates: Array, F: float) -> Array:
        """Mend `estimates` that were subtracted from F: where few digits are left, solve again."""
        found = estimates.copy()
        inexact = np.flatnonzero(estimates < 1e-3 * F)
        for start in range(0, inexact.size, self._batch):
            rows = inexact[start : start + self._batch]
            cases = np.repeat(parts[:, :, None], rows.size, axis=2)
            cases[rows, :, np.arange(rows.size)] = 1, 0
            found[rows] = self.chances(cases)[self.top, 1]
        return found

    def birnbaum(self, chances: Array) -> Array:
        """∂R/∂R_i for each component, by the chain rule, from one case of `chances`."""
        works, fails = chances.T
        slope = np.zeros(self.key.size)
        slope[self.top] = 1
        for at, key, down, up in reversed(self._waves):
            # Subtract whichever pair is the smaller, to keep the digits.
            gain = np.where(works[up] < 0.5, works[up] - works[down], fails[down] - fails[up])
            np.add.at(slope, key, slope[at] * np.maximum(gain, 0))
            np.add.at(slope, up, slope[at] * works[key])
            np.add.at(slope, down, slope[at] * fails[key])
        return slope[self.components]

    def chance_of_cut_with_each(self, chances: Array) -> list[float] | None:
        """For each component, P(a minimal cut set with it has failed). None past the limits."""
        if self._remainders is None:
            return None
        return self.cuts.chance_with_each(self._remainders, chances[self.results].tolist())

    @cached_property
    def _remainders(self) -> Remainders | None:
        try:
            return self.cuts.remainders()
        except TooLargeError:
            return None

    def hazards(self, cumulative: Array, hazard: Array) -> tuple[Array, Array]:
        """H and h of the system from those of its components, even where R underflows.

        With d = 1 - R_down / R_up, a node has R = R_up (1 - q d). Its hazard is the mean of
        h_up + d h_key and h_down, weighted by each branch's share of R.
        """
        log_r = np.zeros((self.key.size, cumulative.shape[1]))
        rate = np.zeros_like(log_r)
        log_r[FAILS], log_r[self.components] = -np.inf, -cumulative
        rate[self.components] = np.where(np.isinf(cumulative), 0, hazard)
        for at, key, down, up in self._waves:
            q = -np.expm1(log_r[key])
            d = np.fmax(-np.expm1(log_r[down] - log_r[up]), 0)
            if_up, if_down = log_r[key] + log_r[up], np.log(q) + log_r[down]
            log_r[at] = np.where(
                q * d < 0.5, log_r[up] + np.log1p(-q * d), np.logaddexp(if_up, if_down)
            )
            odds = np.exp(if_down - if_up)
            mean = (rate[up] + d * rate[key]) / (1 + odds) + rate[down] / (1 + 1 / odds)
            rate[at] = np.where(np.isinf(log_r[at]), 0, mean)
        return -log_r[self.top], np.where(np.isinf(log_r[self.top]), np.inf, rate[self.top])
