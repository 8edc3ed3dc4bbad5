"""Lifetimes defined by their hazard, and the verdict on a hazard's shape."""

import math

import numpy as np
import pytest
from scipy import integrate, optimize, stats

import relkit as rk


def test_the_piecewise_bathtub_has_the_lectures_density_on_its_floor():
    a, b, rate, t = 0.004, 4e-5, 0.001, 500
    life = rk.PiecewiseBathtub(a, b, rate, c=1e-5, wear_out_age=800)
    assert life.density(t) == pytest.approx(rate * math.exp(-(rate * t + a**2 / (2 * b))))
    with pytest.raises(rk.RelkitError, match="before early failures end"):
        rk.PiecewiseBathtub(a, b, rate, c=1e-5, wear_out_age=50)


@pytest.mark.parametrize(
    ("life", "limit"),
    [
        (rk.FallingHazard(a=0.02, b=0.0002), 1),
        (rk.FallingHazard(a=1, b=1e-4), 5000),
        (rk.ExponentialHazard(c=0.03, alpha=-0.01), 3),
        (rk.ExponentialHazard(c=1, alpha=-0.02), 50),
    ],
)
def test_a_hazard_that_dies_away_has_no_made_up_mean(life, limit):
    assert life.never_failing == pytest.approx(math.exp(-limit), abs=0, rel=1e-12)
    for ask in (lambda: life.mttf, lambda: life.variance, lambda: life.mean_residual_life(5)):
        with pytest.warns(rk.RelkitWarning, match="never fails"):
            assert ask() == math.inf


def test_units_that_never_fail_are_sampled_as_infinite():
    sample = rk.FallingHazard(a=0.02, b=0.0002).sample(20_000, seed=3)
    assert np.isinf(sample).mean() == pytest.approx(math.exp(-1), abs=0.012)


def test_an_exponent_of_zero_is_a_constant_hazard():
    life = rk.ExponentialHazard(c=0.1, alpha=0)
    assert [life.mttf, life.hazard(math.inf), life.never_failing] == pytest.approx([10, 0.1, 0])


@pytest.mark.parametrize(
    ("hazard", "cumulative"),
    [
        (lambda t: 0.1, lambda t: 0.1 * t),
        (lambda t: 0.3 * t**-0.7, lambda t: t**0.3),
        (lambda t: 0.01 if t < 7 else 0.5, lambda t: 0.01 * t + 0.49 * np.maximum(t - 7, 0)),
        (lambda t: 0.01 * math.exp(t / 5), lambda t: 0.05 * np.expm1(t / 5)),
        (lambda t: 0.1 + 0.09 * np.sin(t), lambda t: 0.1 * t + 0.18 * np.sin(t / 2) ** 2),
    ],
)
def test_from_hazard_integrates_any_function(hazard, cumulative):
    life, t = rk.from_hazard(hazard), np.array([0, 1e-9, 0.3, 7, 7.001, 40])
    assert life.cumulative_hazard(t) == pytest.approx(cumulative(t), rel=1e-9, abs=0)
    assert cumulative(life.median) == pytest.approx(math.log(2))


@pytest.mark.parametrize("unit", [1e-9, 1, 3600, 1e12])
@pytest.mark.parametrize(
    ("hazard", "cumulative"),
    [
        (lambda x: 1 - np.exp(-x), lambda x: x + np.expm1(-x)),
        (lambda x: np.log(1 + x), lambda x: (1 + x) * np.log1p(x) - x),
        (lambda x: np.exp(x) - 1, lambda x: np.expm1(x) - x),
        (lambda x: np.exp(x) - 1 - x, lambda x: np.expm1(x) - x - x**2 / 2),
        (lambda x: 1 - 1 / (1 + x), lambda x: x - np.log1p(x)),
    ],
)
def test_rounding_noise_near_zero_does_no_harm_in_any_time_unit(hazard, cumulative, unit):
    life, x = rk.from_hazard(lambda t: hazard(t / unit) / unit), np.array([0.01, 1.6, 5])
    assert life.cumulative_hazard(x * unit) == pytest.approx(cumulative(x), rel=1e-8, abs=0)
    mean, _ = integrate.quad(lambda x: np.exp(-cumulative(x)), 0, 50)
    assert life.mttf / unit == pytest.approx(mean, rel=1e-8)


def test_a_hazard_written_as_f_over_one_minus_F():
    def hazard(t):
        one = 1 - np.exp(-((t / 1000) ** 2))
        return 4e-6 * t * one * np.exp(-((t / 1000) ** 2)) / (1 - one**2)

    life = rk.from_hazard(hazard)
    assert life.unreliability(800) == pytest.approx(math.expm1(-0.64) ** 2, rel=1e-12)
    assert life.mttf == pytest.approx(500 * math.sqrt(math.pi) * (2 - math.sqrt(0.5)), rel=1e-10)
    assert rk.hazard_shape(life).verdict == "IFR"


def test_a_step_in_a_tiny_hazard_is_not_taken_for_noise():
    life = rk.from_hazard(lambda t: np.where(t < 7, 0, 1e-33))
    assert life.unreliability(9) == pytest.approx(2e-33, rel=1e-10, abs=0)


def test_a_hazard_that_oscillates_too_often_is_refused():
    with pytest.raises(rk.RelkitError, match="too rough"):
        rk.from_hazard(lambda t: 1 + np.sin(1e9 * t)).reliability(1)


def test_a_falling_hazard_whose_square_overflows():
    median = rk.FallingHazard(1e200, 1e-200).median
    assert median == pytest.approx(math.log(2) / 1e200, rel=1e-12, abs=0)


