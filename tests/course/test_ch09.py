import numpy as np
import pytest
from scipy import optimize, stats

import relkit as rk

TRUTH = rk.Weibull(beta=2.5, eta=4500)


def test_the_ten_units_accept_the_recomputed_answers(answers):
    assert rk.exercise("ten-units").check(
        a=answers["ten_units.rank41"] * 10.4 + 0.3,
        b=answers["ten_units.rank116"],
        c=answers["ten_units.rry.beta"],
        d=answers["ten_units.rry.eta"],
    )


def test_the_drills_accept_answers_worked_by_hand():
    assert rk.exercise("fan-staircase").check(a=3, b=8 / 9 * 6 / 7 * 5 / 6 * 3 / 4 * 2 / 3)
    assert rk.exercise("hinge-demonstration").check(a=45, b=12)


def test_seeds_give_every_verdict_on_the_claim():
    exercises = [rk.exercise("catalogue-claim", seed=seed) for seed in range(20)]
    for verdict in ("shown", "undecided", "ruled out"):
        assert any(each.check(c=verdict).verdicts["c"].status == "right" for each in exercises)


@pytest.mark.parametrize("percent", [30, 100])
def test_both_fits_of_the_stopped_test_agree_with_scipy(percent):
    explorer = rk.explorers.dropped_suspensions()
    explorer.set(units=100, percent=percent)
    failures = np.sort(TRUTH.sample(100, seed=1))[:percent]
    censored = stats.CensoredData(failures, right=[failures[-1]] * (100 - percent))
    for name, data in (("kept", censored), ("dropped", failures)):
        *_, eta = stats.weibull_min.fit(data, 2, floc=0, scale=4000)
        assert explorer.numbers[f"η, suspensions {name} (h)"] == pytest.approx(eta, rel=1e-4)


def test_the_likelihood_has_fallen_by_half_z_squared_at_each_bound():
    explorer = rk.explorers.sample_size_and_bounds()
    explorer.set(units=20, confidence=80, seed=3)
    lives = TRUTH.sample(20, seed=3)

    def best_log_likelihood(b10):
        def cost(beta):
            eta = b10 / (-np.log(0.9)) ** (1 / beta)
            return -stats.weibull_min.logpdf(lives, beta, scale=eta).sum()

        return -optimize.minimize_scalar(cost, bounds=(0.5, 10)).fun

    peak = stats.weibull_min.logpdf(lives, *stats.weibull_min.fit(lives, floc=0)).sum()
    for end in ("Lower", "Upper"):
        fall = peak - best_log_likelihood(explorer.numbers[f"{end} bound (h)"])
        assert fall == pytest.approx(stats.norm.ppf(0.9) ** 2 / 2, rel=1e-3)
