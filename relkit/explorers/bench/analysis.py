"""What the workbench works out from data and settings, with no widget in sight."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any, NamedTuple

from relkit._display import rounded
from relkit.errors import RelkitError
from relkit.estimation.comparison import Comparison
from relkit.estimation.fitted import METHODS, Fit
from relkit.estimation.fitting import fit
from relkit.estimation.reading.report import ReadLifeData
from relkit.estimation.solvable import last_survival
from relkit.exercises.typed import readings
from relkit.explorers.bench.sources import Attempt, Source, collecting
from relkit.explorers.bench.wording import shortened
from relkit.lifetimes import Lifetime, Normal, Weibull

BOUNDS = {"likelihood": "likelihood-ratio", "fisher": "Fisher"}
MOST_QUESTIONS = 6
FEW_FAILURES = 10
_SYMBOLS = {"beta": "Shape β", "eta": "Scale η", "rate": "Rate λ", "mu": "μ", "sigma": "σ"}


@dataclass(frozen=True)
class Settings:
    """The model to fit, and the questions to ask of it: R at `ages`, and B-lives at `percents`."""

    law: type[Lifetime] = Weibull
    method: str = "mle"
    t0: float | str = 0.0
    confidence: float = 0.9
    bounds: str = "likelihood"
    ages: tuple[float, ...] = ()
    percents: tuple[float, ...] = (10.0,)


class Estimate(NamedTuple):
    """One line of results. The bounds are None where there are none."""

    name: str
    value: float
    lower: float | None = None
    upper: float | None = None
    unit: str = ""
    remark: str = ""


@dataclass(frozen=True)
class Analysis:
    """Everything that the screen, the report and the CSV file show, so that they agree."""

    source: Source
    data: ReadLifeData
    settings: Settings
    fit: Fit[Lifetime]
    comparison: Comparison | None
    parameters: dict[str, Estimate]
    answers: tuple[Estimate, ...]
    has_bounds: bool
    cautions: tuple[str, ...]

    @property
    def method(self) -> str:
        """How the results were reached, in a sentence."""
        chosen = self.settings
        text = f"{chosen.law.__name__} law by {METHODS[chosen.method]}"
        if self.has_bounds:
            text += f", with two-sided {100 * chosen.confidence:g}% {BOUNDS[chosen.bounds]} bounds"
        if chosen.t0:
            text += f"; t0 {'estimated' if chosen.t0 == 'fit' else f'taken as {chosen.t0:g}'}"
        return f"{text}. Plotting positions: {self.fit.points.rule}."

    @property
    def verdict(self) -> tuple[str, str]:
        """A headline and a few sentences on what the fit says about ageing."""
        law = self.settings.law
        if law is not Weibull:
            return f"The {law.__name__.lower()} law has no β.", (
                f"{_HAZARDS[law.__name__]} To ask the data whether units wear out, choose Weibull."
            )
        return read_beta(self.parameters["beta"], self.settings.confidence)


_HAZARDS = {
    "Exponential": "It assumes a hazard that does not change with age.",
    "Normal": "It assumes a hazard that rises with age.",
    "Lognormal": "It assumes a hazard that rises to a peak and then falls.",
    "Gamma": "Its hazard rises if its shape is above 1, and falls if that is below 1. It has no "
    "paper of its own, and is drawn as a curve on Weibull paper.",
}


def read_beta(beta: Estimate, confidence: float) -> tuple[str, str]:
    """Say what β means, going by its bounds: an estimate above 1 may be only chance."""
    if beta.lower is None or beta.upper is None:
        return "No verdict on β.", (
            f"β is about {rounded(beta.value, 3)}, but without bounds that may be only chance."
        )
    found = (
        f"β is about {rounded(beta.value)}, and its {100 * confidence:g}% bounds run from "
        f"{rounded(beta.lower)} to {rounded(beta.upper)}"
    )
    if beta.lower > 1:
        return "Wear-out.", (
            f"{found}, all above 1. The hazard rises with age, so replacing units before they "
            "fail can pay, if a failure costs more than a planned change."
        )
    if beta.upper < 1:
        return "Infant mortality.", (
            f"{found}, all below 1. The hazard falls with age, so replacing a working unit adds "
            "failures. Look for the cause in manufacture, storage or fitting."
        )
    return "The data cannot tell whether these units wear out.", (
        f"{found}, which includes 1. A constant hazard fits these data, and so does one that "
        "falls or rises within those bounds. More failures would narrow them."
    )


def analyse(attempt: Attempt, settings: Settings) -> Analysis:
    """Fit the data that an attempt read, and answer the questions in the settings."""
    data = attempt.data
    cautions: list[str] = []
    with collecting(cautions):
        result = fit(data, settings.law, method=settings.method, t0=settings.t0)
        try:
            (parameters, answers), has_bounds = _estimates(result, data, settings, True), True
        except RelkitError as error:
            cautions.append(f"This fit has no bounds. {error}")
            (parameters, answers), has_bounds = _estimates(result, data, settings, False), False
    if has_bounds and 1 < data.n_failed < FEW_FAILURES:
        cautions.append(f"With only {data.n_failed} failures, the bounds tend to be too narrow.")
    comparison = attempt.comparison
    if comparison and not settings.t0:
        plausible = [type(one.model) for one in comparison.plausible]
        if settings.law not in plausible:
            cautions.append(
                f"The {plausible[0].__name__} law fits clearly better than this one. Look at the "
                "paper for a bend or a corner before you trust these results."
            )
    return Analysis(
        attempt.source,
        data,
        settings,
        result,
        comparison,
        parameters,
        answers,
        has_bounds,
        tuple(dict.fromkeys(cautions)),
    )


def _estimates(
    result: Fit[Lifetime], data: ReadLifeData, settings: Settings, with_bounds: bool
) -> tuple[dict[str, Estimate], tuple[Estimate, ...]]:
    def ends(bounds: Callable[..., Any], at: object) -> tuple[float | None, float | None]:
        if not with_bounds:
            return None, None
        lower, upper = bounds(at, confidence=settings.confidence, method=settings.bounds)
        return float(lower), float(upper)

    unit, life = data.unit or "", result.model
    remark = partial(_remark, result)
    units = {"eta": unit, "t0": unit, "scale": unit, "rate": unit and f"per {unit}"}
    if settings.law is Normal:
        units |= {"mu": unit, "sigma": unit}
    parameters = {
        name: Estimate(
            _SYMBOLS.get(name, name),
            float(value),
            *ends(result.parameter_bounds, name),
            units.get(name, ""),
        )
        for name, value in result.parameters.items()
    }
    answers = []
    for age in settings.ages:
        name = f"R({f'{age:.10g} {unit}'.strip()})"
        bounds = ends(result.reliability_bounds, age)
        answers.append(Estimate(name, float(life.reliability(age)), *bounds, "", remark(age)))
    for percent in settings.percents:
        age, bounds = float(life.b_life(percent)), ends(result.quantile_bounds, percent / 100)
        answers.append(Estimate(f"B{percent:.10g} life", age, *bounds, unit, remark(age)))
    answers.append(Estimate("MTTF", life.mttf, unit=unit, remark=remark(life.mttf)))
    return parameters, tuple(answers)


def _remark(result: Fit[Lifetime], age: float) -> str:
    """Flag an answer that rests on the law alone, where no unit can confirm it."""
    lower, upper, _ = result.data.spans()
    if age < 0:
        return "a negative life: choose another law"
    if age > last_survival(result.data):
        return "extrapolated: no unit is known to have lived so long"
    if age < lower[upper < float("inf")].min():
        return "extrapolated: earlier than any failure seen"
    return ""


def typed_numbers(label: str, text: str, unit: str = "") -> tuple[float, ...]:
    """The numbers in a box, with either decimal mark, and semicolons between them.

    >>> typed_numbers("Age", "2500; 0,5 h", "h")
    (2500.0, 0.5)
    """
    pieces = [piece.strip() for piece in text.split(";") if piece.strip()]
    if len(pieces) > MOST_QUESTIONS:
        raise RelkitError(f"“{label}” takes {MOST_QUESTIONS} numbers at most. Remove some.")
    numbers = []
    for piece in pieces:
        found = [] if "%" in piece else readings(piece, unit)
        if len(found) > 1:
            raise RelkitError(
                f"In “{label}”, is {piece} the number {found[0]:g} or {found[1]:g}? Leave out a "
                "mark that groups thousands, or add a 0 after the last decimal."
            )
        if not found or not 0 <= found[0] < float("inf"):
            raise RelkitError(
                f"“{label}” needs a number, zero or more, and {shortened(piece)!r} is not one. "
                "Write it like 2500 or 0.5, with a semicolon before any other."
            )
        numbers.append(found[0])
    return tuple(numbers)
