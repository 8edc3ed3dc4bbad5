from math import exp, expm1, log, pi, sqrt

import pytest

import relkit as rk

AREA = -log(0.7)  # H at 5 years, when 30% have failed
GROWTH_FROM_5_TO_10_YEARS = {
    "constant": 2,
    "linearly rising": 4,
    "linearly falling": 5 / 3.75,
    "piecewise bathtub": (3 + 10 + 2) / (3 + 5),
    "power, γ = 0.5": sqrt(2),
    "power, γ = 4": 16,
    "exponential, α = 0.4": expm1(4) / expm1(2),
    "exponential, α = -0.4": expm1(-4) / expm1(-2),
}


def test_the_lectures_exercises_accept_the_recomputed_answers(answers):
    eight = rk.exercise("eight-failures")
    assert eight.check(a=answers["kilocycles.h4"], b=answers["kilocycles.h7"])
    assert not eight.check(a=0.0171, b=answers["kilocycles.h7"])
    assert rk.exercise("grouped-failures").check(
        a=9, b=answers["mileage.h2"], c=answers["mileage.h4"]
    )


@pytest.mark.parametrize(("model", "growth"), GROWTH_FROM_5_TO_10_YEARS.items())
def test_the_models_agree_at_five_years_and_part_afterwards(model, growth):
    explorer = rk.explorers.six_hazard_models()
    explorer.set(model=model, failed=30, age=5)
    assert explorer.numbers["R at the age"] == "0.700"
    explorer.set(age=10)
    assert explorer.numbers["R at the age"] == f"{exp(-AREA * growth):.3f}"


def test_the_mean_is_shown_only_where_there_is_one():
    explorer = rk.explorers.six_hazard_models()
    explorer.set(model="linearly rising")
    assert explorer.numbers["MTTF (years)"] == f"{sqrt(pi * 12.5 / AREA / 2):.1f}"
    for model in ("linearly falling", "exponential, α = -0.4"):
        explorer.set(model=model)
        assert explorer.numbers["MTTF (years)"] == "infinite"


def test_more_data_cure_the_classes_but_not_the_gaps():
    explorer = rk.explorers.hazard_estimate_noise()
    explorer.set(n=500)
    good, steps = map(int, explorer.numbers["Good steps from gaps"].split(" of "))
    # A scaled gap is a unit exponential; the margin is three standard errors.
    assert good / steps == pytest.approx(exp(-0.5) - exp(-2), abs=0.067)
    assert explorer.numbers["Good steps from classes"] == "6 of 6"
