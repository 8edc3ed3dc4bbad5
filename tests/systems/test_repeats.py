"""One part side by side with itself gets a warning. One reused in other branches gets none."""

import pickle
import re

import pytest

import relkit as rk

a, b, c, d = (rk.Component(name, 0.9) for name in "abcd")
x, y = (rk.BasicEvent(name, 0.1) for name in "xy")
ONE_PART = "times, but it is one part"


def route(first, second):
    return rk.network([("in", 1, first), (1, "out", second)])


def bridge(*parts):
    ends = [(1, 2), (2, 4), (2, 3), (1, 3), (3, 4)]
    return rk.network([(*pair, part) for pair, part in zip(ends, parts, strict=True)], 1, 4)


# A way to connect parts, the part, its number of places, and R if each place has its own.
REPEATS = {
    "parallel": (rk.parallel, a, 3, 0.999),
    "series": (rk.series, a, 8, 0.9**8),
    "among others": (lambda p, q: rk.series(p, b, q), a, 2, 0.729),
    "k out of n": (lambda *parts: rk.k_out_of_n(2, *parts), a, 3, 0.972),
    "triple modular": (lambda *parts: rk.triple_modular(*parts, voter=b), a, 3, 0.972 * 0.9),
    "a structure": (rk.parallel, rk.series(a, b), 2, 1 - 0.19**2),
    "a quoted name": (rk.parallel, rk.Component("Ann's 2\" {valve}", 0.9), 2, 0.99),
    "and": (rk.and_gate, x, 2, 0.99),
    "or": (rk.or_gate, x, 2, 0.81),
    "vote": (lambda *inputs: rk.vote_gate(2, *inputs), x, 3, 0.972),
    "a gate": (rk.and_gate, rk.or_gate(x, y), 2, 1 - 0.19**2),
    "links": (lambda p, q: rk.network([("in", "out", p), ("out", "in", q)]), a, 2, 0.99),
    "arcs": (lambda p, q: rk.network([(1, 2, p), (1, 2, q)], 1, 2, True), a, 2, 0.99),
    "links in a row": (
        lambda p, q: rk.network([(1, 2, p), (2, 3, q), (3, 4, b)], 1, 4),
        a,
        2,
        0.729,
    ),
    "every link": (bridge, a, 5, 0.97848),
}


@pytest.mark.parametrize("case", REPEATS)
def test_a_repeat_warns_and_its_remedy_gives_separate_parts(case):
    connect, part, n, separate = REPEATS[case]
    with pytest.warns(rk.RelkitWarning, match=f"{n} {ONE_PART}") as caught:
        connect(*[part] * n)
    (warning,) = caught
    assert warning.filename == __file__
    first = re.search(r"rk\.\w+\(.*?, part\)", str(warning.message))[0]
    remedy = [first.replace(" 1'", f" {number}'") for number in range(1, n + 1)]
    copies = [eval(code, {"rk": rk, "part": part}) for code in remedy]
    assert connect(*copies).reliability() == pytest.approx(separate)


@pytest.mark.parametrize(
    ("first", "second"),
    [
        (rk.series(a, b), rk.series(a, b)),
        (rk.series(a, b, name="left"), rk.series(b, a, name="right")),
        (rk.series(a, rk.parallel(b, c)), rk.series(rk.parallel(c, b), a)),
        (a, rk.series(a)),
        (route(a, b), route(a, b)),
        (rk.series(a, b), rk.series(a, c).swap({"c": b})),
    ],
)
def test_one_structure_written_twice_is_a_repeat(first, second):
    with pytest.warns(rk.RelkitWarning, match=ONE_PART):
        both = rk.parallel(first, second)
    assert both.reliability() == pytest.approx(first.reliability())


@pytest.mark.parametrize(
    ("build", "expected"),
    [
        (lambda: rk.parallel(rk.series(a, b), rk.series(a, c)), 0.9 * 0.99),
        (lambda: rk.series(rk.series(a, b), rk.series(a, c)), 0.729),
        (lambda: rk.series(a, rk.parallel(a, b)), 0.9),
        (lambda: rk.parallel(rk.series(a, b), rk.parallel(a, b)), 0.99),
        (lambda: rk.or_gate(x, rk.and_gate(x, y)), 0.9),
        (lambda: rk.network([(1, 2, a), (2, 1, a)], 1, 2, directed=True), 0.9),
        (lambda: bridge(a, b, c, a, d), 0.9 * 0.99),
    ],
)
def test_a_part_in_different_branches_is_silent(build, expected):
    assert build().reliability() == pytest.approx(expected)


def test_what_relkit_derives_does_not_warn_again():
    with pytest.warns(rk.RelkitWarning, match=ONE_PART):
        system = rk.network([(1, 2, a), (1, 2, a), (2, 3, b), (1, 3, c)], 1, 3)
    expected = pytest.approx(1 - 0.19 * 0.1)
    assert system.to_fault_tree().to_blocks().reliability() == expected
    assert system.swap({"b": d}).reliability() == expected
    assert pickle.loads(pickle.dumps(system)).reliability() == expected
    for method in (rk.by_cut_sets, rk.by_decomposition, rk.by_connection_matrix):
        assert method(system).reliability == expected
    assert rk.by_delta_star(system).exact == expected


def test_a_swap_that_makes_two_parts_one_warns():
    with pytest.warns(rk.RelkitWarning, match=ONE_PART):
        rk.parallel(a, b).swap({"a": c, "b": c})
    assert rk.parallel(a, b).swap({"a": 0.8, "b": 0.8}).reliability() == pytest.approx(0.96)
