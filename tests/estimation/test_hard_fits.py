import math
import pickle

import numpy as np
import pytest
from scipy import stats

import relkit as rk

LAWS = [rk.Weibull, rk.Exponential, rk.Normal, rk.Lognormal, rk.Gamma]
SHAPED = [law for law in LAWS if law is not rk.Exponential]
SIX = np.array([12, 25, 31, 48, 63, 84.0])
quiet = pytest.mark.filterwarnings("ignore:This normal law")
few = pytest.mark.filterwarnings("ignore:With fewer than")


@pytest.mark.parametrize(
    ("data", "beta"),
    [
        (rk.LifeData([1, 2, 5, 9], [2000] * 3000), 0.1544926),
        (rk.LifeData([2, 3, 7], [8], suspension_counts=[500]), 1.2016341),
        (rk.LifeData([20, 35, 50], [5]), 3.2531221),
        (rk.LifeData([1000, 1001, 1002, 1003]), 1006.333),
        (rk.LifeData(SIX * 1e-12), 1.9033928),
        (rk.LifeData(SIX * 1e12), 1.9033928),
    ],
)
def test_shapes_that_other_searches_miss(data, beta):
    assert rk.fit(data, rk.Weibull).model.beta == pytest.approx(beta, rel=5e-7)


def test_a_scale_far_beyond_the_data():
    assert rk.fit(rk.LifeData([2, 3, 7], [8] * 500)).model.eta == pytest.approx(566.3517)


def test_intervals_across_many_decades():
    data = rk.LifeData(intervals=[(1, 100), (100, 1e4), (1e4, 1e6)])
    assert rk.fit(data).model.beta == pytest.approx(0.32653, abs=1e-5)


def test_one_failure_fits_with_a_warning():
    with pytest.warns(rk.RelkitWarning, match="One failure says little"):
        fit = rk.fit(rk.LifeData([30], [100] * 50))
    assert fit.model.beta == pytest.approx(0.8366502)
    assert "One failure" in repr(fit)


@quiet
@few
@pytest.mark.parametrize("method", ["likelihood", "fisher", "bootstrap"])
@pytest.mark.parametrize("law", LAWS)
def test_reliability_bounds_are_probabilities(law, method):
    fit = rk.fit(rk.LifeData([10, 30], [40] * 40), law)
    t = np.array([0, 1e-9, 20, 300, 1e9, math.inf])
    lower, upper = fit.reliability_bounds(t, method=method)
    estimate = fit.model.reliability(t)
    assert ((lower >= 0) & (lower <= estimate) & (estimate <= upper) & (upper <= 1)).all()


@pytest.mark.parametrize("law", SHAPED)
@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (rk.LifeData([90], [20, 40, 60]), "no unit outlived it.*no finite maximum"),
        (rk.LifeData([90], [90]), "only one failure"),
        (rk.LifeData([7]), "only one failure"),
        (rk.LifeData([5, 5, 5, 5]), "times are equal"),
        (rk.LifeData([0.3, 0.1 + 0.2]), "times are equal"),
        (rk.LifeData(intervals=[(1, 5), (2, 9)]), "one and the same age"),
        (rk.LifeData.grouped([0, 5, 10], [3, 4]), "one and the same age"),
        (rk.LifeData(intervals=[(0, 5), (0, 9)]), "No unit is known to have lived"),
        (rk.LifeData([], [8, 20], [(0, 5), (0, 9)]), "no older than those found working"),
        (rk.LifeData([], [3, 4]), "no failures"),
        (rk.LifeData(), "empty"),
    ],
)
def test_data_with_no_best_fit_say_why(data, cause, law):
    with pytest.raises(rk.RelkitError, match=cause):
        rk.fit(data, law)


@pytest.mark.parametrize("method", ["mle", "rry", "rrx"])
@pytest.mark.parametrize(
    ("times", "options", "cause"),
    [
        ([0, 4, 9, 15], {}, "time zero.*dead on arrival.*interval"),
        ([0, 4, 9, 15], {"law": rk.Lognormal}, "time zero"),
        ([4, -9, 15], {}, "negative time"),
        ([4, math.nan], {}, "NaN"),
        ([5, 5, 5], {}, "times are equal"),
        ([5], {}, "only one|give 1"),
        (SIX, {"t0": 12}, "t0 below 12"),
        (SIX, {"t0": -1}, "negative"),
        (SIX, {"t0": "best"}, "'fit', 'three-point'"),
        (SIX, {"t0": 3, "law": rk.Normal}, "Only the Weibull"),
        ([3, 8], {"t0": "fit"}, "3 or more different times"),
        (SIX, {"law": "weibull"}, "no quotes"),
        (SIX, {"law": rk.Weibull(1, 1)}, "no quotes or brackets"),
        (SIX, {"position": "middle"}, "'benard'"),
    ],
)
def test_bad_input_says_what_to_do(times, options, cause, method):
    with pytest.raises(rk.RelkitError, match=cause):
        rk.fit(times, method=method, **options)


