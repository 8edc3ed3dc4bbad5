from math import comb, exp, factorial

import pytest

import relkit as rk


@pytest.mark.parametrize(
    ("name", "keys"),
    [
        ("false-expert", {"a": "false_expert"}),
        ("fuse-lot", {"a": "fuse_lot.a", "b": "fuse_lot.b"}),
        ("ten-items", {part: f"ten_items.{part}" for part in "abc"}),
        ("hundred-lamps", {"a": "hundred_lamps.binomial", "b": "hundred_lamps.poisson"}),
        ("service-crews", {"a": "crews.24h", "b": "crews.8h"}),
        ("seventy-units", {"a": "seventy_units"}),
        ("spare-stock", {"b": "stock.spares", "c": "stock.protection"}),
    ],
)
def test_the_lectures_exercises_accept_the_recomputed_answers(answers, name, keys):
    feedback = rk.exercise(name).check(**{part: answers[key] for part, key in keys.items()})
    assert {feedback.verdicts[part].status for part in keys} == {"right"}


def test_the_fuse_lot_accepts_rounded_and_typed_answers():
    assert rk.exercise("fuse-lot").check(a=0.182, b="12,2%")


def poisson(x, mean):
    return exp(-mean) * mean**x / factorial(x)


@pytest.mark.parametrize(("n", "mean"), [(10, 8), (100, 1), (1000, 5)])
def test_the_gap_between_the_laws(n, mean):
    explorer = rk.explorers.binomial_against_poisson()
    explorer.set(n=n, mean=mean)
    p = mean / n
    gap = max(abs(comb(n, x) * p**x * (1 - p) ** (n - x) - poisson(x, mean)) for x in range(60))
    assert explorer.numbers["Largest gap"] == pytest.approx(gap)


def test_the_acceptance_curve_gives_both_risks(answers):
    explorer = rk.explorers.acceptance_curve()
    explorer.set(sample=20, allowed=0)
    assert list(explorer.numbers.values()) == pytest.approx([answers["fuse_lot.a"], 0.92**20])


@pytest.mark.parametrize(("items", "mean", "least"), [(100, 4, 8), (400, 16, 23)])
def test_the_protection_of_a_stock(items, mean, least):
    explorer = rk.explorers.stock_against_protection()
    explorer.set(stock=6, items=items, days=40)
    assert explorer.numbers["Protection"] == pytest.approx(sum(poisson(x, mean) for x in range(7)))
    assert explorer.numbers["Least stock for 95%"] == least
