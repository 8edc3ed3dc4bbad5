"""The signed root in each of many simulated repeats of an experiment.

The signed root is ±√(2 (best ln L - best ln L with the quantity held at its true value)), with
the sign of the estimate's error.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from relkit._checks import Array
from relkit._numerics.estimation.laws import Indices, Laws, Mask
from relkit._numerics.estimation.newton import maximise
from relkit._numerics.estimation.quantities import Constraint, Quantity
from relkit._numerics.estimation.refitting import Refits, log_likelihoods, refit
from relkit._numerics.estimation.samples import Samples


@dataclass(frozen=True, eq=False)
class Trials:
    """Many repeats of an experiment under a known law: `samples` has those of each stress."""

    samples: Sequence[Samples]
    stresses: Sequence[float]
    truth: Laws

    def signed_roots(self, quantity: Quantity, at: float) -> Array:
        """The signed root in each trial that can be fitted."""
        estimates, highest, found = self._best()
        fall = highest - self._best_under(quantity.constraint(self.truth, at), found)
        point = np.array([[at]])
        error = quantity.values(estimates, point)[0] - quantity.values(self.truth, point)[0]
        roots = np.sign(np.nan_to_num(error)) * np.sqrt(2 * np.clip(fall, 0, 1e3))
        return np.asarray(roots[found])

    def _best(self) -> Refits:
        """Each trial's best law."""
        truth, family = self.truth, self.truth.family
        if len(self.samples) == 1:
            return refit(self.samples[0], truth)

        def laws(point: Array) -> Laws:
            shape = truth.shape + (point[2] if family.has_shape else np.zeros_like(point[0]))
            tilt = point[1] * self._unit_tilt
            shift = point[0] / family.standard.slope(shape) - tilt * np.mean(self.stresses)
            return Laws(family, shape, truth.location + shift, truth.t0, truth.stress_slope + tilt)

        found = np.sum([samples.n_failed > 0 for samples in self.samples], axis=0) >= 2
        point, height = self._maximise(laws, 2 + family.has_shape, found)
        estimates = laws(point)
        # A shape that runs away is that of a line through every failure, with no scatter.
        return Refits(estimates, height, found & (estimates.shape < truth.shape + 10))

    def _best_under(self, constraint: Constraint, wanted: Mask) -> Array:
        """Each trial's highest ln L among the laws that have the quantity right."""
        truth, family = self.truth, self.truth.family
        accelerated = len(self.samples) > 1

        def laws(point: Array) -> Laws:
            zero = np.zeros(point.shape[1])
            move = point[0] if family.has_shape else zero
            tilt = point[-1] * self._unit_tilt if accelerated else zero
            if constraint.distance is None:
                shape, shift = truth.shape + zero, move / truth.slope
            else:
                shape = truth.shape + move
                shift = constraint.distance(truth.shape) - constraint.distance(shape)
            location = truth.location + shift - tilt * constraint.stress
            return Laws(family, shape, location, truth.t0, truth.stress_slope + tilt)

        return self._maximise(laws, family.has_shape + accelerated, wanted)[1]

    @property
    def _unit_tilt(self) -> float:
        """The change of slope against stress that moves z by 1 across the tests."""
        return 1 / float(self.truth.slope * np.ptp(self.stresses))

    def _maximise(
        self, laws: Callable[[Array], Laws], variables: int, wanted: Mask
    ) -> tuple[Array, Array]:
        def among(rows: Indices) -> Callable[[Array], Array]:
            chosen = [samples.take(rows) for samples in self.samples]

            def height(point: Array) -> Array:
                candidates = laws(point)
                terms = [
                    log_likelihoods(samples, candidates.at_stress(stress))
                    for samples, stress in zip(chosen, self.stresses, strict=True)
                ]
                return np.asarray(sum(terms))

            return height

        return maximise(among, np.zeros((variables, wanted.size)), wanted)
