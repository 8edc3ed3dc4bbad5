"""Sliders for every chapter, all built on the one Explorer class."""

import importlib
import pkgutil

from relkit.explorers.controls import Choice, Slider
from relkit.explorers.explorer import Explorer

__all__ = ["Choice", "Explorer", "Slider"]


def __getattr__(name: str) -> object:
    for module in pkgutil.iter_modules(__path__):
        try:
            loaded = importlib.import_module(f"{__name__}.{module.name}")
        except Exception:
            continue
        if name in getattr(loaded, "__all__", ()):
            return getattr(loaded, name)
    raise AttributeError(name)
