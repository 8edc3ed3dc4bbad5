from math import exp, log, sqrt
from statistics import NormalDist

import pytest

import relkit as rk


def test_the_lectures_exercises_accept_the_recomputed_answers(answers):
    assert rk.exercise("breaking-load").check(a=answers["breaking_load"])
    a, b, c = (answers[f"flashover.sd{sigma}"] for sigma in (20, 30, 50))
    assert rk.exercise("flashover").check(a=a, b=b, c=c)


def test_answers_read_from_the_printed_table_are_accepted():
    assert rk.exercise("breaking-load").check(a=0.5 - 0.3413)
    assert rk.exercise("flashover").check(a=350 + 1.28 * 20, b=350 + 1.28 * 30, c=350 + 1.28 * 50)


@pytest.mark.parametrize("seed", [None, *range(40)])
def test_the_steady_chain_wins_first_and_the_strong_one_later(seed):
    exercise = rk.exercise("stronger-or-steadier", seed=seed)
    steady, strong = "AB" if exercise.given.sigma_a < exercise.given.sigma_b else "BA"
    verdicts = exercise.check(c=steady, d=strong).verdicts
    assert verdicts["c"].status == verdicts["d"].status == "right"


def test_the_tail_one_deviation_below_the_mean(answers):
    explorer = rk.explorers.normal_tail()
    explorer.set(mu=50, sigma=3, load=47)
    assert explorer.numbers == pytest.approx(
        {"z": -1, "Share that breaks": answers["breaking_load"]}
    )


def test_the_three_laws_when_the_deviation_equals_the_mean():
    explorer = rk.explorers.laws_side_by_side()
    explorer.set(mean=4, deviation=4)
    z = NormalDist().inv_cdf(0.99)
    normal, lognormal, gamma, below_zero = explorer.numbers.values()
    assert normal == pytest.approx(4 + 4 * z)
    assert lognormal == pytest.approx(4 / sqrt(2) * exp(z * sqrt(log(2))))
    assert gamma == pytest.approx(4 * log(100))
    assert below_zero == "15.9%"