def test_the_gamma_law_has_no_regression():
    with pytest.raises(rk.RelkitError, match="no probability paper for Gamma"):
        rk.fit(SIX, rk.Gamma, method="rry")


def test_t0_that_runs_to_the_first_failure_is_refused():
    with pytest.raises(rk.RelkitError, match="t0 ran to its upper limit"):
        rk.fit([10, 11, 13, 20, 60], t0="fit")


@pytest.mark.parametrize(("method", "t0"), [("mle", "fit"), ("rry", "fit"), ("rrx", "three-point")])
def test_t0_that_runs_to_zero_warns(method, t0):
    times = [50, 80, 90, 95, 98, 99, 100]
    with pytest.warns(rk.RelkitWarning, match="t0 ran to its lower limit"):
        fit = rk.fit(times, method=method, t0=t0)
    assert fit.model == rk.fit(times, method=method).model


def test_three_parameters_agree_with_scipy():
    times = rk.Weibull(2.5, 400, 1000).sample(200, seed=3)
    beta, t0, eta = stats.weibull_min.fit(times, 2.5, loc=1000, scale=400)
    found = rk.fit(times, t0="fit").parameters
    assert found == pytest.approx({"beta": beta, "eta": eta, "t0": t0}, rel=1e-4)


@few
def test_units_suspended_before_t0_say_nothing():
    with_early = rk.fit(rk.LifeData(SIX, [0, 5, 10, 70]), t0=10)
    without = rk.fit(rk.LifeData(SIX - 10, [60]))
    assert with_early.model.beta == pytest.approx(without.model.beta)
    assert with_early.log_likelihood == pytest.approx(without.log_likelihood)
    assert with_early.quantile_bounds(0.1) == pytest.approx(
        np.add(without.quantile_bounds(0.1), 10)
    )


@quiet
@pytest.mark.parametrize("law", LAWS)
@pytest.mark.parametrize("width", [1e-4, 1e-7, 1e-13])
def test_narrow_intervals_act_as_exact_times(law, width):
    narrow = rk.LifeData(intervals=np.column_stack([SIX - width, SIX + width]))
    assert rk.fit(narrow, law).parameters == pytest.approx(rk.fit(SIX, law).parameters, rel=1e-5)


@quiet
@pytest.mark.parametrize("law", LAWS)
@pytest.mark.parametrize("scale", [1e-12, 1e12])
@few
def test_the_time_unit_changes_nothing(law, scale):
    def summary(k):
        fit = rk.fit(rk.LifeData(k * SIX, [k * 70], [(0, k * 20), (k * 30, k * 60)]), law)
        return np.array([fit.model.median, *fit.quantile_bounds(0.3)]) / k

    assert summary(scale) == pytest.approx(summary(1), rel=1e-6)


def test_closed_forms():
    assert rk.fit(rk.LifeData([0, 4, 9], [7]), rk.Exponential).model.rate == pytest.approx(3 / 20)
    tight = np.array([1000, 1001, 1002, 1003])
    assert rk.fit(tight, rk.Normal).parameters == pytest.approx(
        {"mu": 1001.5, "sigma": tight.std()}
    )
    assert rk.fit(tight, rk.Gamma).model.shape == pytest.approx(1001.5**2 / 1.25, rel=1e-5)


def test_a_normal_law_that_reaches_below_zero_warns():
    with pytest.warns(rk.RelkitWarning, match="before time zero"):
        rk.fit([1, 2, 4, 30, 200], rk.Normal)


@few
def test_a_fit_survives_pickling():
    fit = rk.fit(SIX, method="rry")
    bounds = fit.quantile_bounds(0.1)
    assert pickle.loads(pickle.dumps(fit)).quantile_bounds(0.1) == bounds


@pytest.mark.parametrize("law", [rk.Weibull, rk.Lognormal, rk.Gamma])
def test_an_interval_one_float_wide_adds_the_density_times_its_width(law):
    lower, upper = 1000.0, np.nextafter(1000.0, 2000.0)
    fit = rk.fit(rk.LifeData([400, 800, 1500], intervals=[(lower, upper)]), law)
    densities = fit.model.density([400, 800, 1500, lower])
    assert fit.log_likelihood == pytest.approx(np.log(densities.prod() * (upper - lower)))


def test_an_interval_one_float_wide_counts_alike_in_an_accelerated_test():
    lower, upper = 1000.0, np.nextafter(1000.0, 2000.0)
    tests = {10: rk.LifeData([400, 800], intervals=[(lower, upper)]), 20: [100, 200, 300]}
    fit = rk.fit_accelerated(tests, relation="inverse-power")
    densities = [*fit.at(10).density([400, 800, lower]), *fit.at(20).density([100, 200, 300])]
    assert fit.log_likelihood == pytest.approx(np.log(np.prod(densities) * (upper - lower)))
