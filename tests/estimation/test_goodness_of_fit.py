"""The test of fit, against scipy, numerical integration and its own promise of one in twenty."""

import pickle
from pathlib import Path

import numpy as np
import pytest
import scipy.integrate
import scipy.stats

import relkit as rk

DATA = Path(__file__).parents[2] / "data"
LAWS = [rk.Weibull, rk.Lognormal, rk.Normal, rk.Gamma, rk.Exponential]
LIVES = rk.Weibull(1.6, 900).sample(25, seed=3)
TWO_POPULATIONS = [*rk.Weibull(6, 20).sample(12, seed=1), *rk.Weibull(8, 400).sample(12, seed=2)]


def until(lives, limits):
    limits = np.broadcast_to(limits, lives.shape)
    return rk.LifeData(lives[lives <= limits], limits[lives > limits])


def grouped(lives, edges):
    counts = np.histogram(lives, edges)[0]
    return rk.LifeData.grouped(edges, counts, survivors=len(lives) - counts.sum())


PLANS = {
    "complete": rk.LifeData,
    "type I": lambda lives: until(lives, 1000),
    "type II": lambda lives: until(lives, np.sort(lives)[len(lives) // 2]),
    "random": lambda lives: until(lives, np.linspace(200, 2000, len(lives))),
    "grouped": lambda lives: grouped(lives, [0, 300, 500, 700, 900, 1200, 1500]),
}


@pytest.mark.parametrize(
    ("law", "theirs", "known", "scale"),
    [
        (rk.Normal, scipy.stats.norm, {}, np.asarray),
        (rk.Exponential, scipy.stats.expon, {"loc": 0}, np.asarray),
        (rk.Gamma, scipy.stats.gamma, {"loc": 0}, np.asarray),
        (rk.Lognormal, scipy.stats.lognorm, {"loc": 0}, np.asarray),
        (rk.Weibull, scipy.stats.gumbel_l, {}, np.log),
    ],
)
def test_complete_data_agree_with_scipy(law, theirs, known, scale):
    ours = rk.fit(LIVES, law).goodness_of_fit() if law is not rk.Normal else normal_test(LIVES)
    expected = scipy.stats.goodness_of_fit(
        theirs, scale(LIVES), known_params=known, n_mc_samples=1500, random_state=1
    )
    assert ours.p_value == pytest.approx(expected.pvalue, abs=0.05)
    if law is not rk.Normal:  # scipy's σ divides by n - 1
        assert ours.statistic == pytest.approx(expected.statistic, rel=1e-5)


def normal_test(lives):
    (fit,) = rk.compare_laws(lives, [rk.Normal]).fits
    return fit.goodness_of_fit()


@pytest.mark.parametrize("law", LAWS)
def test_the_distance_for_mixed_data_is_its_integral(law):
    data = rk.LifeData([520, 800, 930, 1310], [690, 1140], [(0, 600), (700, 1000), (850, 1500)])
    test = rk.fit(data, law).goodness_of_fit(draws=99)
    lower, upper, _ = data.spans()
    start, end = test.model.unreliability(lower) * (lower > 0), test.model.unreliability(upper)

    def share(u):
        return np.mean(
            [
                u >= a if a == b else np.clip((u - a) / (b - a), 0, 1)
                for a, b in zip(start, end, strict=True)
            ]
        )

    area, _ = scipy.integrate.quad(
        lambda u: (share(u) - u) ** 2 / (u * (1 - u)), 0, 1, points=[*start, *end], limit=200
    )
    assert test.statistic == pytest.approx(9 * area, rel=1e-6)
    shares = [share(u) for u in test.table["F of the law"]]
    assert test.table["share failed"].tolist() == pytest.approx(shares)


@pytest.mark.parametrize("plan", PLANS)
def test_p_is_uniform_for_the_right_law(plan):
    p = [
        rk.fit(PLANS[plan](rk.Weibull(2, 1000).sample(30, seed=seed)))
        .goodness_of_fit(draws=199, seed=seed)
        .p_value
        for seed in range(120)
    ]
    assert scipy.stats.kstest(p, "uniform").pvalue > 0.01


@pytest.mark.parametrize("plan", PLANS)
def test_two_populations_are_found_under_any_censoring(plan):
    lives = np.concatenate(
        [rk.Weibull(6, 400).sample(30, seed=1), rk.Weibull(8, 1400).sample(50, seed=2)]
    )
    lives = np.random.default_rng(0).permutation(lives)
    assert rk.fit(PLANS[plan](lives)).goodness_of_fit().p_value < 0.01


@pytest.mark.parametrize("plan", PLANS)
def test_a_large_sample_is_tested_whole(plan):
    right, near = (life.sample(50_000, seed=4) for life in (rk.Weibull(2, 900), rk.Gamma(3.5, 230)))
    assert not rk.fit(PLANS[plan](right)).goodness_of_fit(draws=199).rejected
    assert rk.fit(PLANS[plan](near)).goodness_of_fit(draws=199).rejected


def test_rounding_is_not_taken_for_misfit():
    test = rk.fit(np.round(rk.Weibull(3, 20).sample(5000, seed=1))).goodness_of_fit()
    assert not test.rejected
    assert "taken to be rounded" in repr(test)


def test_it_is_seeded_and_ignores_the_unit_and_the_method():
    data = PLANS["random"](LIVES)
    test = rk.fit(data).goodness_of_fit()
    in_minutes = rk.LifeData(60 * data.failures, 60 * data.suspensions)
    later = rk.LifeData(data.failures + 500, data.suspensions + 500)
    for same in (rk.fit(in_minutes), rk.fit(data, method="rrx"), rk.fit(later, t0=500)):
        assert same.goodness_of_fit().p_value == pytest.approx(test.p_value, abs=0.002)
    assert rk.fit(data).goodness_of_fit(seed=1).simulated[0] != test.simulated[0]
    assert "A² =" in test._repr_html_()


@pytest.mark.parametrize(
    ("data", "how", "message"),
    [
        (rk.LifeData([5, 9], [12] * 30), {}, "at least 3 failures"),
        (rk.LifeData.grouped([0, 10, 20], [8, 9], survivors=7), {}, "nothing to test"),
        (LIVES, {"draws": 5}, "from 99"),
        (LIVES, {"seed": -1}, "seed"),
    ],
)
def test_what_cannot_be_tested_is_refused(data, how, message):
    with pytest.raises(rk.RelkitError, match=message):
        rk.fit(data).goodness_of_fit(**how)


def test_an_estimated_t0_is_refused_with_a_remedy_that_works():
    fit = rk.fit(LIVES + 2000, t0="fit")
    with pytest.raises(rk.RelkitError, match=f"t0={fit.model.t0!r}"):
        fit.goodness_of_fit()
    assert not rk.fit(LIVES + 2000, t0=fit.model.t0).goodness_of_fit().rejected


@pytest.mark.parametrize("data", [TWO_POPULATIONS, rk.read_life_data(DATA / "gearboxes.csv")])
def test_the_comparison_says_when_no_law_fits(data):
    with pytest.warns(rk.RelkitWarning, match="No law fits"):
        comparison = rk.compare_laws(data)
    assert comparison.no_law_fits
    assert comparison.best is comparison.fits[0]
    assert "cannot tell" not in repr(comparison)
    assert "clearly better" not in repr(comparison)
    assert (comparison.table["p"] < 0.01).all()


def test_the_comparison_says_when_a_law_fits_or_cannot_be_tested():
    comparison = rk.compare_laws(LIVES)
    assert "passes the test of fit" in comparison.verdict
    assert pickle.loads(pickle.dumps(comparison)).verdict == comparison.verdict
    assert "too few to test" in rk.compare_laws(rk.LifeData([50, 90], [120])).verdict
