"""Say why data have no best fit, before a search runs off after one."""

import math

import numpy as np

from relkit.errors import RelkitError
from relkit.estimation.data import LifeData
from relkit.estimation.families import Family


def first_failure(data: LifeData) -> float:
    """The earliest age by which some unit is known to have failed."""
    exact = data._failure_rows.times.min(initial=math.inf)
    if data._interval_rows.units:
        return float(data._interval_rows.times[:, 1].min(initial=exact))
    return float(exact)


def last_survival(data: LifeData) -> float:
    """The greatest age that some unit is known to have reached."""
    latest = data._suspension_rows.times.max(initial=data._failure_rows.times.max(initial=0))
    if data._interval_rows.units:
        return float(data._interval_rows.times[:, 0].max(initial=latest))
    return float(latest)


def require_failures(data: LifeData) -> None:
    """Refuse data in which nothing failed."""
    if not data.n:
        raise RelkitError("The data are empty: there are no failures to fit. Give failure times.")
    if not data.n_failed:
        raise RelkitError(
            "There are no failures, only suspensions, so no law can be fitted. Test for longer, "
            "or use rk.success_run to see what a test with no failures demonstrates."
        )


def require_after(t0: float, first: float) -> None:
    """Refuse a failure at or before the start of life, where ln(t - t0) does not exist."""
    if first == 0:
        raise RelkitError(
            "There is a failure at time zero, which this law cannot produce. If the unit was dead "
            "on arrival, leave it out and report it apart. If it failed before the first reading, "
            "give it as an interval: intervals=[(0, first_reading)]."
        )
    if t0 >= first:
        raise RelkitError(
            f"t0 is {t0:g}, but no unit can fail by t0 and the first failure came by {first:g}. "
            f'Give a t0 below {first:g}, or t0="fit".'
        )


def require_maximum(data: LifeData, family: Family, t0: float, first: float) -> None:
    """Refuse data whose likelihood keeps rising as the law gets narrower, or wider."""
    last = last_survival(data)
    if last <= t0:
        raise RelkitError(
            f"No unit is known to have lived past {t0:g}, so the likelihood has no finite "
            "maximum. Add the units that were still working, as suspensions."
        )
    if not family.has_shape:
        return
    # Times that differ only by rounding, such as 0.3 and 0.1 + 0.2, count as equal.
    if last <= first * (1 + 1e-12):
        raise RelkitError(
            f"{_one_age(data, first)}, so the likelihood has no finite maximum: the narrower the "
            "law, the better it fits. Add failures at other times, or fit rk.Exponential."
        )
    if not data._failure_rows.units and not data._interval_rows.times[:, 0].max() > t0:
        failed, working = data._interval_rows, data._suspension_rows
        ages = [failed.times[:, 1] - t0, working.times - t0]
        kept = ages[1] > 0
        x = np.log if family.logarithmic else np.asarray
        mean_failed = np.average(x(ages[0]), weights=failed.counts)
        if mean_failed <= np.average(x(ages[1][kept]), weights=working.counts[kept]):
            raise RelkitError(
                "The units found failed were on average no older than those found working, so the "
                "likelihood has no finite maximum. Add later inspections, or fit rk.Exponential."
            )


def _one_age(data: LifeData, first: float) -> str:
    if data._interval_rows.units:
        return f"Every unit could have failed at one and the same age, about {first:g}"
    if data.n_failed == 1:
        return f"There is only one failure, at {first:g}, and no unit outlived it"
    return f"All the failure times are equal, at {first:g}, and no unit outlived them"
