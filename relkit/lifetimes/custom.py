"""A lifetime made from any hazard function, by integrating it."""

from collections.abc import Callable
from typing import Any

from relkit._checks import Array
from relkit._numerics.hazard_integral import HazardIntegral
from relkit.errors import RelkitError
from relkit.lifetimes.base import Lifetime
from relkit.lifetimes.user_formulas import evaluate, require_non_negative

_NO_NUMBER = (
    "The hazard gives no number at t = {t:g} ({error}). It must take one time "
    "and return one number, as in from_hazard(lambda t: 0.002 * t)."
)
_NEGATIVE = (
    "The hazard is {value:g} at t = {t:g}, but a hazard is a number "
    "that is never negative. If no unit lives that long, return infinity from the end of life on: "
    "np.where(t < end, h, np.inf). Otherwise correct the function, or floor it with "
    "np.maximum(h, 0)."
)


class _FromHazard(Lifetime):
    def __init__(self, function: Callable[[Any], Any]) -> None:
        self._function = function
        self._integral = HazardIntegral(self._hazard)

    def _hazard(self, t: Array) -> Array:
        h = evaluate(self._function, t, _NO_NUMBER)
        return require_non_negative(h, t, _NEGATIVE, is_rate=True)

    def _cumulative_hazard(self, t: Array) -> Array:
        # H = ∫ h(u) du from 0 to t
        return self._integral.up_to(t)

    def _time_at(self, H: Array) -> Array:
        return self._integral.time_at(H)

    def __repr__(self) -> str:
        return f"from_hazard({getattr(self._function, '__name__', 'function')})"


def from_hazard(hazard: Callable[[Any], Any]) -> Lifetime:
    """The lifetime with R(t) = exp(-∫ h(u) du from 0 to t), for any function h = `hazard`.

    Steps and corners are fine. A spike narrower than about 1% of the age at which it
    occurs can be missed.

    >>> life = from_hazard(lambda t: 0.01 + 0.002 * t)
    >>> round(life.cumulative_hazard(10), 6)
    0.2
    """
    if not callable(hazard):
        raise RelkitError(
            f"hazard must be a function of time, not {hazard!r:.60}. "
            "Write it as in from_hazard(lambda t: 0.002 * t)."
        )
    return _FromHazard(hazard)
