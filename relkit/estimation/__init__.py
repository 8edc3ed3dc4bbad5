"""From life data to a model: ranks, regression, likelihood and bounds."""

from relkit.estimation.data import LifeData

__all__ = ["LifeData"]
