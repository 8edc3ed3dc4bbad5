"""What must hold for every lifetime, on seeded random parameters."""

import math

import numpy as np
import pytest
from scipy import integrate

import relkit as rk

# Each maker takes a time unit s, and two numbers drawn from 0.5 to 2.
MAKERS = {
    "weibull": lambda s, a, b: rk.Weibull(2 * a, 100 * b * s),
    "weibull, early": lambda s, a, b: rk.Weibull(a / 2.5, 100 * b * s),
    "weibull, t0": lambda s, a, b: rk.Weibull(1 + a, 100 * b * s, t0=50 * s),
    "exponential": lambda s, a, b: rk.Exponential(a / s),
    "rayleigh": lambda s, a, b: rk.Rayleigh(a / s**2),
    "normal": lambda s, a, b: rk.Normal(100 * a * s, 3 * b * s),
    "lognormal": lambda s, a, b: rk.Lognormal(a + math.log(s), b),
    "gamma": lambda s, a, b: rk.Gamma(a**2, b * s),
    "bathtub": lambda s, a, b: rk.Bathtub(
        rk.Weibull(0.5, 1e3 * a * s), rk.Exponential(0.01 / s), rk.Weibull(4, 100 * b * s)
    ),
    "from_hazard": lambda s, a, b: rk.from_hazard(lambda t: (a + b * np.sqrt(t / s)) / s),
    "falling": lambda s, a, b: rk.FallingHazard(6 * a / s, b / s**2),
    "piecewise": lambda s, a, b: rk.PiecewiseBathtub(a / s, 4 / s**2, 0.2 / s, b / s**2, 2 * s),
    "gompertz": lambda s, a, b: rk.ExponentialHazard(0.01 * a / s, b / s),
    "fading": lambda s, a, b: rk.ExponentialHazard(10 * a / s, -b / s),
    "standby": lambda s, a, b: rk.Standby(rk.Exponential(a / s), 2, 0.9, in_service=3),
    "standby, warm": lambda s, a, b: rk.Standby(
        rk.Exponential(a / s), [rk.Exponential(b / s)] * 2, 0.95, idle_rate=0.1 / s
    ),
    "standby, worn": lambda s, a, b: rk.Standby(rk.Weibull(a, b * s), 1, 0.9, in_service=2),
    "renewal": lambda s, a, b: rk.PeriodicRenewal(rk.Weibull(1 + a, s), b * s),
}
DEFECTIVE = ("falling", "fading")
P = np.array([1e-6, 0.01, 0.1, 0.37, 0.5, 0.8])


def make(kind, unit=1.0, seed=0):
    return MAKERS[kind](unit, *np.random.default_rng(seed).uniform(0.5, 2, 2))


every_kind = pytest.mark.parametrize("kind", MAKERS)
proper_kinds = pytest.mark.parametrize("kind", [kind for kind in MAKERS if kind not in DEFECTIVE])


@every_kind
@pytest.mark.parametrize("seed", range(3))
def test_the_functions_agree_with_one_another(kind, seed):
    life = make(kind, seed=seed)
    t = life.quantile(P)
    reliability, step = life.reliability(t), 1e-7 * t
    assert life.unreliability(t) == pytest.approx(P, rel=1e-8, abs=0)
    assert reliability + life.unreliability(t) == pytest.approx(1, abs=1e-15)
    assert life.cumulative_hazard(t) == pytest.approx(-np.log(reliability))
    slope = (life.unreliability(t + step) - life.unreliability(t - step)) / (2 * step)
    assert life.density(t) == pytest.approx(slope, rel=1e-5, abs=0)
    assert life.hazard(t) == pytest.approx(slope / reliability, rel=1e-5, abs=0)
    assert life.conditional_reliability(t[4] - t[2], age=t[2]) == pytest.approx(0.5 / 0.9)
    assert [life.b_life(10), life.median] == pytest.approx(t[[2, 4]])


@proper_kinds
def test_means_are_areas_under_the_reliability(kind):
    life = make(kind)
    edges = np.append(0, life.quantile([1e-9, 1e-3, 0.5, 0.99, 1 - 1e-5, 1 - 1e-9, 1 - 1e-15]))
    t = np.linspace(edges[:-1], edges[1:], 2001).T
    reliability = life.reliability(t)
    areas = integrate.simpson(reliability, x=t)
    second = integrate.simpson(2 * t * reliability, x=t).sum()
    assert life.mttf == pytest.approx(areas.sum(), rel=1e-5)
    assert life.moment(2) == pytest.approx(second, rel=1e-5)
    assert life.standard_deviation**2 == pytest.approx(second - areas.sum() ** 2, rel=1e-4)
    assert life.mean_residual_life(edges[3]) == pytest.approx(areas[3:].sum() / 0.5, rel=1e-5)