def test_from_hazard_inside_another_lifetime_is_asked_only_about_sensible_ages():
    seasonal = rk.from_hazard(lambda t: 0.1 + 0.09 * math.sin(t))
    life = rk.Bathtub(rk.Exponential(0.01), seasonal, rk.Exponential(0.01))
    area = integrate.quad(
        lambda t: math.exp(-0.12 * t - 0.09 * (1 - math.cos(t))), 0, 300, limit=500
    )[0]
    assert life.mttf == pytest.approx(area)


def test_a_hazard_written_with_math_may_overflow_or_divide_by_zero():
    assert rk.from_hazard(lambda t: math.exp(t)).reliability(1000) == 0
    assert rk.from_hazard(lambda t: 0.5 / math.sqrt(t)).hazard([0, 4]).tolist() == [math.inf, 0.25]


def test_long_tails():
    # With β = 1/20, L(t) at H = 1 is e Γ(21, 1) - 1, in terms of the incomplete gamma function.
    expected = math.factorial(20) * sum(1 / math.factorial(k) for k in range(21)) - 1
    assert rk.Weibull(0.05, 1).mean_residual_life(1) == pytest.approx(expected)
    assert rk.from_hazard(lambda t: 1.5 / (1 + t)).mttf == pytest.approx(2)
    for hazard in (lambda t: 1 / (1 + t), lambda t: np.exp(-t)):
        with pytest.warns(rk.RelkitWarning, match="infinite"):
            assert rk.from_hazard(hazard).mttf == math.inf


@pytest.mark.parametrize(
    ("hazard", "message"),
    [
        (lambda t: -0.1, "never negative"),
        (lambda t: 0.02 - 0.001 * t, "never negative"),
        (lambda t: 1 / t, "does not settle"),
        (lambda t: None, "is a number"),
        (0.1, "function of time"),
    ],
)
def test_what_is_not_a_hazard_is_refused(hazard, message):
    with pytest.raises(rk.RelkitError, match=message):
        rk.from_hazard(hazard).reliability(50)


@pytest.mark.parametrize(
    ("life", "verdict"),
    [
        (rk.Exponential(3), "constant"),
        (rk.Weibull(1, 5), "constant"),
        (rk.Gamma(1, 5), "constant"),
        (rk.from_hazard(lambda t: 0.2), "constant"),
        (rk.Weibull(1.0001, 5), "IFR"),
        (rk.Weibull(0.9999, 5), "DFR"),
        (rk.Weibull(0.02, 5), "DFR"),
        (rk.Weibull(0.5, 5, t0=100), "DFR"),
        (rk.Weibull(300, 5), "IFR"),
        (rk.Gamma(2, 5), "IFR"),
        (rk.Gamma(0.5, 5), "DFR"),
        (rk.Normal(10, 8), "IFR"),
        (rk.Rayleigh(2), "IFR"),
        *[(rk.Lognormal(1, sigma), "hump") for sigma in (0.01, 0.2, 1, 9)],
        (rk.FallingHazard(1, 1), "DFR"),
        (rk.ExponentialHazard(1, -1), "DFR"),
        (rk.ExponentialHazard(1e-9, 1), "IFR"),
        (rk.PiecewiseBathtub(0.004, 4e-5, 0.001, 1e-5, 800), "bathtub"),
        (rk.Bathtub(rk.Weibull(0.5, 1e6), rk.Exponential(1e-5), rk.Weibull(5, 4e4)), "bathtub"),
        (rk.Standby(rk.Exponential(1), 2, 0.9), "IFR"),
        (rk.Standby(rk.Gamma(0.5, 1)), "constant"),
        (rk.Standby(rk.Weibull(2, 1)), "IFR"),
        (rk.PeriodicRenewal(rk.Weibull(2, 1), 0.5), "irregular"),
        (rk.from_hazard(lambda t: 1 + 0.5 * np.sin(t)), "irregular"),
    ],
    ids=repr,
)
def test_verdicts(life, verdict):
    assert rk.hazard_shape(life).verdict == verdict


def test_turning_points():
    twin = stats.lognorm(0.8)
    peak = optimize.minimize_scalar(lambda t: -twin.pdf(t) / twin.sf(t), bounds=(0.1, 5)).x
    assert rk.hazard_shape(rk.Lognormal(0, 0.8)).turning_points == pytest.approx([peak], rel=1e-3)
    shape = rk.hazard_shape(rk.PiecewiseBathtub(0.004, 4e-5, 0.001, 1e-5, 800))
    assert shape.turning_points == pytest.approx([100], rel=1e-3)
    assert "falls" in shape._repr_html_()


def test_until_judges_part_of_a_life():
    assert rk.hazard_shape(rk.Lognormal(0, 1), until=0.3).verdict == "IFR"
    assert rk.hazard_shape(rk.from_hazard(lambda t: 1 - t), until=0.9).verdict == "DFR"
    assert rk.hazard_shape(rk.Weibull(2, 1, t0=10), until=5).verdict == "constant"
    with pytest.raises(rk.RelkitError, match="until"):
        rk.hazard_shape(rk.from_hazard(lambda t: 0))


def test_a_hazard_that_adds_up_its_causes_with_numpy_is_not_taken_for_a_constant():
    life = rk.from_hazard(lambda t: np.sum([0.5 * t**0, t]))
    assert life.cumulative_hazard([1, 2]) == pytest.approx([1, 3])


@pytest.mark.parametrize("hazard", [lambda: 1, lambda t: "high", lambda t: [t, t], rk.Weibull])
def test_a_function_that_is_no_hazard_is_explained(hazard):
    with pytest.raises(rk.RelkitError, match="take one time and return one number"):
        rk.from_hazard(hazard)
