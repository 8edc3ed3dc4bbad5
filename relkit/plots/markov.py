"""The state diagram of a Markov model."""

from matplotlib.axes import Axes
from matplotlib.colors import to_rgba
from matplotlib.patches import Circle, FancyArrowPatch

from relkit._display import rounded
from relkit.errors import RelkitError
from relkit.maintenance.markov import Repairable
from relkit.plots.style import BLUE, INK, ORANGE, axes

_SPACING = 3.8


def state_diagram(model: Repairable, *, ax: Axes | None = None) -> Axes:
    """Draw the states as circles, with failures above, repairs below and steady probabilities.

    `model` is a `Repairable`, and `ax` is the axes to draw on; by default, a new figure.
    """
    if not isinstance(model, Repairable):
        raise RelkitError(
            f"model must be a Markov model, not {model!r:.60}. "
            "Give one such as rk.Repairable(rate=0.01, repair_rate=0.1)."
        )
    last = len(model.states) - 1
    ax = ax or axes(size=(2.2 + 2.7 * last, 2.6))
    for state, share in enumerate(model.state_probabilities()):
        x, down = state * _SPACING, state == last
        colour = ORANGE if down else BLUE
        ax.add_patch(Circle((x, 0), 1, facecolor=to_rgba(colour, 0.12), edgecolor=colour, lw=2))
        heading = f"{state}: {'down' if down else 'up'}"
        ax.text(x, 0.38, heading, ha="center", va="center", color=INK, size=11, weight="bold")
        details = f"{model.states[state]}\nP = {rounded(share, 3)}"
        ax.text(x, -0.2, details, ha="center", va="center", color=INK, size=10, linespacing=1.5)
    for source, target, rate, symbol in model.transitions:
        side = target - source  # +1 for a failure, drawn above; -1 for a repair, below
        start = (source * _SPACING + 0.8 * side, 0.6 * side)
        end = (target * _SPACING - 0.8 * side, 0.6 * side)
        arrow = FancyArrowPatch(start, end, arrowstyle="-|>", connectionstyle="arc3,rad=-0.35")
        arrow.set(color=INK, linewidth=1.4, mutation_scale=16)
        ax.add_patch(arrow)
        label = f"{symbol} = {rounded(rate, 3)}"
        middle = (source + target) * _SPACING / 2
        ax.text(middle, 1.25 * side, label, ha="center", va="center", color=INK, size=11)
    ax.set(xlim=(-1.15, last * _SPACING + 1.15), ylim=(-1.6, 1.6), aspect="equal")
    ax.set_axis_off()
    return ax
