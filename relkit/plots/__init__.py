"""Pictures, drawn with matplotlib. A plot takes `ax=` to draw on, and returns its axes."""

from relkit.plots.diagrams import diagram
from relkit.plots.life_tests import censoring_timeline, life_against_stress, survival_steps
from relkit.plots.lifetime import curve, curves
from relkit.plots.markov import state_diagram
from relkit.plots.on_paper import probability_paper
from relkit.plots.paper import blank_paper
from relkit.plots.style import axes, panels

__all__ = [
    "axes",
    "blank_paper",
    "censoring_timeline",
    "curve",
    "curves",
    "diagram",
    "life_against_stress",
    "panels",
    "probability_paper",
    "state_diagram",
    "survival_steps",
]
