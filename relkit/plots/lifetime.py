"""The curves of any lifetime."""

from collections.abc import Mapping, Sequence

import numpy as np
from matplotlib.axes import Axes

from relkit import _checks
from relkit.errors import RelkitError
from relkit.lifetimes.base import Lifetime, require_lifetime
from relkit.plots.style import axes, literal, panels, style_axes, time_label

_LABELS = {
    "density": "Density f(t)",
    "unreliability": "Unreliability F(t)",
    "reliability": "Reliability R(t)",
    "hazard": "Hazard h(t)",
    "cumulative_hazard": "Cumulative hazard H(t)",
    "mean_residual_life": "Mean residual life L(t)",
}
_RATES = ("density", "hazard")
_PROBABILITIES = ("unreliability", "reliability")
FOUR_FUNCTIONS = ("density", "unreliability", "reliability", "hazard")
DASHES = ("-", "--", "-.", ":")


def function_label(function: str, unit: str) -> str:
    """The axis label of one of a lifetime's functions."""
    label = _LABELS[_checks.one_of("function", function, _LABELS)]
    if unit and function in _RATES:
        one = unit.removesuffix("s") if len(unit) > 2 else unit  # "cycles", but not "ms"
        return f"{label} (per {literal(one)})"
    if unit and function == "mean_residual_life":
        return f"{label} ({literal(unit)})"
    return label


def horizon(life: Lifetime) -> float:
    """A time by which nearly all units have failed, short of a very long tail."""
    median, most, nearly_all = life.quantile([0.5, 0.9, 0.999])
    end = min(nearly_all, most + 2 * (most - median)) if np.isfinite(most) else 4 * median
    if not 0 < end < np.inf:
        raise RelkitError("This lifetime has no natural end to plot to. Give `until`.")
    return float(end)


def curve(
    lives: Lifetime | Mapping[str, Lifetime],
    function: str = "reliability",
    *,
    until: float | None = None,
    unit: str = "h",
    ax: Axes | None = None,
) -> Axes:
    """Plot one function of a lifetime, or of several given as {label: lifetime}.

    `function` names a method of Lifetime, such as "hazard" or "mean_residual_life". The time axis
    ends at `until`, by default when nearly all units have failed, and `unit` only labels it.
    """
    named = _named(lives)
    label = function_label(function, unit)
    end = max(map(horizon, named.values())) if until is None else _checks.positive("until", until)
    t = np.linspace(0, end, 401)
    ax = ax or axes()
    # A caller's axes keep their title, and their place in the colour cycle.
    ax.set_xlabel(time_label(unit), fontsize=11)
    ax.set_ylabel(label, fontsize=11)
    lines, highest = [], 0.0
    for index, (name, life) in enumerate(named.items()):
        values = getattr(life, function)(t)
        dashes = DASHES[index % len(DASHES)]
        lines += ax.plot(t, values, linestyle=dashes, linewidth=2, label=literal(name))
        # A curve that is infinite at 0 would flatten the others if it set the scale.
        shown = values[8:] if np.isinf(values[0]) else values
        highest = max(highest, shown[np.isfinite(shown)].max(initial=0))
    ax.set_xlim(0, end)
    ax.set_ylim(0, 1.02 if function in _PROBABILITIES else 1.08 * highest or 1)
    # Long numbers need more room, in a narrow panel most of all.
    room = ax.bbox.width / ax.figure.dpi / (0.15 * len(f"{end:.0f}") + 0.1)
    ax.locator_params(axis="x", nbins=int(np.clip(room, 3, 8)), steps=[1, 2, 2.5, 5, 10])
    if isinstance(lives, Mapping):
        ax.legend(lines, [literal(name) for name in named])
    return ax


def curves(
    lives: Lifetime | Mapping[str, Lifetime],
    functions: Sequence[str] = FOUR_FUNCTIONS,
    *,
    until: float | None = None,
    unit: str = "h",
) -> list[Axes]:
    """Plot several functions of one or more lifetimes, a panel each: f, F, R and h by default."""
    if isinstance(functions, str) or not len(functions):
        raise RelkitError('functions must list at least one name, as in ("hazard", "density").')
    # Checked before the figure is made, or an empty one would appear under the error.
    _named(lives)
    for function in functions:
        function_label(function, unit)
    columns = min(2, len(functions))
    grid = panels(-(-len(functions) // columns), columns)
    for ax in grid[len(functions) :]:
        ax.remove()
    for index, function in enumerate(functions):
        ax = curve(lives, function, until=until, unit=unit, ax=style_axes(grid[index]))
        if index and (legend := ax.get_legend()):
            legend.remove()
    return grid[: len(functions)]


def _named(lives: Lifetime | Mapping[str, Lifetime]) -> dict[str, Lifetime]:
    if isinstance(lives, list | tuple):
        raise RelkitError(
            'Several lifetimes each need a label. Give {"old": first, "new": second}.'
        )
    if not isinstance(lives, Mapping):
        return {"": require_lifetime("lives", lives)}
    if not lives:
        raise RelkitError("There is nothing to plot. Give at least one lifetime.")
    return {name: require_lifetime(str(name), life) for name, life in lives.items()}
