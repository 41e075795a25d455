"""The six word orders over time, after figure 6 of Kwiatkowski et al. (2012)."""

import pandas as pd
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from acqsim.report.curves import draw_curve, draw_markers, label_probability_axes, require_one
from acqsim.report.style import (
    Pen,
    add_learner_title,
    add_legend,
    candidates_title,
    label_outer,
    theme,
    wrapped_panels,
)

# An order keeps its pen in every figure, whichever order wins.
_PENS = {
    order: Pen.number(index)
    for index, order in enumerate(("SVO", "SOV", "VSO", "VOS", "OVS", "OSV"))
}
_MARKERS_PER_CURVE = 5
_Y_LABELS = {"probability": "P(word order)", "by_category": "P(verb category)"}


def plot_word_order(
    ax: Axes, table: pd.DataFrame, x: str = "utterance", y: str = "probability", legend: bool = True
) -> None:
    """A curve for each order, for one learner at one number of candidates."""
    require_one(table, "learner", "candidates")
    for index, (order, rows) in enumerate(table.groupby("order", observed=True)):
        pen = _PENS[str(order)]
        heights = draw_curve(ax, rows, x, y, pen)
        # Dashes blur on a jagged curve, so in greyscale it takes markers, staggered between orders.
        step = max(1, len(heights) // _MARKERS_PER_CURVE)
        draw_markers(ax, heights.iloc[step * (index + 1) // (len(_PENS) + 1) :: step], pen)
    label_probability_axes(ax, x, _Y_LABELS.get(y, y))
    if legend:
        add_legend(ax, _legend_entries())


def word_order_figure(table: pd.DataFrame, x: str = "utterance", y: str = "probability") -> Figure:
    """A panel for each number of candidates, for one learner."""
    require_one(table, "learner")
    levels = table.groupby("candidates", observed=True)
    with theme():
        figure, panels = wrapped_panels(levels.ngroups, (3.7, 2.2), legend_width=1)
        for ax, (candidates, rows) in zip(panels, levels, strict=True):
            plot_word_order(ax, rows, x, y, legend=False)
            ax.set_title(candidates_title(candidates))
        label_outer(panels)
        add_legend(figure, _legend_entries(), loc="outside right center")
        add_learner_title(figure, table["learner"].iloc[0])
    return figure


def _legend_entries() -> list[tuple[str, Artist]]:
    return [(order, pen.sample()) for order, pen in _PENS.items()]
