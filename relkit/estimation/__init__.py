"""From life data to a model: ranks, regression, likelihood and bounds."""

from relkit.estimation.data import LifeData
from relkit.estimation.fitted import Fit
from relkit.estimation.fitting import fit
from relkit.estimation.minimum_life import three_point_t0
from relkit.estimation.nonparametric import kaplan_meier, nelson_aalen
from relkit.estimation.ranks import plotting_positions

__all__ = [
    "Fit",
    "LifeData",
    "fit",
    "kaplan_meier",
    "nelson_aalen",
    "plotting_positions",
    "three_point_t0",
]
