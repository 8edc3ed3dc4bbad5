"""The course's look, applied to one Axes at a time so that no global setting changes."""

from matplotlib.axes import Axes

# Okabe and Ito's palette, which colour-blind readers can tell apart.
BLUE, ORANGE, GREEN, PURPLE, AMBER, SKY = (
    "#0072B2",
    "#D55E00",
    "#009E73",
    "#CC79A7",
    "#E69F00",
    "#56B4E9",
)
PALETTE = (BLUE, ORANGE, GREEN, PURPLE, AMBER, SKY)
INK, GREY, PALE = "#222222", "#777777", "#DDDDDD"


def literal(text: object) -> str:
    """Keep a user's text as text: matplotlib reads a pair of dollars as a formula."""
    return str(text).replace("$", r"\$")


def time_label(unit: str, symbol: str = "t") -> str:
    """The label of a time axis."""
    return f"Time {symbol} ({literal(unit)})" if unit else f"Time {symbol}"


def style_axes(ax: Axes, xlabel: str = "", ylabel: str = "", title: str = "") -> Axes:
    """Give existing axes the course's palette, grid and labels."""
    ax.set_prop_cycle(color=PALETTE)
    ax.set_facecolor("white")
    ax.grid(color=PALE, linewidth=0.6)
    ax.set_axisbelow(True)
    ax.spines[["top", "right"]].set_visible(False)
    ax.set_xlabel(xlabel, fontsize=11)
    ax.set_ylabel(ylabel, fontsize=11)
    ax.set_title(title, fontsize=11, loc="left")
    return ax


def panels(rows: int, columns: int, size: tuple[float, float] | None = None) -> list[Axes]:
    """A new figure with a grid of empty axes in the course's style. `size` is in inches."""
    # Explorers import this module from other threads, where pyplot is not safe.
    import matplotlib.pyplot as plt

    _, grid = plt.subplots(
        rows,
        columns,
        figsize=size or (8, 0.8 + 2.4 * rows),
        squeeze=False,
        layout="constrained",
        facecolor="white",  # opaque, so that black labels read in a dark theme
    )
    return [style_axes(ax) for ax in grid.flat]


def axes(
    xlabel: str = "", ylabel: str = "", title: str = "", size: tuple[float, float] = (7, 3.8)
) -> Axes:
    """A new figure with one set of labelled axes in the course's style. `size` is in inches."""
    return style_axes(panels(1, 1, size)[0], xlabel, ylabel, title)
