"""Which component matters most."""

from typing import TYPE_CHECKING

import numpy as np

from relkit._checks import Array
from relkit._numerics.decision_diagram import Diagram
from relkit.errors import RelkitError, warn

if TYPE_CHECKING:
    import pandas as pd


def importance_table(diagram: Diagram, names: list[str], components: Array) -> "pd.DataFrame":
    """The five measures, with a row for each of the `names`.

    `components` has each one's reliability p and unreliability q. Below, F is the system's
    unreliability, and F₁ and F₀ are the same with that component failed and perfect.
    """
    import pandas as pd

    p, q = components.T
    solved = diagram.chances(components[:, :, None])[:, :, 0]
    _, F = solved[diagram.top]
    if F == 0:
        raise RelkitError(
            "The system has no chance of having failed, so there is no risk to share out. "
            "Ask at a later time, or give the parts some chance of failing."
        )
    # I_B = F₁ - F₀ = ∂F/∂q
    birnbaum = diagram.birnbaum(solved)
    # F = q F₁ + p F₀, so F₁ = F + p I_B and F₀ = F - q I_B
    F_1 = F + p * birnbaum
    F_0 = diagram.unreliability_with_each_perfect(components, estimates=F - q * birnbaum, F=F)
    cut_has_failed = diagram.chance_of_cut_with_each(solved)
    if cut_has_failed is None:
        warn(
            "The cut sets are too many and too entangled for exact Fussell-Vesely values, so that "
            "column is blank. Use criticality, which is close to it when failures are rare."
        )
    with np.errstate(divide="ignore", over="ignore"):
        columns = {
            "birnbaum": birnbaum,
            # I_C = q I_B / F
            "criticality": q * birnbaum / F,
            # I_FV = P(a minimal cut set containing the component has failed) / F
            "fussell_vesely": np.array(cut_has_failed or np.nan) / F,
            # RAW = F₁ / F
            "risk_achievement_worth": F_1 / F,
            # RRW = F / F₀
            "risk_reduction_worth": F / F_0,
        }
    return pd.DataFrame(columns, index=pd.Index(names, name="component"))
