"""Confidence bounds on anything that depends on a fitted law.

Likelihood-ratio bounds are a quantity's least and greatest values among the laws whose ln L is
within z²/2 of the maximum. Bootstrap bounds are the same, but each end has a z of its own, found
by simulation. Fisher bounds take the region to be an ellipse: the estimate ± z standard errors.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
import scipy
from numpy.typing import ArrayLike

from relkit import _checks
from relkit._checks import Array
from relkit.errors import RelkitError, warn
from relkit.estimation._confidence import Bounds, normal_score, ordered, tail
from relkit.estimation.bootstrap import MOST_FAILURES, Experiment, Held
from relkit.estimation.families import Laws
from relkit.estimation.region import STEP, Region
from relkit.estimation.simulation import Indices

METHODS = ("likelihood", "fisher", "bootstrap")
FEW_FAILURES = 20  # below this many, the large-sample methods warn; see docs/life-data.md
_MOST_CELLS = 1_000_000  # evaluated at a time
_MOST_SIMULATED = 9  # values in one call; more make a band, with z interpolated between this many
_MOST_EDGES = 5  # traced for one end of a band


class Quantity(NamedTuple):
    """What to bound, at each of several fractions or times."""

    key: tuple[str, float | str]  # its kind, and its stress or name
    values: Callable[[Laws, Array], Array]  # a row for each of a column of fractions or times
    held: Callable[[Laws, float], Held]  # how to hold it at the value that one law gives it
    pivotal: bool = True  # False if the signed root's distribution depends on its true value


@dataclass(frozen=True, eq=False)
class Evidence:
    """What bounds are made from: the likelihood of the data, and the tests that gave them."""

    region: Region
    experiment: Experiment
    t0_estimated: bool = False
    _simulated: dict[tuple[object, ...], Array] = field(default_factory=dict, repr=False)

    def quantile_limits(
        self,
        p: ArrayLike,
        confidence: float,
        method: str,
        adjusted: Callable[[Array, Laws], Array],
        stress: float = 0.0,
    ) -> tuple[Array, Array]:
        """Bounds on x at each fraction failed. `adjusted` applies the third parameter to x."""

        def values(laws: Laws, p: Array) -> Array:
            return adjusted(laws.location + self._lead(p, laws.shape), laws)

        quantity = Quantity(
            ("quantile", stress), values, lambda _, p: self._held_quantile(p, stress)
        )
        return self._limits(quantity, _checks.probabilities("p", p), confidence, method)

    def reliability_bounds(
        self,
        t: Array,
        confidence: float,
        method: str,
        x: Callable[[Array, Laws], Array],
        stress: float = 0.0,
    ) -> Bounds:
        """Bounds on R at each time. `x` puts a time on the scale of the laws."""
        standard = self.experiment.family.standard

        def values(laws: Laws, t: Array) -> Array:
            z = standard.slope(laws.shape) * (x(t, laws) - laws.location)
            return standard.straightened(z, laws.shape)

        def held(law: Laws, t: float) -> Held:
            """To hold R(t) is to hold the quantile that falls at t."""
            failed = 1 - standard.reliability(values(law, np.array([t])))
            return self._held_quantile(failed.item(), stress)

        quantity = Quantity(("reliability", stress), values, held, pivotal=False)
        low, high = self._limits(quantity, t, confidence, method)
        with np.errstate(over="ignore"):
            return ordered(standard.reliability(low), standard.reliability(high))

    def parameter_bounds(self, name: str, confidence: float, method: str) -> Bounds:
        """Bounds on one of the family's parameters, or on the third if it has no such name."""
        parameter = self.experiment.family.parameters.get(name)

        def values(laws: Laws, _: Array) -> Array:
            plain = parameter.plain(laws.shape, laws.location) if parameter else laws.third
            return np.reshape(plain, (1, -1))

        def held(_law: Laws, _at: float) -> Held:
            if parameter is None or not parameter.of_location:
                return Held(None)
            return Held(lambda shape: shape * parameter.of_shape / parameter.of_location)

        quantity = Quantity(("parameter", name), values, held)
        low, high = self._limits(quantity, np.zeros(()), confidence, method)
        if parameter and parameter.positive:
            return from_logarithms(low, high)
        return ordered(low, high)

    def _lead(self, p: Array, shape: Array) -> Array:
        """How far the quantile lies beyond the location."""
        standard = self.experiment.family.standard
        return np.asarray(standard.quantile(p, shape) / standard.slope(shape))

    def _held_quantile(self, p: float, stress: float) -> Held:
        # Farther out, digits are lost and the signed root's distribution no longer changes.
        within = np.clip(p, 1e-12, 1 - 1e-6)
        return Held(lambda shape: self._lead(within, shape), stress)

    def _limits(
        self, quantity: Quantity, at: Array, confidence: float, method: str
    ) -> tuple[Array, Array]:
        z, points = normal_score(confidence), at.ravel()
        _checks.one_of("method", method, METHODS)
        if method == "bootstrap" and self.t0_estimated:
            raise RelkitError(
                "The bootstrap cannot allow for an estimated t0, as many samples have no best t0. "
                f"Fit again with t0={self.experiment.t0:.6g} to take it as known, or leave t0 out, "
                'or use method="likelihood".'
            )
        closed = True
        with np.errstate(all="ignore"):
            if method == "fisher":
                ends = _fisher_ends(quantity, self.region.steps, points, z)
            elif method == "likelihood" or self.experiment.n_failed > MOST_FAILURES:
                laws, closed = self.region.edge(z)
                ends = _extremes(quantity, laws, points)
            else:
                ends, closed = self._bootstrap_ends(quantity, points, confidence)
        if not closed:
            warn(
                "At this confidence the data set no limit on one of the parameters, so some bounds "
                "only mark where the search stopped. Add data, or fit fewer parameters."
            )
        self._warn_if_few(method)
        return ends[0].reshape(at.shape), ends[1].reshape(at.shape)

    def _warn_if_few(self, method: str) -> None:
        failures = self.experiment.n_failed
        if method == "bootstrap":
            if failures < 3 and not self.experiment.pivotal:
                warn(
                    "With fewer than 3 failures even bootstrap bounds are rough. "
                    "Test for longer, or see what rk.success_run demonstrates."
                )
        elif failures < FEW_FAILURES and self.t0_estimated:
            warn(
                f"With fewer than {FEW_FAILURES} failures these bounds miss more often than they "
                'claim. Give t0 a value or leave it out, and then use method="bootstrap".'
            )
        elif failures < FEW_FAILURES:
            warn(
                f"With fewer than {FEW_FAILURES} failures these bounds miss more often than they "
                'claim, often on the unsafe side. Use method="bootstrap", or bounds="bootstrap" '
                "in a plot."
            )

    def _bootstrap_ends(
        self, quantity: Quantity, points: Array, confidence: float
    ) -> tuple[Array, bool]:
        rising, places = np.unique(points, return_inverse=True)
        estimates = quantity.values(self.region.best, rising[:, None])[:, 0]
        # At p = 0, t = 0 and the like, every law gives the same answer.
        simulated = np.flatnonzero(np.isfinite(estimates))
        if not simulated.size:
            return np.array([estimates, estimates])[:, places], True
        band = simulated.size > _MOST_SIMULATED
        if band:
            simulated = simulated[np.linspace(0, simulated.size - 1, _MOST_SIMULATED).astype(int)]
        scores = np.array(
            [self._scores(quantity, at, confidence, band) for at in rising[simulated]]
        )
        (low, low_closed), (high, high_closed) = (
            self._reached(quantity, rising, _filled(end, simulated, rising.size, band))
            for end in scores.T
        )
        # Bounds rise with p and with t. Where simulation leaves a dent, widen them to fill it.
        low, high = np.minimum.accumulate(low[::-1])[::-1], np.maximum.accumulate(high)
        return np.array([low, high])[:, places], low_closed and high_closed

    def _scores(self, quantity: Quantity, at: float, confidence: float, band: bool) -> Array:
        """What stands in for -z and +z. It is kept, so that a redrawn band is not simulated."""
        key = (quantity.key, at, confidence, band)
        if key not in self._simulated:
            self._simulated[key] = self._simulate(quantity, at, confidence, band)
        return self._simulated[key]

    def _simulate(self, quantity: Quantity, at: float, confidence: float, band: bool) -> Array:
        """The scores at one point. A point of a band gets a shorter simulation."""
        if self.experiment.pivotal and quantity.pivotal:
            return self._scores_under(
                self.region.best, quantity, at, confidence, 0.5 if band else 1
            )
        # The signed root's distribution depends on the true law, so simulate the law at the bound
        # itself: first at the likelihood bound, then at each bound that a simulation gives.
        z = normal_score(confidence)
        scores = np.array([-z, z])
        shares = (0.25, 1) if quantity.pivotal else (0.1, 0.25, 1)
        for share in (0.1, 0.3) if band else shares:
            for end, score in enumerate(scores):
                law = self._law_at_bound(quantity, at, score)
                scores[end] = self._scores_under(law, quantity, at, confidence, share)[end]
        return scores

    def _scores_under(
        self, truth: Laws, quantity: Quantity, at: float, confidence: float, share: float
    ) -> Array:
        """How far below and above the estimate the truth may lie, as signed roots."""
        chance, z = tail(confidence), normal_score(confidence)
        draws = self.experiment.draws(chance, share)
        roots = self.experiment.signed_roots(
            truth,
            quantity.held(truth, at),
            lambda laws: quantity.values(laws, np.array([[at]]))[0],
            draws,
        )
        if roots.size < draws / 50:
            raise RelkitError(
                "Hardly any simulated test like this one can be fitted, so the bootstrap has "
                'nothing to go on. Add failures or inspections, or use method="likelihood".'
            )
        low, high = np.quantile(-roots, [chance, 1 - chance], method="weibull")
        if roots.size < 0.8 * draws:  # those that are left may be the tame ones
            low, high = min(low, -z), max(high, z)
        return np.array([low, high])

    def _law_at_bound(self, quantity: Quantity, at: float, score: float) -> Laws:
        laws, _ = self.region.edge(abs(score))
        farthest = np.argmax(np.sign(score) * quantity.values(laws, np.array([[at]]))[0])
        return Laws(*(column[farthest] for column in laws))

    def _reached(self, quantity: Quantity, points: Array, scores: Array) -> tuple[Array, bool]:
        """Each point's bound at a signed score of its own, and whether all the edges closed."""
        rungs = np.unique(scores)
        exact = rungs.size <= _MOST_SIMULATED
        if not exact:
            rungs = np.linspace(rungs[0], rungs[-1], _MOST_EDGES)
        table, closed = np.empty((rungs.size, points.size)), True
        for index, score in enumerate(rungs):
            laws, shut = self.region.edge(abs(float(score)))
            table[index], closed = (
                _extremes(quantity, laws, points)[int(score > 0)],
                closed and shut,
            )
        ends = table[rungs.searchsorted(scores), np.arange(points.size)]
        if not exact:
            weights = scipy.interpolate.BarycentricInterpolator(rungs, np.eye(rungs.size))(scores)
            between = np.einsum("pr,rp->p", weights, table)
            ends = np.where(np.isfinite(between), between, ends)
        return ends, closed


