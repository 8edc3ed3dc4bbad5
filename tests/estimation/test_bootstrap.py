"""Bootstrap bounds, against the exact bounds that some small samples have."""

import pickle

import numpy as np
import pytest
from matplotlib.figure import Figure
from scipy import stats

import relkit as rk
from relkit.estimation.bounds import FEW_FAILURES, MOST_FAILURES

pytestmark = pytest.mark.filterwarnings("ignore:This normal law")
LAWS = [rk.Weibull, rk.Exponential, rk.Normal, rk.Lognormal, rk.Gamma]
FIVE = np.array([62, 75, 81, 98, 113.0])
ENDS = np.array([0.05, 0.95])
BOOTSTRAP = {"method": "bootstrap"}
OVENS = {10: [400, 650, 1200], 20: [100, 230, 300], 40: [31, 44]}


def censored(kind, unit=1.0):
    times = unit * FIVE
    return {
        "type I": rk.LifeData(times, [120 * unit], suspension_counts=[40]),
        "type II": rk.LifeData(times, times[-1:], suspension_counts=[15]),
        "random": rk.LifeData(times, unit * np.array([20, 70, 90, 140])),
        "grouped": rk.LifeData.grouped(unit * np.arange(0, 125, 25), [1, 2, 4, 2], survivors=6),
        "mixed": rk.LifeData(times[:3], [105 * unit], unit * np.array([(0, 40), (70, 120)])),
    }[kind]


def near_ends(chances):
    """Whether two exact tail chances are 5% and 95%, to within the noise of the simulation."""
    return sorted(chances) == pytest.approx(ENDS, abs=0.006)


def test_a_normal_sample_gets_students_and_the_chi_squared_bounds():
    fit, error = rk.fit(FIVE, rk.Normal), stats.sem(FIVE)
    mu, sigma = (np.array(fit.parameter_bounds(name, **BOOTSTRAP)) for name in ("mu", "sigma"))
    assert near_ends(stats.t.cdf((mu - FIVE.mean()) / error, 4))
    assert near_ends(stats.chi2.cdf(5 * FIVE.var() / sigma**2, 4))


def test_lognormal_quantiles_and_reliability_get_the_noncentral_t_bounds():
    fit, logs = rk.fit(FIVE, rk.Lognormal), np.log(FIVE)

    def chance(t, reliability):
        score = (logs.mean() - np.log(t)) / stats.sem(logs)
        return stats.nct.cdf(score, 4, np.sqrt(5) * stats.norm.ppf(reliability))

    assert near_ends(chance(np.array(fit.quantile_bounds(0.1, **BOOTSTRAP)), 0.9))
    assert near_ends(chance(60, np.array(fit.reliability_bounds(60, **BOOTSTRAP))))


def test_an_exponential_test_stopped_at_a_failure_gets_the_chi_squared_bounds():
    rates = rk.fit(censored("type II"), rk.Exponential).parameter_bounds("rate", **BOOTSTRAP)
    assert near_ends(stats.chi2.cdf(2 * np.array(rates) * (FIVE.sum() + 15 * FIVE[-1]), 10))


def test_a_count_of_rare_failures_gets_bounds_like_poissons():
    data = rk.LifeData(FIVE, [120], suspension_counts=[1_000_000])
    rates = rk.fit(data, rk.Exponential).parameter_bounds("rate", **BOOTSTRAP)
    fewest, most = np.array(rates) * 120e6
    assert stats.poisson.sf(5, fewest) < 0.05 < stats.poisson.sf(4, fewest)
    assert stats.poisson.cdf(4, most) < 0.05 < stats.poisson.cdf(5, most)


