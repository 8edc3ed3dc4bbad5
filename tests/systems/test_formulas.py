"""The lectures' formulas, against the decision diagram and against exact fractions."""

import itertools
import math
import random
from fractions import Fraction

import numpy as np
import pytest
from numpy.testing import assert_allclose

import relkit as rk
from relkit.systems import base, formulas


def random_nest(rng, parts):
    """A structure that uses each part once, and its rule for a set of failed names."""
    if len(parts) == 1:
        return parts[0], lambda failed: parts[0].name not in failed
    cuts = sorted(rng.sample(range(1, len(parts)), rng.randint(1, min(3, len(parts) - 1))))
    pieces = [parts[i:j] for i, j in itertools.pairwise([0, *cuts, len(parts)])]
    blocks, rules = zip(*(random_nest(rng, piece) for piece in pieces), strict=True)
    k = rng.randint(1, len(blocks))
    return rk.k_out_of_n(k, *blocks), lambda failed: sum(rule(failed) for rule in rules) >= k


def by_diagram(system, monkeypatch, t=None):
    with monkeypatch.context() as patch:
        patch.setattr(base, "MOST_TIMES_BY_FORMULA", -1)
        return system.reliability(t), system.unreliability(t)


def by_formula(system, monkeypatch, t=None):
    with monkeypatch.context() as patch:
        patch.delattr(base.System, "_solver")
        return system.reliability(t), system.unreliability(t)


@pytest.mark.parametrize("seed", range(60))
def test_formulas_and_diagram_agree_with_every_state_counted_exactly(seed, monkeypatch):
    rng = random.Random(seed)
    scale = rng.choice([1, 1e-3, 1e-15])
    q = {name: rng.choice([0, 1, *[scale * rng.random()] * 20]) for name in "abcdefg"}
    parts = [rk.BasicEvent(name, value).to_blocks() for name, value in q.items()]
    system, works = random_nest(rng, parts)
    states = (set(failed) for n in range(8) for failed in itertools.combinations(q, n))
    F = sum(
        math.prod(Fraction(q[name]) if name in failed else 1 - Fraction(q[name]) for name in q)
        for failed in states
        if not works(failed)
    )
    expected = pytest.approx((float(1 - F), float(F)), rel=1e-14, abs=0)
    for model in (system, system.to_fault_tree()):
        assert by_formula(model, monkeypatch) == expected
        assert by_diagram(model, monkeypatch) == expected


@pytest.mark.parametrize("seed", range(20))
def test_formulas_and_diagram_agree_from_the_first_instant_to_the_far_tail(seed, monkeypatch):
    rng = random.Random(seed)
    models = [0.9, rk.Exponential(0.01), rk.Weibull(0.5, 80), rk.Standby(rk.Exponential(0.02))]
    system, _ = random_nest(rng, [rk.Component(name, rng.choice(models)) for name in "abcdefghij"])
    t = np.array([[0, 1e-13, 1e-3], [100, 3000, np.inf]])
    found = by_formula(system, monkeypatch, t)
    assert_allclose(found, by_diagram(system, monkeypatch, t), rtol=1e-13)
    assert np.max(found) <= 1


@pytest.mark.parametrize("count", [2, 29, 30, 20_000])
def test_a_series_of_any_length_keeps_an_unreliability_of_1e_15(count):
    life = rk.Exponential(1e-15 / count)
    system = rk.series(*(rk.Component(str(i), life) for i in range(count)))
    assert system.unreliability(1) == pytest.approx(1e-15, rel=1e-14, abs=0)


def test_a_shared_part_is_never_multiplied_in_twice():
    a, b, c = (rk.Component(name, 0.9) for name in "abc")
    apart = rk.parallel(rk.series(a, b), rk.series(rk.Component("d", 0.9), c))
    assert apart.reliability() == pytest.approx(1 - 0.19**2)
    assert apart.swap({"d": a}).reliability() == pytest.approx(0.9 * 0.99)


def test_a_deep_nest_of_one_part_needs_no_recursion():
    system = rk.Component("a", 0.9)
    for _ in range(3000):
        system = rk.series(system)
    assert system.swap({"a": 0.8}).reliability() == 0.8


def test_the_formulas_take_plain_numbers():
    R, F = [0.9, 0.8, 0.7], [0.1, 0.2, 0.3]
    assert formulas.series(R, F) == pytest.approx((0.504, 0.496))
    assert formulas.parallel(R, F) == pytest.approx((0.994, 0.006))
    assert formulas.k_out_of_n(2, R, F) == pytest.approx((0.902, 0.098))
