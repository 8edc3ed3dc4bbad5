"""Fit: a fitted law, its working, and its confidence bounds."""

from dataclasses import dataclass
from functools import cached_property, partial
from typing import Generic, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from relkit import _checks
from relkit._checks import Array, NumberOrArray
from relkit._display import cell_text, rounded
from relkit.errors import RelkitError, warn
from relkit.estimation import bounds
from relkit.estimation._confidence import Bounds, ordered
from relkit.estimation._tables import Columns, Tabulated, long_table
from relkit.estimation.bootstrap import Experiment
from relkit.estimation.data import LifeData, describe_span
from relkit.estimation.families import FAMILIES, Family, Laws
from relkit.estimation.goodness import DRAWS, GoodnessOfFit, goodness_of_fit
from relkit.estimation.likelihood import Likelihood
from relkit.estimation.minimum_life import likeliest_t0, three_times, trial_values
from relkit.estimation.papers import paper_of
from relkit.estimation.ranks import PlottingPositions, plotting_positions
from relkit.estimation.region import Region
from relkit.estimation.regression import Line, correlation
from relkit.estimation.solvable import first_failure, require_maximum
from relkit.lifetimes import Lifetime

Law = TypeVar("Law", bound=Lifetime, covariant=True)
METHODS = {"mle": "maximum likelihood", "rry": "regression on Y", "rrx": "regression on X"}


