"""The named laws, against scipy, closed forms and the lectures."""

import math

import numpy as np
import pytest
from scipy import special, stats

import relkit as rk

TWINS = [
    (rk.Weibull(0.6, 20), stats.weibull_min(0.6, scale=20)),
    (rk.Weibull(2, 424, 1050), stats.weibull_min(2, 1050, 424)),
    (rk.Exponential(0.02), stats.expon(scale=50)),
    (rk.Rayleigh(0.04), stats.rayleigh(scale=5)),
    (rk.Normal(165, 3), stats.norm(165, 3)),
    (rk.Lognormal(2, 1.5), stats.lognorm(1.5, scale=math.exp(2))),
    (rk.Gamma(0.4, 7), stats.gamma(0.4, scale=7)),
    (rk.Gamma(30, 7), stats.gamma(30, scale=7)),
    (rk.ExponentialHazard(0.003, 0.1), stats.gompertz(0.03, scale=10)),
]


@pytest.mark.parametrize(("life", "twin"), TWINS, ids=[repr(life) for life, _ in TWINS])
def test_agrees_with_scipy(life, twin):
    p = np.array([1e-15, 1e-6, 0.1, 0.5, 0.9, 1 - 1e-6])
    t = np.append(twin.ppf(p), twin.isf(1e-200))
    for ours, theirs in [
        (life.quantile(p), twin.ppf(p)),
        (life.reliability(t), twin.sf(t)),
        (life.unreliability(t), twin.cdf(t)),
        (life.density(t), twin.pdf(t)),
        (life.hazard(t), twin.pdf(t) / twin.sf(t)),
    ]:
        assert ours == pytest.approx(theirs, rel=1e-9, abs=0)
    assert [life.mttf, life.variance] == pytest.approx([twin.mean(), twin.var()], rel=1e-7)
    assert life.moment(3) == pytest.approx(twin.moment(3), rel=1e-7)


@pytest.mark.parametrize("x", [1e3, 1e5, 9e6, 2e7, 1e12])
def test_far_tails_where_the_reliability_underflows(x):
    z = math.sqrt(2 * x)
    mills = math.sqrt(math.pi / 2) * special.erfcx(math.sqrt(x))
    erlang = 1 + x + x * x / 2
    series = 1 / z - 2 / z**3 + 10 / z**5
    for life, t, hazard, left in [
        (rk.Exponential(2), x / 2, 2, 0.5),
        (rk.Rayleigh(1), z, z, mills),
        (rk.Weibull(0.5, 1), x * x, 0.5 / x, 2 * (x + 1)),
        (rk.Gamma(3, 1), x, x * x / 2 / erlang, (3 + 2 * x + x * x / 2) / erlang),
        (rk.Normal(0, 1), z, z + series, series),
    ]:
        assert life.reliability(t) == 0
        assert life.hazard(t) == pytest.approx(hazard, rel=1e-9, abs=0)
        assert life.mean_residual_life(t) == pytest.approx(left, rel=1e-6, abs=0)


def test_the_lognormal_far_tail():
    life, t = rk.Lognormal(0, 0.5), math.exp(25)
    log_reliability = stats.norm.logsf(50)
    assert life.hazard(t) * t * 0.5 == pytest.approx(
        math.exp(stats.norm.logpdf(50) - log_reliability)
    )
    mean_given_survival = math.exp(0.125 + stats.norm.logsf(49.5) - log_reliability)
    assert life.mean_residual_life(t) == pytest.approx(mean_given_survival - t)


def test_a_lognormal_given_the_mean_of_t_says_so():
    with pytest.raises(rk.RelkitError, match="ln t"):
        _ = rk.Lognormal(mu=1000, sigma=2).mttf


def test_the_exponential_examples(answers):
    part, logons, battery = rk.Exponential(2.5e-5), rk.Exponential(25 / 60), rk.Exponential(1 / 7)
    radiators = rk.indicators(sum([9.0, 15.7, 22.1, 90.9, 92.1, 166.2]), failures=6)
    lamps = rk.Exponential(rk.indicators(14376.9, failures=39).failure_rate)
    found = {
        "mission.F50": rk.Exponential(0.005).unreliability(50),
        "component.R": part.reliability(1e4),
        "component.failures": 2000 * part.unreliability(5000),
        "radiators.rate": radiators.failure_rate,
        "radiators.mttf": radiators.mttf,
        "radiators.R100": rk.Exponential(radiators.failure_rate).reliability(100),
        "lamps.mttf": lamps.mttf,
        "lamps.t95": lamps.quantile(0.05),
        "logons.a": logons.reliability(6),
        "logons.b": logons.unreliability(3) - logons.unreliability(2),
        "logons.c": logons.quantile(0.1),
        "battery.a": battery.reliability(14),
        "battery.b": battery.unreliability(3),
        "battery.c": battery.reliability(21) - battery.reliability(28),
        "battery.d": battery.conditional_reliability(14, age=7),
    }
    assert found == pytest.approx({key: answers[key] for key in found}, rel=1e-8)


def test_the_normal_and_weibull_examples(answers):
    found = {
        "breaking_load": rk.Normal(165, 3).unreliability(162),
        "F_at_eta": rk.Weibull(3.3, 400, t0=50).unreliability(450),
        "gamma_table.1.5": rk.Weibull(2, 1).mttf,
    }
    for sigma in (20, 30, 50):
        found[f"flashover.sd{sigma}"] = 350 - rk.Normal(0, sigma).quantile(0.1)
    for z in ("0.40", "1.20", "1.23"):
        found[f"z_table.{z}"] = rk.Normal(0, 1).unreliability(float(z)) - 0.5
    assert found == pytest.approx({key: answers[key] for key in found}, rel=1e-8)


@pytest.mark.parametrize("beta", [1e6, 1e8, 1e12])
def test_a_very_steep_weibull_has_the_spread_of_the_extreme_value_law(beta):
    expected = 100 * math.pi / math.sqrt(6) / beta
    assert rk.Weibull(beta, 100).standard_deviation == pytest.approx(expected, rel=1e-5, abs=0)


def test_a_spread_lost_in_rounding_gets_a_warning():
    with pytest.warns(rk.RelkitWarning, match="lost in rounding"):
        assert rk.Component("a", rk.Weibull(2, 1, t0=1e7)).variance >= 0


def test_conditional_reliability_holds_far_in_the_tail():
    left = rk.Exponential(0.01).conditional_reliability([0, 10, math.inf], age=1e20)
    assert left == pytest.approx([1, math.exp(-0.1), 0])
    left = rk.Weibull(2, 100).conditional_reliability(1e-6, age=[0, 1e9])
    assert left == pytest.approx([1, math.exp(-0.2)])


def test_the_gamma_law_follows_erlangs_sum():
    x = np.array([0.1, 3, 40])
    taught = np.exp(-x) * (1 + x + x**2 / 2)
    assert rk.Gamma(3, 100).reliability(100 * x) == pytest.approx(taught, rel=1e-12, abs=0)


@pytest.mark.parametrize("life", [rk.Exponential(1e-200), rk.Normal(0, 1e200), rk.Gamma(2, 1e200)])
def test_a_variance_too_large_for_a_float_is_infinite(life):
    assert life.variance == math.inf