def test_an_accelerated_lognormal_test_gets_the_bounds_of_a_regression():
    fit = rk.fit_accelerated(OVENS, rk.Lognormal, relation="inverse-power")
    x = np.log([stress / 5 for stress, lives in OVENS.items() for _ in lives])
    line = stats.linregress(x, np.log(np.concatenate(list(OVENS.values()))))
    median = fit.quantile_bounds(0.5, stress=5, **BOOTSTRAP)
    assert near_ends(stats.t.cdf((np.log(median) - line.intercept) / line.intercept_stderr, 6))
    assert fit.reliability_bounds(median[0], stress=5, **BOOTSTRAP)[0] == pytest.approx(
        0.5, abs=0.02
    )


def test_five_exponential_lives_seldom_pass_for_wear_out():
    # β's bounds are fixed multiples of its estimate, near enough, so one sample gives the rule.
    fit = rk.fit(FIVE)
    needed = fit.model.beta / fit.parameter_bounds("beta", **BOOTSTRAP)[0]
    samples = np.random.default_rng(1).exponential(size=(3000, 5))
    false_alarms = np.mean([rk.fit(lives).model.beta > needed for lives in samples])
    assert 0.035 < false_alarms < 0.065


@pytest.mark.parametrize("kind", ["type I", "type II", "random", "grouped", "mixed"])
@pytest.mark.parametrize("law", LAWS)
def test_every_law_and_censoring_in_any_unit(law, kind):
    fit = rk.fit(censored(kind), law)
    lower, upper = fit.quantile_bounds(0.3, **BOOTSTRAP)
    assert lower < fit.model.quantile(0.3) < upper
    if law is not rk.Gamma or kind == "type II":  # the gamma law is the slow one
        scaled = rk.fit(censored(kind, 1e-9), law).quantile_bounds(0.3, **BOOTSTRAP)
        assert np.divide(scaled, 1e-9) == pytest.approx((lower, upper), rel=1e-3)


def test_the_same_data_give_the_same_bounds_however_they_are_asked_for():
    fit = rk.fit(censored("random"))
    alone = fit.quantile_bounds(0.1, **BOOTSTRAP)
    assert pickle.loads(pickle.dumps(fit)).quantile_bounds(0.1, **BOOTSTRAP) == alone
    assert rk.fit(fit.data, method="rry").quantile_bounds(0.1, **BOOTSTRAP) == alone
    lower, _ = fit.quantile_bounds([[0.5, 0.1], [0, 1]], **BOOTSTRAP)
    assert lower.tolist() == [[lower[0, 0], alone[0]], [0, np.inf]]


def test_a_known_t0_only_shifts_the_bounds():
    shifted = rk.fit(rk.LifeData(FIVE + 50, [10, 170]), t0=50).quantile_bounds(0.1, **BOOTSTRAP)
    plain = rk.fit(rk.LifeData(FIVE, [120])).quantile_bounds(0.1, **BOOTSTRAP)
    assert shifted == pytest.approx(np.add(plain, 50))


@pytest.mark.parametrize("kind", ["type I", "type II"])
def test_a_band_falls_with_age_and_agrees_with_single_bounds(kind):
    fit, ages = rk.fit(censored(kind)), np.array([0, *np.geomspace(20, 400, 40), np.inf])
    band = np.array(fit.reliability_bounds(ages, **BOOTSTRAP))
    assert (np.diff(band) <= 0).all()
    assert band[:, [0, -1]].tolist() == [[1, 0], [1, 0]]
    assert band[:, 20] == pytest.approx(fit.reliability_bounds(ages[20], **BOOTSTRAP), abs=0.01)


def test_the_paper_shades_bootstrap_bounds_and_warns_of_others():
    fit, ax = rk.fit(FIVE), Figure().subplots()
    rk.plots.probability_paper(fit, confidence=0.9, bounds="bootstrap", ax=ax)
    assert "90% bootstrap bounds" in ax.get_legend_handles_labels()[1]
    with pytest.warns(rk.RelkitWarning, match='bounds="bootstrap"'):
        rk.plots.probability_paper(fit, confidence=0.9, ax=ax)


