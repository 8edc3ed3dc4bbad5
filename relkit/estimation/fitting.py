"""fit: from life data to a law."""

import math
from typing import cast

import numpy as np
from numpy.typing import ArrayLike

from relkit import _checks
from relkit.errors import RelkitError, warn
from relkit.estimation import minimum_life, solvable
from relkit.estimation.data import LifeData, as_life_data
from relkit.estimation.families import Family, family_of
from relkit.estimation.fitted import METHODS, Fit, Law
from relkit.estimation.likelihood import Likelihood
from relkit.estimation.papers import paper_of
from relkit.estimation.ranks import POSITIONS, plotting_positions
from relkit.estimation.regression import regress, require_distinct
from relkit.estimation.weibull_equation import solve_weibull
from relkit.lifetimes import Exponential, Lifetime, Normal, Weibull


def fit(
    data: LifeData | ArrayLike,
    law: type[Law] = Weibull,  # type: ignore[assignment]
    *,
    method: str = "mle",
    t0: float | str = 0.0,
    position: str = "benard",
) -> Fit[Law]:
    """Fit rk.Weibull, Exponential, Normal, Lognormal or Gamma to life data or failure times.

    `method` is "mle", which maximises ln L = Σ ln f(failure) + Σ ln R(suspension) + ..., or a
    least-squares line on the law's paper: "rry" for errors in Y, "rrx" for errors in X.
    `position` places the points, as in `plotting_positions`.

    `t0` is the Weibull law's minimum life: a number, "three-point" for that formula, or "fit"
    for the highest likelihood or, in a regression, the highest correlation.

    >>> fit([12, 25, 31, 48, 63, 84], Weibull).model
    Weibull(beta=1.903, eta=49.55)
    """
    result = quiet_fit(as_life_data(data), law, method, t0, position)
    for note in result.notes:
        warn(note)
    return result


def quiet_fit(
    data: LifeData,
    law: type[Law],
    method: str = "mle",
    t0: float | str = 0.0,
    position: str = "benard",
) -> Fit[Law]:
    """`fit`, with its doubts left in the notes."""
    family = family_of(law)
    _checks.one_of("method", method, METHODS)
    _checks.one_of("position", position, POSITIONS)
    solvable.require_failures(data)
    first = solvable.first_failure(data)
    t0_method = _checks.one_of("t0", t0, ("fit", "three-point")) if isinstance(t0, str) else "given"
    start = 0.0 if isinstance(t0, str) else _checks.non_negative("t0", t0)
    if (start or t0_method != "given") and law is not Weibull:
        raise RelkitError(f"Only the Weibull law has a t0, not {law.__name__}. Leave t0 out.")
    if family.logarithmic and family.has_shape:
        solvable.require_after(start, first)

    notes: list[str] = []
    if t0_method != "given":
        start, notes = _estimate_t0(data, family, method, t0_method, position, first)
    if method == "mle":
        solvable.require_maximum(data, family, start, first)
        model, line = _most_likely(data, family, start), None
    else:
        paper = paper_of(law)
        line = regress(
            plotting_positions(data, position=position), paper, start, on_x=method == "rrx"
        )
        model = paper.model(line.slope, line.intercept, start)
    notes += _doubts(data, model)
    return Fit(cast(Law, model), data, method, position, t0_method, tuple(notes), line)


def _estimate_t0(
    data: LifeData, family: Family, method: str, t0_method: str, position: str, first: float
) -> tuple[float, list[str]]:
    points = plotting_positions(data, position=position)
    require_distinct(points, 3, "An estimate of t0")
    if t0_method == "three-point":
        t1, t2, t3 = minimum_life.three_times(points)
        t0 = minimum_life.three_point_t0(t1, t2, t3) if t2 / t1 < t3 / t2 else 0.0
        solvable.require_after(t0, first)
    elif method == "mle":
        solvable.require_maximum(data, family, 0.0, first)
        t0 = minimum_life.likeliest_t0(data, first)
    else:
        t0 = minimum_life.straightest_t0(points, first)
    if t0 == 0:
        return t0, [minimum_life.AT_ZERO]
    if points.times.size == 3:
        return t0, ["Three parameters can match any three points, so this t0 says little."]
    return t0, []


def _most_likely(data: LifeData, family: Family, t0: float) -> Lifetime:
    failed, suspended = data._failure_rows, data._suspension_rows
    if not data._interval_rows.units and family.law in (Weibull, Exponential):
        ages = np.concatenate([failed.times, suspended.times])
        counts = np.concatenate([failed.counts, suspended.counts])
        if family.law is Exponential:
            return Exponential(failed.units / float(counts @ ages))
        if t0:
            ages -= t0
        if suspended.times.min(initial=math.inf) <= t0:  # such units could not yet have failed
            ages, counts = ages[ages > 0], counts[ages > 0]
        return family.model(*solve_weibull(np.log(ages, out=ages), counts, failed.times.size), t0)
    likelihood = Likelihood.of(data, family, t0)
    shape, offset, *_ = likelihood.maximum
    return family.model(shape, float(likelihood.location(shape, offset)), t0)


def _doubts(data: LifeData, model: Lifetime) -> list[str]:
    doubts = []
    if data.n_failed == 1:
        doubts.append("One failure says little: look at the bounds before you use this fit.")
    if isinstance(model, Normal) and (negative := model.unreliability(0)) > 0.05:
        doubts.append(
            f"This normal law has {negative:.0%} of units failing before time zero. "
            "Prefer a Weibull or lognormal law for these lives."
        )
    return doubts
