"""Simulated tests repeat the data's censoring, and their refits are those of rk.fit."""

import numpy as np
import pytest
from scipy import stats

import relkit as rk
from relkit._numerics.estimation.refitting import refit
from relkit._numerics.estimation.simulation import MOST_AGES, plan_of
from relkit.estimation.families import standard_form

LIFE, TWIN = rk.Weibull(2, 50), stats.weibull_min(2, scale=50)
DRAWS = 4000
DATA = {
    "complete": rk.LifeData([12, 25, 31, 48, 63]),
    "type I": rk.LifeData([12, 25, 28], [30] * 7),
    "type II": rk.LifeData([12, 25, 31, 48], [48] * 16),
    "random": rk.LifeData([12, 25, 31, 48, 63], [5, 28, 40, 55]),
    "grouped": rk.LifeData.grouped([0, 10, 20, 30, 40], [1, 3, 4, 2], survivors=5),
    "once": rk.LifeData([], [10, 15, 20, 20, 30], [(0, 18), (0, 20), (0, 30), (0, 40)]),
    "apart": rk.LifeData([14, 33], [22, 50], [(0, 10), (12, 30), (20, 45)]),
}


def simulate(data, model, draws, seed=0):
    law = standard_form(model)
    return plan_of(data.spans(), law).draw(law, draws, np.random.default_rng(seed))


def test_a_type_two_test_stops_at_its_last_failure():
    samples = simulate(DATA["type II"], LIFE, DRAWS)
    last = samples.failures.max(axis=1)
    assert (samples.suspensions[:, 0] == last).all()
    assert stats.kstest(TWIN.cdf(np.exp(last)), stats.beta(4, 17).cdf).pvalue > 0.01


def test_a_type_one_test_stops_at_its_age():
    samples = simulate(DATA["type I"], LIFE, 10 * DRAWS)
    assert np.exp(samples.suspensions) == pytest.approx(30)
    assert samples.n_failed.var() == pytest.approx(stats.binom.var(10, TWIN.cdf(30)), rel=0.07)
    lives = np.exp(samples.failures[samples.failure_counts > 0])
    assert stats.kstest(TWIN.cdf(lives) / TWIN.cdf(30), "uniform").pvalue > 0.01


def test_a_failed_unit_would_have_left_at_a_later_age_of_suspension():
    samples = simulate(rk.LifeData([5, 30], [20, 60]), LIFE, DRAWS)
    # The failure at 5 leaves at 20 with chance 1/3, as three units were watched there.
    expected = (1 + 1 / 3) * TWIN.cdf(20) + (2 + 2 / 3) * TWIN.cdf(60)
    assert samples.n_failed.mean() == pytest.approx(expected, rel=0.02)


def test_inspections_count_failures_by_class():
    counts = simulate(DATA["grouped"], LIFE, DRAWS).interval_counts.mean(axis=0)
    assert counts == pytest.approx(15 * np.diff(TWIN.cdf([0, 10, 20, 30, 40])), rel=0.06)


def test_scattered_inspections_do_not_bias_the_refits():
    starts = np.random.default_rng(1).uniform(0, 80, 200)
    samples = simulate(rk.LifeData(intervals=np.column_stack([starts, starts + 10])), LIFE, 300)
    etas = np.exp(refit(samples, standard_form(LIFE)).laws.location)
    assert etas.mean() == pytest.approx(LIFE.eta, rel=0.01)


def test_a_watch_that_began_late_hides_only_the_early_lives():
    samples = simulate(rk.LifeData([30, 45, 70], intervals=[(0, 25)]), LIFE, DRAWS)
    assert (np.exp(samples.failures[samples.failure_counts > 0]) > 25).all()
    assert np.exp(samples.upper[samples.interval_counts > 0]) == pytest.approx(25)
    assert samples.interval_counts.mean() == pytest.approx(TWIN.cdf(25), rel=0.05)


def test_pooling_many_ages_keeps_the_expected_failures():
    ages = np.random.default_rng(1).uniform(0, 1, 50_000)
    samples = simulate(rk.LifeData([0.5], ages), LIFE, DRAWS)
    assert samples.suspensions.shape[1] <= MOST_AGES
    assert samples.n_failed.mean() == pytest.approx(TWIN.cdf(ages).sum(), rel=0.02)


@pytest.mark.filterwarnings("ignore:One failure")
@pytest.mark.parametrize("name", DATA)
@pytest.mark.parametrize("law", [rk.Weibull, rk.Exponential, rk.Lognormal, rk.Gamma])
def test_refits_are_the_fits_of_each_sample(law, name):
    model = rk.fit(DATA[name], law).model
    samples = simulate(DATA[name], model, 8, seed=3)
    refits = refit(samples, standard_form(model))
    for index, (lower, upper, counts) in enumerate(zip(*samples.spans(), strict=True)):
        data = rk.LifeData(
            intervals=np.exp(np.column_stack([lower, upper])), interval_counts=counts
        )
        assert data.n == DATA[name].n
        if refits.found[index]:
            found = refits.unreliability(np.log([[15, 30]]))[index]
            assert found == pytest.approx(rk.fit(data, law).model.unreliability([15, 30]), abs=1e-4)
        else:
            with pytest.raises(rk.RelkitError):
                rk.fit(data, law)
