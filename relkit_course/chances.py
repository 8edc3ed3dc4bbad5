"""Probability rules that several chapters' exercises are solved with."""

from math import prod


def at_least_one(*chances: float) -> float:
    """The probability of at least one of some independent events."""
    return 1 - prod(1 - chance for chance in chances)
