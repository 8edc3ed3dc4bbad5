"""Formulas that a user writes: take them into a law, call them, and check what they give."""

from collections.abc import Callable
from functools import partial, wraps
from typing import Any

import numpy as np

from relkit._checks import Array, function_of_time
from relkit.errors import RelkitError

# What a law must define, with the equation that the error suggests for it.
_FORMULAS = {"cumulative_hazard": "H(t) = -ln R(t)", "hazard": "h(t) = f(t) / R(t)"}


def adopt_formulas(law: Any) -> None:
    """Make the `cumulative_hazard` and `hazard` of a user's law the ones that all else uses.

    relkit's own laws define `_cumulative_hazard` and `_hazard`, and are left as they are.
    """
    for name in _FORMULAS:
        formula, unchecked = getattr(law, name), getattr(law, f"_{name}")
        replaceable = _is_missing(law, name) or hasattr(unchecked, "is_adopted")
        if replaceable and not hasattr(formula, "checks_times"):
            adopted = _adopted(formula, name)
            setattr(law, f"_{name}", adopted)
            setattr(law, name, function_of_time(adopted))
    if any(_is_missing(law, name) for name in _FORMULAS) and law.__new__ is object.__new__:
        # It may be the base of other laws, so only an attempt to make one is refused.
        law.__new__ = staticmethod(_new_if_complete)


def evaluate(function: Callable[[Any], Any], t: Array, wrong_call: str) -> Array:
    """A user's function at each time, even if it takes only one number at a time.

    `wrong_call` is the message if it gives no number, with places for {t} and {error}.
    """
    try:
        return np.array(function(t), dtype=float).reshape(t.shape)
    except (TypeError, ValueError, ArithmeticError):
        pass  # It is written with `if`, `math` or `np.sum`, or returns a constant.
    values = np.empty_like(t)
    for i, time in enumerate(t):
        try:
            values[i] = float(function(time))
        except (OverflowError, ZeroDivisionError):  # where numpy would give infinity
            values[i] = np.inf
        except (TypeError, ValueError) as error:
            raise RelkitError(wrong_call.format(t=time, error=error)) from error
    return values


def require_non_negative(values: Array, t: Array, message: str, *, is_rate: bool) -> Array:
    """The values, unless one is negative or NaN. `message` has places for {value} and {t}."""
    if (values >= 0).all():
        return values
    # A difference such as t - ln(1 + t) can round to just below zero. A rate is judged by
    # h t, which is the same in every time unit.
    size = values * np.where(t > 0, t, 1) if is_rate else values
    values[(values < 0) & (size > -1e-12)] = 0
    wrong = np.flatnonzero(~(values >= 0))
    if wrong.size:
        first = wrong[t[wrong].argmin()]
        raise RelkitError(message.format(value=values[first], t=t[first]))
    return values


def _adopted(formula: Callable[[Any, Any], Any], name: str) -> Callable[[Any, Array], Array]:
    @wraps(formula)
    def adopted(self: Any, t: Array) -> Array:
        method = f"{type(self).__name__}.{name}"
        values = evaluate(
            partial(formula, self),
            t,
            f"{method} gives no number at t = {{t:g}} ({{error}}). It must take a time and return "
            "a number, at t = 0 too. numpy's functions, such as np.log, allow more than math's.",
        )
        return require_non_negative(
            values,
            t,
            f"{method} is {{value:g}} at t = {{t:g}}, but it must be a number that is never "
            "negative. If no unit lives that long, return infinity from the end of life on, in "
            "both formulas: np.where(t < end, formula, np.inf). Otherwise correct the formula, "
            "or give its limit there with np.where.",
            is_rate=name == "hazard",
        )

    adopted.is_adopted = True  # type: ignore[attr-defined]
    return adopted


def _is_missing(law: type, name: str) -> bool:
    return getattr(getattr(law, f"_{name}"), "__isabstractmethod__", False)


def _new_if_complete(law: type, /, *args: object, **kwargs: object) -> object:
    for name, equation in _FORMULAS.items():
        if _is_missing(law, name):
            raise RelkitError(
                f"{law.__name__} has no method {name}. A law defines both cumulative_hazard and "
                f"hazard, so add `def {name}(self, t):` and return {equation}. "
                "If you know only the hazard, use rk.from_hazard(function)."
            )
    return object.__new__(law)
