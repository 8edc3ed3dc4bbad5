"""What can be given confidence bounds: a quantile, a reliability or a parameter."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from typing import ClassVar, NamedTuple

import numpy as np

from relkit._checks import Array, NumberOrArray
from relkit._numerics.estimation.laws import Family, Laws

_MOST_CELLS = 1_000_000  # evaluated at a time


class Constraint(NamedTuple):
    """Keeps location + distance(shape) fixed at a stress. With no `distance`, keeps the shape."""

    distance: Callable[[Array], Array] | None
    stress: float = 0.0


class Quantity(ABC):
    """A function of a law, at each of several fractions or times.

    It is worked on a scale with no limits, such as ln t, on which Fisher bounds are symmetric.
    """

    # False if the distribution of the signed root depends on the quantity's true value.
    pivotal: ClassVar[bool] = True

    @abstractmethod
    def values(self, laws: Laws, at: Array) -> Array:
        """On the working scale: a row for each of a column `at`, and a column for each law."""

    @abstractmethod
    def natural(self, values: Array, law: Laws) -> Array:
        """From the working scale to the quantity's own. `law` is the fitted one."""

    @abstractmethod
    def constraint(self, law: Laws, at: float) -> Constraint:
        """How the bootstrap holds the quantity at the value that this law gives it."""

    def extremes(self, laws: Laws, at: Array) -> Array:
        """A row of the least values among these laws, and a row of the greatest."""
        ends, rows = np.empty((2, at.size)), _MOST_CELLS // laws.shape.size
        for start in range(0, at.size, rows):
            values = self.values(laws, at[start : start + rows, None])
            ends[:, start : start + rows] = values.min(axis=1), values.max(axis=1)
        return ends


@dataclass(frozen=True)
class Quantile(Quantity):
    """The time by which a fraction has failed: worked as x, or as ln t if t0 was estimated."""

    stress: float = 0.0
    t0_estimated: bool = False

    def values(self, laws: Laws, at: Array) -> Array:
        x = laws.at_stress(self.stress).location + _distance(laws.family, at, laws.shape)
        return np.asarray(np.logaddexp(x, np.log(laws.t0)) if self.t0_estimated else x)

    def natural(self, values: Array, law: Laws) -> Array:
        if not law.family.logarithmic:
            return values
        return np.asarray(np.exp(values) if self.t0_estimated else law.t0 + np.exp(values))

    def constraint(self, law: Laws, at: float) -> Constraint:
        # Farther out, digits are lost and the signed root's distribution no longer changes.
        p = np.clip(at, 1e-12, 1 - 1e-6)
        return Constraint(lambda shape: _distance(law.family, p, shape), self.stress)


@dataclass(frozen=True)
class Reliability(Quantity):
    """R(t): worked as ln(-ln R), or as Φ⁻¹(F) for the normal and lognormal laws."""

    pivotal = False
    stress: float = 0.0

    def values(self, laws: Laws, at: Array) -> Array:
        z = laws.at_stress(self.stress).z(laws.family.x(at, laws.t0))
        return laws.family.standard.link(z, laws.shape)

    def natural(self, values: Array, law: Laws) -> Array:
        return law.family.standard.reliability(values)

    def constraint(self, law: Laws, at: float) -> Constraint:
        """To hold R(t) is to hold the quantile that falls at t."""
        failed = 1 - self.natural(self.values(law, np.array([at])), law)
        return Quantile(self.stress).constraint(law, failed.item())


@dataclass(frozen=True)
class Parameter(Quantity):
    """A parameter, or its logarithm if it is `positive`, as a sum of a law's fields."""

    of_shape: int = 0
    of_location: int = 0
    of_t0: int = 0
    positive: bool = True

    def value(self, law: Laws) -> NumberOrArray:
        """The parameter on the working scale."""
        return self.of_shape * law.shape + self.of_location * law.location + self.of_t0 * law.t0

    def values(self, laws: Laws, at: Array) -> Array:
        return np.reshape(self.value(laws), (1, -1))

    def natural(self, values: Array, law: Laws) -> Array:
        return np.exp(values) if self.positive else values

    def constraint(self, law: Laws, at: float) -> Constraint:
        if not self.of_location:
            return Constraint(None)
        return Constraint(lambda shape: shape * self.of_shape / self.of_location)


def _distance(family: Family, p: Array, shape: Array) -> Array:
    """How far the quantile lies beyond the location."""
    return np.asarray(family.standard.quantile(p, shape) / family.standard.slope(shape))
