"""Lifetimes defined by a simple hazard curve.

Three more such models have names of their own: a constant hazard is `Exponential`, a rising
line is `Rayleigh`, and a power of t is `Weibull`.
"""

import math
from dataclasses import dataclass

import numpy as np

from relkit import _checks
from relkit._checks import Array
from relkit._display import rounded
from relkit.errors import RelkitError, warn
from relkit.lifetimes.base import Lifetime


class _MayNeverFail(Lifetime):
    """A model whose H can level off, against the condition that a hazard adds up to ∞."""

    @property
    def never_failing(self) -> float:
        """R(∞), the share of units that never fails. It is 0 for a proper lifetime."""
        return float(self.reliability(math.inf))

    def _area_beyond(self, ages: Array, spent: Array, order: int = 1) -> Array:
        limit = self.cumulative_hazard(math.inf)
        if math.isinf(limit):
            return super()._area_beyond(ages, spent, order)
        warn(
            f"The mean is infinite: the hazard of {self!r} adds up to only {rounded(limit)}, so "
            f"a share exp(-{rounded(limit)}) = {rounded(self.never_failing)} of the units never "
            "fails. Use this model for early life only, and a B-life in place of the mean."
        )
        return np.full_like(ages, np.inf)


@dataclass(frozen=True, repr=False)
class FallingHazard(_MayNeverFail):
    """h(t) = a - bt until it reaches zero at t = a/b, and zero after: early failures alone.

    H stops at a²/2b, so the share `never_failing` = exp(-a²/2b) lasts for ever. The MTTF
    is infinite, and asking for it gives a warning.

    >>> round(FallingHazard(a=0.02, b=0.0002).never_failing, 3)
    0.368
    """

    a: float
    b: float

    def __post_init__(self) -> None:
        self._set(a=_checks.positive("a", self.a), b=_checks.positive("b", self.b))

    def _cumulative_hazard(self, t: Array) -> Array:
        t = np.minimum(t, self.a / self.b)
        return t * (self.a - self.b * t / 2)

    def _hazard(self, t: Array) -> Array:
        return np.maximum(self.a - self.b * t, 0.0)

    def _time_at(self, cumulative_hazard: Array) -> Array:
        # The root of the quadratic, in the form that subtracts nothing when H is small.
        left = self.a**2 - 2 * self.b * cumulative_hazard
        return np.where(left < 0, np.inf, 2 * cumulative_hazard / (self.a + np.sqrt(left)))


@dataclass(frozen=True, repr=False)
class PiecewiseBathtub(Lifetime):
    """A bathtub of three straight lines, with λ = `rate` as its floor.

    h(t) = λ + a - bt up to a/b, then λ up to `wear_out_age`, then λ + c (t - wear_out_age).

    >>> life = PiecewiseBathtub(a=0.004, b=4e-5, rate=0.001, c=1e-5, wear_out_age=800)
    >>> life.hazard([0, 400, 1000]).round(4).tolist()
    [0.005, 0.001, 0.003]
    """

    a: float
    b: float
    rate: float
    c: float
    wear_out_age: float

    def __post_init__(self) -> None:
        names = ("a", "b", "rate", "c", "wear_out_age")
        self._set(**{name: _checks.positive(name, getattr(self, name)) for name in names})
        if self.wear_out_age < self.a / self.b * (1 - 1e-12):
            raise RelkitError(
                f"Wear-out starts at {self.wear_out_age:g}, before early failures end at "
                f"a/b = {self.a / self.b:g}. Raise wear_out_age or b, or lower a."
            )

    def _cumulative_hazard(self, t: Array) -> Array:
        early = FallingHazard(self.a, self.b)._cumulative_hazard(t)
        worn: Array = np.maximum(t - self.wear_out_age, 0)
        return early + self.rate * t + self.c * worn * worn / 2

    def _hazard(self, t: Array) -> Array:
        early = FallingHazard(self.a, self.b)._hazard(t)
        return early + self.rate + self.c * np.maximum(t - self.wear_out_age, 0)


@dataclass(frozen=True, repr=False)
class ExponentialHazard(_MayNeverFail):
    """h(t) = c exp(αt), so H(t) = (c/α)(exp(αt) - 1): Gompertz's law when α = `alpha` > 0.

    With α < 0, H stops at -c/α, so the share `never_failing` lasts for ever. The MTTF is
    then infinite, and asking for it gives a warning.

    >>> round(ExponentialHazard(c=0.001, alpha=0.01).reliability(200), 3)
    0.528
    """

    c: float
    alpha: float

    def __post_init__(self) -> None:
        self._set(c=_checks.positive("c", self.c), alpha=_checks.finite("alpha", self.alpha))

    def _cumulative_hazard(self, t: Array) -> Array:
        return self.c * (np.expm1(self.alpha * t) / self.alpha if self.alpha else t)

    def _hazard(self, t: Array) -> Array:
        return self.c * np.exp(self.alpha * t) if self.alpha else np.full_like(t, self.c)

    def _time_at(self, cumulative_hazard: Array) -> Array:
        if not self.alpha:
            return cumulative_hazard / self.c
        return np.log1p(np.maximum(self.alpha * cumulative_hazard / self.c, -1)) / self.alpha
