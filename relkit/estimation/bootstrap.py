"""How far the likelihood really falls at the truth, found by repeating the test by computer.

The signed root is ±√(2 (best ln L - best ln L with the quantity held at its true value)), with
the sign of the estimate's error. Likelihood bounds take it to be standard normal. With few
failures it is not, so the bootstrap simulates it and uses its own quantiles in place of ±z.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from relkit._checks import Array
from relkit.errors import RelkitError
from relkit.estimation.data import LifeData
from relkit.estimation.families import Family, Laws, LogGamma
from relkit.estimation.refitting import climb, log_likelihood, refit
from relkit.estimation.simulation import (
    Indices,
    Mask,
    Plan,
    Population,
    Samples,
    StoppedByFailures,
    plan_of,
)

MOST_FAILURES = 100  # past this the signed root is near enough normal
HIGHEST_CONFIDENCE = 0.999
DRAWS = (1_500, 20_000)  # the fewest and the most: small samples are cheap, and get more
_ENTRIES = 200_000  # to aim for, in all the samples of one simulation
SEED = 0


class Held(NamedTuple):
    """The quantity to hold: location + lead(shape) + third × stress. With no lead, the shape."""

    lead: Callable[[Array], Array] | None
    stress: float = 0.0


@dataclass(frozen=True, eq=False)
class Experiment:
    """The tests behind a fit, each at a stress x. A plain fit has one test, at 0."""

    family: Family
    tests: Sequence[LifeData]
    stresses: Sequence[float]
    best: Laws
    t0: float = 0.0

    @property
    def n_failed(self) -> int:
        """The failures in all the tests."""
        return sum(data.n_failed for data in self.tests)

    @cached_property
    def pivotal(self) -> bool:
        """Whether the signed root has one distribution whatever the true parameters are."""
        by_failures = all(isinstance(plan, StoppedByFailures) for plan in self._plans)
        return by_failures and not isinstance(self.family.standard, LogGamma)

    def draws(self, tail: float, share: float = 1.0) -> int:
        """How many samples to simulate, or a share of that, with at least ten in each tail."""
        if tail < (1 - HIGHEST_CONFIDENCE) / 2 - 1e-12:
            raise RelkitError(
                f"The bootstrap cannot simulate enough tests for a confidence above "
                f'{HIGHEST_CONFIDENCE}. Ask for less, or use method="likelihood".'
            )
        usual = float(np.clip(_ENTRIES / self._entries, *DRAWS))
        return math.ceil(max(share * usual, 10 / tail))

    def signed_roots(
        self, truth: Laws, held: Held, quantity: Callable[[Laws], Array], draws: int
    ) -> Array:
        """The signed root in each simulated experiment that can be fitted."""
        rng = np.random.default_rng(SEED)
        with np.errstate(all="ignore"):
            samples = [
                plan.draw(self._population(truth, stress), draws, rng)
                for plan, stress in zip(self._plans, self.stresses, strict=True)
            ]
            return Trials(self.family, samples, self.stresses, truth).signed_roots(held, quantity)

    def _population(self, law: Laws, stress: float) -> Population:
        return Population(self.family, float(law.shape), float(law.location + law.third * stress))

    @cached_property
    def _plans(self) -> list[Plan]:
        return [
            plan_of(Samples.of(data, self.family, self.t0), self._population(self.best, stress))
            for data, stress in zip(self.tests, self.stresses, strict=True)
        ]

    @cached_property
    def _entries(self) -> float:
        """The work in one sample, counted in exact failures."""
        rng, entries = np.random.default_rng(SEED), 0
        for plan, stress in zip(self._plans, self.stresses, strict=True):
            some = plan.draw(self._population(self.best, stress), 50, rng)
            entries += some.failures.shape[1] + some.suspensions.shape[1] + 3 * some.lower.shape[1]
        return (entries + 4) * (5 if isinstance(self.family.standard, LogGamma) else 1)


@dataclass(frozen=True, eq=False)
class Trials:
    """Many repeats of an experiment under a known law: `samples` has those of each stress."""

    family: Family
    samples: Sequence[Samples]
    stresses: Sequence[float]
    truth: Laws

    def signed_roots(self, held: Held, quantity: Callable[[Laws], Array]) -> Array:
        """The signed root in each trial that can be fitted."""
        estimates, highest, found = self._best()
        fall = highest - self._best_holding(held, found)
        sign = np.sign(np.nan_to_num(quantity(estimates) - quantity(self.truth)))
        return np.asarray(sign * np.sqrt(2 * np.clip(fall, 0, 1e3)))[found]

    def _best(self) -> tuple[Laws, Array, Mask]:
        """Each trial's best law, its ln L, and whether there is one."""
        truth, family = self.truth, self.family
        if len(self.samples) == 1:
            start = Population(family, float(truth.shape), float(truth.location))
            _, shape, location, height, found = refit(self.samples[0], start)
            return Laws(shape, location, np.full_like(shape, truth.third)), height, found

        def laws(point: Array) -> Laws:
            shape = truth.shape + (point[2] if family.has_shape else np.zeros_like(point[0]))
            turn = point[1] * self._turn
            shift = point[0] / family.standard.slope(shape) - turn * np.mean(self.stresses)
            return Laws(shape, truth.location + shift, truth.third + turn)

        found = np.sum([samples.n_failed > 0 for samples in self.samples], axis=0) >= 2
        point, height = self._climb(laws, 2 + family.has_shape, found)
        estimates = laws(point)
        # A shape that runs away is that of a line through every failure, with no scatter.
        return estimates, height, found & (estimates.shape < truth.shape + 10)

    def _best_holding(self, held: Held, wanted: Mask) -> Array:
        """Each trial's highest ln L among the laws that have the quantity right."""
        truth, family = self.truth, self.family
        sloped = len(self.samples) > 1

        def laws(point: Array) -> Laws:
            still = np.zeros(point.shape[1])
            move = point[0] if family.has_shape else still
            turn = point[-1] * self._turn if sloped else still
            if held.lead is None:
                shape, shift = truth.shape + still, move / family.standard.slope(truth.shape)
            else:
                shape = truth.shape + move
                shift = held.lead(truth.shape) - held.lead(shape)
            return Laws(shape, truth.location + shift - turn * held.stress, truth.third + turn)

        return self._climb(laws, family.has_shape + sloped, wanted)[1]

    @property
    def _turn(self) -> float:
        """The change of slope against stress that moves z by 1 across the tests."""
        return 1 / float(self.family.standard.slope(self.truth.shape) * np.ptp(self.stresses))

    def _climb(
        self, laws: Callable[[Array], Laws], variables: int, wanted: Mask
    ) -> tuple[Array, Array]:
        def among(rows: Indices) -> Callable[[Array], Array]:
            chosen = [samples.take(rows) for samples in self.samples]

            def height(point: Array) -> Array:
                shape, location, third = laws(point)
                terms = [
                    log_likelihood(samples, self.family, shape, location + third * stress)
                    for samples, stress in zip(chosen, self.stresses, strict=True)
                ]
                return np.asarray(sum(terms))

            return height

        return climb(among, np.zeros((variables, wanted.size)), wanted)
