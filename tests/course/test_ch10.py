import math

import pytest

import relkit as rk


def test_the_lectures_exercises_accept_the_recomputed_answers(answers):
    first, second, third = (math.exp(-x) for x in (0.03, 0.005, 0.01))
    assert rk.exercise("three-in-series").check(
        a=first,
        b=second,
        c=third,
        d=answers["three_in_series.R100"],
        e=answers["three_in_series.mttf"],
    )
    assert rk.exercise("two-in-parallel").check(
        a=first, b=second, c=answers["two_in_parallel.R100"], d=answers["two_in_parallel.mttf"]
    )


def test_the_vote_starts_at_the_dissertations_figure(answers):
    assert rk.explorers.k_needed_of_n().numbers["R of the group"] == pytest.approx(answers["tmr"])


@pytest.mark.parametrize(
    ("n", "k", "connection", "risk"),
    [
        (1, 1, "one unit", 0.2),
        (10, 1, "parallel", 0.2**10),
        (4, 4, "series", 1 - 0.8**4),
        (4, 9, "series", 1 - 0.8**4),
        (4, 3, "3-out-of-4", 1 - 4 * 0.8**3 + 3 * 0.8**4),
    ],
)
def test_k_of_n_runs_from_parallel_to_series(n, k, connection, risk):
    explorer = rk.explorers.k_needed_of_n()
    explorer.set(n=n, k=k, p=0.8)
    assert explorer.numbers == {
        "Connection": connection,
        "R of the group": pytest.approx(1 - risk),
        "F of the group": pytest.approx(risk),
    }


def test_a_perfect_vote_draws_level_at_the_median_life():
    numbers = rk.explorers.three_against_one().numbers
    assert numbers["The curves cross at (h)"] == pytest.approx(1000 * math.log(2))
    assert numbers["MTTF, three and a voter (h)"] == pytest.approx(5000 / 6)


def test_an_imperfect_voter_agrees_with_the_engine():
    explorer = rk.explorers.three_against_one()
    explorer.set(mission=200, voter=30)
    units = (rk.Component(name, rk.Exponential(1e-3)) for name in "abc")
    group = rk.triple_modular(*units, voter=rk.Component("voter", rk.Exponential(3e-4)))
    numbers, unit = explorer.numbers, math.exp(-0.2)
    assert 1 - numbers["F, three and a voter"] == pytest.approx(unit**2.3 * (3 - 2 * unit))
    assert numbers["MTTF, three and a voter (h)"] == pytest.approx(group.mttf)
    level = numbers["The curves cross at (h)"]
    assert group.reliability(level) == pytest.approx(math.exp(-level / 1000))
