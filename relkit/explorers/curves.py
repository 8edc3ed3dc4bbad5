"""Views of lifetimes, and of whatever else a student's own function returns."""

from collections.abc import Mapping, Sequence

import numpy as np

from relkit._checks import Array
from relkit.errors import RelkitError
from relkit.explorers.scales import round_up
from relkit.explorers.view import Line, Mark, Panel, View
from relkit.lifetimes.base import Lifetime, require_lifetime
from relkit.plots.lifetime import DASHES, FOUR_FUNCTIONS, function_label, horizon
from relkit.plots.style import PALETTE, time_label


def lifetime_panel(
    lives: Mapping[str, Lifetime],
    function: str,
    t: Array,
    *,
    unit: str = "h",
    top: float | None = None,
    extra: Sequence[Mark] = (),
) -> Panel:
    """One function of each {label: lifetime} over the times t, with `extra` marks on top."""
    lines = [
        Line(
            t,
            getattr(life, function)(t),
            label,
            PALETTE[index % len(PALETTE)],
            dashes=DASHES[index % len(DASHES)],
        )
        for index, (label, life) in enumerate(lives.items())
    ]
    top = top or (1.0 if function in ("reliability", "unreliability") else None)
    return Panel(
        [*lines, *extra],
        time_label(unit),
        function_label(function, unit),
        xlim=(float(t[0]), float(t[-1])),
        ylim=(0, top) if top else None,
    )


def as_view(result: object) -> View:
    """Make a view of a lifetime, of {label: lifetime}, or of a pair (x, y)."""
    if isinstance(result, View):
        return result
    if isinstance(result, Lifetime):
        result = {"": result}
    if isinstance(result, Mapping) and result:
        return _lifetimes({str(k): require_lifetime(str(k), v) for k, v in result.items()})
    if isinstance(result, tuple) and len(result) == 2:
        x, y = (np.asarray(values, dtype=float) for values in result)
        if x.ndim == 1 and x.size > 1 and x.shape == y.shape and x.min() < x.max():
            panel = Panel([Line(x, y)], "x", "y", xlim=(float(x.min()), float(x.max())))
            return View([panel], {"Least y": float(y.min()), "Greatest y": float(y.max())})
    raise RelkitError(
        f"The explorer's function returned {result!r:.60}. Make it return a lifetime, "
        "a dict of lifetimes, or a pair (x, y) of arrays of one length."
    )


def _lifetimes(lives: dict[str, Lifetime]) -> View:
    t = np.linspace(0, round_up(max(map(horizon, lives.values()))), 401)
    numbers: dict[str, float] = {}
    for label, life in lives.items():
        prefix = f"{label}: " if label else ""
        numbers |= {f"{prefix}MTTF": life.mttf, f"{prefix}B10 life": life.b_life(10)}
    return View([lifetime_panel(lives, name, t, unit="") for name in FOUR_FUNCTIONS], numbers)
