"""Markov availability, against closed forms, scipy's matrix exponential and a simulation."""

import math

import numpy as np
import pytest
from matplotlib.figure import Figure
from scipy import linalg, stats

import relkit as rk

PAIRS = [("parallel", 1), ("parallel", 2), ("standby", 1), ("standby", 2)]


@pytest.mark.parametrize(("rate", "mu"), [(0.01, 0.1), (1e-12, 1), (5e12, 2e12), (1, 1)])
def test_one_unit(rate, mu):
    unit, t = rk.Repairable(rate, mu), np.array([0, 1e-9, 0.3, 4, 1e15, math.inf]) / mu
    down = rate / (rate + mu) * -np.expm1(-(rate + mu) * t)
    assert unit.unavailability(t) == pytest.approx(down, rel=1e-12, abs=0)
    assert unit.availability(t) == pytest.approx(1 - down, rel=1e-12)
    assert [unit.availability(), unit.mttf * rate] == pytest.approx([mu / (rate + mu), 1])


@pytest.mark.parametrize(("arrangement", "crews"), [("single", 1), *PAIRS])
def test_the_taught_formulas_agree_with_the_state_diagram(arrangement, crews):
    model = rk.Repairable(0.002, 0.05, arrangement=arrangement, crews=crews)
    rates = model.generator
    assert model.availability(0) == 1
    assert model.state_probabilities(30) == pytest.approx(linalg.expm(rates * 30)[0])
    assert model.state_probabilities() == pytest.approx(linalg.expm(rates * 1e4)[0])
    mttf = linalg.inv(-rates[:-1, :-1])[0].sum()
    assert [model.mttf, model.life.mttf] == pytest.approx([mttf, mttf])


@pytest.mark.parametrize("rate", [0.3, 1e-9])
@pytest.mark.parametrize(("arrangement", "crews"), PAIRS)
def test_steady_state_and_mttf_of_a_pair(arrangement, crews, rate):
    down, mttf = {
        ("parallel", 1): (2 * rate**2 / (1 + 2 * rate + 2 * rate**2), (3 * rate + 1) / 2 / rate**2),
        ("parallel", 2): (rate**2 / (1 + rate) ** 2, (3 * rate + 1) / 2 / rate**2),
        ("standby", 1): (rate**2 / (1 + rate + rate**2), (2 * rate + 1) / rate**2),
        ("standby", 2): (rate**2 / (2 + 2 * rate + rate**2), (2 * rate + 1) / rate**2),
    }[arrangement, crews]
    pair = rk.Repairable(rate, 1, arrangement=arrangement, crews=crews)
    found = [pair.unavailability(), pair.unavailability(1e20), pair.mttf]
    assert found == pytest.approx([down, down, mttf], rel=1e-12, abs=0)


@pytest.mark.parametrize(("arrangement", "first"), [("parallel", 0.4), ("standby", 0.2)])
def test_the_transient_matches_the_matrix_exponential(arrangement, first):
    pair = rk.Repairable(0.2, 0.5, arrangement=arrangement, crews=2)
    rates = np.array([[-first, first, 0], [0.5, -0.7, 0.2], [0, 1, -1]])
    for t in (0.1, 3, 40):
        assert pair.state_probabilities(t) == pytest.approx(linalg.expm(rates * t)[0])
        assert pair.life.reliability(t) == pytest.approx(linalg.expm(rates[:2, :2] * t)[0].sum())


@pytest.mark.parametrize(("arrangement", "crews"), PAIRS)
def test_a_pair_agrees_with_a_simulation_of_its_two_units(arrangement, crews):
    rng, runs, end = np.random.default_rng(15), 20_000, 6.0
    broken, now = np.zeros((runs, 2), bool), np.zeros(runs)
    first_down, down_at_end = np.full(runs, np.inf), np.zeros(runs, bool)
    while (now < end).any() or np.isinf(first_down).any():
        running = ~broken & ((~broken).cumsum(axis=1) <= (2 if arrangement == "parallel" else 1))
        mended = broken & (broken.cumsum(axis=1) <= crews)
        waits = rng.exponential(size=(runs, 2)) * np.select([running, mended], [2, 1.5], np.inf)
        later = now + waits.min(axis=1)
        down_at_end |= (now < end) & (later >= end) & broken.all(axis=1)
        broken[np.arange(runs), waits.argmin(axis=1)] ^= True
        first_down, now = (
            np.where(broken.all(axis=1), np.fmin(first_down, later), first_down),
            later,
        )
    pair = rk.Repairable(1 / 2, 1 / 1.5, arrangement=arrangement, crews=crews)
    margin = 4 * stats.sem(down_at_end.astype(float))
    assert pair.unavailability(end) == pytest.approx(down_at_end.mean(), abs=margin)
    assert pair.mttf == pytest.approx(first_down.mean(), abs=4 * stats.sem(first_down))


def test_maintainability():
    assert rk.maintainability(2, [0, 2]) == pytest.approx([0, 1 - math.exp(-1)])
    assert rk.maintainability(rk.Lognormal(math.log(3), 0.5), 3) == pytest.approx(0.5)


def test_the_diagram_and_the_table_show_every_rate():
    pair = rk.Repairable(0.01, 0.1, arrangement="parallel", crews=2)
    ax = Figure().add_subplot()
    assert rk.plots.state_diagram(pair, ax=ax) is ax
    labels = {text.get_text() for text in ax.texts}
    assert {"2λ = 0.02", "λ = 0.01", "μ = 0.1", "2μ = 0.2", "2: down"} <= labels
    assert "2μ to 1" in pair._repr_html_()


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: rk.Repairable(0, 1), "positive"),
        (lambda: rk.Repairable(1, 1, arrangement="series"), "'parallel'"),
        (lambda: rk.Repairable(1, 1, crews=0), "1 or more"),
        (lambda: rk.Repairable(1, 1).availability(-1), "negative time"),
        (lambda: rk.maintainability(-2, 1), "MTTR"),
        (lambda: rk.plots.state_diagram(rk.Exponential(1)), "Markov model"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(rk.RelkitError, match=message):
        call()
