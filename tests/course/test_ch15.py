import math

import pytest
from scipy.optimize import brentq

import relkit as rk


def rayleigh_service(age):
    """The area under R up to this age, for β = 2 and η = 1000."""
    return 500 * math.sqrt(math.pi) * math.erf(age / 1000)


def rayleigh_failed(age):
    return -math.expm1(-((age / 1000) ** 2))


def test_the_boilers_accept_the_closed_forms():
    ratio = 48 / 600
    assert rk.exercise("two-boilers").check(
        a=8760 * 2 * ratio**2 / (1 + 2 * ratio + 2 * ratio**2),
        b=8760 * (48 / 648) ** 2,
        c=1.5 * 600 + 600**2 / (2 * 48),
    )


def test_renewal_matches_the_closed_form():
    explorer = rk.explorers.renewal_interval()
    explorer.set(beta=2.0, interval=400)
    numbers = explorer.numbers
    assert numbers["R(1000 h), renewed"] == pytest.approx(math.exp(-2 * 0.4**2 - 0.2**2))
    assert numbers["MTTF, renewed (h)"] == pytest.approx(
        rayleigh_service(400) / rayleigh_failed(400)
    )


@pytest.mark.parametrize(
    ("design", "weights", "mttf"),
    [
        ("one unit", [1, 0.04], 500),
        ("parallel, one crew", [1, 0.08, 0.0032], 7000),
        ("parallel, two crews", [1, 0.08, 0.0016], 7000),
        ("standby, one crew", [1, 0.04, 0.0016], 13500),
        ("standby, two crews", [1, 0.04, 0.0008], 13500),
    ],
)
def test_each_design_matches_its_balance_of_flows(design, weights, mttf):
    explorer = rk.explorers.availability_in_time()
    explorer.set(mttf=500, mttr=20, design=design)
    numbers = explorer.numbers
    assert numbers["Hours down per year"] == pytest.approx(8760 * weights[-1] / sum(weights))
    assert numbers["MTTF of the system (h)"] == pytest.approx(mttf)


def test_the_cheapest_age_is_where_the_cost_equals_the_marginal_risk():
    def cost(age):
        return (100 + 900 * rayleigh_failed(age)) / rayleigh_service(age)

    best = brentq(lambda age: cost(age) - 900 * 2 * age / 1000**2, 10, 2000)
    explorer = rk.explorers.replacement_age()
    explorer.set(age=600, beta=2.0, failure_cost=1000)
    numbers = explorer.numbers
    assert numbers["Cost per hour at your age"] == pytest.approx(cost(600))
    assert numbers["Cheapest age, to 20 h"] == pytest.approx(best, abs=10)
    assert numbers["Cost per hour, run to failure"] == pytest.approx(cost(math.inf))


@pytest.mark.parametrize("setting", [{"beta": 1.0}, {"beta": 0.7}, {"failure_cost": 100}])
def test_no_age_pays_without_both_wear_and_a_costly_failure(setting):
    explorer = rk.explorers.replacement_age()
    explorer.set(**setting)
    assert explorer.numbers["Cheapest age, to 20 h"] == "none"


def test_a_cheapest_age_off_the_plot_is_not_given_as_its_edge():
    assert rk.best_replacement(rk.Weibull(1.2, 1000), planned_cost=100, failure_cost=300).age > 2000
    explorer = rk.explorers.replacement_age()
    explorer.set(beta=1.2, failure_cost=300)
    assert explorer.numbers["Cheapest age, to 20 h"] == "over 2000"


@pytest.mark.parametrize(("age", "beta"), [(100, 0.7), (400, 0.7), (100, 1.0), (2000, 5.0)])
def test_the_chosen_age_stays_inside_the_axes(age, beta):
    explorer = rk.explorers.replacement_age()
    explorer.set(age=age, beta=beta, failure_cost=1500)
    (panel,) = explorer._view.panels
    assert explorer.numbers["Cost per hour at your age"] < panel.ylim[1]
    assert age < panel.xlim[1]
