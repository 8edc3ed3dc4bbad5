"""Pictures, drawn with matplotlib. A plot takes `ax=` to draw on, and returns its axes."""

import importlib
import pkgutil

from relkit.plots.lifetime import curve, curves
from relkit.plots.style import axes, panels

__all__ = ["axes", "curve", "curves", "panels"]


def __getattr__(name: str) -> object:
    for module in pkgutil.iter_modules(__path__):
        try:
            loaded = importlib.import_module(f"{__name__}.{module.name}")
        except Exception:
            continue
        if name in getattr(loaded, "__all__", ()):
            return getattr(loaded, name)
    raise AttributeError(name)
