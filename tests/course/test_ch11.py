import math

import numpy as np
import pytest
from scipy.special import lambertw

import relkit as rk


def test_the_exercises_accept_the_recomputed_answers(answers):
    keys = [
        f"standby.{arrangement}.{measure}"
        for measure in ("R10", "mttf")
        for arrangement in ("parallel", "perfect", "switch90")
    ]
    assert rk.exercise("three-way-comparison").check(
        **{part: answers[key] for part, key in zip("abcdef", keys, strict=True)}
    )
    assert rk.exercise("many-standby-units").check(
        a=answers["standby.four_units.R100"], b=50 * (1 + 0.9 + 0.81 + 0.729)
    )
    assert rk.exercise("spares-on-board").check(a=answers["spares.R1000"], b=3000, c=4)


def test_a_poor_switch_loses_the_lectures_mission_despite_its_mttf(answers):
    explorer = rk.explorers.parallel_against_standby()
    explorer.set(rate=0.02, switch=0.9, mission=10)
    numbers = explorer.numbers
    assert 1 - numbers["Mission risk, parallel"] == pytest.approx(answers["standby.parallel.R10"])
    assert 1 - numbers["Mission risk, standby"] == pytest.approx(answers["standby.switch90.R10"])
    assert numbers["MTTF, parallel (h)"] == pytest.approx(answers["standby.parallel.mttf"])
    assert numbers["MTTF, standby (h)"] == pytest.approx(answers["standby.switch90.mttf"])
    assert "Parallel is safer for" in repr(explorer)
    explorer.set(mission=12)
    assert "Standby is safer for" in repr(explorer)


@pytest.mark.parametrize("switch", [0.5, 0.9, 0.99])
def test_the_crossover_of_a_pair_matches_the_closed_form(switch):
    explorer = rk.explorers.parallel_against_standby()
    explorer.set(rate=0.02, switch=switch)
    root = 1 / switch + lambertw(-math.exp(-1 / switch) / switch).real
    assert explorer.numbers["Curves cross at (h)"] == pytest.approx(root / 0.02)


@pytest.mark.parametrize("spares", [1, 2, 3, 4])
def test_parallel_leads_before_the_crossover_and_standby_after(spares):
    explorer = rk.explorers.parallel_against_standby()
    unit = rk.Exponential(0.01)
    running = rk.parallel(*(rk.Component(f"unit {i}", unit) for i in range(spares + 1)))
    t = np.geomspace(0.1, 1000, 400)
    for switch in (0.5, 0.75, 0.9, 0.99):
        explorer.set(switch=switch, spares=spares)
        leads = running.unreliability(t) < rk.Standby(unit, spares, switch).unreliability(t)
        assert leads.any()
        assert np.array_equal(leads, t < explorer.numbers["Curves cross at (h)"])
    explorer.set(switch=1.0)
    assert explorer.numbers["Curves cross at (h)"] == "never"
