"""The gamma law."""

from dataclasses import dataclass

from relkit import _checks
from relkit._checks import Array
from relkit._numerics.special import gamma_cumulative_hazard, gamma_hazard, gamma_time_at
from relkit.lifetimes.base import Lifetime


@dataclass(frozen=True, repr=False)
class Gamma(Lifetime):
    """f(t) = t^(k-1) exp(-t/θ) / (θ^k Γ(k)).

    `shape` is k: the hazard falls with age if k < 1, and rises if k > 1.
    `scale` is θ, in units of time. The hazard tends to 1/θ.
    A whole k gives Erlang's law: the time to the k-th shock, when shocks come at a rate of 1/θ.

    >>> Gamma(shape=3, scale=100).mttf
    300.0
    """

    shape: float
    scale: float

    def __post_init__(self) -> None:
        object.__setattr__(self, "shape", _checks.positive("shape", self.shape))
        object.__setattr__(self, "scale", _checks.positive("scale", self.scale))

    def _cumulative_hazard(self, t: Array) -> Array:
        # R = exp(-t/θ) Σ (t/θ)ʲ / j!, for j from 0 to k - 1, holds only for a whole k.
        # For any k, H = -ln R, where R = Γ(k, t/θ) / Γ(k) is the incomplete gamma function.
        return gamma_cumulative_hazard(self.shape, t / self.scale)

    def _hazard(self, t: Array) -> Array:
        # h = f / R, where f = t^(k-1) exp(-t/θ) / (θ^k Γ(k)). Both underflow at great ages.
        return gamma_hazard(self.shape, t / self.scale) / self.scale

    def _time_at(self, H: Array) -> Array:
        return gamma_time_at(self.shape, self.scale, H)

    @property
    def _constant_rate(self) -> float | None:
        return 1 / self.scale if self.shape == 1 else None

    @property
    def mttf(self) -> float:
        """kθ."""
        return self.shape * self.scale

    @property
    def variance(self) -> float:
        """kθ²."""
        return self.shape * self.scale * self.scale
