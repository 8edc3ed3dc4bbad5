"""The workbench's probability paper, as a PNG."""

import io
from typing import Any

from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from relkit.explorers.canvas import WIDTH
from relkit.plots.on_paper import probability_paper
from relkit.plots.style import style_axes
from relkit_course.workbench.analysis import Analysis
from relkit_course.workbench.sources import collecting
from relkit_course.workbench.wording import in_menu_words, shortened


def paper_arguments(analysis: Analysis) -> dict[str, Any]:
    """What to pass to `probability_paper`, besides the fit."""
    settings, life = analysis.settings, analysis.fit.model
    arguments: dict[str, Any] = {}
    if analysis.has_bounds and analysis.shaded:
        arguments["confidence"] = settings.confidence
        if settings.bounds != "likelihood":
            arguments["bounds"] = settings.bounds
    # One guide only, since two labels may collide, and none so far out that it shrinks the data.
    ages = [age for age in settings.ages if age and 1e-4 < life.unreliability(age) < 0.999]
    fractions = [p / 100 for p in settings.percents if 0.01 <= p <= 99 and life.b_life(p) > 0]
    if ages:
        arguments["read_times"] = ages[:1]
    elif fractions:
        arguments["read_fractions"] = fractions[:1]
    if not analysis.data.unit:
        arguments["unit"] = ""  # so that the shown code says that no unit is known
    return arguments


@in_menu_words()
def draw(analysis: Analysis) -> bytes:
    """The points, the line and its bounds, on opaque white so that a dark theme can show them."""
    figure = Figure(figsize=(WIDTH / 100, 4.6), dpi=100, facecolor="white")
    canvas = FigureCanvasAgg(figure)
    figure.subplots_adjust(left=0.11, right=0.95, bottom=0.11, top=0.93)
    ax, output = style_axes(figure.add_subplot()), io.BytesIO()
    with collecting([]):  # the analysis has already reported any doubt about these bounds
        probability_paper(analysis.fit, ax=ax, **paper_arguments(analysis))
        ax.set_title(shortened(analysis.source.name), loc="left", fontsize=11, parse_math=False)
        # Automatic layout is slow, so it is kept for a legend that had to go under the paper.
        if (legend := ax.get_legend()) and legend.get_window_extent().y0 < 0:
            figure.set_layout_engine("constrained")
        canvas.print_png(output)  # type: ignore[no-untyped-call]
    return output.getvalue()
