"""Periodic renewal and age replacement, against closed forms and simulations."""

import math

import numpy as np
import pytest
from scipy import optimize, special, stats

import relkit as rk

COSTS = {"planned_cost": 100, "failure_cost": 1000}


def weibull_area(beta, eta, age):
    return eta * special.gamma(1 + 1 / beta) * special.gammainc(1 / beta, (age / eta) ** beta)


@pytest.mark.parametrize("beta", [0.4, 1, 3])
@pytest.mark.parametrize("interval", [1e-3, 400, 1e7])
def test_renewal_has_its_closed_form(beta, interval):
    renewed = rk.PeriodicRenewal(rk.Weibull(beta, 1000), interval)
    cycle = (interval / 1000) ** beta
    assert renewed.cumulative_hazard(2.5 * interval) == pytest.approx(
        cycle * (2 + 0.5**beta), rel=1e-9, abs=0
    )
    assert renewed.hazard(2.5 * interval) == pytest.approx(
        2 * beta * cycle * 0.5**beta / interval, abs=0, rel=1e-9
    )
    mttf = weibull_area(beta, 1000, interval) / -math.expm1(-cycle)
    assert [renewed.mttf, renewed.mean_residual_life(0)] == pytest.approx([mttf, mttf], rel=1e-8)


def test_renewal_agrees_with_a_simulation():
    cycles = 1000 * np.random.default_rng(2).weibull(2.5, 200_000)
    clock = np.minimum(cycles, 500).cumsum()
    lives = np.diff(clock[cycles < 500], prepend=0)
    renewed = rk.PeriodicRenewal(rk.Weibull(2.5, 1000), 500)
    assert stats.kstest(lives, renewed.unreliability).pvalue > 0.001
    assert renewed.mttf == pytest.approx(lives.mean(), abs=4 * stats.sem(lives))


def test_the_unit_is_new_at_each_renewal_even_in_decimals():
    assert rk.PeriodicRenewal(rk.Rayleigh(1), 0.1).hazard([0.1, 0.3, 0.7]).tolist() == [0, 0, 0]


def test_renewal_before_the_minimum_life_never_fails():
    renewed = rk.PeriodicRenewal(rk.Weibull(2, 100, t0=50), 40)
    assert (renewed.reliability(math.inf), renewed.median) == (1, math.inf)
    with pytest.warns(rk.RelkitWarning, match="never reaches"):
        assert renewed.mttf == math.inf


@pytest.mark.parametrize("unit", [1e-12, 1, 1e12])
@pytest.mark.parametrize(("beta", "ratio"), [(1.3, 20), (2, 1e9), (3, 10), (6, 1.2), (40, 3)])
def test_the_best_age_solves_the_textbook_condition(beta, ratio, unit):
    def condition(age):
        failed = -math.expm1(-(age**beta))
        return beta * age ** (beta - 1) * weibull_area(beta, 1, age) - failed - 1 / (ratio - 1)

    age = optimize.brentq(condition, 1e-9, 10, xtol=1e-18)
    best = rk.best_replacement(rk.Weibull(beta, unit), planned_cost=1, failure_cost=ratio)
    assert best.age / unit == pytest.approx(age, rel=1e-6)
    assert best.cost_rate * unit == pytest.approx((ratio - 1) * beta * age ** (beta - 1), rel=1e-8)
    assert best.saving == pytest.approx(
        1 - best.cost_rate * unit * math.gamma(1 + 1 / beta) / ratio
    )
    assert "mean length" in best._repr_html_()


@pytest.mark.parametrize(
    ("life", "failure_cost", "reason"),
    [
        (rk.Weibull(0.5, 100), 1e9, "does not rise"),
        (rk.Weibull(1, 100), 1e9, "does not rise"),
        (rk.Exponential(0.01), 1000, "does not rise"),
        (rk.Gamma(2, 100), 150, "does not rise"),
        (rk.Weibull(3, 100), 100, "no more than"),
        (rk.Weibull(3, 100), 0, "no more than"),
    ],
)
def test_run_to_failure(life, failure_cost, reason):
    best = rk.best_replacement(life, planned_cost=100, failure_cost=failure_cost)
    assert (best.run_to_failure, best.age, best.saving) == (True, math.inf, 0)
    assert best.cost_rate == pytest.approx(failure_cost / life.mttf)
    assert repr(best).startswith("Run to failure")
    assert reason in best._repr_html_()


def test_a_minimum_life_can_be_worth_using_up_even_if_the_hazard_then_falls():
    best = rk.best_replacement(rk.Weibull(0.8, 100, t0=500), **COSTS)
    assert [best.age, best.cost_rate] == pytest.approx([500, 100 / 500])


def test_the_best_age_of_a_bathtub_beats_every_other():
    life = rk.Bathtub(rk.Weibull(0.5, 1e5), rk.Exponential(1e-4), rk.Weibull(5, 2000))
    t = np.linspace(0, 5000, 100_001)
    reliability = np.exp(-np.sqrt(t / 1e5) - 1e-4 * t - (t / 2000) ** 5)
    rates = (1000 - 900 * reliability[1:]) / ((reliability[1:] + reliability[:-1]).cumsum() * 0.025)
    best = rk.best_replacement(life, **COSTS)
    assert [best.age, best.cost_rate] == pytest.approx([t[1 + rates.argmin()], rates.min()], 1e-4)


def test_the_cost_rate_agrees_with_a_simulation():
    lives = 1000 * np.random.default_rng(6).weibull(3, 400_000)
    ages = [200, 400, 900, math.inf]
    spent = [np.where(lives < age, 1000, 100).sum() / np.minimum(lives, age).sum() for age in ages]
    found = rk.replacement_cost_rate(rk.Weibull(3, 1000), [0, *ages], **COSTS)
    assert found == pytest.approx([math.inf, *spent], rel=0.008)


@pytest.mark.parametrize(
    ("life", "planned_cost", "message"),
    [(rk.Weibull(2, 1), 0, "positive"), (500, 1, "lifetime"), (rk.Normal(-99, 1), 1, "t = 0")],
)
def test_bad_input(life, planned_cost, message):
    with pytest.raises(rk.RelkitError, match=message):
        rk.best_replacement(life, planned_cost=planned_cost, failure_cost=10)


def test_a_table_serves_for_renewal_and_replacement_within_its_times():
    tyre = rk.Component("tyre", {100: 0.9, 200: 0.5})
    in_service = 0.1 / (-math.log(0.9) / 100)
    assert rk.PeriodicRenewal(tyre, 100).mttf == pytest.approx(in_service / 0.1)
    cost = rk.replacement_cost_rate(tyre, 100, planned_cost=1, failure_cost=10)
    assert cost == pytest.approx(1.9 / in_service)


def test_no_ages_give_no_residual_lives():
    assert rk.PeriodicRenewal(rk.Weibull(2, 100), 40).mean_residual_life([]).shape == (0,)
