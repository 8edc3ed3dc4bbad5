"""Binomial and Poisson questions, against the lecture and against sums written out."""

import math
from fractions import Fraction
from itertools import accumulate

import numpy as np
import pytest

import relkit as rk


def test_the_lectures_examples_and_exercises(answers):
    calls, ten, stock = rk.Poisson(10), rk.Binomial(10, 0.15), rk.spares_needed(3e-4, 48, items=60)
    found = {
        "plant.two_of_three": rk.Binomial(3, 0.9).at_least(2),
        "calls.a": calls.exactly(5),
        "calls.b": calls.at_most(3),
        "calls.c": rk.Poisson(10, t=2).exactly(15),
        "calls.d": rk.Poisson(10, t=0.5).exactly(5),
        "calls.e": calls.between(3, 5),
        "false_expert": rk.Binomial(32, 0.2).more_than(16),
        "fuse_lot.a": 1 - rk.acceptance_probability(0.01, sample=20),
        "fuse_lot.b": rk.acceptance_probability(0.10, sample=20),
        "ten_items.a": ten.fewer_than(4),
        "ten_items.b": ten.at_most(5),
        "ten_items.c": ten.exactly(2),
        "hundred_lamps.binomial": rk.Binomial(100, 0.01).exactly(2),
        "hundred_lamps.poisson": rk.Poisson(100 * 0.01).exactly(2),
        "crews.24h": rk.crews_needed(6 / 24, 0.5).needed,
        "crews.8h": rk.crews_needed(6 / 8, 0.5).needed,
        "seventy_units": rk.Binomial(70, 0.95).at_least(68),
        "stock.spares": stock.needed,
        "stock.protection": stock.protection,
    }
    assert found == pytest.approx({key: answers[key] for key in found}, rel=1e-8)


@pytest.mark.parametrize("p", [0, 1e-6, 0.3, 0.999999, 1])
def test_every_question_matches_exact_fractions_even_in_the_tails(p):
    n, share = 12, Fraction(p)
    terms = [math.comb(n, x) * share**x * (1 - share) ** (n - x) for x in range(n + 1)] + [0, 0]
    count = rk.Binomial(n, p)
    for x in range(n + 2):
        for ours, exact in [
            (count.exactly(x), terms[x : x + 1]),
            (count.at_most(x), terms[: x + 1]),
            (count.fewer_than(x), terms[:x]),
            (count.at_least(x), terms[x:]),
            (count.more_than(x), terms[x + 1 :]),
            (count.between(x, x + 1), terms[x : x + 2]),
        ]:
            assert ours == pytest.approx(float(sum(exact)), rel=1e-9, abs=0)


def test_the_poisson_mean_and_variance_are_rate_times_t():
    count, x = rk.Poisson(rate=3, t=2), np.arange(60)
    assert [count.mean, count.exactly(x) @ x] == pytest.approx([6, 6])
    assert [count.variance, count.exactly(x) @ (x - 6) ** 2] == pytest.approx([6, 6])
    assert rk.Binomial(10, 0.2).variance == pytest.approx(1.6)


def test_the_stock_is_the_least_that_protects():
    rng = np.random.default_rng(4)
    for mean, protection in zip(rng.uniform(0, 30, 30), rng.uniform(0.5, 0.9999, 30), strict=True):
        totals = accumulate(math.exp(-mean) * mean**x / math.factorial(x) for x in range(100))
        least = next(x for x, total in enumerate(totals) if total >= protection)
        assert rk.spares_needed(mean, 1, protection=protection).needed == least


def test_the_edges_of_a_decision():
    assert rk.Binomial(2, 0.1).enough_for(0.81).needed == 0
    assert rk.Binomial(500, 0.1).enough_for(1).needed == 500
    assert rk.spares_needed(0, 10, protection=1).needed == 0
    assert rk.spares_needed(1e8, 1).needed == pytest.approx(1e8 + 1.644854e4, abs=1)


def test_a_decision_shows_its_table():
    stock = rk.spares_needed(3e-4, 48, items=60)
    assert stock.table.index.tolist() == [0, 1, 2, 3, 4]
    assert stock.table["P(X ≤ x)"][0] == pytest.approx(math.exp(-0.864))
    assert "<td>0.9882</td><td>← first" in stock._repr_html_()
    assert repr(rk.crews_needed(0.25, 0.5)).startswith("1 crew:")


def test_the_acceptance_curve():
    p = np.array([0, 0.05, 1])
    expected = (1 - p) ** 20 + 20 * p * (1 - p) ** 19
    assert rk.acceptance_probability(p, 20, allowed=1) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("question", "message"),
    [
        (lambda: rk.Binomial(10, 15), "between 0 and 1"),
        (lambda: rk.Binomial(2.5, 0.1), "whole number"),
        (lambda: rk.Binomial(10**12, 0.1), "limit"),
        (lambda: rk.Poisson(-1), "negative"),
        (lambda: rk.Poisson(1).at_most([1, 2.5]), "whole number"),
        (lambda: rk.Poisson(1).exactly(-1), "whole number"),
        (lambda: rk.Poisson(1).between(5, 3), "smaller one first"),
        (lambda: rk.Poisson(1e7).table(), "limit"),
        (lambda: rk.spares_needed(1, 1, protection=95), "0.9 for 90%"),
        (lambda: rk.spares_needed(1, 1, protection=1), "no upper"),
        (lambda: rk.acceptance_probability(0.1, 2, allowed=20), "more than the sample"),
    ],
)
def test_bad_input(question, message):
    with pytest.raises(rk.RelkitError, match=message):
        question()


@pytest.mark.parametrize("mean", [0, 1e-9, 0.864, 10, 200])
def test_poisson_matches_the_taught_term_and_its_sums(mean):
    ratios = [Fraction(mean) ** x / math.factorial(x) for x in range(600)]
    terms = [math.exp(-mean) * float(ratio) for ratio in ratios]
    count = rk.Poisson(mean)
    for x in (0, 1, 3, 20, 171, 300):
        found = [count.exactly(x), count.at_most(x), count.more_than(x)]
        taught = [terms[x], sum(terms[: x + 1]), sum(terms[x + 1 :])]
        assert found == pytest.approx(taught, rel=1e-11, abs=1e-300)
