"""Explorers for censored life tests and confidence bounds."""

import warnings

import numpy as np
from matplotlib.axes import Axes

from relkit.errors import RelkitWarning
from relkit.estimation.bounds import FEW_FAILURES
from relkit.estimation.data import LifeData
from relkit.estimation.fitted import Fit
from relkit.estimation.fitting import fit
from relkit.explorers.controls import Slider
from relkit.explorers.explorer import Explorer
from relkit.explorers.view import Guide, Line, Panel, Points, View
from relkit.lifetimes import Weibull
from relkit.plots.paper import blank_paper
from relkit.plots.style import BLUE, INK, ORANGE
from relkit_course.backdrops.paper import height, on_line

__all__ = ["dropped_suspensions", "sample_size_and_bounds"]

_TRUTH = Weibull(beta=2.5, eta=4500)
_AGES, _FRACTIONS = (200.0, 20_000.0), (0.01, 0.999)
_B10 = 0.10


def dropped_suspensions() -> Explorer:
    """Stop a simulated test early, and fit it with and without its survivors."""
    return Explorer(
        _dropped_view,
        percent=Slider(10, 100, 30, step=5, label="Stop when this % has failed"),
        units=Slider(30, 1000, 200, label="Units on test", log=True),
    )


def sample_size_and_bounds() -> Explorer:
    """See how the bounds from a simulated complete test narrow as it grows."""
    return Explorer(
        _bounds_view,
        units=Slider(5, 400, 10, label="Units run to failure", log=True),
        confidence=Slider(50, 99, 90, step=1, label="Confidence (%)"),
        seed=Slider(1, 20, 1, step=1, label="Repeat the test (seed)"),
    )


def _paper(ax: Axes) -> None:
    blank_paper(times=_AGES, fractions=_FRACTIONS, ax=ax)


def _true_line() -> Guide:
    return Guide(_AGES, on_line(_TRUTH, _AGES), "True law", INK, width=1.8)


def _points(fitted: Fit[Weibull], colour: str, marker: str = "o") -> Points:
    points = fitted.points
    size = 5 if points.times.size <= 60 else 2.5
    every = 1 + points.times.size // 200  # more would only overlap
    ages, heights = points.times[::every], height(points.unreliability[::every])
    return Points(ages, heights, color=colour, marker=marker, size=size)


def _dropped_view(percent: int, units: float) -> View:
    lives = np.sort(_TRUTH.sample(round(units), seed=1))
    failures = lives[: lives.size * percent // 100]
    suspensions = np.full(lives.size - failures.size, failures[-1])
    kept, dropped = fit(LifeData(failures, suspensions), Weibull), fit(failures, Weibull)
    marks = [
        Line(_AGES, on_line(kept.model, _AGES), "Suspensions kept", BLUE),
        Line(_AGES, on_line(dropped.model, _AGES), "Suspensions dropped", ORANGE, dashes="--"),
        _true_line(),
        _points(kept, BLUE),
        _points(dropped, ORANGE, "s"),
    ]
    numbers: dict[str, float | str] = {
        "Failures": failures.size,
        "True η (h)": _TRUTH.eta,
        "η, suspensions kept (h)": kept.model.eta,
        "η, suspensions dropped (h)": dropped.model.eta,
    }
    return View([Panel(marks, "t", "F", backdrop=_paper)], numbers, height=400)


def _bounds_view(units: float, confidence: int, seed: int) -> View:
    fitted = fit(_TRUTH.sample(round(units), seed=seed), Weibull)
    fractions = np.append(-np.expm1(-np.geomspace(0.01, 7, 17)), _B10)
    with warnings.catch_warnings(action="ignore", category=RelkitWarning):  # the note says it
        bounds = np.array(fitted.quantile_bounds(fractions, confidence=confidence / 100))
    band, (lower, upper) = bounds[:, :-1], bounds[:, -1].tolist()
    heights = height(fractions[:-1])
    marks = [
        Line(_AGES, on_line(fitted.model, _AGES), "Fit", BLUE),
        Line(band[0], heights, "Bounds", BLUE, dashes="--", width=1.3),
        Line(band[1], heights, color=BLUE, dashes="--", width=1.3),
        _true_line(),
        _points(fitted, BLUE),
        Line([lower, upper], height(_B10), "Bounds on B10", ORANGE, width=4),
    ]
    true_b10 = _TRUTH.quantile(_B10)
    numbers: dict[str, float | str] = {
        "True B10 (h)": true_b10,
        "Lower bound (h)": lower,
        "Upper bound (h)": upper,
        "Upper / lower": upper / lower,
        "Bounds hold the true B10": "yes" if lower <= true_b10 <= upper else "no",
    }
    note = "These are likelihood bounds."
    if fitted.data.n_failed < FEW_FAILURES:
        note = (
            f"These are likelihood bounds. With fewer than {FEW_FAILURES} failures they miss "
            "more often than they claim."
        )
    return View([Panel(marks, "t", "F", backdrop=_paper)], numbers, note=note, height=400)
