"""Explorers for the Weibull law."""

import numpy as np

from relkit.explorers.controls import Slider
from relkit.explorers.curves import lifetime_panel
from relkit.explorers.explorer import Explorer
from relkit.explorers.view import Guide, Points, View
from relkit.lifetimes import Weibull
from relkit.plots.style import ORANGE

__all__ = ["weibull"]


def weibull() -> Explorer:
    """Slide β, η and t0, and watch f, F, R and h."""
    return Explorer(
        _weibull_view,
        beta=Slider(0.3, 6, 2.0, step=0.1, label="Shape β"),
        eta=Slider(200, 2000, 1000, step=50, label="Scale η (h)"),
        t0=Slider(0, 1000, 0, step=50, label="Minimum life t0 (h)"),
    )


def _weibull_view(beta: float, eta: float, t0: float) -> View:
    life = Weibull(beta, eta, t0)
    # Extra points just past t0, where the curves turn sharply.
    t = np.union1d(np.linspace(0, 3000, 241), t0 + np.array([-1e-6, 0, 0.1, 1, 3, 6]).clip(-t0))
    characteristic = t0 + eta
    failed = life.unreliability(characteristic)
    read_off = [
        Guide([0, characteristic, characteristic], [failed, failed, 0]),
        Points(characteristic, failed, "63.2% have failed at t0 + η", ORANGE),
    ]
    lives = {"": life}
    return View(
        [
            lifetime_panel(lives, "density", t, top=0.003),
            lifetime_panel(lives, "unreliability", t, extra=read_off),
            lifetime_panel(lives, "reliability", t),
            lifetime_panel(lives, "hazard", t, top=0.008),
        ],
        {
            "MTTF (h)": life.mttf,
            "Median life (h)": life.median,
            "B10 life (h)": life.b_life(10),
            "R(500 h)": life.reliability(500),
        },
        _regime(beta),
    )


def _regime(beta: float) -> str:
    if np.isclose(beta, 1):
        return "Constant hazard: random failures."
    return "Falling hazard: infant mortality." if beta < 1 else "Rising hazard: wear-out."
