"""Success runs and accelerated tests."""

import numpy as np
import pytest
from scipy import optimize, stats

import relkit as rk


@pytest.mark.parametrize(
    ("reliability", "confidence", "failures", "units"),
    [
        (0.9, 0.9, 0, 22),
        (0.95, 0.95, 0, 59),
        (0.99, 0.95, 0, 299),
        (0.9, 0.9, 1, 38),
        (0.1, 0.99, 0, 2),
    ],
)
def test_success_run_sample_sizes(reliability, confidence, failures, units):
    plan = rk.success_run(reliability=reliability, confidence=confidence, failures=failures)
    assert plan.units == units


def test_success_run_agrees_with_the_binomial_law():
    options = {"units": 30, "failures": 2, "lives": 1.5, "beta": 2}
    confidence = rk.success_run(reliability=0.93, **options).confidence
    assert confidence == pytest.approx(stats.binom.sf(2, 30, 1 - 0.93**2.25))
    assert rk.success_run(confidence=confidence, **options).reliability == pytest.approx(0.93)
    assert "pⁿ = 0.09848" in rk.success_run(reliability=0.9, confidence=0.9)._repr_html_()


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        ({"reliability": 0.9}, "exactly two"),
        ({"reliability": 0.9, "confidence": 0.9, "units": 5}, "exactly two"),
        ({"reliability": 1, "confidence": 0.9}, "exactly 1"),
        ({"reliability": 90, "confidence": 0.9}, "as a fraction"),
        ({"reliability": 0.9, "confidence": 0.9, "lives": 2}, "Give beta"),
        ({"reliability": 0.9, "units": 3, "failures": 3}, "demonstrate nothing"),
        ({"reliability": 0.9, "confidence": 0.9, "lives": 1e-9, "beta": 3}, "No number of units"),
    ],
)
def test_bad_success_runs(given, cause):
    with pytest.raises(rk.RelkitError, match=cause):
        rk.success_run(**given)


def test_arrhenius_lognormal_is_least_squares_when_nothing_is_censored():
    celsius = np.repeat([120, 150, 180], 8)
    x = 1000 / (celsius + 273.15)
    times = np.exp(-10 + 8 * x) * rk.Lognormal(0, 0.5).sample(24, seed=4)
    tests = {level: times[celsius == level] for level in (120, 150, 180)}
    fit = rk.fit_accelerated(tests, rk.Lognormal, relation="arrhenius")
    line = stats.linregress(x, np.log(times))
    sigma = np.std(np.log(times) - line.intercept - line.slope * x)
    use = 1000 / 353.15
    mu = line.intercept + line.slope * use
    assert [fit.at(80).mu, fit.at(80).sigma] == pytest.approx([mu, sigma], rel=1e-6)
    assert fit.activation_energy == pytest.approx(line.slope * 0.08617333, rel=1e-6)
    assert fit.acceleration_factor(180, 80) == pytest.approx(fit.at(80).mttf / fit.at(180).mttf)

    leverage, z = 1 + (use - x.mean()) ** 2 / x.var(), stats.norm.ppf(0.95)
    for method, reach in (("fisher", z**2 / 24), ("likelihood", np.expm1(z**2 / 24))):
        half = sigma * np.sqrt(leverage * reach)
        bounds = fit.quantile_bounds(0.5, stress=80, method=method)
        assert np.log(bounds) - mu == pytest.approx([-half, half], rel=2e-3)
    lower, _ = fit.quantile_bounds(0.1, stress=80)
    assert fit.reliability_bounds(lower, stress=80)[0] == pytest.approx(0.9)


def test_inverse_power_weibull_with_suspensions_agrees_with_a_direct_search():
    load = np.repeat([10.0, 15, 20, 30], 10)
    lives = 1e6 / load**3 * rk.Weibull(1.8, 1).sample(40, seed=5)
    times, failed = np.minimum(lives, 250), lives < 250
    tests = {
        level: rk.LifeData(times[(load == level) & failed], times[(load == level) & ~failed])
        for level in np.unique(load)
    }

    def cost(point):
        law = stats.weibull_min(point[0], scale=np.exp(point[1]) / (load / 20) ** point[2])
        return -np.where(failed, law.logpdf(times), law.logsf(times)).sum()

    best = optimize.minimize(cost, [1.8, 4.8, 3])
    fit = rk.fit_accelerated(tests, relation="inverse-power")
    assert [fit.at(20).beta, np.log(fit.at(20).eta), fit.exponent] == pytest.approx(
        best.x, rel=1e-4
    )
    assert fit.log_likelihood == pytest.approx(-best.fun)
    assert "Inverse power" in fit._repr_html_()


@pytest.mark.parametrize(
    ("tests", "doubt"),
    [
        ({10: [1, 2, 3], 20: [10, 20, 30]}, "life grows with stress"),
        ({10: [5, 90, 700, 4000, 20000], 20: [50, 51, 52, 53, 54]}, "failure mode may change"),
    ],
)
def test_doubtful_accelerated_fits_warn(tests, doubt):
    with pytest.warns(rk.RelkitWarning, match=doubt):
        rk.fit_accelerated(tests, relation="inverse-power")


@pytest.mark.parametrize(
    ("tests", "cause"),
    [
        ({10: [1, 2]}, "2 to 100 stresses"),
        ({10: rk.LifeData([], [9]), 20: [1, 2]}, "two or more stresses"),
        ({10: [8], 20: [2]}, "no finite maximum"),
        ({10: [16], 20: [4], 40: [1]}, "no finite maximum"),
        ({0: [8, 9], 20: [2, 3]}, "must be positive"),
        ({10: [0, 9], 20: [2, 3]}, "time zero"),
    ],
)
def test_bad_accelerated_tests(tests, cause):
    with pytest.raises(rk.RelkitError, match=cause):
        rk.fit_accelerated(tests, relation="inverse-power")
