"""Indicators from totals and from a log."""

import pytest

import relkit as rk


def test_the_lectures_examples(answers):
    machine = rk.indicators(600, repairs=[0.5, 1.5, 3])
    found = {
        "fuse.mttf": rk.indicators(60, failures=7).mttf,
        "machine.mtbf": machine.mtbf_up,
        "machine.mttr": machine.mttr,
        "machine.availability": machine.availability,
        "backlog.electricians": rk.backlog(2823, 24),
        "backlog.mechanics": rk.backlog(3522, 63),
    }
    assert found == pytest.approx({key: answers[key] for key in found}, rel=1e-8)
    assert machine.mtbf_cycle == pytest.approx(200)
    assert machine == rk.indicators(600, failures=3, repair_time=5)
    assert "595 / 3" in machine._repr_html_()


def test_a_preventive_stop_is_no_failure_no_repair_and_no_up_time():
    log = [rk.Stop(570, 3), rk.Stop(100, 40, "preventive"), rk.Stop(140, 2)]
    found = rk.indicators_from_log(log, period=600)
    assert (found.failures, found.mttr, found.mtbf_up) == (2, 2.5, 555 / 2)
    assert found.availability == pytest.approx(555 / 560)


def test_with_no_failure_there_is_an_availability_but_no_mean():
    quiet = rk.indicators_from_log([], period=100)
    assert (quiet.availability, quiet.failure_rate) == (1, 0)
    assert "No failure" in quiet._repr_html_()
    with pytest.raises(rk.RelkitError, match="no failure"):
        _ = quiet.mttf


def test_decimal_times_that_just_fit():
    log = [rk.Stop(0.1, 0.2), rk.Stop(0.3, 0.1)]
    assert rk.indicators_from_log(log, period=0.4).availability == pytest.approx(0.25)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: rk.indicators(100, repairs=[30, 90]), "same unit"),
        (lambda: rk.indicators(100, failures=0, preventive_time=100), "same unit"),
        (lambda: rk.indicators(100, repairs=[-1]), "negative"),
        (lambda: rk.indicators(100, repairs=5), "must be a list"),
        (lambda: rk.indicators(100, failures=1.5), "whole number"),
        (lambda: rk.indicators(100, failures=0, repair_time=2), "no failure"),
        (lambda: rk.indicators(100, repairs=[1], failures=2), "one way"),
        (lambda: rk.indicators(100), "one way"),
        (lambda: rk.indicators_from_log([rk.Stop(1, 5), rk.Stop(3, 1)], 100), "begins before"),
        (lambda: rk.indicators_from_log([rk.Stop(99, 5)], 100), "after the period"),
        (lambda: rk.indicators_from_log([(1, 2)], 100), "rk.Stop"),
        (lambda: rk.Stop(1, 2, "lunch"), "preventive"),
        (lambda: rk.backlog(100, 0), "1 or more"),
        (lambda: rk.backlog(100, 24, hours_per_day=192), "one person"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(rk.RelkitError, match=message):
        call()
