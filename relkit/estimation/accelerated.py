"""Accelerated tests: stress shortens every life by one factor, and leaves the shape alone."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import scipy
from numpy.typing import ArrayLike

from relkit import _checks
from relkit._checks import Array
from relkit._display import rounded
from relkit.errors import RelkitError, warn
from relkit.estimation import bounds, solvable
from relkit.estimation._confidence import Bounds
from relkit.estimation._search import peak_near
from relkit.estimation._tables import Columns, Tabulated
from relkit.estimation.bootstrap import Experiment
from relkit.estimation.data import LifeData, as_life_data
from relkit.estimation.families import Family, family_of
from relkit.estimation.fitting import quiet_fit
from relkit.estimation.likelihood import Likelihood
from relkit.estimation.papers import scale_from_log
from relkit.estimation.region import Region
from relkit.lifetimes import Exponential, Gamma, Lifetime, Lognormal, Weibull

MOST_LEVELS = 100
BOLTZMANN = 8.617333262e-5  # eV per kelvin
RELATIONS = {"arrhenius": "1000 / (T + 273.15)", "inverse-power": "ln S"}
_LOCATIONS = {Weibull: "ln η", Lognormal: "μ", Exponential: "ln MTTF", Gamma: "ln MTTF"}


def stress_scale(relation: str, stress: float) -> float:
    """The x in which the logarithm of life is a straight line."""
    if relation == "inverse-power":
        return math.log(_checks.positive("stress", stress))
    if _checks.finite("stress", stress) <= -273.15:
        raise RelkitError(f"{stress:g} °C is not above absolute zero. Give degrees Celsius.")
    return 1000 / (stress + 273.15)


@dataclass(frozen=True, repr=False, eq=False)
class AcceleratedFit(Tabulated):
    """ln life = `intercept` + `slope` x, where life is η, the lognormal median, or the mean.

    `tests` holds the data by stress, `relation` names x, and `log_likelihood` is ln L of them all.
    """

    tests: dict[float, LifeData]
    relation: str
    intercept: float
    slope: float
    log_likelihood: float
    _shape: float
    _evidence: bounds.Evidence

    def at(self, stress: float) -> Lifetime:
        """The law of life at any stress, such as the one in use."""
        x = stress_scale(self.relation, stress)
        return self._family.model(self._shape, self.intercept + self.slope * x)

    def acceleration_factor(self, test: float, use: float) -> float:
        """Life at the `use` stress over life at the `test` stress: exp(slope (x_use - x_test))."""
        x_test, x_use = (stress_scale(self.relation, stress) for stress in (test, use))
        return scale_from_log(self.slope * (x_use - x_test))

    @property
    def activation_energy(self) -> float:
        """Ea in electronvolts, in Arrhenius's life = A exp(Ea / kT)."""
        if self.relation != "arrhenius":
            raise RelkitError("An inverse-power fit has no activation energy. Use .exponent.")
        return 1000 * BOLTZMANN * self.slope

    @property
    def exponent(self) -> float:
        """n in the inverse power law, life = A / Sⁿ."""
        if self.relation == "arrhenius":
            raise RelkitError("An Arrhenius fit has no exponent. Use .activation_energy.")
        return -self.slope

    def quantile_bounds(
        self, p: ArrayLike, *, stress: float, confidence: float = 0.9, method: str = "likelihood"
    ) -> Bounds:
        """(lower, upper) for the time by which a fraction p fails at a stress.

        They allow for doubt about the slope, but take the relation itself on trust. `method`
        is as in `Fit.parameter_bounds`, and "bootstrap" repeats the test at every stress.
        """
        x = stress_scale(self.relation, stress)
        low, high = self._evidence.quantile_limits(
            p, confidence, method, lambda log_t, laws: log_t + laws.third * x, x
        )
        return bounds.from_logarithms(low, high)

    def reliability_bounds(
        self, t: ArrayLike, *, stress: float, confidence: float = 0.9, method: str = "likelihood"
    ) -> Bounds:
        """(lower, upper) for R(t) at a stress."""
        x, ages = stress_scale(self.relation, stress), _checks.times("t", t)
        return self._evidence.reliability_bounds(
            ages, confidence, method, lambda t, laws: np.log(t) - laws.third * x, x
        )

    @property
    def _family(self) -> Family:
        return self._evidence.experiment.family

    def _columns(self) -> Columns:
        return {
            "stress": list(self.tests),
            "x": [stress_scale(self.relation, stress) for stress in self.tests],
            "units": [data.n for data in self.tests.values()],
            "failed": [data.n_failed for data in self.tests.values()],
            "model": [repr(self.at(stress)) for stress in self.tests],
            "median": [self.at(stress).median for stress in self.tests],
        }

    def _summary(self) -> str:
        law = type(self.at(min(self.tests)))
        sign = "-" if self.slope < 0 else "+"
        line = f"{rounded(self.intercept, 5)} {sign} {rounded(abs(self.slope))} x"
        if self.relation == "arrhenius":
            meaning = (
                f"Arrhenius, with an activation energy of {rounded(self.activation_energy)} eV"
            )
        else:
            meaning = f"Inverse power, with an exponent of {rounded(self.exponent)}"
        shapes = [
            f", with {name} = {rounded(math.exp(parameter.plain(self._shape, 0)))} throughout"
            for name, parameter in self._family.parameters.items()
            if not parameter.of_location
        ]
        return (
            f"{law.__name__} by maximum likelihood at {len(self.tests)} stresses{''.join(shapes)}\n"
            f"{_LOCATIONS[law]} = {line}, where x = {RELATIONS[self.relation]}\n{meaning}"
        )


