"""The likelihood of censored data, and the law that makes it greatest (chapter 9)."""

import math

import numpy as np

from relkit._checks import Array
from relkit._numerics.estimation.laws import scale_from_log
from relkit._numerics.estimation.likelihood import Likelihood
from relkit._numerics.estimation.log_terms import log_density, log_probability, log_reliability
from relkit._numerics.estimation.weibull_equation import log_power_sum, solve_for_beta
from relkit.estimation.data import LifeData
from relkit.estimation.families import LawFamily, standard_form
from relkit.lifetimes import Exponential, Lifetime, Weibull


def log_likelihood_terms(model: Lifetime, data: LifeData) -> Array:
    """What each row of `data.spans()` adds to ln L, if lives follow the law `model`."""
    law = standard_form(model)
    failed, suspended, between = data._failure_rows, data._suspension_rows, data._interval_rows
    lower, upper = between.times.T
    # ln L = Σ ln f(t) over failures + Σ ln R(t) over suspensions + Σ ln[F(upper) - F(lower)]
    terms = [
        failed.counts * log_density(law, failed.times),
        suspended.counts * log_reliability(law, suspended.times),
        between.counts * log_probability(law, lower, upper),
    ]
    return np.concatenate(terms)


def maximum_likelihood(data: LifeData, family: LawFamily, t0: float) -> Lifetime:
    """The law of this family with the highest ln L, for a known minimum life `t0`.

    Two laws have a formula, unless the data hold intervals. The rest need a search.
    """
    if not data._interval_rows.units:
        if family.law is Exponential:
            return _exponential(data)
        if family.law is Weibull:
            return _weibull(data, t0)
    return family.model(Likelihood.of(family, data.spans(), t0).best)


def _exponential(data: LifeData) -> Exponential:
    t, counts = _times_on_test(data)
    # λ = r / Σ t, for r failures and a sum over all units, failed or not
    return Exponential(rate=data.n_failed / float(counts @ t))


def _weibull(data: LifeData, t0: float) -> Weibull:
    t, counts = _times_on_test(data)
    t -= t0
    if t.min() <= 0:  # a unit suspended by t0 could not yet have failed, and says nothing
        t, counts = t[t > 0], counts[t > 0]
    log_t, r = np.log(t, out=t), data.n_failed
    # 1/β + (Σ ln t over failures) / r = Σ t^β ln t / Σ t^β
    beta = solve_for_beta(log_t, counts, failures=data._failure_rows.times.size)
    # η = (Σ t^β / r)^(1/β)
    log_eta = (log_power_sum(log_t, counts, beta) - math.log(r)) / beta
    return Weibull(beta, scale_from_log(log_eta), t0)


def _times_on_test(data: LifeData) -> tuple[Array, Array]:
    """The failure times and then the suspension times, and how many units share each."""
    failed, suspended = data._failure_rows, data._suspension_rows
    times = np.concatenate([failed.times, suspended.times])
    return times, np.concatenate([failed.counts, suspended.counts])
