import numpy as np
import pytest

import relkit as rk


def test_the_lectures_exercises_accept_the_recomputed_answers(answers):
    assert rk.exercise("blown-fuses").check(a=answers["fuse.mttf"], b=21)
    assert rk.exercise("machine-month").check(
        a=5,
        b=answers["machine.mtbf"],
        c=answers["machine.mttr"],
        d=answers["machine.availability"],
    )
    assert rk.exercise("crew-backlog").check(
        a=answers["backlog.electricians"], b=answers["backlog.mechanics"], c=36
    )


def test_the_better_filler_depends_on_the_seed():
    def buys_a(seed):
        return rk.exercise("two-fillers", seed=seed).check(d="A").verdicts["d"].status

    assert {buys_a(seed) for seed in range(12)} == {"right", "wrong"}


def test_a_history_fills_its_period_and_histories_average_to_the_long_run():
    explorer = rk.explorers.up_and_down()
    failures, shares = [], []
    for history in range(1, 21):
        explorer.set(mtbf=25, mttr=5, history=history)
        numbers = explorer.numbers
        cycle = numbers["Measured mean up time (h)"] + numbers["Measured mean repair (h)"]
        assert numbers["Failures"] * cycle == pytest.approx(2000)
        failures.append(numbers["Failures"])
        shares.append(float(numbers["Measured availability"].rstrip("%")))
    assert numbers["Long-run availability"] == "83.3%"
    # Three standard errors of the mean of 20 histories.
    assert np.mean(failures) == pytest.approx(2000 / 30, abs=4.7)
    assert np.mean(shares) == pytest.approx(100 * 25 / 30, abs=1.6)
