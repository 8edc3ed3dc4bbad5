"""Maintenance: indicators from records, availability, renewal and replacement."""

from relkit.maintenance.markov import Repairable, maintainability
from relkit.maintenance.records import Stop, backlog, indicators, indicators_from_log
from relkit.maintenance.renewal import PeriodicRenewal
from relkit.maintenance.replacement import best_replacement, replacement_cost_rate
from relkit.maintenance.structure import RepairableSystem

__all__ = [
    "PeriodicRenewal",
    "Repairable",
    "RepairableSystem",
    "Stop",
    "backlog",
    "best_replacement",
    "indicators",
    "indicators_from_log",
    "maintainability",
    "replacement_cost_rate",
]
