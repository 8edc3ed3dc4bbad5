"""Which component matters most. System.importance gives the definitions."""

from typing import TYPE_CHECKING

import numpy as np

from relkit._checks import Array
from relkit._numerics.decision_diagram.diagram import Diagram
from relkit.errors import RelkitError, warn
from relkit.systems.base import System

if TYPE_CHECKING:
    import pandas as pd


def importance_table(system: System, t: float | None) -> "pd.DataFrame":
    """The five measures, with a row for each component in order of first appearance."""
    import pandas as pd

    diagram, parts = system._diagram, system._solver.parts_at(t)
    chances = diagram.chances(parts[:, :, None])[:, :, 0]
    risk = chances[diagram.top, 1]
    if risk == 0:
        raise RelkitError(
            "The system has no chance of having failed, so there is no risk to share out. "
            "Ask at a later time, or give the parts some chance of failing."
        )
    works, fails = parts.T
    birnbaum = diagram.birnbaum(chances)
    in_a_cut = diagram.chance_of_cut_with_each(chances)
    if in_a_cut is None:
        warn(
            "The cut sets are too many and too entangled for exact Fussell-Vesely values, so that "
            "column is blank. Use criticality, which is close to it when failures are rare."
        )
    with np.errstate(divide="ignore", over="ignore"):
        columns = {
            "birnbaum": birnbaum,
            "criticality": fails * birnbaum / risk,
            "fussell_vesely": np.array(in_a_cut or np.nan) / risk,
            "risk_achievement_worth": 1 + works * birnbaum / risk,
            "risk_reduction_worth": risk / _risk_if_perfect(diagram, parts, risk, birnbaum),
        }
    return pd.DataFrame(columns, index=pd.Index(list(system._leaves), name="component"))


def _risk_if_perfect(diagram: Diagram, parts: Array, risk: float, birnbaum: Array) -> Array:
    left: Array = risk - parts[:, 1] * birnbaum
    # Where the subtraction leaves few digits, solve again with that component perfect.
    doubtful = np.flatnonzero(left < 1e-3 * risk)
    for start in range(0, doubtful.size, diagram.batch):
        rows = doubtful[start : start + diagram.batch]
        cases = np.repeat(parts[:, :, None], rows.size, axis=2)
        cases[rows, :, np.arange(rows.size)] = 1, 0
        left[rows] = diagram.chances(cases)[diagram.top, 1]
    return left
