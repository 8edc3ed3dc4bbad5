"""Probability paper: the scales on which a law's F(t) is a straight line."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import scipy

from relkit._checks import Array
from relkit.errors import RelkitError
from relkit.lifetimes import Exponential, Lifetime, Lognormal, Normal, Weibull


@dataclass(frozen=True)
class Paper:
    """X is t or ln t, and Y a function of F, such that the law is Y = slope X + intercept."""

    law: type[Lifetime]
    logarithmic: bool
    formula: str
    y_at_hazard: Callable[[Array], Array]  # from H, which keeps its digits where F is near 1
    model: Callable[[float, float, float], Lifetime]  # from slope, intercept and t0
    through_origin: bool = False

    def __reduce__(self) -> tuple[object, ...]:
        return paper_of, (self.law,)  # so that a fit can be pickled

    def x(self, t: Array) -> Array:
        """X for each time."""
        return np.log(t) if self.logarithmic else t

    def y(self, unreliability: Array) -> Array:
        """Y for each F."""
        with np.errstate(divide="ignore"):
            return self.y_at_hazard(-np.log1p(-unreliability))


def scale_from_log(logarithm: float) -> float:
    """exp of a fitted log scale, unless it is too large or small for the computer."""
    if not -700 < logarithm < 700:
        raise RelkitError(
            f"The fitted scale is about 1e{logarithm / math.log(10):.0f}, out of any sensible "
            "range: these data hardly bear on it. Check the times, or fit rk.Exponential."
        )
    return math.exp(logarithm)


def _normal_score(cumulative_hazard: Array) -> Array:
    return np.asarray(-scipy.special.ndtri_exp(-cumulative_hazard))


PAPERS = {
    paper.law: paper
    for paper in (
        Paper(
            Weibull,
            True,
            "ln(-ln(1 - F))",
            np.log,
            lambda slope, b, t0: Weibull(slope, scale_from_log(-b / slope), t0),
        ),
        Paper(
            Exponential,
            False,
            "-ln(1 - F)",
            np.asarray,
            lambda slope, b, t0: Exponential(slope),
            through_origin=True,
        ),
        Paper(
            Normal,
            False,
            "Φ⁻¹(F)",
            _normal_score,
            lambda slope, b, t0: Normal(-b / slope, 1 / slope),
        ),
        Paper(
            Lognormal,
            True,
            "Φ⁻¹(F)",
            _normal_score,
            lambda slope, b, t0: Lognormal(-b / slope, 1 / slope),
        ),
    )
}


def paper_of(law: type[Lifetime]) -> Paper:
    """The paper that straightens a law."""
    if not isinstance(law, type) or law not in PAPERS:
        raise RelkitError(
            f"There is no probability paper for {getattr(law, '__name__', law)!s:.60}, so no "
            "regression either. Choose rk.Weibull, rk.Exponential, rk.Normal or rk.Lognormal, "
            'or fit by method="mle".'
        )
    return PAPERS[law]
