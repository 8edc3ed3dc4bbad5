"""Everything that can fail is a Lifetime."""

from relkit.lifetimes.base import Lifetime
from relkit.lifetimes.bathtub import Bathtub
from relkit.lifetimes.custom import from_hazard
from relkit.lifetimes.gamma import Gamma
from relkit.lifetimes.normal import Lognormal, Normal
from relkit.lifetimes.weibull import Exponential, Rayleigh, Weibull

__all__ = [
    "Bathtub",
    "Exponential",
    "Gamma",
    "Lifetime",
    "Lognormal",
    "Normal",
    "Rayleigh",
    "Weibull",
    "from_hazard",
]
