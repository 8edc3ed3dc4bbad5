"""The availability of a structure, against products of its components' availabilities."""

import numpy as np
import pandas as pd
import pytest

import relkit as rk

A, B = (rk.Component(name, rk.Exponential(0.01)) for name in "ab")
WORN = rk.Component("worn", rk.Gamma(shape=3, scale=100))


def test_a_parallel_pair_follows_each_unit_in_time():
    t = np.array([0, 1e-7, 5, 50])
    down = (-np.expm1(-0.11 * t) / 11) ** 2
    plant = rk.RepairableSystem(rk.parallel(A, B), mttr=10)
    assert plant.unavailability(t) == pytest.approx(down, rel=1e-12, abs=0)
    assert plant.availability(t) == pytest.approx(1 - down)


def test_the_steady_state_takes_any_law_and_fixed_availabilities():
    system = rk.series(rk.parallel(A, B), WORN, rk.Component("<grid>", 0.99))
    plant = rk.RepairableSystem(system, mttr={"a": 10, "b": 25, "worn": 20})
    assert plant.availability() == pytest.approx((1 - 1 / 11 / 5) * 300 / 320 * 0.99)
    assert "&lt;grid&gt;" in plant._repr_html_()


def test_a_fault_tree_with_a_repeated_event():
    a, b, c = (rk.BasicEvent(name, rk.Exponential(1 / 90)) for name in "abc")
    top = rk.or_gate(rk.and_gate(a, b), rk.and_gate(a, c))
    assert rk.RepairableSystem(top, mttr=10).unavailability() == pytest.approx(0.019)


@pytest.mark.parametrize(
    ("system", "mttr", "message"),
    [
        (rk.Exponential(1), 1, "rk.Repairable"),
        (rk.series(rk.Component("x", 0.9)), 1, "No component has a lifetime"),
        (rk.series(A, B), {"a": 1}, "'b' has a lifetime but no MTTR"),
        (rk.series(A, B), {"a": 1, "B": 1}, "Choose from a, b"),
        (rk.series(A, B), -1, "positive"),
        (rk.series(A, WORN), 1, "constant failure rates"),
    ],
)
def test_bad_input(system, mttr, message):
    with pytest.raises(rk.RelkitError, match=message):
        rk.RepairableSystem(system, mttr).availability(5)


def test_repair_times_may_be_a_column_of_a_table():
    system = rk.series(*(rk.Component(name, rk.Exponential(0.01)) for name in "ab"))
    repaired = rk.RepairableSystem(system, pd.Series({"b": 25, "a": 10}))
    assert repaired.availability() == pytest.approx(100 / 110 * 100 / 125)
