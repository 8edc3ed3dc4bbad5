"""A user's subclass of Lifetime: the manual's recipe, slips in it, and the released form."""

import math
import re
from dataclasses import dataclass
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
import pytest
from scipy import integrate, stats

import relkit as rk

PAGE = Path(__file__).parents[2] / "docs" / "lifetimes.md"
LOG_LOGISTIC = stats.fisk(3, scale=1000)
TIMES = np.array([0, 1e-3, 10, 500, 1000, 4000])


@pytest.fixture(scope="module")
def recipe():
    """The names that the page's own code defines."""
    section = PAGE.read_text(encoding="utf-8").split("## A law of your own")[1].split("\n## ")[0]
    names = {"__name__": "__main__"}
    exec("\n".join(re.findall(r"```python\n(.*?)```", section, re.DOTALL)), names)
    yield names
    plt.close("all")


def test_the_recipe_gives_the_law(recipe):
    seal = recipe["seal"]
    assert seal.unreliability(TIMES) == pytest.approx(LOG_LOGISTIC.cdf(TIMES), rel=1e-12, abs=0)
    assert seal.density(TIMES) == pytest.approx(LOG_LOGISTIC.pdf(TIMES), rel=1e-9, abs=0)
    assert recipe["mean"] == pytest.approx(LOG_LOGISTIC.mean(), rel=1e-8)
    assert recipe["b10"] == pytest.approx(LOG_LOGISTIC.ppf(0.10))
    assert stats.kstest(recipe["lives"], LOG_LOGISTIC.cdf).pvalue > 0.05
    assert rk.hazard_shape(seal).verdict == "hump"


def test_the_recipe_plots(recipe):
    curves = [line.get_data() for ax in recipe["panels"] for line in ax.lines]
    assert any(len(t) > 50 and np.allclose(y, LOG_LOGISTIC.sf(t)) for t, y in curves)


def test_the_recipe_goes_into_a_system_and_a_standby_group(recipe):
    assert recipe["unit"].reliability(800) == pytest.approx(LOG_LOGISTIC.sf(800) * math.exp(-0.08))
    both_used, _ = integrate.quad(
        lambda u: LOG_LOGISTIC.pdf(u) * LOG_LOGISTIC.cdf(2000 - u), 0, 2000
    )
    assert recipe["with_a_spare"].unreliability(2000) == pytest.approx(both_used, abs=1e-4)
    assert recipe["with_a_spare"].mttf == pytest.approx(2 * LOG_LOGISTIC.mean())


def test_the_formulas_take_numbers_and_lists_and_refuse_bad_times(recipe):
    seal = recipe["seal"]
    assert type(seal.hazard(t=1000)) is float
    assert seal.cumulative_hazard([[1000], [0]]) == pytest.approx(np.array([[math.log(2)], [0]]))
    with pytest.raises(rk.RelkitError, match="negative time"):
        seal.hazard(-1)


def law_with(**methods):
    return type("Mine", (rk.Lifetime,), methods)


@pytest.mark.parametrize(
    ("given", "missing"),
    [
        ("hazard", "cumulative_hazard"),
        ("cumulative_hazard", "hazard"),
        ("_cumulative_hazard", "hazard"),
        ("reliability", "cumulative_hazard"),
    ],
)
def test_a_missing_formula_is_named(given, missing):
    law = law_with(**{given: lambda self, t: t})
    with pytest.raises(rk.RelkitError, match=rf"Mine has no method {missing}\. .*def {missing}\("):
        law()


@pytest.mark.parametrize(
    ("hazard", "message"),
    [
        (lambda self, t: 1 - t, "Mine.hazard is -1 at t = 2"),
        (lambda self, t: t / t, "Mine.hazard is nan at t = 0"),
        (lambda self, t: None, "Mine.hazard gives no number at t = 0"),
        (lambda self: 1, "Mine.hazard gives no number.*must take a time"),
    ],
)
def test_a_formula_that_gives_no_hazard_is_refused(hazard, message):
    life = law_with(hazard=hazard, cumulative_hazard=lambda self, t: t)()
    with pytest.raises(rk.RelkitError, match=message):
        life.density([0, 2, 3])


