"""Block diagrams, networks, fault trees, event trees and reductions, drawn from the model.

`blocks`, `networks` and `trees` lay a model out as `geometry`, which `drawing` puts on axes.
"""

from relkit.plots.diagrams.figures import Drawable, diagram, layout, picture

__all__ = ["Drawable", "diagram", "layout", "picture"]
