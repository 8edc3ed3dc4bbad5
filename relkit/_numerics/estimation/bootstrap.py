"""Likelihood bounds with a z of their own for each end, found by repeating the test.

Likelihood bounds take the signed root (see signed_roots.py) to be standard normal. With few
failures it is not, so the bootstrap simulates it and uses its own quantiles in place of ±z.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import scipy

from relkit._checks import Array
from relkit._numerics.estimation.laws import Indices, Laws, Spans
from relkit._numerics.estimation.quantities import Quantity
from relkit._numerics.estimation.region import Region
from relkit._numerics.estimation.samples import Samples
from relkit._numerics.estimation.signed_roots import Trials
from relkit._numerics.estimation.simulation import Plan, StoppedByFailures, plan_of
from relkit._numerics.estimation.standard_laws import LogGamma
from relkit._remedies import setting
from relkit.errors import RelkitError

HIGHEST_CONFIDENCE = 0.999
DRAWS = (1_500, 20_000)  # the fewest and the most: small samples are cheap, and get more
SEED = 0
_ENTRIES = 200_000  # to aim for, in all the samples of one simulation
_MOST_SIMULATED = 9  # values in one call; more make a band, with z interpolated between this many
_MOST_EDGES = 5  # traced for one end of a band


@dataclass(frozen=True, eq=False)
class Bootstrap:
    """The `region` of a fit, and the `tests` behind it by stress. A plain fit has one, at 0."""

    region: Region
    tests: Sequence[Spans]
    stresses: Sequence[float]
    _known_scores: dict[tuple[Quantity, float, float, bool], Array] = field(default_factory=dict)

    @cached_property
    def pivotal(self) -> bool:
        """Whether the signed root has one distribution whatever the true parameters are."""
        by_failures = all(isinstance(plan, StoppedByFailures) for plan in self._plans)
        return by_failures and not isinstance(self._best.family.standard, LogGamma)

    def ends(self, quantity: Quantity, points: Array, tail: float) -> tuple[Array, bool]:
        """A row of lower bounds and one of upper bounds, and whether the data limit them all.

        `tail` is the chance left beyond each end.
        """
        rising, places = np.unique(points, return_inverse=True)
        estimates = quantity.values(self._best, rising[:, None])[:, 0]
        # At p = 0, t = 0 and the like, every law gives the same answer.
        simulated = np.flatnonzero(np.isfinite(estimates))
        if not simulated.size:
            return np.array([estimates, estimates])[:, places], True
        band = simulated.size > _MOST_SIMULATED
        if band:
            simulated = simulated[np.linspace(0, simulated.size - 1, _MOST_SIMULATED).astype(int)]
        scores = np.array([self._scores(quantity, at, tail, band) for at in rising[simulated]])
        (low, low_closed), (high, high_closed) = (
            self._bounds_at(quantity, rising, _interpolated(end, simulated, rising.size, band))
            for end in scores.T
        )
        # Bounds rise with p and with t. Where simulation leaves a dent, widen them to fill it.
        low, high = np.minimum.accumulate(low[::-1])[::-1], np.maximum.accumulate(high)
        return np.array([low, high])[:, places], low_closed and high_closed

    def _scores(self, quantity: Quantity, at: float, tail: float, band: bool) -> Array:
        """What stands in for -z and +z. It is kept, so that a redrawn band is not simulated."""
        question = quantity, at, tail, band
        if question not in self._known_scores:
            self._known_scores[question] = self._simulated_scores(*question)
        return self._known_scores[question]

    def _simulated_scores(self, quantity: Quantity, at: float, tail: float, band: bool) -> Array:
        """The scores at one point. A point of a band gets a shorter simulation."""
        if self.pivotal and quantity.pivotal:
            return self._scores_under(self._best, quantity, at, tail, 0.5 if band else 1)
        # The signed root's distribution depends on the true law, so simulate the law at the bound
        # itself: first at the likelihood bound, then at each bound that a simulation gives.
        z = -scipy.special.ndtri(tail)
        scores = np.array([-z, z])
        shares = (0.25, 1) if quantity.pivotal else (0.1, 0.25, 1)
        for share in (0.1, 0.3) if band else shares:
            for end, score in enumerate(scores):
                law = self._law_at_bound(quantity, at, score)
                scores[end] = self._scores_under(law, quantity, at, tail, share)[end]
        return scores

    def _scores_under(
        self, truth: Laws, quantity: Quantity, at: float, tail: float, share: float
    ) -> Array:
        """How far below and above the estimate the truth may lie, as signed roots."""
        draws = self._draws(tail, share)
        trials = Trials(self._simulate(truth, draws), self.stresses, truth)
        roots = trials.signed_roots(quantity, at)
        if roots.size < draws / 50:
            raise RelkitError(
                "Hardly any simulated test like this one can be fitted, so the bootstrap has "
                "nothing to go on. Add failures or inspections, or use "
                f"{setting(method='likelihood')}."
            )
        low, high = np.quantile(-roots, [tail, 1 - tail], method="weibull")
        if roots.size < 0.8 * draws:  # those that are left may be the tame ones
            z = -scipy.special.ndtri(tail)
            low, high = min(low, -z), max(high, z)
        return np.array([low, high])

    def _law_at_bound(self, quantity: Quantity, at: float, score: float) -> Laws:
        laws, _ = self.region.edge(score * score / 2)
        values = quantity.values(laws, np.array([[at]]))[0]
        return laws.pick(int(np.argmax(np.sign(score) * values)))

    def _bounds_at(self, quantity: Quantity, points: Array, scores: Array) -> tuple[Array, bool]:
        """Each point's bound at a signed score of its own, and whether all the edges closed."""
        traced = np.unique(scores)
        exact = traced.size <= _MOST_SIMULATED
        if not exact:
            traced = np.linspace(traced[0], traced[-1], _MOST_EDGES)
        table, closed = np.empty((traced.size, points.size)), True
        for index, score in enumerate(traced):
            laws, edge_closed = self.region.edge(score * score / 2)
            table[index] = quantity.extremes(laws, points)[int(score > 0)]
            closed &= edge_closed
        ends = table[traced.searchsorted(scores), np.arange(points.size)]
        if not exact:
            weights = scipy.interpolate.BarycentricInterpolator(traced, np.eye(traced.size))(scores)
            between = np.einsum("pr,rp->p", weights, table)
            ends = np.where(np.isfinite(between), between, ends)
        return ends, closed

    def _draws(self, tail: float, share: float) -> int:
        """A share of the usual number of samples, with at least ten in each tail."""
        if tail < (1 - HIGHEST_CONFIDENCE) / 2 - 1e-12:
            raise RelkitError(
                f"The bootstrap cannot simulate enough tests for a confidence above "
                f"{HIGHEST_CONFIDENCE}. Ask for less, or use {setting(method='likelihood')}."
            )
        usual = float(np.clip(_ENTRIES / self._entries, *DRAWS))
        return math.ceil(max(share * usual, 10 / tail))

    def _simulate(self, truth: Laws, draws: int) -> list[Samples]:
        rng = np.random.default_rng(SEED)
        return [
            plan.draw(truth.at_stress(stress), draws, rng)
            for plan, stress in zip(self._plans, self.stresses, strict=True)
        ]

    @property
    def _best(self) -> Laws:
        return self.region.likelihood.best

    @cached_property
    def _plans(self) -> list[Plan]:
        return [
            plan_of(spans, self._best.at_stress(stress))
            for spans, stress in zip(self.tests, self.stresses, strict=True)
        ]

    @cached_property
    def _entries(self) -> float:
        """The work in one sample, counted in exact failures."""
        entries = sum(
            some.failures.shape[1] + some.suspensions.shape[1] + 3 * some.lower.shape[1]
            for some in self._simulate(self._best, 50)
        )
        return (entries + 4) * (5 if isinstance(self._best.family.standard, LogGamma) else 1)


def _interpolated(scores: Array, simulated: Indices, size: int, band: bool) -> Array:
    """A score for every point, from those of the points that were simulated."""
    places = np.arange(size).clip(simulated[0], simulated[-1])
    if band:
        return np.asarray(scipy.interpolate.PchipInterpolator(simulated, scores)(places))
    return np.asarray(np.interp(places, simulated, scores))
