"""Turn arguments into clean numbers, or explain why they are not."""

import math
from collections.abc import Callable, Collection
from functools import wraps
from typing import Any, TypeAlias, TypeVar, cast

import numpy as np
from numpy.typing import ArrayLike, NDArray

from relkit.errors import RelkitError

Array: TypeAlias = NDArray[np.float64]
# A float for a number and an array for an array. A union would force a cast on every caller.
NumberOrArray: TypeAlias = Any
_Method = TypeVar("_Method", bound=Callable[..., Any])


def numbers(name: str, values: ArrayLike) -> Array:
    """An array of floats with no NaN in it."""
    try:
        raw = np.asarray(values)
        # Dates, text and complex numbers would all convert, and mean something else.
        if raw.dtype.kind not in "iufO" or values is None:
            raise TypeError
        if raw.dtype.kind == "O" and any(isinstance(item, str | bytes) for item in raw.flat):
            raise TypeError
        array = raw.astype(float, copy=False)
    except (TypeError, ValueError, OverflowError):
        raise RelkitError(
            f"{name} must be numeric, not {values!r:.60}. "
            "Write numbers without quotes and with a decimal point, such as 2.5."
        ) from None
    masked = isinstance(values, np.ma.MaskedArray) and np.ma.is_masked(values)
    if masked or np.isnan(array).any():
        raise RelkitError(f"{name} has a missing value (NaN). Fill it in or leave it out.")
    return array


def times(name: str, values: ArrayLike) -> Array:
    """An array of times, none negative. Infinity is allowed."""
    array = numbers(name, values)
    if (array < 0).any():
        raise RelkitError(
            f"{name} has a negative time, {array.min():g}. "
            "Count time from the moment the unit enters service."
        )
    return array


def probabilities(name: str, values: ArrayLike) -> Array:
    """An array of probabilities."""
    array = numbers(name, values)
    outside = array[(array < 0) | (array > 1)]
    if outside.size:
        raise RelkitError(
            f"{name} is a probability, so it must lie between 0 and 1, not {outside[0]:g}. "
            "Write a percentage as a fraction: 0.9 for 90%."
        )
    return array


def finite(name: str, value: float) -> float:
    """One finite number."""
    if isinstance(value, float) and math.isfinite(value):
        return float(value)
    array = numbers(name, value)
    if array.ndim or not np.isfinite(array):
        raise RelkitError(f"{name} must be one finite number, not {value!r:.60}. Give one value.")
    return float(array)


def positive(name: str, value: float) -> float:
    """One finite number above zero."""
    number = finite(name, value)
    if number <= 0:
        raise RelkitError(f"{name} must be positive, not {number:g}. Give a value above 0.")
    return number


def non_negative(name: str, value: float) -> float:
    """One finite number, zero or more."""
    number = finite(name, value)
    if number < 0:
        raise RelkitError(f"{name} cannot be negative, but it is {number:g}. Give 0 or more.")
    return number


def probability(name: str, value: float) -> float:
    """One probability."""
    return float(probabilities(name, finite(name, value)))


def count(name: str, value: float, least: int = 0) -> int:
    """One whole number, `least` or more."""
    number = finite(name, value)
    if not number.is_integer() or number < least:
        raise RelkitError(
            f"{name} is a count, so it cannot be {number:g}. Give a whole number, {least} or more."
        )
    return int(number)


def one_of(name: str, value: str, options: Collection[str]) -> str:
    """One word from a fixed list."""
    if not isinstance(value, str) or value not in options:
        listed = ", ".join(repr(option) for option in options)
        raise RelkitError(f"{name} cannot be {value!r:.60}. Choose one of {listed}.")
    return value


def number_or_array(values: Array) -> NumberOrArray:
    """Give back a plain float where a single number came in."""
    return float(values) if np.ndim(values) == 0 else values


def function_of_time(formula: _Method) -> _Method:
    """Make a lifetime's formula, written for a flat array, check t and take any shape."""

    @wraps(formula)
    def checked(self: Any, t: ArrayLike) -> NumberOrArray:
        times = self._times("t", t)
        # 0 and infinity are right answers at the ends of a life, not accidents to warn about.
        with np.errstate(all="ignore"):
            values = formula(self, times.ravel())
        return number_or_array(values.reshape(times.shape))

    checked.checks_times = True  # type: ignore[attr-defined]
    return cast("_Method", checked)
