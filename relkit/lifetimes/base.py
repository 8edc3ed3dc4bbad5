"""Lifetime: everything that follows from a cumulative hazard."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import fields, is_dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from relkit import _checks
from relkit._checks import Array, NumberOrArray
from relkit._display import rounded
from relkit._numerics.inversion import time_at
from relkit._numerics.quadrature import integrate
from relkit.errors import RelkitError, warn

MOST_SAMPLES = 10_000_000
# Integrals of R are cut where H has risen by these amounts, so the panels follow the law.
_RISES = np.array([0, 1e-10, 1e-6, 1e-3, 0.1, 1, 3, 8, 16, 32, 64, 128, 256, 450, 650])
# Past this H, differences of H lose their digits, and h is the better guide to what is left.
_FAR_TAIL = 1e7


class Lifetime(ABC):
    """The time to failure of anything: a part, a standby group, a whole system.

    Every function of time takes a number or an array and returns the same. A new law
    defines `_cumulative_hazard` and `_hazard` on flat arrays, and inherits the rest.
    """

    @abstractmethod
    def _cumulative_hazard(self, t: Array) -> Array: ...

    @abstractmethod
    def _hazard(self, t: Array) -> Array: ...

    def _time_at(self, cumulative_hazard: Array) -> Array:
        """The inverse of H. Laws with a closed form override it."""
        return time_at(self._cumulative_hazard, cumulative_hazard)

    @property
    def _constant_rate(self) -> float | None:
        """λ if this is the exponential law, under whatever name."""
        return None

    @property
    def _lives_within(self) -> list["Lifetime"]:
        """The lifetimes that this one is made from, such as a standby group's units."""
        lifetime: object = self
        values = [getattr(self, f.name) for f in fields(lifetime)] if is_dataclass(lifetime) else []
        items = [item for v in values for item in (v if isinstance(v, tuple) else (v,))]
        return [item for item in items if isinstance(item, Lifetime)]

    def _systems_within(self) -> list["Lifetime"]:
        """The outermost systems that this is made from. A system gives itself."""
        return [system for life in self._lives_within for system in life._systems_within()]

    def _resolve_sharing(self, whole: "Lifetime") -> "Lifetime | None":
        """`whole` as a system that counts each shared part once, if it has such parts.

        Only systems know of named parts, so the first one within `whole` is asked.
        """
        systems = self._systems_within()
        return systems[0]._resolve_sharing(whole) if systems else None

    def _times(self, name: str, t: ArrayLike) -> Array:
        return _checks.times(name, t)

    def cumulative_hazard(self, t: ArrayLike) -> NumberOrArray:
        """H(t) = -ln R(t), the hazard added up from 0 to t."""
        return _evaluate(self._cumulative_hazard, self._times("t", t))

    def hazard(self, t: ArrayLike) -> NumberOrArray:
        """h(t) = f(t) / R(t), the rate of failure among units still working at t."""
        return _evaluate(self._hazard, self._times("t", t))

    def reliability(self, t: ArrayLike) -> NumberOrArray:
        """R(t) = exp(-H(t)), the probability of still working at t."""
        return _evaluate(lambda u: np.exp(-self._cumulative_hazard(u)), self._times("t", t))

    def unreliability(self, t: ArrayLike) -> NumberOrArray:
        """F(t) = 1 - R(t), the probability of failing by t. A tiny F keeps its digits."""
        return _evaluate(lambda u: -np.expm1(-self._cumulative_hazard(u)), self._times("t", t))

    def density(self, t: ArrayLike) -> NumberOrArray:
        """f(t) = h(t) R(t), the share of all units that fails per unit of time at t."""
        return _evaluate(self._density, self._times("t", t))

    def _density(self, t: Array) -> Array:
        surviving = np.exp(-self._cumulative_hazard(t))
        return np.where(surviving > 0, self._hazard(t) * surviving, 0.0)

    def conditional_reliability(self, t: ArrayLike, age: ArrayLike) -> NumberOrArray:
        """R(age + t) / R(age), the probability that a unit of this age works for t more."""
        ages = self._times("age", age)
        spent = self._spent(ages.ravel()).reshape(ages.shape)
        more = _checks.times("t", t)
        try:
            total = ages + more
        except ValueError:
            raise RelkitError(
                f"t has {more.size} values and age has {ages.size}. "
                "Give one age, or one for each t."
            ) from None
        rise = self.cumulative_hazard(total) - spent
        if (far := (spent > _FAR_TAIL) & (more < 1e-9 * ages)).any():
            with np.errstate(invalid="ignore"):
                rise = np.where(far, self.hazard(ages) * more, rise)
        return _checks.number_or_array(np.exp(-rise))

    def mean_residual_life(self, t: ArrayLike) -> NumberOrArray:
        """L(t) = (1 / R(t)) ∫ R(u) du from t to ∞, the mean life left to a unit of age t."""
        return _evaluate(self._mean_residual_life, self._times("t", t))

    def _mean_residual_life(self, t: Array) -> Array:
        spent = self._spent(t)
        near = spent < _FAR_TAIL
        left = np.empty_like(t)
        left[near] = self._area_beyond(t[near], spent[near])
        if not near.all():
            left[~near] = 1 / self._hazard(t[~near])
        return left

    def quantile(self, p: ArrayLike) -> NumberOrArray:
        """The time t at which F(t) = p, so that a fraction p has failed."""
        return _evaluate(lambda q: self._time_at(-np.log1p(-q)), _checks.probabilities("p", p))

    def b_life(self, percent: ArrayLike) -> NumberOrArray:
        """The time by which `percent` in 100 have failed: B10 = b_life(10) = quantile(0.10)."""
        percents = _checks.numbers("percent", percent)
        if ((percents < 0) | (percents > 100)).any():
            raise RelkitError("percent must lie between 0 and 100. For the B10 life, give 10.")
        return self.quantile(percents / 100)

    @property
    def median(self) -> float:
        """The time at which R = F = 1/2."""
        return float(self.quantile(0.5))

    @property
    def mttf(self) -> float:
        """The mean time to failure, ∫ R(t) dt from 0 to ∞."""
        return self.moment(1)

    @property
    def variance(self) -> float:
        """E[T²] - MTTF²."""
        second = self.moment(2)
        if math.isinf(second):
            return second
        variance = max(second - self.mttf**2, 0.0)
        if variance < 1e-10 * second:
            warn(
                "These lives are so nearly equal that their spread is lost in rounding, and the "
                "variance may be far off. Use the gap between two quantiles instead."
            )
        return variance

    @property
    def standard_deviation(self) -> float:
        """The square root of the variance."""
        return math.sqrt(self.variance)

    def moment(self, order: int) -> float:
        """E[Tⁿ] = ∫ n tⁿ⁻¹ R(t) dt from 0 to ∞, for n = `order`."""
        order = _checks.count("order", order, least=1)
        return float(_evaluate(lambda t: self._area_beyond(t, t, order), np.zeros(())))

    def sample(self, n: int, seed: int | None = None) -> Array:
        """Draw n times to failure, as quantiles of uniform numbers. A seed fixes them."""
        n = _checks.count("n", n)
        if n > MOST_SAMPLES:
            raise RelkitError(f"n is {n:,}, past the limit of {MOST_SAMPLES:,}. Draw fewer.")
        if seed is not None:
            _checks.count("seed", seed)
        # numpy promises a stable stream of raw bits, but not of its distributions.
        bits = np.random.PCG64(None if seed is None else int(seed)).random_raw(n)
        return np.asarray(self.quantile(((bits >> np.uint64(12)) + 0.5) / 2.0**52))

    def _spent(self, ages: Array) -> Array:
        spent: Array = _evaluate(self._cumulative_hazard, ages)
        if np.isinf(spent).any():
            raise RelkitError(
                f"No unit survives to age {ages[np.isinf(spent)][0]:g}, so nothing can be said "
                "of its remaining life. Ask about an earlier age."
            )
        return spent

    def _area_beyond(self, ages: Array, spent: Array, order: int = 1) -> Array:
        """∫ n uⁿ⁻¹ exp(spent - H(u)) du from each age to ∞."""
        area = np.zeros(ages.size)
        going = np.arange(ages.size)
        reached = ages.copy()
        # Most laws are used up at a rise of 32; only heavy tails need the far panels.
        for rises in (_RISES[1:10], _RISES[10:]):
            ends = self._time_at((spent[going, None] + rises).ravel()).reshape(-1, rises.size)
            edges = np.maximum.accumulate(np.column_stack([reached[going], ends]), axis=1)
            parts = self._panel_areas(edges, spent[going], rises, order)
            area[going] += parts.sum(axis=1)
            reached[going] = edges[:, -1]
            unfinished = parts[:, -1] > 1e-6 * area[going]
            going, parts = going[unfinished], parts[unfinished]
            if not going.size:
                break
        if (parts[:, -1] < 0.99 * parts[:, -2]).any():
            raise RelkitError("This tail is too long to average. Use the median or a B-life.")
        area[going] = np.inf
        if np.isinf(area).any():
            warn(
                "The mean is infinite: the hazard dies away so fast that some units last "
                "without limit. Use the median or a B-life instead."
            )
        return area

    def _area_between(self, ages: Array, until: Array, order: int = 1) -> Array:
        """∫ n uⁿ⁻¹ R(u) du from `ages` to `until`, over R(age). Either may be one time."""
        spent = self._spent(ages)
        # Nothing is asked about later times, of which a table knows nothing.
        levels = spent[:, None] + _RISES[1:]
        before = levels < self.cumulative_hazard(until.max(initial=0))
        ends = np.full(levels.shape, np.inf)
        ends[before] = self._time_at(levels[before])
        edges = np.maximum.accumulate(np.column_stack([ages, ends]), axis=1)
        edges = np.minimum(edges, until[:, None])
        spent = np.broadcast_to(spent, len(edges))
        return np.asarray(self._panel_areas(edges, spent, _RISES[1:], order).sum(axis=1))

    def _panel_areas(self, edges: Array, spent: Array, rises: Array, order: int) -> Array:
        lower, upper = edges[:, :-1], edges[:, 1:]
        endless = np.isinf(upper)
        upper = np.where(endless, lower, upper)
        offset = np.repeat(spent, rises.size)

        def integrand(u: Array, panel: NDArray[np.intp]) -> Array:
            rise = self._cumulative_hazard(u.ravel()).reshape(u.shape) - offset[panel, None]
            return np.asarray(order * u ** (order - 1) * np.exp(-rise))

        least = np.where(endless, 0.0, (upper**order - lower**order) * np.exp(-rises)).sum(axis=1)
        # H itself is only good to about 1e-16 of its size.
        tolerance = np.repeat(least * (1e-11 + 1e-15 * spent), rises.size)
        parts = integrate(integrand, lower.ravel(), upper.ravel(), tolerance)
        return np.where(endless, np.inf, parts.reshape(lower.shape))

    def _set(self, **checked: object) -> None:
        """Store checked parameters on a frozen dataclass."""
        for name, value in checked.items():
            object.__setattr__(self, name, value)

    def __repr__(self) -> str:
        lifetime: object = self
        if not is_dataclass(lifetime):
            return f"{type(self).__name__}()"
        shown = []
        for field in fields(lifetime):
            value = getattr(self, field.name)
            if field.repr and value != field.default:
                text = rounded(value) if isinstance(value, float) else repr(value)
                shown.append(f"{field.name}={text}")
        return f"{type(self).__name__}({', '.join(shown)})"


def require_lifetime(name: str, value: object) -> Lifetime:
    """Return `value` if it is a Lifetime, and explain otherwise."""
    if not isinstance(value, Lifetime):
        raise RelkitError(
            f"{name} must be a lifetime, not {value!r:.60}. "
            "Give a model such as rk.Weibull(beta=2, eta=1000), or the .model of a fit."
        )
    return value


def _evaluate(function: Callable[[Array], Array], values: Array) -> NumberOrArray:
    # 0 and infinity are right answers at the ends of a life, not accidents to warn about.
    with np.errstate(divide="ignore", over="ignore", under="ignore", invalid="ignore"):
        return _checks.number_or_array(function(values.ravel()).reshape(values.shape))
