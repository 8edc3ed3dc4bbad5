"""The figures of chapters 10, 12, 13 and 14."""

import numpy as np
import pytest

import relkit as rk


def exponentials(*rates):
    return [rk.Component(f"unit {i}", rk.Exponential(rate)) for i, rate in enumerate(rates)]


def test_series_and_parallel_lifetimes(answers):
    for key, system in {
        "three_in_series": rk.series(*exponentials(3e-4, 5e-5, 1e-4)),
        "two_in_parallel": rk.parallel(*exponentials(3e-4, 5e-5)),
    }.items():
        assert system.reliability(100) == pytest.approx(answers[f"{key}.R100"], rel=1e-8)
        assert system.mttf == pytest.approx(answers[f"{key}.mttf"], rel=1e-8)


def test_triple_modular(answers):
    *units, voter = (rk.Component(name, 0.9) for name in "abcv")
    assert rk.triple_modular(*units).reliability() == pytest.approx(answers["tmr"])
    assert rk.triple_modular(*units, voter=voter).reliability() == pytest.approx(
        0.9 * answers["tmr"]
    )


def test_doubling_the_single_unit(answers, lecture):
    f = lecture.mixed.components["f"]
    change = lecture.mixed.what_if({"f": rk.parallel(f, rk.Component("g", 0.9))})
    assert change.before.reliability() == pytest.approx(answers["mixed.before"], rel=1e-9)
    assert change.after.reliability() == pytest.approx(answers["mixed.after"], rel=1e-9)
    assert change.gain == pytest.approx(answers["mixed.after"] - answers["mixed.before"])
    assert repr(change) == "R goes from 0.980829 to 0.997912, and F from 0.019171 to 0.0020881"


@pytest.mark.parametrize(
    "method",
    [
        rk.by_cut_sets,
        rk.by_tie_sets,
        rk.by_event_tree,
        rk.by_decomposition,
        rk.by_inspection,
        rk.by_connection_matrix,
    ],
)
@pytest.mark.parametrize("key", ["four_blocks", "five_blocks"])
def test_every_method_agrees(answers, lecture, method, key):
    system = getattr(lecture, key)
    assert system.reliability() == pytest.approx(answers[key], rel=1e-12)
    assert method(system).reliability == pytest.approx(answers[key], rel=1e-12)


def test_the_working_of_the_four_blocks(lecture):
    system = lecture.four_blocks
    assert system.minimal_cut_sets() == [set("ab"), set("acd")]
    assert system.minimal_path_sets() == [set("a"), set("bc"), set("bd")]
    polynomial = rk.reliability_polynomial(system)
    assert repr(polynomial) == "R = p + 2p² − 3p³ + p⁴"
    assert polynomial.failure_coefficients == [0, 0, 1, 1, -1]
    outcomes = rk.by_event_tree(system).outcomes
    assert (len(outcomes), sum(not outcome.works for outcome in outcomes)) == (16, 5)
    first, last = rk.by_connection_matrix(system).matrices
    assert first.entries[2, 3] == [{"c"}, {"d"}]
    assert (last.eliminated, last.nodes) == (2, [1, 3])


def test_the_bridge(answers, lecture):
    for bridge in (lecture.bridge, lecture.directed_bridge):
        assert bridge.reliability() == pytest.approx(answers["bridge"], rel=1e-12)
        assert rk.by_connection_matrix(bridge).reliability == pytest.approx(
            answers["bridge"], rel=1e-12
        )
    halves = rk.by_decomposition(lecture.bridge)
    assert halves.key == "c"
    assert repr(halves.if_works.system) == "series(parallel(a, d), parallel(b, e))"
    assert repr(halves.if_failed.system) == "parallel(series(a, b), series(d, e))"


def test_delta_star(answers, lecture):
    assert rk.delta_star(0.9, 0.9, 0.9).a == pytest.approx(answers["delta_star.equal"], rel=1e-8)
    star = rk.delta_star(ab=0.9, bc=0.7, ca=0.8)
    for arm in "abc":
        assert getattr(star, arm) == pytest.approx(answers[f"delta_star.{arm}"], rel=1e-8)
    result = rk.by_delta_star(lecture.bridge)
    assert result.reliability == pytest.approx(answers["bridge.by_delta_star"], rel=1e-8)
    assert result.error == pytest.approx(
        answers["bridge.by_delta_star"] - answers["bridge"], rel=1e-5
    )
    assert rk.by_inspection(result.network).reliability == pytest.approx(result.reliability)


def test_the_overheating_motor(answers, lecture):
    assert lecture.motor.probability() == pytest.approx(answers["motor.top"], rel=1e-12)
    assert lecture.motor.minimal_cut_sets() == [{"F1"}, {"F2", "F3"}, {"F2", "F4"}]


def test_the_transmission(answers):
    def transmission(model):
        return rk.series(*(rk.Component(f"part {i}", model) for i in range(8)))

    assert transmission(0.95).reliability() == pytest.approx(answers["transmission"], rel=1e-8)
    table = {1000: 0.999, 15000: 0.996, 30000: 0.9}
    expected = [answers[f"transmission.{km}"] for km in table]
    np.testing.assert_allclose(transmission(table).reliability(list(table)), expected, rtol=1e-8)


def test_eleven_systems(answers, lecture):
    assert lecture.eleven_systems.reliability() == pytest.approx(
        answers["eleven_systems"], rel=1e-8
    )
    printed = [0.972, 0.81, 0.99, 0.9, 0.891, 0.999, 0.9, 0.8991, 0.989002, 0.801092, 0.778661]
    steps = rk.by_inspection(lecture.eleven_systems).steps
    assert [step.reliability for step in steps] == pytest.approx(printed, abs=5e-7)


def test_the_air_brakes(answers, lecture):
    brakes, km = lecture.brakes, 80_000
    assert len(brakes.components) == 24
    for key, system in {
        "cylinder": brakes.components["cylinder L"],
        "lining": brakes.components["lining L1a"],
        "system": brakes,
    }.items():
        assert system.reliability(km) == pytest.approx(answers[f"brakes.{key}.80000"], rel=1e-8)
    reduction = rk.by_inspection(brakes, t=km)
    assert len(reduction.steps) == 25
    assert reduction.reliability == pytest.approx(answers["brakes.system.80000"], rel=1e-8)


@pytest.mark.parametrize(
    ("row", "values"),
    [
        (0, (0.7, 0.7, 0.7, 0.7)),
        (2, (0.7475, 0.8223, 0.72, 0.7334)),
        (8, (0.8156, 0.9147, 0.7715, 0.7991)),
        (10, (0.81563, 0.9149, 0.7715, 0.7991)),
    ],
)
def test_the_oxygen_supply(answers, lecture, row, values):
    groups = zip(("dg", "ac", "b", "ef"), values, strict=True)
    supply = lecture.oxygen.swap({name: value for names, value in groups for name in names})
    assert supply.reliability() == pytest.approx(answers[f"oxygen.{row}"], rel=1e-8)
    assert rk.by_connection_matrix(supply).reliability == pytest.approx(
        answers[f"oxygen.{row}"], rel=1e-8
    )


def test_sensitivity(answers, lecture):
    system, base = lecture.sensitivity, answers["sensitivity.base"]
    assert system.reliability() == pytest.approx(base, rel=1e-12)
    birnbaum = system.importance()["birnbaum"]
    for name in "abcdefg":
        raised = answers[f"sensitivity.{name}"]
        assert system.swap({name: 0.99}).reliability() == pytest.approx(raised, rel=1e-12)
        assert birnbaum[name] == pytest.approx((raised - base) / 0.09)
