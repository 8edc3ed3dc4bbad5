from math import exp, pi
from pathlib import Path

import pytest

import relkit as rk


@pytest.mark.parametrize(
    ("name", "key", "parts"), [("battery-life", "battery", "abcd"), ("log-ons", "logons", "abc")]
)
def test_the_lectures_exercises_accept_the_recomputed_answers(answers, name, key, parts):
    assert rk.exercise(name).check(**{part: answers[f"{key}.{part}"] for part in parts})


def test_the_lamps_file_gives_the_lectures_results(answers):
    lamps = rk.read_life_data(Path(__file__).parents[2] / "data" / "lamps.csv")
    life = rk.fit(lamps, rk.Exponential).model
    assert lamps.n == 39
    assert life.mttf == pytest.approx(answers["lamps.mttf"])
    assert life.quantile(0.05) == pytest.approx(answers["lamps.t95"])


@pytest.mark.parametrize("age", [0, 200, 400])
def test_age_matters_only_to_the_rising_hazard(answers, age):
    explorer = rk.explorers.rate_and_age()
    explorer.set(rate=0.005, age=age, mission=50)
    numbers = explorer.numbers
    rising = exp(-pi / 4 * ((age + 50) ** 2 - age**2) / 200**2)
    assert 1 - numbers["Constant hazard: completes the mission"] == pytest.approx(
        answers["mission.F50"]
    )
    assert numbers["Rising hazard: completes the mission"] == pytest.approx(rising)
