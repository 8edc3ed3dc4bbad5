"""Groups inside a RepairableSystem, against closed forms and Markov chains solved by scipy."""

import math

import numpy as np
import pytest
from scipy.linalg import expm

import relkit as rk

RATE, MTTR, YEAR = 1 / 500, 20, 8760
RHO = RATE * MTTR
PUMP = rk.Exponential(RATE)
a, b = (rk.Component(name, PUMP) for name in "ab")
power = rk.Component("power", rk.Exponential(1 / 4000))
STANDBY_DOWN = RHO**2 / (1 + RHO + RHO**2)


def repaired(model, mttr=MTTR):
    return rk.RepairableSystem(rk.series(rk.Component("pumps", model)), mttr)


@pytest.mark.parametrize(
    ("model", "hours"),
    [
        (rk.Standby(PUMP), 13.5),
        (rk.Standby(a, [b]), 13.5),
        (rk.Component("inner", rk.Standby(PUMP)), 13.5),
        (rk.parallel(a, b), 13.0),
        (rk.parallel(a, b).to_fault_tree(), 13.0),
        (rk.parallel(rk.Component("a 1", a), rk.Component("a 2", a)), 13.0),
        (rk.Repairable(RATE, 1 / MTTR, arrangement="standby"), 13.5),
        (rk.Repairable(RATE, 1 / MTTR, arrangement="standby", crews=2), 6.7),
        (rk.Repairable(RATE, 1 / MTTR, arrangement="parallel"), 25.9),
        (rk.Standby(PUMP, spares=0), 336.9),
        (rk.Standby(PUMP, switch=0), 336.9),
    ],
)
def test_the_quarrys_hours_down_in_a_year(model, hours):
    assert YEAR * repaired(model).unavailability() == pytest.approx(hours, abs=0.05)


def test_warm_spares_for_several_units_agree_with_their_chain():
    fail = [3 * RATE + 2e-3, 3 * RATE + 1e-3, 3 * RATE]
    rates = np.diag(fail, 1) + np.diag([1 / MTTR] * 3, -1)
    rates -= np.diag(rates.sum(axis=1))
    plant = repaired(rk.Standby(PUMP, 2, in_service=3, idle_rate=1e-3))
    times = [0, 5, 50, 500]
    assert plant.unavailability(times) == pytest.approx([expm(rates * t)[0, -1] for t in times])
    assert plant.availability() == pytest.approx(expm(rates * 1e5)[0, :-1].sum())


def test_a_repairable_block_follows_its_own_model_in_time():
    pair = rk.Repairable(RATE, 1 / MTTR, arrangement="parallel")
    plant = rk.RepairableSystem(rk.series(power, rk.Component("<pumps>", pair)), {"power": 2})
    rates = np.array([[-0.004, 0.004, 0], [0.05, -0.052, 0.002], [0, 0.05, -0.05]])
    supplied = (4000 + 2 * math.exp(-24 / 4000 - 24 / 2)) / 4002
    assert plant.availability(24) == pytest.approx(supplied * (1 - expm(rates * 24)[0, 2]))
    assert "&lt;pumps&gt;" in plant._repr_html_()
    assert "A parallel pair, 1 crew" in plant._repr_html_()


def test_repairable_blocks_in_parallel_in_a_tree_and_by_swap():
    unit = rk.Repairable(RATE, 1 / MTTR)
    both = rk.parallel(rk.Component("a", unit), rk.Component("b", unit))
    swapped = rk.parallel(a, b).swap({"a": unit, "b": unit})
    for system in (both, both.to_fault_tree(), swapped, rk.Component("wrapped", both)):
        down = rk.RepairableSystem(system, mttr={}).unavailability()
        assert down == pytest.approx((RHO / (1 + RHO)) ** 2)


def test_a_supply_shared_by_a_standby_pair_is_repaired_as_one_part():
    group = rk.Standby(rk.series(power, a), [rk.series(power, b)])
    assert repaired(group).availability() == pytest.approx(4000 / 4020 * (1 - STANDBY_DOWN))


def test_a_wrapped_series_is_one_unit_unless_a_part_brings_its_own_availability():
    assert repaired(rk.series(a, b)).availability() == pytest.approx(250 / 270)
    grid = rk.Component("grid", 0.9)
    assert repaired(rk.series(a, grid)).availability() == pytest.approx(0.9 * 500 / 520)


@pytest.mark.parametrize(
    "group",
    [
        rk.Standby(PUMP, switch=0.9),
        rk.Standby(PUMP, [rk.Exponential(0.01)]),
        rk.Standby(rk.Weibull(2, 500)),
        rk.Standby(PUMP, spares=60),
        rk.Standby(rk.parallel(a, b), spares=0),
        rk.PeriodicRenewal(rk.parallel(a, b), 100),
        rk.Repairable(RATE, 1 / MTTR, arrangement="parallel").life,
    ],
)
def test_redundancy_that_cannot_be_modelled_warns_and_both_remedies_hold(group):
    as_a_whole = pytest.approx(MTTR / (group.mttf + MTTR))
    with pytest.warns(rk.RelkitWarning, match="unrepaired until all of it has failed"):
        assert repaired(group).unavailability() == as_a_whole
    assert repaired(rk.Repairable(1 / group.mttf, 1 / MTTR)).unavailability() == as_a_whole
    pair = rk.Repairable(1 / PUMP.mttf, 1 / MTTR, arrangement="standby")
    assert repaired(pair, {"pumps": MTTR}).unavailability() == pytest.approx(STANDBY_DOWN)


def test_a_repairable_block_in_series_lasts_until_its_first_outage():
    pair = rk.Component("pumps", rk.Repairable(RATE, 1 / MTTR, arrangement="parallel"))
    working = np.array([[-0.004, 0.004], [0.05, -0.052]])
    expected = math.exp(-1000 / 4000) * expm(working * 1000)[0].sum()
    assert rk.series(power, pair).reliability(1000) == pytest.approx(expected)
    with pytest.warns(rk.RelkitWarning, match="counts no repair of a block that is down"):
        rk.parallel(power, pair).reliability(1000)


def test_mistakes_with_a_repairable_block_are_explained():
    one, two = (rk.Repairable(RATE, 1 / MTTR, arrangement="parallel", crews=n) for n in (1, 2))
    with pytest.raises(rk.RelkitError, match="Give it a name to make it a block"):
        rk.series(power, one)
    with pytest.raises(rk.RelkitError, match="repair rate of its own"):
        repaired(one, {"pumps": 5})
    with pytest.raises(rk.RelkitError, match="Two different parts"):
        rk.series(rk.Component("pumps", one), rk.Component("pumps", two))
