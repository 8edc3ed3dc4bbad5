"""What all two-sided confidence bounds share."""

from typing import TypeAlias

import numpy as np
import scipy

from relkit import _checks
from relkit._checks import Array, NumberOrArray
from relkit.errors import RelkitError

Bounds: TypeAlias = tuple[NumberOrArray, NumberOrArray]


def strictly_between_0_and_1(name: str, value: float) -> float:
    """A probability that is neither impossible nor certain."""
    if _checks.probability(name, value) in (0, 1):
        raise RelkitError(f"{name} cannot be exactly {value:g}. Give a value such as 0.9.")
    return float(value)


def tail(confidence: float) -> float:
    """The chance left on each side of two-sided bounds."""
    return (1 - strictly_between_0_and_1("confidence", confidence)) / 2


def normal_score(confidence: float) -> float:
    """How many standard errors two-sided bounds reach: 1.645 at 90%."""
    return float(-scipy.special.ndtri(tail(confidence)))


def ordered(one: Array, other: Array) -> Bounds:
    """(lower, upper): two numbers, or two arrays."""
    lower, upper = np.minimum(one, other), np.maximum(one, other)
    return _checks.number_or_array(lower), _checks.number_or_array(upper)
