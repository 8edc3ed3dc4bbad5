"""Standby groups, against the lecture, closed forms, quadrature and simulation."""

import math
from decimal import Decimal, localcontext

import numpy as np
import pytest
from scipy import integrate, stats

import relkit as rk

E = rk.Exponential


def test_the_lectures_examples(answers):
    unit = E(0.02)
    # A spare that fails as fast while it waits is a unit in parallel.
    groups = {
        "parallel": rk.Standby(unit, idle_rate=0.02),
        "perfect": rk.Standby(unit),
        "switch90": rk.Standby(unit, switch=0.9),
    }
    found = {
        "standby.four_units.R100": rk.Standby(unit, 3, 0.9).reliability(100),
        "spares.R1000": rk.Standby(E(2e-4), 2, in_service=5).reliability(1000),
    }
    for name, group in groups.items():
        found[f"standby.{name}.R10"] = group.reliability(10)
        found[f"standby.{name}.mttf"] = group.mttf
    assert found == pytest.approx({key: answers[key] for key in found}, rel=1e-8)


def test_a_poor_switch_loses_to_parallel_on_short_missions_only():
    t = np.array([1, 10, 12, 100])
    parallel = 1 - np.expm1(-0.02 * t) ** 2
    wins = rk.Standby(E(0.02), switch=0.9).reliability(t) > parallel
    assert wins.tolist() == [False, False, True, True]


@pytest.mark.parametrize("spare", [0.3, 1 + 1e-13, 1 + 1e-7, 4, 1e9])
@pytest.mark.parametrize("idle", [0, 0.25])
def test_an_unequal_or_warm_pair_has_its_closed_form(spare, idle):
    t, gap = np.array([0.01, 1, 30, 500]), 1 + idle - spare
    handed_over = np.exp(-min(spare, 1 + idle) * t) * -np.expm1(-abs(gap) * t) / abs(gap)
    pair = rk.Standby(E(1), [E(spare)], 0.8, idle_rate=idle)
    assert pair.reliability(t) == pytest.approx(np.exp(-t) + 0.8 * handed_over, rel=1e-11, abs=0)
    assert pair.mttf == pytest.approx(1 + 0.8 / (1 + idle) / spare, rel=1e-12)


def assert_follows(group, taught_R):
    """R and F against a formula for R, worked with so many digits that nothing cancels."""
    for t in (1e-15, 1e-3, 72, 5000):
        with localcontext(prec=150):
            R = taught_R(Decimal(t))
            expected = [float(R), float(1 - R)]
        found = [group.reliability(t), group.unreliability(t)]
        assert found == pytest.approx(expected, rel=1e-11, abs=0)


@pytest.mark.parametrize("switch", [1, 0.9])
@pytest.mark.parametrize(("spares", "in_service"), [(1, 1), (4, 1), (3, 6)])
def test_cold_spares_follow_the_taught_poisson_sum(spares, in_service, switch):
    def R(t):
        mean = in_service * Decimal("0.01") * t
        terms = ((Decimal(switch) * mean) ** j / math.factorial(j) for j in range(spares + 1))
        return sum(terms) * (-mean).exp()

    assert_follows(rk.Standby(E(0.01), spares, switch, in_service=in_service), R)


@pytest.mark.parametrize("switch", [1, 0.9])
@pytest.mark.parametrize("second", [0.025, 0.001, 0.01 + 1e-15])
def test_an_unequal_spare_follows_the_taught_formula(second, switch):
    def R(t):
        a, b = Decimal("0.01"), Decimal(second)
        return (-a * t).exp() + Decimal(switch) * a / (b - a) * ((-a * t).exp() - (-b * t).exp())

    assert_follows(rk.Standby(E(0.01), [E(second)], switch), R)


@pytest.mark.parametrize("switch", [1, 0.9])
@pytest.mark.parametrize("idle", [1e-15, 0.002, 0.01])
def test_a_warm_spare_follows_the_taught_formula(idle, switch):
    def R(t):
        rate, waiting = Decimal("0.01"), Decimal(idle)
        rescued = Decimal(switch) * rate / waiting * (1 - (-waiting * t).exp())
        return (1 + rescued) * (-rate * t).exp()

    assert_follows(rk.Standby(E(0.01), 1, switch, idle_rate=idle), R)


def test_a_hot_spare_is_parallel_far_into_both_tails():
    group = rk.Standby(E(1), 3, idle_rate=1)
    assert group.unreliability(1e-9) == pytest.approx(math.expm1(-1e-9) ** 4, rel=1e-12, abs=0)
    assert group.cumulative_hazard(5000) == pytest.approx(5000 - math.log(4), rel=1e-12)
    assert [group.hazard(5000), group.mean_residual_life(5000)] == pytest.approx([1, 1])


