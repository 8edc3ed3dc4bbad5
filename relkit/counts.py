"""Counts of events: the binomial and Poisson laws, and the decisions that rest on them."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from bisect import bisect_left
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
import scipy
from numpy.typing import ArrayLike

from relkit import _checks
from relkit._checks import Array, NumberOrArray
from relkit._display import Result, html_table, rounded
from relkit.errors import RelkitError

if TYPE_CHECKING:
    import pandas as pd

__all__ = ["Binomial", "Poisson", "acceptance_probability", "crews_needed", "spares_needed"]

LARGEST_COUNT = 1_000_000_000
MOST_TABLE_ROWS = 100_000
_COLUMNS = ("x", "P(X = x)", "P(X ≤ x)")


class Count(ABC):
    """A random number X of events. Each question takes a whole number or an array of them."""

    @abstractmethod
    def _exactly(self, x: Array) -> Array: ...

    @abstractmethod
    def _at_most(self, x: Array) -> Array: ...

    @abstractmethod
    def _more_than(self, x: Array) -> Array:
        """Worked out directly, since 1 - P(X ≤ x) would lose a small probability."""

    @property
    @abstractmethod
    def mean(self) -> float:
        """The expected count."""

    def exactly(self, x: ArrayLike) -> NumberOrArray:
        """P(X = x)."""
        return _checks.number_or_array(self._exactly(_whole("x", x)))

    def at_most(self, x: ArrayLike) -> NumberOrArray:
        """P(X ≤ x)."""
        return _checks.number_or_array(self._at_most(_whole("x", x)))

    def fewer_than(self, x: ArrayLike) -> NumberOrArray:
        """P(X < x) = P(X ≤ x - 1)."""
        return _checks.number_or_array(self._at_most(_whole("x", x) - 1))

    def at_least(self, x: ArrayLike) -> NumberOrArray:
        """P(X ≥ x) = 1 - P(X ≤ x - 1)."""
        return _checks.number_or_array(self._more_than(_whole("x", x) - 1))

    def more_than(self, x: ArrayLike) -> NumberOrArray:
        """P(X > x) = 1 - P(X ≤ x)."""
        return _checks.number_or_array(self._more_than(_whole("x", x)))

    def between(self, least: int, most: int) -> float:
        """P(least ≤ X ≤ most), both ends included."""
        least, most = _checks.count("least", least), _checks.count("most", most)
        if least > most:
            raise RelkitError(f"least is {least}, above most, {most}. Give the smaller one first.")
        if least > self.mean:  # subtract within the nearer tail, where both terms are small
            return float(self.at_least(least) - self.more_than(most))
        return float(self.at_most(most) - self.fewer_than(least))

    def table(self, up_to: int | None = None) -> pd.DataFrame:
        """P(X = x) and P(X ≤ x) from 0 to `up_to`, or until 99.99% is covered."""
        import pandas as pd

        last = self._least_enough(0.9999) if up_to is None else _checks.count("up_to", up_to)
        if last >= MOST_TABLE_ROWS:
            raise RelkitError(
                f"The table would have {last + 1:,} rows, past the limit of {MOST_TABLE_ROWS:,}. "
                "Give a smaller up_to, or ask at_most(x) for the counts that matter."
            )
        return pd.DataFrame(self._rows(0, last), columns=_COLUMNS).set_index("x")

    def enough_for(self, protection: float = 0.95) -> Provision:
        """The least k with P(X ≤ k) ≥ `protection`: enough to meet the demand that often."""
        return _provide(self, protection)

    def _least_enough(self, protection: float) -> int:
        def enough(k: int) -> bool:
            # The margin lets an exact tie, such as 0.9² = 0.81, survive rounding.
            return bool(self.more_than(k) <= (1 - protection) * (1 + 1e-12))

        # No count of either law strays this far above its mean with a chance of 1e-16.
        return bisect_left(range(int(self.mean + 10 * math.sqrt(self.mean)) + 50), True, key=enough)

    def _rows(self, first: int, last: int) -> list[tuple[int, float, float]]:
        x = range(first, last + 1)
        return list(zip(x, self.exactly(x), self.at_most(x), strict=True))


@dataclass(frozen=True)
class Binomial(Count):
    """The number of events in `n` independent trials, each with probability `p`.

    P(X = x) = n! / (x! (n - x)!) pˣ (1 - p)ⁿ⁻ˣ.

    >>> round(Binomial(n=3, p=0.9).at_least(2), 3)
    0.972
    """

    n: int
    p: float

    def __post_init__(self) -> None:
        object.__setattr__(self, "n", _checks.count("n", self.n))
        object.__setattr__(self, "p", _checks.probability("p", self.p))
        _require_within_limit("n", self.n)

    def _exactly(self, x: Array) -> Array:
        # P(X = x) = n! / (x! (n - x)!) pˣ (1 - p)ⁿ⁻ˣ
        # Written out, n! overflows past n = 170, and its logarithm loses digits for a large n.
        return np.asarray(scipy.stats.binom.pmf(x, self.n, self.p))

    def _at_most(self, x: Array) -> Array:
        # P(X ≤ x) = Σ P(X = i), for i from 0 to x
        # There may be a billion terms, and scipy finds their sum without adding them up.
        return np.asarray(scipy.stats.binom.cdf(x, self.n, self.p))

    def _more_than(self, x: Array) -> Array:
        # P(X > x) = Σ P(X = i), for i above x
        return np.asarray(scipy.stats.binom.sf(x, self.n, self.p))

    @property
    def mean(self) -> float:
        """np."""
        return self.n * self.p

    @property
    def variance(self) -> float:
        """np(1 - p)."""
        return self.mean * (1 - self.p)


@dataclass(frozen=True)
class Poisson(Count):
    """The number of events in a time `t`, when they come at random at a steady `rate` λ.

    P(X = x) = exp(-λt) (λt)ˣ / x!.

    >>> round(Poisson(rate=10, t=1).between(3, 5), 4)
    0.0643
    """

    rate: float
    t: float = 1.0

    def __post_init__(self) -> None:
        object.__setattr__(self, "rate", _checks.non_negative("rate", self.rate))
        object.__setattr__(self, "t", _checks.non_negative("t", self.t))
        _require_within_limit("rate × t", self.mean)

    def _exactly(self, x: Array) -> Array:
        # P(X = x) = exp(-λt) (λt)ˣ / x!, by logarithms, since x! overflows past x = 170
        log_power = scipy.special.xlogy(x, self.mean)  # x ln(λt)
        log_factorial = scipy.special.gammaln(x + 1)  # ln x!
        return np.asarray(np.exp(log_power - log_factorial - self.mean))

    def _at_most(self, x: Array) -> Array:
        # P(X ≤ x) = Σ exp(-λt) (λt)ⁱ / i!, for i from 0 to x
        # There may be a billion terms, and scipy finds their sum without adding them up.
        return np.asarray(scipy.stats.poisson.cdf(x, self.mean))

    def _more_than(self, x: Array) -> Array:
        # P(X > x) = Σ P(X = i), for i above x
        return np.asarray(scipy.stats.poisson.sf(x, self.mean))

    @property
    def mean(self) -> float:
        """λt."""
        return self.rate * self.t

    @property
    def variance(self) -> float:
        """λt, the same as the mean."""
        return self.mean


@dataclass(frozen=True, repr=False)
class Provision(Result):
    """The least number `needed` to reach a `target`, and the `protection` that it really gives.

    The protection is P(X ≤ needed), where X is the count called `demand`.
    """

    needed: int
    protection: float
    target: float
    demand: Count
    _counts_crews: bool

    @property
    def table(self) -> pd.DataFrame:
        """The cumulative table behind the choice, to one row past it."""
        return self.demand.table(self.needed + 1)

    def _summary(self) -> str:
        if self._counts_crews:
            needed = "1 crew" if self.needed == 1 else f"{self.needed} crews"
        else:
            needed = "1 spare" if self.needed == 1 else f"{self.needed} spares"
        return (
            f"{needed}: protection {rounded(self.protection)} against a target of "
            f"{rounded(self.target)}, for a mean demand of {rounded(self.demand.mean)}"
        )

    def _working(self) -> str:
        rows = self.demand._rows(max(self.needed - 20, 0), self.needed + 1)
        marked = [(*row, "← first to reach the target" * (row[0] == self.needed)) for row in rows]
        return html_table((*_COLUMNS, ""), marked)


def spares_needed(rate: float, t: float, *, items: int = 1, protection: float = 0.95) -> Provision:
    """The least stock k with P(X ≤ k) ≥ `protection`, where X is Poisson with mean nλt.

    `rate` is λ for each of the n `items` in service, and `t` is the time to restock.

    >>> spares_needed(rate=0.0003, t=48, items=60)
    3 spares: protection 0.9882 against a target of 0.95, for a mean demand of 0.864
    """
    total = _checks.count("items", items, least=1) * _checks.non_negative("rate", rate)
    return Poisson(total, t).enough_for(protection)


def crews_needed(rate: float, duration: float, *, protection: float = 0.95) -> Provision:
    """The least k with P(X ≤ k) ≥ `protection`, where X is Poisson with mean rate × duration.

    `rate` is the number of calls per unit of time, and `duration` is the length of one job.
    X is the number of calls that arrive within one job, so the number of jobs under way at
    once if none has to wait. The queue that forms otherwise is not modelled.

    >>> crews_needed(rate=6 / 8, duration=0.5).needed
    2
    """
    calls = Poisson(rate, _checks.non_negative("duration", duration))
    return _provide(calls, protection, counts_crews=True)


def acceptance_probability(defective: ArrayLike, sample: int, *, allowed: int = 0) -> NumberOrArray:
    """P(X ≤ allowed) for X binomial: the chance of accepting a lot with this share `defective`.

    `sample` is the number of items inspected, and `allowed` the most that may be defective.
    An array of shares gives the acceptance curve (curva característica de operação).
    The lot is taken to be much larger than the sample.

    >>> round(acceptance_probability(0.10, sample=20), 4)
    0.1216
    """
    shares = _checks.probabilities("defective", defective)
    sample, allowed = _checks.count("sample", sample, least=1), _checks.count("allowed", allowed)
    _require_within_limit("sample", sample)
    if allowed > sample:
        raise RelkitError(
            f"allowed is {allowed}, more than the sample of {sample}. Lower it, or swap the two."
        )
    # P(accept) = Σ n! / (x! (n - x)!) pˣ (1 - p)ⁿ⁻ˣ, for x from 0 to `allowed`
    return _checks.number_or_array(np.asarray(scipy.stats.binom.cdf(allowed, sample, shares)))


def _provide(demand: Count, protection: float, counts_crews: bool = False) -> Provision:
    target = _checks.probability("protection", protection)
    if target < 1 or demand.mean == 0:
        needed = demand._least_enough(target)
    elif isinstance(demand, Binomial):
        needed = demand.n
    else:
        raise RelkitError(
            "No number is enough for a protection of 1, since a Poisson count has no upper "
            "limit. Accept a small risk, as in protection=0.999."
        )
    return Provision(needed, demand.at_most(needed), target, demand, counts_crews)


def _whole(name: str, values: ArrayLike) -> Array:
    array = _checks.numbers(name, values)
    wrong = array[(array < 0) | (array != np.floor(array)) | np.isinf(array)]
    if wrong.size:
        _checks.count(name, wrong[0].item())
    return array


def _require_within_limit(name: str, value: float) -> None:
    if value > LARGEST_COUNT:
        raise RelkitError(
            f"{name} is {value:.3g}, past the limit of {LARGEST_COUNT:,}. Check its units."
        )
