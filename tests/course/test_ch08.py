import pytest

import relkit as rk


def test_the_lectures_exercises_accept_the_recomputed_answers(answers):
    assert rk.exercise("pumps").check(
        a=answers["pumps.F1350"], b=answers["pumps.R1400"], c=answers["pumps.mttf"]
    )
    assert rk.exercise("twenty-items").check(
        a=answers["twenty_items.F1000"], b=answers["twenty_items.R1330"]
    )


def test_the_revealed_line_is_the_least_squares_one(answers):
    explorer = rk.explorers.line_by_hand()
    explorer.set(beta=4.0, eta=180_000, reveal=True)
    numbers = explorer.numbers
    assert numbers["Best β"] == pytest.approx(answers["shafts.rry.beta"])
    assert 1 < numbers["Sum of squared misses"] / numbers["Least possible sum"] < 1.02


def test_the_minimum_life_slider_passes_through_the_lectures_fit(answers):
    explorer = rk.explorers.minimum_life()
    explorer.set(t0=1050)
    assert explorer.numbers["MTTF (h)"] == pytest.approx(answers["pumps.mttf"])
