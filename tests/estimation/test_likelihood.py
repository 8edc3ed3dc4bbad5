"""Maxima and bounds, against a likelihood written with scipy.stats."""

import numpy as np
import pytest
from scipy import optimize, stats

import relkit as rk

# Small samples keep these checks quick. test_bootstrap.py checks the warning that they give.
pytestmark = pytest.mark.filterwarnings("ignore:This normal law", "ignore:With fewer than 20")
Z = stats.norm.ppf(0.95)
# Each law as scipy's distribution, and its arguments from a shape and a scale.
SCIPY = {
    rk.Weibull: (stats.weibull_min, lambda m: (m.beta, m.eta)),
    rk.Gamma: (stats.gamma, lambda m: (m.shape, m.scale)),
    rk.Lognormal: (stats.lognorm, lambda m: (m.sigma, np.exp(m.mu))),
}
SAMPLES = {
    "right": rk.LifeData([41, 53, 69, 80, 85, 93, 116, 132], [17, 114]),
    "heavy": rk.LifeData([2, 3, 7], [8], suspension_counts=[500]),
    "mixed": rk.LifeData([30, 55], [45, 90], [(0, 25), (20, 60), (50, 80)]),
}


def log_likelihood(data, law, *arguments):
    lower, upper = data.intervals.T
    with np.errstate(all="ignore"):
        chances = law.cdf(upper, *arguments) - law.cdf(lower, *arguments) * (lower > 0)
        survivals = (
            law.logsf(data._suspension_rows.times, *arguments) @ data._suspension_rows.counts
        )
        return law.logpdf(data.failures, *arguments).sum() + survivals + np.log(chances).sum()


def highest(function, low, high):
    return -optimize.minimize_scalar(lambda x: -function(x), bounds=(low, high)).fun


def best_through(data, law, t, p):
    """The highest ln L among the laws with F(t) = p."""

    def height(log_shape):
        shape = np.exp(log_shape)
        return max(log_likelihood(data, law, shape, 0, t / law.ppf(p, shape)), -1e9)

    return highest(height, -2, 3.5)


@pytest.mark.parametrize("name", SAMPLES)
@pytest.mark.parametrize("law", SCIPY)
def test_maximum_and_likelihood_bounds(law, name):
    data, (twin, arguments) = SAMPLES[name], SCIPY[law]
    fit = rk.fit(data, law)
    shape, scale = arguments(fit.model)
    top = log_likelihood(data, twin, shape, 0, scale)
    assert fit.log_likelihood == pytest.approx(top)
    assert fit.table["ln L"].sum() == pytest.approx(top)
    for a, b in [(1.001, 1), (0.999, 1), (1, 1.001), (1, 0.999)]:
        assert log_likelihood(data, twin, a * shape, 0, b * scale) < top
    t = fit.model.quantile(0.2)
    edge = [(time, 0.1) for time in fit.quantile_bounds(0.1)]
    edge += [(t, 1 - reliability) for reliability in fit.reliability_bounds(t)]
    for time, p in edge:
        assert top - best_through(data, twin, time, p) == pytest.approx(Z**2 / 2, abs=2e-4)


@pytest.mark.parametrize("name", ["right", "mixed"])
@pytest.mark.parametrize("law", [rk.Weibull, rk.Gamma])
def test_fisher_bounds_follow_the_observed_information(law, name):
    data, (twin, arguments) = SAMPLES[name], SCIPY[law]
    fit = rk.fit(data, law)
    best, steps = np.log(arguments(fit.model)), 1e-4 * np.eye(2)

    def height(point):
        return log_likelihood(data, twin, np.exp(point[0]), 0, np.exp(point[1]))

    def log_b10(point):
        return np.log(twin.ppf(0.1, np.exp(point[0]))) + point[1]

    def gradient(function, point):
        return np.array([(function(point + h) - function(point - h)) / 2e-4 for h in steps])

    covariance = np.linalg.inv(-gradient(lambda point: gradient(height, point), best))
    for index, parameter in enumerate(fit.parameters):
        expected = np.exp(best[index] + Z * np.sqrt(covariance[index, index]) * np.array([-1, 1]))
        assert fit.parameter_bounds(parameter, method="fisher") == pytest.approx(expected, rel=1e-4)
    error = np.sqrt(gradient(log_b10, best) @ covariance @ gradient(log_b10, best))
    expected = np.exp(log_b10(best) + Z * error * np.array([-1, 1]))
    assert fit.quantile_bounds(0.1, method="fisher") == pytest.approx(expected, rel=1e-4)