def from_logarithms(low: Array, high: Array, t0: float = 0.0) -> Bounds:
    """Bounds on t from bounds on ln(t - t0). Infinity is a fair upper bound."""
    with np.errstate(over="ignore"):
        return ordered(t0 + np.exp(low), t0 + np.exp(high))


def _filled(scores: Array, simulated: Indices, size: int, band: bool) -> Array:
    """A score for every point, from those of the points that were simulated."""
    places = np.arange(size).clip(simulated[0], simulated[-1])
    if band:
        return np.asarray(scipy.interpolate.PchipInterpolator(simulated, scores)(places))
    return np.asarray(np.interp(places, simulated, scores))


def _extremes(quantity: Quantity, laws: Laws, points: Array) -> Array:
    """The quantity's least and greatest value among these laws: a row for each."""
    ends, rows = np.empty((2, points.size)), _MOST_CELLS // laws.shape.size
    for start in range(0, points.size, rows):
        values = quantity.values(laws, points[start : start + rows, None])
        ends[:, start : start + rows] = values.min(axis=1), values.max(axis=1)
    return ends


def _fisher_ends(quantity: Quantity, steps: Laws, points: Array, z: float) -> Array:
    values = quantity.values(steps, points[:, None])
    changes = (values[:, 1::2] - values[:, 2::2]) / (2 * STEP)
    error = np.where(np.isinf(values[:, 0]), 0.0, np.hypot.reduce(changes, axis=1, initial=0))
    error = np.where(np.isnan(error), np.inf, error)
    return np.array([values[:, 0] - z * error, values[:, 0] + z * error])
