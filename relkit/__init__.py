"""The mathematics, plots, sliders and exercises of a course in reliability engineering.

Each part loads when one of its names is first used, so that importing relkit stays quick.
"""

import importlib
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from relkit import explorers, plots
    from relkit.counts import Binomial, Poisson, acceptance_probability, crews_needed, spares_needed
    from relkit.errors import RelkitError, RelkitWarning
    from relkit.estimation import (
        Fit,
        LifeData,
        ReadingQuestion,
        compare_laws,
        fit,
        fit_accelerated,
        grouped_hazard,
        kaplan_meier,
        nelson_aalen,
        plotting_positions,
        read_life_data,
        small_sample_hazard,
        success_run,
        three_point_t0,
    )
    from relkit.exercises import Exercise, exercise, progress
    from relkit.explorers import Explorer
    from relkit.lifetimes import (
        Bathtub,
        Exponential,
        ExponentialHazard,
        FallingHazard,
        Gamma,
        Lifetime,
        Lognormal,
        Normal,
        PiecewiseBathtub,
        Rayleigh,
        Standby,
        Weibull,
        from_hazard,
        hazard_shape,
        standby_reliability,
    )
    from relkit.maintenance import (
        PeriodicRenewal,
        Repairable,
        RepairableSystem,
        Stop,
        backlog,
        best_replacement,
        indicators,
        indicators_from_log,
        maintainability,
        replacement_cost_rate,
    )
    from relkit.systems import (
        BasicEvent,
        Component,
        System,
        and_gate,
        by_connection_matrix,
        by_cut_sets,
        by_decomposition,
        by_delta_star,
        by_event_tree,
        by_inspection,
        by_tie_sets,
        delta_star,
        k_out_of_n,
        network,
        or_gate,
        parallel,
        reliability_polynomial,
        series,
        triple_modular,
        vote_gate,
    )

__all__ = [
    "BasicEvent",
    "Bathtub",
    "Binomial",
    "Component",
    "Exercise",
    "Explorer",
    "Exponential",
    "ExponentialHazard",
    "FallingHazard",
    "Fit",
    "Gamma",
    "LifeData",
    "Lifetime",
    "Lognormal",
    "Normal",
    "PeriodicRenewal",
    "PiecewiseBathtub",
    "Poisson",
    "Rayleigh",
    "ReadingQuestion",
    "RelkitError",
    "RelkitWarning",
    "Repairable",
    "RepairableSystem",
    "Standby",
    "Stop",
    "System",
    "Weibull",
    "acceptance_probability",
    "and_gate",
    "backlog",
    "best_replacement",
    "by_connection_matrix",
    "by_cut_sets",
    "by_decomposition",
    "by_delta_star",
    "by_event_tree",
    "by_inspection",
    "by_tie_sets",
    "compare_laws",
    "crews_needed",
    "delta_star",
    "exercise",
    "explorers",
    "fit",
    "fit_accelerated",
    "from_hazard",
    "grouped_hazard",
    "hazard_shape",
    "indicators",
    "indicators_from_log",
    "k_out_of_n",
    "kaplan_meier",
    "maintainability",
    "nelson_aalen",
    "network",
    "or_gate",
    "parallel",
    "plots",
    "plotting_positions",
    "progress",
    "read_life_data",
    "reliability_polynomial",
    "replacement_cost_rate",
    "series",
    "small_sample_hazard",
    "spares_needed",
    "standby_reliability",
    "success_run",
    "three_point_t0",
    "triple_modular",
    "vote_gate",
]

# Lightest first, since a name is looked for in each in turn.
_PARTS = (
    "errors",
    "lifetimes",
    "counts",
    "estimation",
    "systems",
    "maintenance",
    "exercises",
    "explorers",
)


def __getattr__(name: str) -> Any:
    if name in ("explorers", "plots"):
        return importlib.import_module(f"relkit.{name}")
    for part in _PARTS if name in __all__ else ():
        module = importlib.import_module(f"relkit.{part}")
        if name in module.__all__:
            return globals().setdefault(name, getattr(module, name))
    raise AttributeError(f"module 'relkit' has no attribute {name!r}")


def __dir__() -> list[str]:
    return list(__all__)