def test_formulas_for_one_number_at_a_time():
    life = law_with(
        cumulative_hazard=lambda self, t: 0.5 * (t - 1) if t > 1 else 0,
        hazard=lambda self, t: 0.5 if t > 1 else 0,
    )()
    assert life.mttf == pytest.approx(3)
    assert life.hazard([0, 2]).tolist() == [0, 0.5]


def test_a_formula_that_rounds_to_just_below_zero():
    erlang = law_with(
        cumulative_hazard=lambda self, t: t - np.log(1 + t), hazard=lambda self, t: t / (1 + t)
    )()
    assert erlang.mttf == pytest.approx(2)


@pytest.mark.parametrize("unit", [1e-9, 1, 1e20])
def test_rounding_below_zero_is_told_from_a_negative_hazard_in_any_time_unit(unit):
    def law(hazard):
        return law_with(
            cumulative_hazard=lambda self, t: t, hazard=lambda self, t: hazard(t / unit) / unit
        )()

    rounded = law(lambda x: np.exp(x) - 1 - x)
    assert rounded.hazard(np.geomspace(1e-20, 1, 200) * unit).min() == 0
    with pytest.raises(rk.RelkitError, match="never negative"):
        law(lambda x: 1 - x).hazard(2 * unit)


def test_a_bounded_life_is_told_to_return_infinity():
    subclass = law_with(
        cumulative_hazard=lambda self, t: -np.log(1 - t / 1000),
        hazard=lambda self, t: 1 / (1000 - t),
    )()
    for life in (subclass, rk.from_hazard(lambda t: 1 / (1000 - t))):
        with pytest.raises(rk.RelkitError, match=r"np\.where\(t < end, \w+, np\.inf\)"):
            life.reliability(2000)


@pytest.mark.parametrize("from_hazard", [False, True])
def test_the_recipe_for_a_bounded_life(recipe, from_hazard):
    life, twin = recipe["Uniform"](), stats.uniform(0, 1000)
    if from_hazard:
        life = rk.from_hazard(life.hazard)
    assert life.reliability(TIMES) == pytest.approx(twin.sf(TIMES))
    assert [life.mttf, life.variance] == pytest.approx([twin.mean(), twin.var()])
    assert life.mean_residual_life(900) == pytest.approx(50)
    assert stats.kstest(life.sample(300, seed=1), twin.cdf).pvalue > 0.05
    curves = [line.get_data() for ax in rk.plots.curves(life) for line in ax.lines]
    assert any(len(t) > 50 and np.allclose(y, twin.sf(t)) for t, y in curves)
    assert rk.hazard_shape(life).verdict == "IFR"
    assert rk.Standby(life).reliability([1500, 2500]) == pytest.approx([0.125, 0], abs=1e-4)


def test_a_law_built_on_another_of_the_users(recipe):
    class TwoSeals(recipe["LogLogistic"]):
        def cumulative_hazard(self, t):
            return 2 * super().cumulative_hazard(t)

        def hazard(self, t):
            return 2 * super().hazard(t)

    assert TwoSeals(1000, 3).reliability(TIMES) == pytest.approx(LOG_LOGISTIC.sf(TIMES) ** 2)


def test_a_base_class_may_leave_a_formula_to_its_subclasses():
    class Constant(rk.Lifetime):
        def __init__(self, rate):
            self.rate = rate

        def hazard(self, t):
            return self.rate

    class Complete(Constant):
        def cumulative_hazard(self, t):
            return self.rate * t

    assert Complete(rate=0.5).density([0, 2]) == pytest.approx(stats.expon(scale=2).pdf([0, 2]))


def test_a_subclass_in_the_released_form():
    @dataclass(frozen=True, repr=False)
    class Released(rk.Lifetime):
        alpha: float

        def __post_init__(self):
            self._set(alpha=float(self.alpha))

        def _cumulative_hazard(self, t):
            return np.log1p((t / self.alpha) ** 3)

        def _hazard(self, t):
            return 3 * t**2 / (self.alpha**3 + t**3)

        def _time_at(self, cumulative_hazard):
            return self.alpha * np.expm1(cumulative_hazard) ** (1 / 3)

        def hazard(self, t):
            return super().hazard(t)

    life = Released(1000)
    assert repr(life) == "Released(alpha=1000)"
    assert life.mttf == pytest.approx(LOG_LOGISTIC.mean())
    assert life.hazard(500) == pytest.approx(LOG_LOGISTIC.pdf(500) / LOG_LOGISTIC.sf(500))
