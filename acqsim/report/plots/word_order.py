"""The six word orders over time, after figure 6 of Kwiatkowski et al. (2012)."""

import numpy as np
import pandas as pd
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from acqsim.report.plots.curves import (
    draw_curve,
    draw_markers,
    label_probability_axes,
    make_time_logarithmic,
    require_one,
)
from acqsim.report.plots.style import (
    Pen,
    add_heading,
    add_legend,
    add_panel_title,
    candidates_title,
    label_outer,
    theme,
    wrapped_panels,
)
from acqsim.simulation.conditions import FACTORS

MEASURE = (
    "The probability that the grammar, asked to express a plain transitive meaning in three words, "
    "puts subject (S), verb (V) and object (O) in each of the six orders."
)
LOG_AXIS = "The axis is linear up to 10 utterances and logarithmic from there."
# An order keeps its pen in every figure, whichever order wins.
ORDER_PENS = {
    order: Pen.number(index)
    for index, order in enumerate(("SVO", "SOV", "VSO", "VOS", "OVS", "OSV"))
}
_MARKERS_PER_CURVE = 5
_Y_LABELS = {"probability": "P(word order)", "by_category": "P(verb category)"}


def plot_word_order(
    ax: Axes,
    table: pd.DataFrame,
    x: str = "utterance",
    y: str = "probability",
    legend: bool = True,
    log: bool = False,
) -> None:
    """A curve for each order, in one condition. `log` spreads out the first utterances."""
    require_one(table, *FACTORS)
    means = table.groupby("order", observed=True)[y].mean()
    for index, (order, rows) in enumerate(table.groupby("order", observed=True)):
        pen = ORDER_PENS[str(order)]
        # Six bands of equal strength would hide the curves.
        heights = draw_curve(ax, rows, x, y, pen, faint_band=means[str(order)] < means.max())
        # Dashes blur on a jagged curve, so in greyscale it takes markers, staggered between orders.
        shares = (
            np.arange(_MARKERS_PER_CURVE) + (index + 0.5) / len(ORDER_PENS)
        ) / _MARKERS_PER_CURVE
        places = len(heights) ** shares if log else len(heights) * shares
        draw_markers(ax, heights.iloc[np.unique(places.astype(int) % len(heights))], pen)
    label_probability_axes(ax, x, _Y_LABELS.get(y, y))
    if log:
        make_time_logarithmic(ax)
    if legend:
        add_legend(ax, _legend_entries())


def word_order_figure(
    table: pd.DataFrame,
    x: str = "utterance",
    y: str = "probability",
    log: bool = False,
    by: str = "candidates",
    heading: str = "",
) -> Figure:
    """A panel for each number of candidates, or each level of another factor, for one learner."""
    require_one(table, "learner")
    levels = table.groupby(by, observed=True, sort=by == "candidates")
    size = (3.7 if levels.ngroups <= 4 else 2.8, 2.2)
    with theme():
        figure, panels = wrapped_panels(levels.ngroups, size, legend_width=1)
        for ax, (level, rows) in zip(panels, levels, strict=True):
            plot_word_order(ax, rows, x, y, legend=False, log=log)
            add_panel_title(ax, candidates_title(level) if by == "candidates" else str(level))
        label_outer(panels)
        add_legend(figure, _legend_entries(), loc="outside right center")
        add_heading(figure, f"Learner: {heading or table['learner'].iloc[0]}")
    return figure


def _legend_entries() -> list[tuple[str, Artist]]:
    return [(order, pen.sample()) for order, pen in ORDER_PENS.items()]
