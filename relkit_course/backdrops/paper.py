"""Heights on Weibull paper, for the marks that explorers draw over it."""

import numpy as np
from numpy.typing import ArrayLike

from relkit._checks import Array
from relkit.estimation.papers import paper_of
from relkit.lifetimes import Weibull


def height(failed: ArrayLike) -> Array:
    """Y for each F."""
    return paper_of(Weibull).y(np.asarray(failed))


def on_line(life: Weibull, ages: ArrayLike) -> Array:
    """Y of the law's line at each age, counted from t0."""
    return np.asarray(life.beta * np.log(np.divide(ages, life.eta)))
