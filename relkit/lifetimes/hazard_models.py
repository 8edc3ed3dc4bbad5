"""Lifetimes defined by a simple hazard curve.

Three more such models have names of their own: a constant hazard is `Exponential`, a rising
line is `Rayleigh`, and a power of t is `Weibull`.
"""

import math
from dataclasses import dataclass

import numpy as np

from relkit import _checks
from relkit._checks import Array, NumberOrArray, function_of_time
from relkit._display import rounded
from relkit.errors import RelkitError, warn
from relkit.lifetimes.base import Lifetime


class _MayNeverFail(Lifetime):
    """A model whose H can level off, against the condition that a hazard adds up to ∞."""

    @property
    def never_failing(self) -> float:
        """R(∞), the share of units that never fails. It is 0 for a proper lifetime."""
        return float(self.reliability(math.inf))

    def moment(self, order: int) -> float:
        """E[Tⁿ] for n = `order`, which is infinite if some units never fail."""
        order = _checks.count("order", order, least=1)
        return math.inf if self._warn_if_some_never_fail() else super().moment(order)

    @function_of_time
    def mean_residual_life(self, t: NumberOrArray) -> NumberOrArray:
        """L(t), the mean life left at age t, which is infinite if some units never fail."""
        if self._warn_if_some_never_fail():
            return np.full_like(t, np.inf)
        return super().mean_residual_life(t)

    def _warn_if_some_never_fail(self) -> bool:
        limit = self.cumulative_hazard(math.inf)
        if math.isinf(limit):
            return False
        warn(
            f"The mean is infinite: the hazard of {self!r} adds up to only {rounded(limit)}, so "
            f"a share exp(-{rounded(limit)}) = {rounded(self.never_failing)} of the units never "
            "fails. Use this model for early life only, and a B-life in place of the mean."
        )
        return True


@dataclass(frozen=True, repr=False)
class FallingHazard(_MayNeverFail):
    """h(t) = a - bt until it reaches zero at t = a/b, and zero after: early failures alone.

    `a` is the hazard of a new unit, and `b` is how much it falls in each unit of time.
    H stops at a²/2b, so the share `never_failing` = exp(-a²/2b) lasts for ever. The MTTF
    is infinite, and asking for it gives a warning.

    >>> round(FallingHazard(a=0.02, b=0.0002).never_failing, 3)
    0.368
    """

    a: float
    b: float

    def __post_init__(self) -> None:
        object.__setattr__(self, "a", _checks.positive("a", self.a))
        object.__setattr__(self, "b", _checks.positive("b", self.b))

    def _cumulative_hazard(self, t: Array) -> Array:
        t = np.minimum(t, self.a / self.b)
        # H = at - bt²/2
        return t * (self.a - self.b * t / 2)

    def _hazard(self, t: Array) -> Array:
        # h = a - bt
        return np.maximum(self.a - self.b * t, 0.0)

    def _time_at(self, H: Array) -> Array:
        if self.a > 1e150:  # a² would overflow, so search
            return super()._time_at(H)
        discriminant = self.a**2 - 2 * self.b * H
        # t = (a - √(a² - 2bH)) / b = 2H / (a + √(a² - 2bH)), which keeps its digits for a small H
        return np.where(discriminant < 0, np.inf, 2 * H / (self.a + np.sqrt(discriminant)))


@dataclass(frozen=True, repr=False)
class PiecewiseBathtub(Lifetime):
    """A bathtub of three straight lines.

    h(t) = λ + a - bt up to a/b, then λ up to `wear_out_age`, then λ + c (t - wear_out_age).

    `a` is the extra hazard of a new unit, and `b` is how much it falls in each unit of time.
    `rate` is λ, the constant hazard of the useful life.
    `c` is how much the hazard rises in each unit of time after the `wear_out_age`.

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
        for name in ("a", "b", "rate", "c", "wear_out_age"):
            object.__setattr__(self, name, _checks.positive(name, getattr(self, name)))
        if self.wear_out_age < self.a / self.b * (1 - 1e-12):
            raise RelkitError(
                f"Wear-out starts at {self.wear_out_age:g}, before early failures end at "
                f"a/b = {self.a / self.b:g}. Raise wear_out_age or b, or lower a."
            )

    def _cumulative_hazard(self, t: Array) -> Array:
        early = FallingHazard(self.a, self.b)._cumulative_hazard(t)
        worn: Array = np.maximum(t - self.wear_out_age, 0)
        # H = H_early + λt + c (t - wear_out_age)² / 2
        return early + self.rate * t + self.c * worn * worn / 2

    def _hazard(self, t: Array) -> Array:
        early = FallingHazard(self.a, self.b)._hazard(t)
        # h = h_early + λ + c (t - wear_out_age)
        return early + self.rate + self.c * np.maximum(t - self.wear_out_age, 0)


@dataclass(frozen=True, repr=False)
class ExponentialHazard(_MayNeverFail):
    """h(t) = c exp(αt), which is Gompertz's law when α > 0.

    `c` is the hazard of a new unit, and `alpha` is α, the rate at which the hazard grows.
    With α < 0, H stops at -c/α, so the share `never_failing` lasts for ever. The MTTF is
    then infinite, and asking for it gives a warning.

    >>> round(ExponentialHazard(c=0.001, alpha=0.01).reliability(200), 3)
    0.528
    """

    c: float
    alpha: float

    def __post_init__(self) -> None:
        object.__setattr__(self, "c", _checks.positive("c", self.c))
        object.__setattr__(self, "alpha", _checks.finite("alpha", self.alpha))

    def _cumulative_hazard(self, t: Array) -> Array:
        if self.alpha == 0:
            return self.c * t
        # H = c (exp(αt) - 1) / α
        return self.c * (np.expm1(self.alpha * t) / self.alpha)

    def _hazard(self, t: Array) -> Array:
        if self.alpha == 0:
            return np.full_like(t, self.c)
        # h = c exp(αt)
        return self.c * np.exp(self.alpha * t)

    def _time_at(self, H: Array) -> Array:
        if self.alpha == 0:
            return H / self.c
        # t = ln(1 + αH/c) / α, which is ∞ for an H that is never reached
        return np.log1p(np.maximum(self.alpha * H / self.c, -1)) / self.alpha
