"""The binomial sum of a demonstration test, and its inverses, for any number of units."""

import bisect

import scipy

MOST_UNITS = 10**15


def chance_of_more(failures: int, units: int, failing: float) -> float:
    """The chance that more than `failures` of the `units` fail, each with chance `failing`."""
    return float(scipy.special.betainc(failures + 1, units - failures, failing))


def survival_for(chance: float, failures: int, units: int) -> float:
    """A unit's chance of surviving at which `chance_of_more` is `chance`."""
    return float(scipy.special.betainccinv(units - failures, failures + 1, chance))


def units_for(chance: float, failures: int, failing: float) -> int:
    """The fewest units at which `chance_of_more` reaches `chance`, or else `MOST_UNITS`."""

    def enough(units: int) -> bool:
        return chance_of_more(failures, units, failing) >= chance

    return bisect.bisect_left(range(MOST_UNITS), True, lo=failures + 1, key=enough)