@every_kind
@pytest.mark.parametrize("unit", [1e-12, 1e12])
def test_the_time_unit_changes_nothing(kind, unit):
    plain, scaled = make(kind), make(kind, unit)
    t = plain.quantile(P)
    close = {"rel": 1e-4 if kind == "standby, worn" else 1e-9, "abs": 0}
    assert scaled.quantile(P) / unit == pytest.approx(t, **close)
    assert scaled.unreliability(t * unit) == pytest.approx(P, **close)
    assert scaled.hazard(t * unit) * unit == pytest.approx(plain.hazard(t), **close)
    assert rk.hazard_shape(scaled).verdict == rk.hazard_shape(plain).verdict
    if kind not in DEFECTIVE:
        assert scaled.mttf / unit == pytest.approx(plain.mttf, **close)
        left = scaled.mean_residual_life(t * unit) / unit
        assert left == pytest.approx(plain.mean_residual_life(t), **close)


@every_kind
@pytest.mark.filterwarnings("ignore:This age is past the end of the convolution")
def test_the_ends_of_life(kind):
    life = make(kind)
    t = [0, 1e-300, 1, 1e30, 1e300, math.inf]
    reliability = life.reliability(t)
    assert reliability[0] == pytest.approx(1)
    assert (np.diff(reliability) <= 0).all()
    assert (reliability[-1] > 0) == (kind in DEFECTIVE)
    assert (life.hazard(t) >= 0).all()
    assert (life.density(t) >= 0).all()
    assert life.quantile(1) == math.inf
    assert life.unreliability(life.quantile(0)) == 0


@every_kind
def test_a_number_gives_a_number_and_an_array_its_own_shape(kind):
    life = make(kind)
    for function in (life.reliability, life.density, life.hazard, life.quantile):
        assert type(function(0.5)) is float
        assert function(np.full((2, 3), 0.5)).shape == (2, 3)
        assert function([]).shape == (0,)


@every_kind
def test_a_seed_fixes_the_sample_on_every_machine(kind):
    life = make(kind)
    # The first numbers of numpy's PCG64 stream for seed 1.
    uniforms = [0.5118216247002567, 0.9504636963259353, 0.14415961271963373]
    assert life.unreliability(life.sample(3, seed=1)) == pytest.approx(uniforms, rel=1e-9)
    assert life.sample(3, seed=2)[0] != life.sample(3, seed=1)[0]


@every_kind
def test_bad_questions_are_refused(kind):
    life = make(kind)
    questions = [
        (lambda: life.reliability(math.nan), "NaN"),
        (lambda: life.hazard("10"), "without quotes"),
        (lambda: life.quantile(10), "between 0 and 1"),
        (lambda: life.b_life(101), "between 0 and 100"),
        (lambda: life.sample(2.5), "whole number"),
        (lambda: life.sample(10**9), "limit"),
        (lambda: life.moment(0), "whole number"),
        (lambda: life.conditional_reliability([1, 2, 3], age=[1, 2]), "one age"),
    ]
    if kind != "normal":
        questions.append((lambda: life.reliability([1, -1]), "negative time"))
    for question, message in questions:
        with pytest.raises(rk.RelkitError, match=message):
            question()


@pytest.mark.parametrize("bad", [0, -1, math.nan, math.inf, "2", None, [1, 2]])
@pytest.mark.parametrize(
    ("name", "build"),
    [
        ("beta", lambda x: rk.Weibull(x, 1)),
        ("eta", lambda x: rk.Weibull(1, x)),
        ("rate", rk.Exponential),
        ("k", rk.Rayleigh),
        ("sigma", lambda x: rk.Normal(1, x)),
        ("sigma", lambda x: rk.Lognormal(1, x)),
        ("shape", lambda x: rk.Gamma(x, 1)),
        ("scale", lambda x: rk.Gamma(1, x)),
        ("b", lambda x: rk.FallingHazard(1, x)),
        ("c", lambda x: rk.ExponentialHazard(x, 1)),
        ("rate", lambda x: rk.PiecewiseBathtub(1, 1, x, 1, 2)),
        ("interval", lambda x: rk.PeriodicRenewal(rk.Exponential(1), x)),
    ],
)
def test_a_bad_parameter_is_named(name, build, bad):
    with pytest.raises(rk.RelkitError, match=f"^{name} "):
        build(bad)