def test_many_failures_get_the_likelihood_bounds():
    fit = rk.fit(rk.Weibull(2, 100).sample(MOST_FAILURES + 1, seed=1))
    assert fit.quantile_bounds(0.1, **BOOTSTRAP) == fit.quantile_bounds(0.1)


@pytest.mark.filterwarnings("ignore:With fewer than 20", "ignore:At this confidence")
def test_data_too_coarse_to_simulate_well_get_no_narrower_bounds():
    fit = rk.fit(rk.LifeData([], [10, 15, 20, 20, 30], [(0, 18), (0, 20), (0, 30), (0, 40)]))
    (lower, upper), (usual_lower, usual_upper) = (
        fit.quantile_bounds(0.1, method=method) for method in ("bootstrap", "likelihood")
    )
    assert lower <= usual_lower < usual_upper <= upper


@pytest.mark.parametrize("method", ["likelihood", "fisher"])
def test_large_sample_methods_warn_of_few_failures_however_many_units_survive(method):
    lives = rk.Weibull(2, 100).sample(FEW_FAILURES, seed=1)
    few = rk.fit(rk.LifeData(lives[1:], [200], suspension_counts=[1000]))
    ovens = rk.fit_accelerated(OVENS, relation="inverse-power")
    for ask in (
        lambda: few.parameter_bounds("beta", method=method),
        lambda: few.quantile_bounds(0.1, method=method),
        lambda: few.reliability_bounds(50, method=method),
        lambda: ovens.quantile_bounds(0.1, stress=5, method=method),
    ):
        with pytest.warns(rk.RelkitWarning, match='method="bootstrap"') as caught:
            ask()
        assert [warning.filename for warning in caught] == [__file__]
    # Any warning fails a test, so these are silent.
    assert rk.fit(lives).quantile_bounds(0.1, method=method)[0] > 0
    assert "Weibull" in few._repr_html_()


def test_what_the_bootstrap_cannot_serve():
    times = rk.Weibull(3, 400, 1000).sample(150, seed=2)
    with pytest.raises(rk.RelkitError, match=r"estimated t0.*Fit again with t0="):
        rk.fit(times, t0="fit").quantile_bounds(0.1, **BOOTSTRAP)
    with pytest.raises(rk.RelkitError, match=r"confidence above 0\.999"):
        rk.fit(FIVE).quantile_bounds(0.1, confidence=0.9999, **BOOTSTRAP)
    with pytest.warns(rk.RelkitWarning, match="even bootstrap bounds are rough"):
        rk.fit(rk.LifeData([30, 55], [60] * 8)).quantile_bounds(0.1, **BOOTSTRAP)


def test_the_remedy_for_an_estimated_t0_names_the_fits_own():
    fit = rk.fit(rk.Weibull(2, 100, t0=500).sample(30, seed=1), method="rry", t0="fit")
    with pytest.raises(rk.RelkitError, match=f"t0={fit.model.t0:.6g} "):
        fit.quantile_bounds(0.1, **BOOTSTRAP)


def test_a_fit_simulates_each_question_once_and_keeps_them_apart(monkeypatch):
    data = rk.LifeData([0.41, 0.53, 0.8, 0.93], [0.69, 1.14])
    questions = [
        lambda fit: fit.quantile_bounds(0.5, **BOOTSTRAP),
        lambda fit: fit.quantile_bounds(0.5, confidence=0.8, **BOOTSTRAP),
        lambda fit: fit.reliability_bounds(0.5, **BOOTSTRAP),
        lambda fit: fit.parameter_bounds("beta", **BOOTSTRAP),
        lambda fit: fit.parameter_bounds("eta", **BOOTSTRAP),
    ]
    fit, afresh = rk.fit(data), [ask(rk.fit(data)) for ask in questions]
    assert [ask(fit) for ask in questions] == afresh
    monkeypatch.delattr("relkit._numerics.estimation.signed_roots.Trials.signed_roots")
    assert [ask(fit) for ask in questions] == afresh
