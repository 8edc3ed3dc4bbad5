"""Repair: maintainability, and the availability of a unit or a pair by a Markov model."""

from dataclasses import KW_ONLY, dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from relkit import _checks
from relkit._checks import Array, NumberOrArray
from relkit._display import Result, html_table, rounded
from relkit._numerics.markov_chain import Evolution
from relkit.errors import RelkitError
from relkit.lifetimes.base import Lifetime
from relkit.lifetimes.standby import Standby
from relkit.lifetimes.weibull import Exponential

# For each arrangement, how many units can fail in each state but the last.
_UNITS_AT_RISK = {"single": (1,), "parallel": (2, 1), "standby": (1, 1)}
_STATE_NAMES = {
    "single": ("working", "failed"),
    "parallel": ("both working", "one failed", "both failed"),
    "standby": ("spare ready", "one failed", "both failed"),
}


class Transition(NamedTuple):
    """An arrow of the state diagram, between states numbered by their failed units."""

    source: int
    target: int
    rate: float
    symbol: str


@dataclass(frozen=True, repr=False)
class Repairable(Result):
    """A unit, or a pair, that fails at λ = `rate` and is repaired at μ = `repair_rate` = 1/MTTR.

    `arrangement` is "single", "parallel" or "standby" (cold, with a perfect switch), and
    each of the `crews` repairs one unit at a time. Everything works at t = 0. For one unit,
    A(t) = μ / (λ + μ) + λ / (λ + μ) exp(-(λ + μ) t).
    `Component("pumps", pair)` makes it a block of a structure, and so of a `RepairableSystem`.

    >>> pair = Repairable(rate=0.01, repair_rate=0.1, arrangement="parallel", crews=1)
    >>> round(pair.availability(), 4), round(pair.availability(10), 4), round(pair.mttf)
    (0.9836, 0.9951, 650)
    """

    rate: float
    repair_rate: float
    _: KW_ONLY
    arrangement: str = "single"
    crews: int = 1

    def __post_init__(self) -> None:
        object.__setattr__(self, "rate", _checks.positive("rate", self.rate))
        object.__setattr__(self, "repair_rate", _checks.positive("repair_rate", self.repair_rate))
        _checks.one_of("arrangement", self.arrangement, _UNITS_AT_RISK)
        object.__setattr__(self, "crews", _checks.count("crews", self.crews, least=1))

    @property
    def states(self) -> tuple[str, ...]:
        """The states' names. State i has i failed units, and the system is down in the last."""
        return _STATE_NAMES[self.arrangement]

    @property
    def transitions(self) -> tuple[Transition, ...]:
        """Each failure, followed by the repair that undoes it."""
        arrows = []
        for state, at_risk in enumerate(_UNITS_AT_RISK[self.arrangement]):
            in_repair = min(state + 1, self.crews)
            arrows += [
                Transition(state, state + 1, at_risk * self.rate, _multiple(at_risk, "λ")),
                Transition(
                    state + 1, state, in_repair * self.repair_rate, _multiple(in_repair, "μ")
                ),
            ]
        return tuple(arrows)

    @property
    def generator(self) -> Array:
        """The matrix Q of dP/dt = PQ: the rate from each row's state to each column's."""
        rates = np.zeros((len(self.states),) * 2)
        for source, target, rate, _ in self.transitions:
            rates[source, target] = rate
        return np.asarray(rates - np.diag(rates.sum(axis=1)))

    def state_probabilities(self, t: ArrayLike | None = None) -> Array:
        """P(t) = P(0) exp(Qt), with the states along the last axis; the steady state if no t."""
        if t is None:
            return self._steady_state()
        times = _checks.times("t", t)
        if self.arrangement == "single":
            return self._one_unit(times)
        # P(t) = P(0) exp(Qt). A pair's closed form would lose a tiny P₂ in a subtraction.
        return Evolution(self.generator)(times.ravel()).reshape(*times.shape, len(self.states))

    def _one_unit(self, t: Array) -> Array:
        rate, mu = self.rate, self.repair_rate
        with np.errstate(over="ignore"):
            exponent = -(rate + mu) * t
        # A(t) = μ / (λ + μ) + λ / (λ + μ) exp(-(λ + μ) t)
        up = (mu + rate * np.exp(exponent)) / (rate + mu)
        # 1 - A(t) = λ / (λ + μ) [1 - exp(-(λ + μ) t)]
        down = rate / (rate + mu) * -np.expm1(exponent)
        return np.stack([up, down], axis=-1)

    def _steady_state(self) -> Array:
        rate, mu = self.rate, self.repair_rate
        if self.arrangement == "single":
            # A = μ / (λ + μ), and 1 - A = λ / (λ + μ)
            return np.array([mu / (rate + mu), rate / (rate + mu)])
        rho = rate / mu
        if self.arrangement == "parallel":
            # 2λ P₀ = μ P₁ and λ P₁ = μ P₂, so P₀ : P₁ : P₂ = 1 : 2ρ : 2ρ², with ρ = λ / μ
            weights = np.array([1, 2 * rho, 2 * rho * rho])
        else:
            # λ P₀ = μ P₁ and λ P₁ = μ P₂, so P₀ : P₁ : P₂ = 1 : ρ : ρ²
            weights = np.array([1, rho, rho * rho])
        if self.crews > 1:
            # λ P₁ = 2μ P₂
            weights[2] /= 2
        return np.asarray(weights / weights.sum())

    def availability(self, t: ArrayLike | None = None) -> NumberOrArray:
        """A(t), the probability of being up at t, whatever came before; the steady A if no t."""
        # A = P₀ for one unit, and P₀ + P₁ for a pair
        up = self.state_probabilities(t)[..., :-1].sum(axis=-1)
        return _checks.number_or_array(np.minimum(up, 1))

    def unavailability(self, t: ArrayLike | None = None) -> NumberOrArray:
        """1 - A(t), worked out directly so that a tiny one keeps its digits."""
        return _checks.number_or_array(self.state_probabilities(t)[..., -1])

    @cached_property
    def life(self) -> Lifetime:
        """The time until the system is first down. Repairs made before then lengthen it."""
        if self.arrangement == "single":
            return Exponential(self.rate)
        # It is the sum of two exponential times, whose rates are the roots of
        # s² - (a + λ + μ) s + aλ = 0, with a the rate out of state 0. Here a and μ are over λ.
        a, mu = self.transitions[0].rate / self.rate, self.repair_rate / self.rate
        fast = (a + 1 + mu + np.sqrt((a - 1) ** 2 + mu * (mu + 2 * a + 2))) / 2
        return Standby(Exponential(self.rate * a / fast), [Exponential(self.rate * fast)])

    @property
    def mttf(self) -> float:
        """1/λ for one unit, (3λ + μ) / 2λ² for a parallel pair, (2λ + μ) / λ² for standby."""
        rate, mu = self.rate, self.repair_rate
        if self.arrangement == "parallel":
            # MTTF = (3λ + μ) / 2λ²
            return (3 * rate + mu) / (2 * rate) / rate
        if self.arrangement == "standby":
            # MTTF = (2λ + μ) / λ²
            return (2 * rate + mu) / rate / rate
        return 1 / rate

    @property
    def _title(self) -> str:
        if self.arrangement == "single":
            return "One unit"
        pair = "A parallel pair" if self.arrangement == "parallel" else "A standby pair"
        return f"{pair}, 1 crew" if self.crews == 1 else f"{pair}, {self.crews} crews"

    def _summary(self) -> str:
        return (
            f"{self._title}: λ = {rounded(self.rate)}, μ = {rounded(self.repair_rate)}\n"
            f"steady availability = {rounded(self.availability())}, MTTF = {rounded(self.mttf)}"
        )

    def _working(self) -> str:
        rows = []
        for state, share in enumerate(self.state_probabilities()):
            exits = (f"{a.symbol} to {a.target}" for a in self.transitions if a.source == state)
            system = "up" if state < len(self.states) - 1 else "down"
            rows.append((f"{state}: {self.states[state]}", system, ", ".join(exits), share))
        return html_table(("state", "system", "leaves at", "steady probability"), rows)


def maintainability(repair: Lifetime | float, t: ArrayLike) -> NumberOrArray:
    """M(t), the probability that a repair is finished within t (mantenabilidade).

    `repair` is the law of the repair time, or an MTTR, which gives M(t) = 1 - exp(-t / MTTR).

    >>> round(maintainability(2.0, t=4), 3)
    0.865
    """
    if isinstance(repair, Repairable):
        raise RelkitError("repair must be a law or an MTTR. For this model, give 1 / repair_rate.")
    if not isinstance(repair, Lifetime):
        repair = Exponential(1 / _checks.positive("repair (the MTTR)", repair))
    # M(t) = F(t) of the repair time, which is 1 - exp(-μt) for an exponential one
    return repair.unreliability(t)


def _multiple(units: int, symbol: str) -> str:
    return symbol if units == 1 else f"{units}{symbol}"
