"""A system of lifetimes is a Lifetime."""

import math

import numpy as np
import pytest
from numpy.testing import assert_allclose

import relkit as rk


def pair(life, join=rk.parallel):
    return join(rk.Component("a", life), rk.Component("b", life))


@pytest.mark.parametrize("seed", range(25))
def test_random_systems_of_weibulls(random_system, seed):
    case = random_system(seed)
    lives = {
        n: rk.Weibull(beta=0.5 + 3 * case.p[n], eta=100 / case.p[n]) for n in case.system.components
    }
    system, t = case.system.swap(lives), np.array([1.0, 30, 150, 900])
    expected = case.chance(case.good, **{n: life.reliability(t) for n, life in lives.items()})
    assert_allclose(system.reliability(t), expected, rtol=1e-9)
    t = np.append(t, [1e-4, 1e5])
    slope = (system.cumulative_hazard(t * 1.00001) - system.cumulative_hazard(t * 0.99999)) / 2e-5
    assert_allclose(system.hazard(t), slope / t, rtol=1e-6)
    assert_allclose(system.unreliability(system.quantile([1e-9, 0.5])), [1e-9, 0.5], rtol=1e-9)


@pytest.mark.parametrize("rate", [1e-12, 1, 1e12])
def test_a_parallel_pair_from_the_first_instant_to_the_far_tail(rate):
    system, x = pair(rk.Exponential(rate)), np.array([0, 1e-30, 1e-8, 1, 800, 1e9, 1e20, np.inf])
    q = -np.expm1(-x)
    assert_allclose(system.unreliability(x / rate), q**2, rtol=1e-13)
    assert_allclose(system.hazard(x / rate), rate * 2 * q / (1 + q), rtol=1e-12)
    assert system.cumulative_hazard(2000 / rate) == pytest.approx(2000 - math.log(2), rel=1e-14)
    assert system.mttf * rate == pytest.approx(1.5, rel=1e-9)
    assert system.mean_residual_life(1000 / rate) * rate == pytest.approx(1)


@pytest.mark.parametrize(("beta", "expected"), [(0.3, math.inf), (0.5, 1), (0.8, 0)])
def test_the_hazard_at_zero_is_its_limit(beta, expected):
    assert pair(rk.Weibull(beta, 1)).hazard(0) == pytest.approx(expected)
    assert pair(rk.Weibull(beta, 1), rk.series).hazard(0) == math.inf


def test_times_keep_their_shape():
    system = pair(rk.Exponential(0.01))
    assert isinstance(system.reliability(5), float)
    for shape in [(0,), (2, 3), (400_000,)]:
        assert system.reliability(np.ones(shape)).shape == shape
    assert pair(0.9).reliability([1, 2]) == pytest.approx([0.99, 0.99])


def test_a_fixed_voter_among_lifetimes():
    units = (rk.Component(name, rk.Exponential(0.01)) for name in "abc")
    system = rk.triple_modular(*units, voter=rk.Component("voter", 0.9))
    assert system.reliability(0) == pytest.approx(0.9)
    assert system.mttf == pytest.approx(0.9 * 5 / 6 * 100)


def test_a_standby_group_is_a_component():
    pumps = rk.Component("pumps", rk.Standby(rk.Exponential(0.02), spares=1))
    system = rk.series(pumps, rk.Component("valve", rk.Exponential(0.01)))
    assert system.reliability(10) == pytest.approx(1.2 * math.exp(-0.3))
    assert system.mttf == pytest.approx(1 / 0.03 + 0.02 / 0.03**2)


def test_a_system_inside_a_component_is_an_independent_copy():
    wheel = pair(rk.Exponential(1), rk.series)
    axle = rk.parallel(rk.Component("left", wheel), rk.Component("right", wheel))
    assert axle.mttf == pytest.approx(0.75)
    with pytest.warns(rk.RelkitWarning, match="its own copy"):
        rk.series(axle, wheel).reliability(1)


def test_a_table_has_a_constant_hazard_between_its_times():
    part = rk.Component("a", {20: 0.4, 10: 0.9})
    assert part.reliability([0, 5, 10, 15, 20]) == pytest.approx([1, 0.9**0.5, 0.9, 0.6, 0.4])
    assert part.hazard(15) == pytest.approx(math.log(0.9 / 0.4) / 10)
    assert part.quantile(0.4) == pytest.approx(15)
    assert rk.BasicEvent("e", {10: 1e-18}).probability(10) == pytest.approx(1e-18, abs=0)
    for question in (lambda: part.reliability(21), lambda: part.mttf):
        with pytest.raises(rk.RelkitError, match="ends at t = 20"):
            question()


def test_availability_comes_from_swapping_in_probabilities():
    system = pair(rk.Exponential(0.01))
    assert system.swap({"a": 0.95, "b": 0.9}).reliability() == pytest.approx(0.995)
    assert system.reliability(100) == pytest.approx(1 - (1 - math.exp(-1)) ** 2)


def test_swapping_a_sub_structure_by_name_or_by_object():
    a, b, c = (rk.Component(name, 0.9) for name in "abc")
    pumps = rk.parallel(a, b, name="pumps")
    system = rk.series(pumps, c)
    assert system.swap({"pumps": rk.series(a, b)}).reliability() == pytest.approx(0.729)
    assert system.swap({pumps: 0.5, c: 0.8}).reliability() == pytest.approx(0.4)
    assert system.swap({"a": c}).reliability() == pytest.approx(0.9)


def test_what_if_at_several_times():
    change = pair(rk.Exponential(1), rk.series).what_if({"a": 1.0}, t=[1, 2])
    assert_allclose(change.gain, np.exp([-1, -2]) - np.exp([-2, -4]))
    assert repr(change).startswith("At t = 2: R goes from 0.0183156 to 0.135335")
    assert change._repr_html_().count("<tr>") == 3
