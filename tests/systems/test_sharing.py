"""Parts shared between a standby group's units, or across the wall of a component."""

import math
import pickle

import numpy as np
import pytest

import relkit as rk

power = rk.Component("power", rk.Exponential(1e-4))
a, b, c = (rk.Component(name, rk.Exponential(1e-3)) for name in "abc")
A, B = rk.series(power, a), rk.series(power, b)
T = 24
ONE_SUPPLY = 1 - math.exp(-1e-4 * T) * (1 + 1e-3 * T) * math.exp(-1e-3 * T)
TWO_SUPPLIES = 1 - (1 + 1.1e-3 * T) * math.exp(-1.1e-3 * T)


def train(pump="pump"):
    return rk.series(rk.Component("power", power.model), rk.Component(pump, a.model))


@pytest.mark.parametrize(
    ("first", "spare"),
    [(A, B), (A, rk.series(b, rk.series(power))), (A.to_fault_tree(), B)],
)
@pytest.mark.filterwarnings("ignore:'power' was defined twice")
def test_a_supply_in_series_with_every_unit_is_one_part(first, spare):
    assert rk.Standby(first, [spare]).unreliability(T) == pytest.approx(ONE_SUPPLY, rel=1e-12)


def test_everything_about_the_group_counts_the_supply_once():
    group = pickle.loads(pickle.dumps(rk.Standby(A, [B])))
    assert group.unreliability(T) == pytest.approx(0.00268, abs=5e-6)
    assert group.mttf == pytest.approx(1 / 1.1e-3 + 1e-3 / 1.1e-3**2)
    assert group.hazard(T) == pytest.approx(1e-4 + 1e-6 * T / (1 + 1e-3 * T))
    assert group.quantile(ONE_SUPPLY) == pytest.approx(T)
    plant = rk.series(rk.Component("pumps", group), c)
    assert plant.reliability(T) == pytest.approx((1 - ONE_SUPPLY) * math.exp(-1e-3 * T))


def test_a_shared_structure_with_wear_and_a_bad_switch_agrees_with_simulation():
    mains, battery = (rk.Component(name, rk.Weibull(2, 2500)) for name in ("mains", "battery"))
    pumps = [rk.Component(f"pump {eta}", rk.Weibull(1.5, eta)) for eta in (900, 600, 400)]
    wiring = rk.Component("wiring", 0.95)
    first, *spares = (rk.series(rk.parallel(mains, battery), pump, wiring) for pump in pumps)
    group = rk.Standby(first, spares, switch=0.8)

    rng, n = np.random.default_rng(1), 400_000
    reached = np.cumprod([np.ones(n), *(rng.random((2, n)) < 0.8)], axis=0)
    pumping = (rng.weibull(1.5, (3, n)) * [[900], [600], [400]] * reached).sum(axis=0)
    supplied = 2500 * rng.weibull(2, (2, n)).max(axis=0) * (rng.random(n) < 0.95)
    lives = np.minimum(pumping, supplied)
    for t in (300, 1200, 2500):
        assert group.reliability(t) == pytest.approx(np.mean(lives > t), abs=0.003)
    assert group.mttf == pytest.approx(lives.mean(), rel=0.004)


def test_warm_spares_may_share_a_supply_that_wears():
    supply = rk.Component("supply", rk.Weibull(2, 100))
    group = rk.Standby(rk.series(supply, a), [rk.series(supply, b)], idle_rate=1e-3)
    parallel_pair = 1 - math.expm1(-1e-3 * T) ** 2
    assert group.reliability(T) == pytest.approx(math.exp(-((T / 100) ** 2)) * parallel_pair)


def test_a_supply_defined_twice_is_one_part_with_a_warning():
    with pytest.warns(rk.RelkitWarning, match="defined twice"):
        group = rk.Standby(train("a"), [train("b")])
    assert group.unreliability(T) == pytest.approx(ONE_SUPPLY)


@pytest.mark.parametrize(
    "group",
    [
        lambda: rk.Standby(A, spares=1),
        lambda: rk.Standby(A, [A]),
        lambda: rk.Standby(train(), [train()]),
        lambda: rk.Standby(rk.Component("first", A), [rk.Component("second", A)]),
        lambda: rk.Standby(A, [rk.series(rk.Component("power 2", power.model), b)]),
    ],
)
def test_whole_copies_and_separate_names_are_separate_and_silent(group):
    assert group().unreliability(T) == pytest.approx(TWO_SUPPLIES)


@pytest.mark.parametrize(
    ("first", "spares"),
    [
        (A, [c, B]),
        (c, [A, B]),
        (power, [B]),
        (A, [rk.parallel(power, b)]),
        (A, [rk.series(power, a)]),
        (A, [A.swap({"a": rk.Exponential(2e-3)})]),
        (A, [B.swap({"power": rk.Exponential(2e-4)})]),
        (A, [rk.Component("second", B)]),
        (rk.Component("first", A), [rk.Component("second", B)]),
        (rk.PeriodicRenewal(A, 100), [B]),
        (rk.Standby(A), [B]),
    ],
)
def test_any_other_sharing_between_units_warns(first, spares):
    with pytest.warns(rk.RelkitWarning, match="lies in several units"):
        rk.Standby(first, spares)


def test_the_remedy_puts_the_supply_outside_the_group():
    shared, first, second = power, a, b
    plant = rk.series(shared, rk.Component("group", rk.Standby(first, [second])))
    assert plant.unreliability(T) == pytest.approx(ONE_SUPPLY)


@pytest.mark.parametrize(
    "model",
    [
        A,
        rk.Standby(A),
        rk.Standby(A, [B]),
        rk.Standby(b, [A]),
        rk.PeriodicRenewal(rk.Standby(A), 100),
        rk.Bathtub(rk.Weibull(0.5, 1e6), A, rk.Weibull(5, 4e4)),
        rk.series(rk.Component("deeper", A), b),
    ],
)
def test_a_part_both_inside_and_outside_a_component_warns(model):
    with pytest.warns(rk.RelkitWarning, match="its 'power' fails independently"):
        rk.series(power, rk.Component("group", model)).reliability(T)
    solved = rk.series(power, c)
    solved.reliability(T)
    with pytest.warns(rk.RelkitWarning, match="its 'power' fails independently"):
        solved.swap({"c": rk.Component("c", model)}).reliability(T)


@pytest.mark.parametrize("wrap", [lambda unit: unit, rk.Standby])
def test_a_part_inside_two_different_components_warns(wrap):
    with pytest.warns(rk.RelkitWarning, match="each hold their own copy of 'power'"):
        rk.parallel(rk.Component("left", wrap(A)), rk.Component("right", wrap(B))).reliability(T)


def test_the_remedy_takes_the_part_out_of_both():
    plant = rk.series(power, rk.parallel(rk.Component("left", a), rk.Component("right", b)))
    assert plant.reliability(T) == pytest.approx(
        math.exp(-1e-4 * T) * (1 - math.expm1(-1e-3 * T) ** 2)
    )


def test_copies_of_copies_are_silent():
    front, rear = (
        rk.Component(end, rk.parallel(*(rk.Component(end + side, A) for side in "LR")))
        for end in ("front", "rear")
    )
    axle = 1 - math.expm1(-1.1e-3 * T) ** 2
    assert rk.series(front, rear).reliability(T) == pytest.approx(axle**2)


def test_a_part_in_two_causes_of_a_bathtub_warns():
    with pytest.warns(rk.RelkitWarning, match=r"rk\.series\(first, second, third\)"):
        rk.Bathtub(A, B, c)
    assert rk.series(A, B, c).mttf == pytest.approx(1 / 3.1e-3)
