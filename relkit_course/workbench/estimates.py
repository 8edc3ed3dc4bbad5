"""The numbers that the workbench is asked for, each with its bounds."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any, NamedTuple

from relkit.estimation.fitted import Fit
from relkit.estimation.solvable import last_survival
from relkit.lifetimes import Lifetime, Normal, Weibull
from relkit_course.workbench.sources import collecting

AUTOMATIC = "automatic"
_SYMBOLS = {"beta": "Shape β", "eta": "Scale η", "rate": "Rate λ", "mu": "μ", "sigma": "σ"}


@dataclass(frozen=True)
class Settings:
    """The model to fit, and the questions to ask of it: R at `ages`, and B-lives at `percents`."""

    law: type[Lifetime] = Weibull
    method: str = "mle"
    t0: float | str = 0.0
    confidence: float = 0.9
    bounds: str = AUTOMATIC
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


class Estimates(NamedTuple):
    """A fit's parameters, the answers to the questions, and any warnings about their bounds."""

    parameters: dict[str, Estimate]
    answers: tuple[Estimate, ...]
    cautions: list[str]


def estimate(result: Fit[Lifetime], unit: str, settings: Settings, bounds: str | None) -> Estimates:
    """Answer the questions in the settings, with bounds by the named method or none."""
    cautions: list[str] = []

    def ends(of: Callable[..., Any], at: str | float) -> tuple[float | None, float | None]:
        if bounds is None:
            return None, None
        with collecting(cautions):
            lower, upper = of(at, confidence=settings.confidence, method=bounds)
        return float(lower), float(upper)

    life = result.model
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
        limits = ends(result.reliability_bounds, age)
        answers.append(Estimate(name, float(life.reliability(age)), *limits, "", remark(age)))
    for percent in settings.percents:
        age, limits = float(life.b_life(percent)), ends(result.quantile_bounds, percent / 100)
        answers.append(Estimate(f"B{percent:.10g} life", age, *limits, unit, remark(age)))
    answers.append(Estimate("MTTF", life.mttf, unit=unit, remark=remark(life.mttf)))
    return Estimates(parameters, tuple(answers), cautions)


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