def fit_accelerated(
    tests: Mapping[float, LifeData | ArrayLike], law: type[Lifetime] = Weibull, *, relation: str
) -> AcceleratedFit:
    """Fit one shape and one line, ln life = intercept + slope x, to {stress: life data}.

    `relation` is "arrhenius", with x = 1000 / (T + 273.15) for temperatures T in °C, or
    "inverse-power", with x = ln S for a voltage, load or the like. Up to 100 stresses.

    >>> tests = {10: [400, 800, 1200], 20: [100, 200, 300]}
    >>> round(fit_accelerated(tests, relation="inverse-power").exponent, 3)
    2.0
    """
    family = family_of(law)
    _checks.one_of("relation", relation, RELATIONS)
    if not family.logarithmic:
        raise RelkitError("Stress cannot scale a normal life. Use rk.Lognormal or rk.Weibull.")
    if not isinstance(tests, Mapping) or not 2 <= len(tests) <= MOST_LEVELS:
        raise RelkitError(
            f"tests must hold life data for 2 to {MOST_LEVELS} stresses. "
            "Write it as {170: data_at_170, 190: data_at_190}."
        )
    levels = dict(
        sorted((_checks.finite("stress", s), as_life_data(data)) for s, data in tests.items())
    )
    x = np.array([stress_scale(relation, stress) for stress in levels])
    _require_line(levels, x, family)

    spans = [data.spans() for data in levels.values()]
    lower, upper, counts = (np.concatenate(column) for column in zip(*spans, strict=True))
    x_of_row = np.repeat(x, [span[0].size for span in spans])
    with np.errstate(divide="ignore"):
        lower, upper = np.log(lower), np.log(upper)
    constant = -float(counts[lower == upper] @ lower[lower == upper])

    def likelihood_at(slope: float) -> Likelihood:
        """With a slope chosen, all the tests are one sample, carried to x = 0."""
        shift = slope * x_of_row
        return Likelihood(family, lower - shift, upper - shift, counts, constant)

    step = 1 / float(np.ptp(x))
    slope = peak_near(lambda slope: likelihood_at(slope).maximum.height, 0.0, step)
    reach = step * 4.0 ** np.arange(-3, 5)
    region = Region(likelihood_at, slope, (list(slope - reach), list(slope + reach)))
    shape, offset, height, _ = region.likelihood.maximum
    intercept = float(region.likelihood.location(shape, offset))
    evidence = bounds.Evidence(region, Experiment(family, [*levels.values()], [*x], region.best))
    result = AcceleratedFit(levels, relation, intercept, slope, height, shape, evidence)
    _warn_of_doubts(result, law)
    return result


def _require_line(levels: dict[float, LifeData], x: Array, family: Family) -> None:
    first = np.array([solvable.first_failure(data) for data in levels.values()])
    last = np.array([solvable.last_survival(data) for data in levels.values()])
    solvable.require_after(0, first.min())
    if np.count_nonzero(np.isfinite(first) & (last > 0)) < 2:
        raise RelkitError(
            "The effect of stress needs failures at two or more stresses, at ages that are at "
            "least roughly known. Test for longer, or at another stress."
        )
    # A line that passes between `last` and `first` at every stress would need no scatter at all.
    with np.errstate(divide="ignore", invalid="ignore"):
        run = x[:, None] - x
        slopes = (np.log(first)[:, None] - np.log(last)) / run
    exact = (last <= first).all() and slopes[run < 0].max() <= slopes[run > 0].min() + 1e-9
    if exact and family.has_shape:
        raise RelkitError(
            "One line passes through every failure with no scatter, so the likelihood has no "
            "finite maximum. Add failures, or fit rk.Exponential."
        )


def _warn_of_doubts(result: AcceleratedFit, law: type[Lifetime]) -> None:
    if result.acceleration_factor(max(result.tests), min(result.tests)) < 1:
        warn("In this fit life grows with stress. Check which data belong to which stress.")
    apart, freedom = 0.0, -1 - len(result._family.parameters)
    for data in result.tests.values():
        if not data.n_failed:  # alone, these fit perfectly with an endless life
            freedom += 1
            continue
        try:
            alone = quiet_fit(data, law)
        except RelkitError:
            return  # too few failures at this stress to test the assumptions
        apart, freedom = apart + alone.log_likelihood, freedom + len(alone.parameters)
    gain = 2 * (apart - result.log_likelihood)
    if freedom > 0 and scipy.special.chdtrc(freedom, max(gain, 0)) < 0.01:
        warn(
            "Separate fits at each stress are much better than one shape and one line (likelihood "
            "ratio test, p < 0.01). The failure mode may change with stress: look at the paper."
        )
