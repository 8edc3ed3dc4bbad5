"""The mathematics, plots, sliders and exercises of a course in reliability engineering."""

import importlib.util
from typing import Any

from relkit.errors import RelkitError as RelkitError
from relkit.errors import RelkitWarning as RelkitWarning
from relkit.lifetimes import *  # noqa: F403


def __getattr__(name: str) -> Any:
    if name in ("plots", "explorers"):
        return importlib.import_module(f"relkit.{name}")
    if name == "Explorer":
        return importlib.import_module("relkit.explorers").Explorer
    if name in ("small_sample_hazard", "grouped_hazard"):
        return getattr(importlib.import_module("relkit.estimation.empirical_hazard"), name)
    if name == "read_life_data":
        return importlib.import_module("relkit.estimation.reading").read_life_data
    for module in ("estimation", "systems", "counts", "maintenance", "exercises"):
        if importlib.util.find_spec(f"relkit.{module}"):
            loaded = importlib.import_module(f"relkit.{module}")
            if name == module:
                return loaded
            if name in getattr(loaded, "__all__", ()):
                return getattr(loaded, name)
    raise AttributeError(f"module 'relkit' has no attribute {name!r}")