@pytest.mark.parametrize(
    ("group", "expected"),
    [
        (rk.Standby(E(1), 2), 1e-30 / 6),
        (rk.Standby(E(1), [E(2), E(3)]), 1e-30),
        (rk.Standby(E(1), switch=0.5), 0.5e-10),
        (rk.Standby(rk.Weibull(2, 1)), 1e-40 / 6),
        (rk.Standby(rk.Weibull(3, 1), 2), 1e-90 * 6**3 / math.factorial(9)),
    ],
)
def test_a_tiny_unreliability_keeps_its_digits(group, expected):
    assert group.unreliability(1e-10) == pytest.approx(expected, rel=1e-4, abs=0)


@pytest.mark.parametrize(("shape", "spares"), [(0.05, 1), (0.3, 4), (2.5, 2), (2000, 1)])
def test_gamma_lives_add_up_to_a_gamma_life(shape, spares):
    group, twin = rk.Standby(rk.Gamma(shape, 7), spares), stats.gamma(shape * (spares + 1), scale=7)
    t = np.append(twin.ppf(np.geomspace(1e-20, 0.5, 50)), twin.isf(np.geomspace(1e-200, 0.5, 200)))
    assert group.reliability(t) == pytest.approx(twin.sf(t), abs=1e-5)
    assert group.unreliability(t) == pytest.approx(twin.cdf(t), rel=1e-4, abs=0)
    assert group.hazard(t) == pytest.approx(twin.pdf(t) / twin.sf(t), rel=1e-4, abs=0)


@pytest.mark.parametrize(
    ("first", "second"),
    [
        (rk.Weibull(0.5, 100, 50), rk.Weibull(0.2, 100, 1000)),
        (rk.Weibull(0.1, 1), rk.Weibull(500, 10)),
        (rk.Normal(1000, 1), rk.Lognormal(1, 2.5)),
        (rk.Normal(100, 25), E(1e-6)),
        (rk.FallingHazard(0.02, 0.0002), rk.ExponentialHazard(0.01, -0.01)),
        (rk.PiecewiseBathtub(0.004, 4e-5, 0.001, 1e-5, 800), rk.Weibull(2, 424, 1050)),
        (rk.PeriodicRenewal(rk.Weibull(3, 100), 60),) * 2,
    ],
    ids=repr,
)
def test_convolution_is_good_to_1e_4_for_awkward_lives(first, second):
    # A mean over evenly spread quantiles, whose own error is below 1 / 50,000.
    lives = np.maximum(second.quantile((np.arange(50_000) + 0.5) / 50_000), 0)
    group = rk.Standby(first, [second])
    t = group.quantile(np.linspace(0.001, 0.999, 40) * group.unreliability(math.inf))
    expected = [first.unreliability(end - lives[lives <= end]).sum() / lives.size for end in t]
    assert group.unreliability(t) == pytest.approx(expected, abs=1e-4)


def test_convolution_agrees_with_the_poisson_sum_for_several_in_service():
    group = rk.Standby(rk.Gamma(1, 50), 3, 0.9, in_service=5)
    t, j = np.array([1e-6, 10, 40, 400]), np.arange(4)[:, None]
    expected = (stats.poisson.pmf(j, 0.1 * t) * 0.9**j).sum(axis=0)
    assert group.reliability(t) == pytest.approx(expected, rel=1e-4, abs=0)
    assert group.mttf == pytest.approx(10 * (1 + 0.9 + 0.81 + 0.729), rel=1e-5)


def simulate(draws, in_service, switch, idle_rate, rng, runs=40_000):
    """Follow every run from spare to spare; `draws` gives each unit's law, the first one first."""
    ends = draws[0].rvs((runs, in_service), random_state=rng)
    over, rows = np.zeros(runs, bool), np.arange(runs)
    for law in draws[1:]:
        place = ends.argmin(axis=1)
        usable = rng.random(runs) < np.exp(-idle_rate * ends[rows, place])
        over |= usable & (rng.random(runs) > switch)
        ends[rows, place] += law.rvs(runs, random_state=rng) * (usable & ~over)
    return ends.min(axis=1)


