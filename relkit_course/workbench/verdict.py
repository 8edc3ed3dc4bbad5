"""The workbench's one verdict. A law must stand up to the data before its β is read."""

from enum import Enum, auto
from typing import NamedTuple

from relkit._display import rounded
from relkit.estimation.comparison import CLEAR_GAP, WHERE_TO_LOOK, Comparison
from relkit.estimation.fitted import Fit
from relkit.estimation.goodness import GoodnessOfFit
from relkit.lifetimes import Exponential, Gamma, Lifetime, Lognormal, Normal, Weibull
from relkit_course.workbench.estimates import Estimate

_HAZARDS: dict[type[Lifetime], str] = {
    Exponential: "It assumes a hazard that does not change with age.",
    Normal: "It assumes a hazard that rises with age.",
    Lognormal: "It assumes a hazard that rises to a peak and then falls.",
    Gamma: "Its hazard rises if its shape is above 1, and falls if that is below 1. It has no "
    "paper of its own, and is drawn as a curve on Weibull paper.",
}
_UNRELIABLE = "Do not rely on this fit's numbers."


class Finding(Enum):
    """What a verdict comes to."""

    MISFIT = auto()
    NO_BETA = auto()
    WITHHELD = auto()
    AGE_MATTERS = auto()
    CANNOT_TELL = auto()


class Conclusion(NamedTuple):
    """A headline, and a few sentences that give the reason and the advice."""

    headline: str
    meaning: str
    finding: Finding

    def __str__(self) -> str:
        return f"{self.headline} {self.meaning}"


def misfit(law: type[Lifetime], comparison: Comparison) -> Conclusion | None:
    """The verdict on one of the compared laws if the data speak against it, or else None."""
    if comparison.no_law_fits and (test := comparison._test(comparison.best)):
        return Conclusion(
            "No law fits these data.",
            f"Even the best, {type(test.model).__name__}, fails the test of fit ({test._p_text}). "
            f"{test._widest_gap} {_UNRELIABLE} {WHERE_TO_LOOK}",
            Finding.MISFIT,
        )
    fit, leader = fit_of(law, comparison), comparison._standing[0]
    if fit is None:
        return None
    name = type(leader.model).__name__
    if (test := comparison._test(fit)) and test.rejected:
        return failed_test(test, f"The {name} law does better.")
    if fit.aic - leader.aic >= CLEAR_GAP and not _age_alike(fit.model, leader.model):
        return Conclusion(
            f"The {name} law fits clearly better than this one.",
            f"The two differ on how the hazard changes with age. {_UNRELIABLE}",
            Finding.MISFIT,
        )
    return None


def failed_test(test: GoodnessOfFit, advice: str) -> Conclusion:
    """The verdict on a law that fails its test of fit."""
    return Conclusion(
        f"This {type(test.model).__name__} law does not fit these data.",
        f"It fails the test of fit ({test._p_text}). {test._widest_gap} {_UNRELIABLE} {advice}",
        Finding.MISFIT,
    )


def fit_of(law: type[Lifetime], comparison: Comparison) -> Fit[Lifetime] | None:
    """The comparison's fit of a law, unless it was left out."""
    return next((fit for fit in comparison.fits if type(fit.model) is law), None)


def _age_alike(one: Lifetime, other: Lifetime) -> bool:
    """Whether both hazards rise throughout life, or both fall."""
    return _rises(one) is not None and _rises(one) == _rises(other)


def _rises(life: Lifetime) -> bool | None:
    """None for a hazard that is level, or that rises and then falls."""
    if isinstance(life, Weibull):
        return life.beta > 1
    if isinstance(life, Gamma):
        return life.shape > 1
    return True if isinstance(life, Normal) else None


def without_beta(law: type[Lifetime], comparison: Comparison | None) -> Conclusion:
    """The verdict on a law other than Weibull's."""
    sentences = [_HAZARDS[law]]
    if comparison and fit_of(Weibull, comparison) and not misfit(Weibull, comparison):
        sentences.append("To ask the data whether units wear out, choose Weibull.")
    return Conclusion(f"The {law.__name__} law has no β.", " ".join(sentences), Finding.NO_BETA)


def read_beta(beta: Estimate, confidence: float, *, rough: bool = False) -> Conclusion:
    """Say what β means, going by its bounds: an estimate above 1 may be only chance.

    Bounds that are `rough`, for want of failures, are no evidence against β = 1.
    """
    if beta.lower is None or beta.upper is None:
        return Conclusion(
            "No verdict on β.",
            f"β is about {rounded(beta.value, 3)}, but without bounds that may be only chance.",
            Finding.WITHHELD,
        )
    found = (
        f"β is about {rounded(beta.value)}, and its {100 * confidence:g}% bounds run from "
        f"{rounded(beta.lower)} to {rounded(beta.upper)}."
    )
    if beta.lower <= 1 <= beta.upper:
        return Conclusion(
            "The data cannot tell whether these units wear out.",
            f"{found} They include 1, so the hazard may be constant, or may fall or rise within "
            "those bounds. More failures would narrow them.",
            Finding.CANNOT_TELL,
        )
    if rough:
        return Conclusion(
            "No verdict on β.",
            f"{found} With so few failures, these bounds are too rough to rule out 1.",
            Finding.WITHHELD,
        )
    if beta.lower > 1:
        return Conclusion(
            "Wear-out.",
            f"{found} Both are above 1. The hazard rises with age, so replacing units before they "
            "fail can pay, if a failure costs more than a planned change.",
            Finding.AGE_MATTERS,
        )
    return Conclusion(
        "Infant mortality.",
        f"{found} Both are below 1. The hazard falls with age, so replacing a working unit adds "
        "failures. Look for the cause in manufacture, storage or fitting.",
        Finding.AGE_MATTERS,
    )


def on_the_other_laws(comparison: Comparison, finding: Finding) -> str:
    """What the comparison adds. Whether age matters is for the verdict alone to say."""
    if comparison.no_law_fits:
        return "Even the best of them fails the test of fit."
    standing = comparison._standing
    ageing = [fit for fit in standing if not isinstance(fit.model, Exponential)]
    constant_stands, remarks = len(ageing) < len(standing), []
    if finding is Finding.AGE_MATTERS and constant_stands and ageing:
        standing = ageing
        remarks.append("The exponential law has β = 1, which the bounds on β set aside.")
    elif finding is Finding.CANNOT_TELL and not constant_stands:
        remarks.append("The exponential law has β = 1, which the bounds on β do not set aside.")
    elif finding is Finding.CANNOT_TELL and ageing:
        remarks.append("A constant hazard, which is the exponential law, is not ruled out.")
    # The usual verdict quotes B10 lives, which can agree while the answers asked for do not.
    ranking = comparison._ranking(standing, "See above whether they agree on your own question.")
    return " ".join([ranking, *remarks])