@dataclass(frozen=True, repr=False, eq=False)
class Fit(Tabulated, Generic[Law]):
    """What `rk.fit` returns. `model` is the fitted law, and `notes` repeats any warnings.

    `table` is the working: j, t, F, X, Y, X² and XY for a regression, and each row's term
    of ln L for maximum likelihood. `data`, `method` and `position` are as given to `rk.fit`,
    and `t0_method` is "given", "fit" or "three-point".

    Bounds are two-sided, so either end of 90% bounds is a one-sided 95% bound. They come from
    the likelihood of the data, and so are the same whichever method drew the line. With fewer
    than 20 failures ask for method="bootstrap": the other two then miss too often, and warn.
    """

    model: Law
    data: LifeData
    method: str
    position: str
    t0_method: str
    notes: tuple[str, ...]
    _line: Line | None

    @cached_property
    def points(self) -> PlottingPositions:
        """The points to plot on probability paper."""
        if self._line:
            return self._line.points
        return plotting_positions(self.data, position=self.position)

    @property
    def parameters(self) -> dict[str, float]:
        """The parameters that were estimated, by name."""
        names = [*self._family.parameters, *["t0"] * self._t0_estimated]
        return {name: getattr(self.model, name) for name in names}

    @cached_property
    def log_likelihood(self) -> float:
        """ln L = Σ ln f(failure) + Σ ln R(suspension) + Σ ln(F(upper) - F(lower))."""
        return float(self._terms().sum())

    @property
    def aic(self) -> float:
        """Akaike's criterion, 2k - 2 ln L for k parameters. Lower is better."""
        return 2 * len(self.parameters) - 2 * self.log_likelihood

    @property
    def correlation(self) -> float:
        """r = Sxy / √(Sxx Syy) of the points on the law's paper: 1 if they are in line."""
        paper, ages = paper_of(type(self.model)), self.points.times - self._t0
        if not ages.size:
            return float("nan")
        return correlation(paper.x(ages), paper.y(self.points.unreliability))

    def parameter_bounds(
        self, name: str, *, confidence: float = 0.9, method: str = "likelihood"
    ) -> Bounds:
        """(lower, upper) for a parameter such as "beta".

        "likelihood" keeps every value whose best ln L is within z²/2 of the maximum.
        "fisher" is the estimate ± z standard errors, in logarithms for a positive parameter.
        "bootstrap" is "likelihood" with each end's z found by repeating the test, with its own
        censoring, thousands of times. It is seeded, so the same data give the same bounds.
        """
        _checks.one_of("name", name, self.parameters)
        lower, upper = self._evidence.parameter_bounds(name, confidence, method)
        if name == "t0":
            lower, upper = max(lower, 0.0), min(upper, first_failure(self.data))
        return self._checked((lower, upper), self.parameters[name], method)

    def quantile_bounds(
        self, p: ArrayLike, *, confidence: float = 0.9, method: str = "likelihood"
    ) -> Bounds:
        """(lower, upper) for the time by which a fraction p has failed: 0.10 for the B10 life.

        Fisher bounds are symmetric in ln t, or in t for the normal law.
        """

        def with_t0(x: Array, laws: Laws) -> Array:
            return np.logaddexp(x, np.log(laws.third)) if self._t0_estimated else x

        low, high = self._evidence.quantile_limits(p, confidence, method, with_t0)
        if self._family.logarithmic:
            found = bounds.from_logarithms(low, high, 0.0 if self._t0_estimated else self._t0)
        else:
            found = ordered(low, high)
        return self._checked(found, self.model.quantile(p), method)

    def reliability_bounds(
        self, t: ArrayLike, *, confidence: float = 0.9, method: str = "likelihood"
    ) -> Bounds:
        """(lower, upper) for R(t), always within [0, 1].

        Fisher bounds are symmetric in ln(-ln R), or in Φ⁻¹(R) for the normal and lognormal laws.
        """

        def x(t: Array, laws: Laws) -> Array:
            return np.log(np.maximum(t - laws.third, 0)) if self._family.logarithmic else t

        found = self._evidence.reliability_bounds(self.model._times("t", t), confidence, method, x)
        return self._checked(found, self.model.reliability(t), method)

    def goodness_of_fit(self, *, draws: int = DRAWS, seed: int = 0) -> GoodnessOfFit:
        """Test whether this kind of law could have produced the data. A small `p_value` says no.

        It is the share of `draws` samples from the law, each censored like the data and fitted
        afresh, whose Anderson-Darling distance from their own fit is as great as the data's.
        """
        if self._t0_estimated:
            raise RelkitError(
                "The test of fit cannot allow for an estimated t0. Fit again with "
                f"t0={float(self._t0)!r} to take it as known, which makes the test too lenient."
            )
        most_likely = self.method == "mle"
        return goodness_of_fit(
            self.data, self.model, most_likely=most_likely, draws=draws, seed=seed
        )

    @property
    def _family(self) -> Family:
        return FAMILIES[type(self.model)]

    @property
    def _t0(self) -> float:
        return getattr(self.model, "t0", 0.0)

    @property
    def _t0_estimated(self) -> bool:
        return self.t0_method != "given"

    def _likelihood(self, t0: float) -> Likelihood:
        return Likelihood.of(self.data, self._family, t0)

    @cached_property
    def _evidence(self) -> bounds.Evidence:
        region = self._region()
        experiment = Experiment(self._family, [self.data], [0.0], region.best, self._t0)
        return bounds.Evidence(region, experiment, self._t0_estimated)

    def _region(self) -> Region:
        first, t0 = first_failure(self.data), self._t0
        require_maximum(self.data, self._family, t0, first)
        if not self._t0_estimated:
            return Region(self._likelihood, t0)
        if (self.method, self.t0_method) != ("mle", "fit"):
            try:
                t0 = likeliest_t0(self.data, first)
            except RelkitError:
                raise RelkitError(
                    "Bounds come from the likelihood, which has no peak in t0 for these data. "
                    f"Fit again with t0={self._t0:.6g} for bounds that take t0 as known."
                ) from None
        trials = trial_values(first)
        stops = trials[trials < t0][::-1].tolist(), trials[trials > t0].tolist()
        return Region(self._likelihood, t0, stops)

    def _checked(self, found: Bounds, estimate: NumberOrArray, method: str) -> Bounds:
        if method == "fisher" and self._t0_estimated and self.parameters["beta"] <= 2:
            warn('With t0 estimated, Fisher bounds hold only for β > 2. Use method="likelihood".')
        if self.method != "mle" or self.t0_method == "three-point":
            outside = (estimate < found[0]) | (estimate > found[1])
            if np.any(outside & ~np.isclose(estimate, found, atol=0).any(axis=0)):
                warn(
                    "This fit's estimate lies outside the bounds, which come from the likelihood. "
                    'Look at the paper for a poor fit, and compare with method="mle".'
                )
        return found

    def _terms(self) -> Array:
        """Each row's share of ln L."""
        lower, upper, counts = self.data.spans()
        exact = lower == upper
        if not self._family.has_shape:  # the one law on a log scale that allows a failure at 0
            rate = self.parameters["rate"]
            with np.errstate(divide="ignore"):
                chance = np.where(exact, rate, -np.expm1(-rate * (upper - lower)))
            return np.asarray(counts * (np.log(chance) - rate * lower))
        terms = self._likelihood(self._t0).terms(*self._family.coordinates(self.model))
        if self._family.logarithmic:
            terms[exact] -= np.log(lower[exact] - self._t0)
        return counts * terms

    def _columns(self) -> Columns:
        if self._line:
            return self._line.columns()
        lower, upper, counts = self.data.spans()
        order = np.lexsort((upper, lower))
        columns = {"lower": lower, "upper": upper, "units": counts.astype(int)}
        return {name: column[order] for name, column in (columns | {"ln L": self._terms()}).items()}

    def _summary(self) -> str:
        lines = [f"{self.model} by {METHODS[self.method]}, from {self.data}"]
        if self._line:
            lines.append(f"Positions: {self.points.rule}")
            lines.append(f"Correlation r = {cell_text(round(self.correlation, 8))}")
        else:
            lines.append(f"ln L = {rounded(self.log_likelihood, 6)}")
        if self.t0_method == "three-point":
            times = ", ".join(rounded(t, 6) for t in three_times(self.points))
            lines.append(f"t0 by the three-point formula, from t1, t2, t3 = {times}")
        elif self.t0_method == "fit":
            lines.append(f"t0 chosen for the highest {'correlation' if self._line else 'ln L'}")
        return "\n".join([*lines, *self.notes])

    def _working(self) -> str:
        if self._line:
            return self._line.working()
        columns = self._columns()
        row = partial(_likelihood_row, columns)
        footer = ("Σ", "", self.data.n, "", self.log_likelihood)
        header = ("t", "state", "units", "each adds", "ln L")
        table = long_table(header, len(columns["units"]), row, footer, digits=6)
        summary = "The terms of ln L, whose sum these parameters make as large as it can be"
        return f"<details><summary>{summary}</summary>{table}</details>"


def _likelihood_row(columns: Columns, index: int) -> tuple[object, ...]:
    lower, upper, units, term = (column[index] for column in columns.values())
    formula = "ln f(t)" if lower == upper else "ln R(t)" if np.isinf(upper) else "ln ΔF"
    return (*describe_span(lower, upper), units, formula, term)
