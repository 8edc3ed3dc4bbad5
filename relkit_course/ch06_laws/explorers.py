"""Explorers for the normal, lognormal and gamma laws."""

import math

import numpy as np

from relkit.explorers.controls import Slider
from relkit.explorers.curves import lifetime_panel
from relkit.explorers.explorer import Explorer
from relkit.explorers.view import Area, Guide, Line, Panel, View
from relkit.lifetimes import Gamma, Lognormal, Normal
from relkit.plots.style import ORANGE

__all__ = ["laws_side_by_side", "normal_tail"]


def normal_tail() -> Explorer:
    """Move a normal law of strength past a load, and see the same area on the scale of z."""
    return Explorer(
        _tail_view,
        mu=Slider(44, 60, 50, step=1, label="Mean strength μ (kN)"),
        sigma=Slider(2, 8, 4, step=0.5, label="Deviation σ (kN)"),
        load=Slider(36, 56, 44, step=1, label="Load (kN)"),
    )


def laws_side_by_side() -> Explorer:
    """Give three laws one mean and one standard deviation, and see where they part."""
    return Explorer(
        _side_by_side_view,
        mean=Slider(3, 8, 4, step=0.5, label="Mean (h)"),
        deviation=Slider(0.75, 5, 3, step=0.25, label="Standard deviation (h)"),
    )


def _tail_panel(law: Normal, limit: float, span: tuple[int, int], xlabel: str, unit: str) -> Panel:
    x = np.linspace(*span, 241)
    below = np.minimum(x, limit)
    marks = [
        Area(below, law.density(below), "Weaker than the load", ORANGE),
        Line(x, law.density(x)),
        Guide(limit, [0, 1], color=ORANGE),
    ]
    top = 0.21 if unit else 0.42
    return Panel(marks, xlabel, f"Density{unit}", xlim=span, ylim=(0, top))


def _tail_view(mu: int, sigma: float, load: int) -> View:
    strength, z = Normal(mu, sigma), (load - mu) / sigma
    return View(
        [
            _tail_panel(strength, load, (25, 80), "Strength (kN)", " (per kN)"),
            _tail_panel(Normal(0, 1), z, (-4, 4), "z (standard deviations from the mean)", ""),
        ],
        {"z": z, "Share that breaks": strength.unreliability(load)},
    )


def _side_by_side_view(mean: float, deviation: float) -> View:
    spread = (deviation / mean) ** 2
    log_variance = math.log1p(spread)
    normal = Normal(mean, deviation)
    laws = {
        "Normal": normal,
        "Lognormal": Lognormal(math.log(mean) - log_variance / 2, math.sqrt(log_variance)),
        "Gamma": Gamma(1 / spread, mean * spread),
    }
    t = 20 * np.linspace(0, 1, 201) ** 1.5  # dense near 0, where the skewed laws turn sharply
    numbers = {f"{name}: 99% are over by (h)": law.quantile(0.99) for name, law in laws.items()}
    return View(
        [lifetime_panel(laws, "density", t, top=0.6), lifetime_panel(laws, "hazard", t, top=1.5)],
        numbers | {"Normal: share below zero": f"{normal.unreliability(0):.1%}"},
    )