@pytest.mark.parametrize(
    ("beta", "etas", "in_service", "switch", "idle_rate"),
    [
        (1, [50] * 4, 1, 0.9, 0),
        (1, [50] * 3, 4, 0.8, 0.01),
        (1, [50, 20, 90, 35], 1, 0.9, 0.005),
        (1, [50, 20, 90], 2, 1, 0),
        (0.5, [50] * 3, 1, 0.9, 0),
        (3, [50, 20, 90], 1, 0.7, 0),
        (2, [50] * 4, 3, 0.95, 0),
    ],
)
def test_agrees_with_a_simulation(beta, etas, in_service, switch, idle_rate):
    draws = [stats.weibull_min(beta, scale=eta) for eta in etas]
    lives = simulate(draws, in_service, switch, idle_rate, np.random.default_rng(11))
    first, *spares = (rk.Weibull(beta, eta) for eta in etas)
    group = rk.Standby(first, spares, switch, in_service=in_service, idle_rate=idle_rate)
    assert stats.kstest(lives, group.unreliability).pvalue > 0.001
    assert group.mttf == pytest.approx(lives.mean(), abs=4 * stats.sem(lives))


@pytest.mark.parametrize("life", [E(0.1), rk.Weibull(0.5, 10)])
def test_no_spare_or_a_dead_switch_leaves_the_unit_alone(life):
    t = [0, 1, 50]
    for group in (rk.Standby(life, 0), rk.Standby(life, []), rk.Standby(life, [E(5)], switch=0)):
        assert group.reliability(t) == pytest.approx(life.reliability(t))
        assert group.hazard(t) == pytest.approx(life.hazard(t))
        assert group.mttf == pytest.approx(life.mttf)


def test_many_spares():
    group = rk.Standby(E(1), 5000, in_service=100)
    assert group.reliability(50) == pytest.approx(stats.poisson.cdf(5000, 5000))
    assert group.mttf == pytest.approx(50.01)


def test_a_standby_group_can_be_a_spare():
    nested = rk.Standby(E(1), [rk.Standby(E(1))])
    assert nested.reliability(2) == pytest.approx(stats.poisson.cdf(2, 2), abs=1e-6)


def test_a_normal_law_with_negative_lives_gets_a_warning():
    with pytest.warns(rk.RelkitWarning, match="below zero"):
        group = rk.Standby(rk.Normal(10, 10))
    assert group.unreliability(0) == pytest.approx(stats.norm.cdf(-1) ** 2)
    assert group.mttf == pytest.approx(2 * integrate.quad(stats.norm(10, 10).sf, 0, 200)[0])


def test_the_hazard_past_the_end_of_the_convolution_comes_with_a_warning():
    group = rk.Standby(rk.Gamma(2, 1))
    assert group.hazard(900) == pytest.approx(1 / (1 + 3 / 900 + 6 / 900**2), rel=1e-4)
    for function in (group.hazard, group.mean_residual_life):
        with pytest.warns(rk.RelkitWarning, match="extrapolation"):
            function(1e4)


def test_fixed_probabilities():
    assert rk.standby_reliability(0.9, 0.8) == pytest.approx(1 - 0.1 * 0.2)
    with_switch = (1 - (0.1 - 0.1 * 0.95 * (1 - 0.2))) * 0.99
    assert rk.standby_reliability(0.9, 0.8, switch=0.95, connection=0.99) == pytest.approx(
        with_switch
    )
    three = 0.9 + 0.1 * 0.95 * 0.8 + 0.1 * 0.2 * 0.95**2 * 0.7
    assert rk.standby_reliability(0.9, 0.8, 0.7, switch=0.95) == pytest.approx(three)


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: rk.Standby(0.9), "standby_reliability"),
        (lambda: rk.Standby(E(1), switch=90), "between 0 and 1"),
        (lambda: rk.Standby(E(1), 1.5), "whole number"),
        (lambda: rk.Standby(E(1), [0.9]), "must be a lifetime"),
        (lambda: rk.Standby(E(1), in_service=0), "1 or more"),
        (lambda: rk.Standby(E(1), idle_rate=-1), "negative"),
        (lambda: rk.Standby(E(1), 10**9), "limit"),
        (lambda: rk.Standby(rk.Weibull(2, 1), 51), "limit"),
        (lambda: rk.Standby(rk.Weibull(2, 1), idle_rate=0.1), "exponential"),
        (lambda: rk.Standby(rk.Weibull(2, 1), [E(1)], in_service=2), "alike"),
        (lambda: rk.Standby(E(1), [E(r) for r in range(2, 20)], idle_rate=0.1).mttf, "128 states"),
        (lambda: rk.standby_reliability(0.9, 1.2), "between 0 and 1"),
    ],
)
def test_bad_input(build, message):
    with pytest.raises(rk.RelkitError, match=message):
        build()


@pytest.mark.parametrize("collection", [iter, np.array])
def test_spares_may_come_in_any_collection(collection):
    spares = collection([rk.Exponential(0.02), rk.Exponential(0.04)])
    assert rk.Standby(rk.Exponential(0.01), spares).mttf == pytest.approx(175)
