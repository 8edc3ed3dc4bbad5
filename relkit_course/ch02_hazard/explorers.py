"""Explorers for the bathtub curve and burn-in."""

import numpy as np

from relkit.explorers.controls import Slider
from relkit.explorers.curves import lifetime_panel
from relkit.explorers.explorer import Explorer
from relkit.explorers.view import Line, Panel, Points, View
from relkit.lifetimes import Bathtub, Exponential, Weibull
from relkit.plots.style import GREEN, ORANGE, PURPLE

__all__ = ["bathtub", "burn_in"]

_DAYS_IN_A_YEAR = 365
_WEAR_OUT_SHAPE = 6


def bathtub() -> Explorer:
    """Build a bathtub curve from its three causes of failure."""
    return Explorer(
        _bathtub_view,
        defects=Slider(1, 30, 8, step=1, label="Defects, % failing in year 1"),
        rate=Slider(0.005, 0.15, 0.02, step=0.005, label="Random failures per year"),
        wear_life=Slider(3, 20, 12, step=0.5, label="Wear-out life (years)"),
    )


def burn_in() -> Explorer:
    """Choose how long to run units at the factory, and see who ends up with the failures."""
    return Explorer(
        _burn_in_view,
        days=Slider(0, 90, 0, step=1, label="Burn-in (days)"),
        shape=Slider(0.2, 2.0, 0.4, step=0.1, label="Shape of early hazard"),
    )


def _controller(defects: float, shape: float, rate: float, wear_life: float) -> Bathtub:
    """A product whose early cause, acting alone, would fail `defects` percent in year 1."""
    first_year_hazard = -np.log1p(-defects / 100)
    early = Weibull(shape, first_year_hazard ** (-1 / shape))
    return Bathtub(early, Exponential(rate), Weibull(_WEAR_OUT_SHAPE, wear_life))


def _bathtub_view(defects: int, rate: float, wear_life: float) -> View:
    life = _controller(defects, 0.4, rate, wear_life)
    t = 15 * np.linspace(0, 1, 301) ** 2  # dense near 0, where the hazard drops fast
    causes = [
        Line(t, life.early.hazard(t), "Defects", ORANGE, dashes="--", width=1.5),
        Line(t, life.random.hazard(t), "Random", GREEN, dashes=":", width=1.5),
        Line(t, life.wear_out.hazard(t), "Wear-out", PURPLE, dashes="-.", width=1.5),
    ]
    lives = {"All three": life}
    return View(
        [
            lifetime_panel(lives, "hazard", t, unit="years", top=0.4, extra=causes),
            lifetime_panel(lives, "reliability", t, unit="years"),
        ],
        {
            "Failed in year 1": f"{life.unreliability(1):.1%}",
            "Safest age (years)": f"{t[life.hazard(t).argmin()]:.1f}",
            "MTTF (years)": f"{life.mttf:.1f}",
        },
    )


def _burn_in_view(days: int, shape: float) -> View:
    life = _controller(8, shape, 0.02, 12)
    age = days / _DAYS_IN_A_YEAR
    service = np.linspace(0, 1, 201) ** 2
    choices = np.arange(91)
    returned = 100 * (1 - life.conditional_reliability(1, age=choices / _DAYS_IN_A_YEAR))
    scrapped = 100 * life.unreliability(choices / _DAYS_IN_A_YEAR)
    felt = Panel(
        [Line(service, life.hazard(age + service))],
        "Time with the customer (years)",
        "Hazard h (per year)",
        xlim=(0, 1),
        ylim=(0, 0.5),
    )
    shares = Panel(
        [
            Line(choices, returned, "Returned in the first year", ORANGE),
            Line(choices, scrapped, "Lost at the factory", GREEN, dashes="--"),
            Points(days, returned[days], color=ORANGE),
            Points(days, scrapped[days], color=GREEN),
        ],
        "Burn-in (days)",
        "Share of units (%)",
        xlim=(0, 90),
        ylim=(0, 15),
    )
    return View(
        [felt, shares],
        {
            "Returned in the first year": f"{returned[days]:.1f}%",
            "Lost at the factory": f"{scrapped[days]:.1f}%",
        },
        "" if shape < 1 else "The early hazard does not fall, so burn-in removes no weak units.",
    )
