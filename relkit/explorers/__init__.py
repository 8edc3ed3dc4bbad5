"""Sliders for every chapter, all built on the one Explorer class."""

from relkit.explorers.bench import workbench
from relkit.explorers.ch01_indicators import up_and_down
from relkit.explorers.ch02_bathtub import bathtub, burn_in
from relkit.explorers.ch03_models import hazard_estimate_noise, six_hazard_models
from relkit.explorers.ch04_counts import (
    acceptance_curve,
    binomial_against_poisson,
    stock_against_protection,
)
from relkit.explorers.ch05_exponential import rate_and_age
from relkit.explorers.ch06_laws import laws_side_by_side, normal_tail
from relkit.explorers.ch07_weibull import weibull
from relkit.explorers.ch08_paper import line_by_hand, minimum_life
from relkit.explorers.ch09_censoring import dropped_suspensions, sample_size_and_bounds
from relkit.explorers.ch10_voting import k_needed_of_n, three_against_one
from relkit.explorers.ch11_standby import parallel_against_standby
from relkit.explorers.ch12_structures import paths_left, reduction_steps
from relkit.explorers.ch13_trees import common_cause_floor, motor_fault_tree
from relkit.explorers.ch14_cases import brake_redesign, importance_ranking
from relkit.explorers.ch15_maintenance import (
    availability_in_time,
    renewal_interval,
    replacement_age,
)
from relkit.explorers.controls import Choice, Slider
from relkit.explorers.explorer import Explorer

__all__ = [
    "Choice",
    "Explorer",
    "Slider",
    "acceptance_curve",
    "availability_in_time",
    "bathtub",
    "binomial_against_poisson",
    "brake_redesign",
    "burn_in",
    "common_cause_floor",
    "dropped_suspensions",
    "hazard_estimate_noise",
    "importance_ranking",
    "k_needed_of_n",
    "laws_side_by_side",
    "line_by_hand",
    "minimum_life",
    "motor_fault_tree",
    "normal_tail",
    "parallel_against_standby",
    "paths_left",
    "rate_and_age",
    "reduction_steps",
    "renewal_interval",
    "replacement_age",
    "sample_size_and_bounds",
    "six_hazard_models",
    "stock_against_protection",
    "three_against_one",
    "up_and_down",
    "weibull",
    "workbench",
]
