"""Bad models get a message that names the cause."""

import math
import pickle

import pytest

import relkit as rk

a, b = rk.Component("a", 0.9), rk.Component("b", 0.8)
timed, event = rk.Component("t", rk.Exponential(0.1)), rk.BasicEvent("e", 0.1)
link = [("in", "out", a)]

MISTAKES = {
    "different parts have the name 'a'": lambda: rk.series(
        rk.parallel(a, b), rk.Component("a", 0.5)
    ),
    "source 'start' is on no link": lambda: rk.network(link, source="start"),
    "sink 'end' is on no link": lambda: rk.network(link, sink="end"),
    "two different nodes": lambda: rk.network(link, sink="in"),
    "missing node": lambda: rk.network([*link, ("in", math.nan, b)]),
    "failed cannot be None": lambda: a.works(failed=None),
    "is not a delta": lambda: rk.by_delta_star(rk.network(link), corners=[[1], 2, 3]),
    "is not a link": lambda: rk.network([("in", "out")]),
    "True or False": lambda: rk.network(link, directed="no"),
    "k is 3, which is more than the n = 2": lambda: rk.k_out_of_n(3, a, b),
    "k is 2, which is more than the n = 1": lambda: rk.vote_gate(2, event),
    "k is a count": lambda: rk.k_out_of_n(1.5, a, b),
    "k is missing": lambda: rk.k_out_of_n(a, b),
    "'t' has a lifetime.*Give a time": lambda: rk.series(a, timed).reliability(),
    "Give a time": lambda: rk.series(a, timed).importance(),
    "single number": lambda: rk.series(a, timed).importance([1, 2]),
    "no risk to share": lambda: timed.importance(0),
    "negative time": lambda: timed.reliability(-1),
    "fixed probability": lambda: rk.series(a, b).mttf,
    "at least one part": rk.series,
    "with a star": lambda: rk.series([a, b]),
    "Give it a name": lambda: rk.series(0.9, 0.8),
    "to_blocks": lambda: rk.series(a, event),
    "to_fault_tree": lambda: rk.or_gate(a, event),
    "between 0 and 1": lambda: rk.Component("c", 90),
    "cannot be described": lambda: rk.Component("c", "0.9"),
    "must be some text": lambda: rk.Component(0.9, "c"),
    "without repair": lambda: rk.Component("c", {1: 0.8, 2: 0.9}),
    "needs one probability": lambda: rk.Component("c", {}),
    "No component is named 'z'": lambda: rk.series(a, b).swap({"z": 0.5}),
    "not a part of this system": lambda: rk.series(a, b).swap({rk.parallel(a, b): 0.5}),
    "describes a failure": lambda: a.swap({"a": event}),
    "changed in place": lambda: setattr(a, "model", 0.5),
}


@pytest.mark.parametrize("message", MISTAKES)
def test_mistakes_are_explained(message):
    with pytest.raises(rk.RelkitError, match=message):
        MISTAKES[message]()


def test_a_part_defined_twice_alike_is_one_part_with_a_warning():
    with pytest.warns(rk.RelkitWarning, match="defined twice"):
        assert rk.parallel(a, rk.Component("a", 0.9)).reliability() == 0.9


def test_a_link_from_a_node_to_itself_is_left_out_with_a_warning():
    with pytest.warns(rk.RelkitWarning, match="joins 'in' to itself"):
        assert rk.network([*link, ("in", "in", b)]).reliability() == 0.9


@pytest.mark.parametrize("group", [rk.Standby(timed), rk.Standby(rk.Exponential(0.1), [timed])])
def test_a_part_both_inside_and_outside_a_standby_group_gets_a_warning(group):
    with pytest.warns(rk.RelkitWarning, match="its 't' fails independently"):
        rk.series(rk.Component("group", group), timed).reliability(1)


def test_the_size_limit_can_be_reported_from_another_process():
    parts = [rk.Component(str(i), 0.9) for i in range(4100)]
    with pytest.raises(rk.RelkitError) as caught:
        rk.k_out_of_n(2050, *parts).reliability()
    assert "too large to solve" in str(pickle.loads(pickle.dumps(caught.value)))