def test_normal_bounds_have_closed_forms():
    times = rk.Normal(100, 8).sample(12, seed=1)
    fit, signs = rk.fit(times, rk.Normal), np.array([-1, 1])
    fisher = times.mean() + signs * Z * times.std() / np.sqrt(12)
    ratio = times.mean() + signs * times.std() * np.sqrt(np.expm1(Z**2 / 12))
    assert fit.parameter_bounds("mu", method="fisher") == pytest.approx(fisher)
    assert fit.parameter_bounds("mu") == pytest.approx(ratio)


def test_censored_normal_agrees_with_scipy():
    sample = stats.CensoredData([30, 55], right=[45, 90], left=[25], interval=[(20, 60), (50, 80)])
    found = rk.fit(SAMPLES["mixed"], rk.Normal).parameters
    assert list(found.values()) == pytest.approx(stats.norm.fit(sample), rel=1e-4)


def test_exponential_bounds_have_closed_forms():
    fit = rk.fit(SAMPLES["right"], rk.Exponential)
    fisher = 0.01 * np.exp(np.array([-Z, Z]) / np.sqrt(8))
    assert fit.parameter_bounds("rate", method="fisher") == pytest.approx(fisher)
    for rate in fit.parameter_bounds("rate"):
        assert fit.log_likelihood - (8 * np.log(rate) - 800 * rate) == pytest.approx(Z**2 / 2)


def test_bounds_allow_for_an_estimated_t0():
    times = rk.Weibull(3, 400, 1000).sample(150, seed=2)
    fit = rk.fit(times, t0="fit")
    for t0 in fit.parameter_bounds("t0"):
        beta, _, eta = stats.weibull_min.fit(times - t0, floc=0)
        height = stats.weibull_min.logpdf(times, beta, t0, eta).sum()
        assert fit.log_likelihood - height == pytest.approx(Z**2 / 2, abs=1e-4)
    lower, upper = fit.parameter_bounds("beta")
    known = rk.fit(times, t0=fit.model.t0).parameter_bounds("beta")
    assert lower < known[0] < known[1] < upper
    fisher = fit.quantile_bounds(0.1, method="fisher")
    assert fisher == pytest.approx(fit.quantile_bounds(0.1), rel=3e-3)


def test_bounds_keep_the_shape_of_their_argument():
    fit = rk.fit(SAMPLES["right"])
    lower, _ = fit.quantile_bounds([[0, 0.1], [0.5, 1]])
    assert lower.tolist() == [[0, fit.quantile_bounds(0.1)[0]], [lower[1, 0], np.inf]]
    assert isinstance(fit.reliability_bounds(50)[0], float)


def test_a_regression_outside_its_bounds_warns():
    pumps = rk.LifeData.grouped(range(1000, 2000, 100), [2, 6, 16, 14, 26, 22, 7, 6, 1])
    with pytest.warns(rk.RelkitWarning, match="outside the bounds"):
        bounds = rk.fit(pumps, method="rry", t0=1050).parameter_bounds("beta")
    assert bounds == rk.fit(pumps, t0=1050).parameter_bounds("beta")


def test_data_that_set_no_limit_warn():
    fit = rk.fit(rk.LifeData([], [5, 5, 9], [(0, 5), (0, 9), (0, 9)]))
    with pytest.warns(rk.RelkitWarning, match="set no limit"):
        assert fit.quantile_bounds(0.1)[0] == 0


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"confidence": 90}, "as a fraction"),
        ({"confidence": 1}, "exactly 1"),
        ({"method": "x"}, "fisher"),
    ],
)
def test_bad_requests_for_bounds(options, cause):
    with pytest.raises(rk.RelkitError, match=cause):
        rk.fit(SAMPLES["right"]).quantile_bounds(0.1, **options)


def test_comparison_finds_the_law_in_a_large_sample():
    comparison = rk.compare_laws(rk.Lognormal(4, 0.9).sample(500, seed=1))
    assert [type(fit.model) for fit in comparison.plausible] == [rk.Lognormal]
    assert "Lognormal fits clearly better" in repr(comparison)
    assert comparison.table["AIC"][0] == pytest.approx(4 - 2 * comparison.best.log_likelihood)


def test_comparison_admits_when_it_cannot_tell():
    comparison = rk.compare_laws(SAMPLES["right"])
    assert "cannot tell" in comparison._repr_html_()
    assert len(comparison.plausible) == 4


def test_comparison_names_the_laws_that_it_left_out():
    with pytest.warns(rk.RelkitWarning, match="Weibull, Lognormal, Gamma could not be fitted"):
        assert len(rk.compare_laws([0, 4, 9, 15]).fits) == 2
    with pytest.raises(rk.RelkitError, match="no failures"):
        rk.compare_laws(rk.LifeData(suspensions=[3]))
