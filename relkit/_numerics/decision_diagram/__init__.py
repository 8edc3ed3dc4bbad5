"""The exact engine for systems: a binary decision diagram, which is decomposition with memory.

It is given a model as `Logic`, and knows its components only by number.

logic.py     tidies a model and splits it into independent modules
ordering.py  chooses the order of a module's decisions
sweep.py     chooses the order of a network's links
frontier.py  turns a network into decisions, link by link
store.py     holds decisions, each once, and combines them
build.py     builds each module
diagram.py   evaluates the result
sets.py      finds minimal cut and path sets
"""

from relkit._numerics.decision_diagram.diagram import Diagram
from relkit._numerics.decision_diagram.frontier import Arcs, Wiring
from relkit._numerics.decision_diagram.logic import Logic, bottom_up
from relkit._numerics.decision_diagram.sets import MinimalSets
from relkit._numerics.decision_diagram.sweep import SINK, SOURCE, distances

__all__ = [
    "SINK",
    "SOURCE",
    "Arcs",
    "Diagram",
    "Logic",
    "MinimalSets",
    "Wiring",
    "bottom_up",
    "distances",
]
