"""The known vocabulary over time, from the table `vocabulary_growth`."""

from functools import partial

import pandas as pd
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter

from acqsim.probes.vocabulary import BANDS, KINDS
from acqsim.report.plots.curves import draw_curve, label_probability_axes, require_one
from acqsim.report.plots.style import (
    Pen,
    add_learner_title,
    add_legend,
    panels_by_candidates,
    theme,
)
from acqsim.simulation.conditions import FACTORS
from acqsim.simulation.statistics.intervals import COUNT, SHARE
from acqsim.studies.vocabulary.analysis import ALL

_GROUPS = {"kind": (*KINDS, ALL), "frequency": (*BANDS, ALL)}


def plot_vocabulary(
    ax: Axes, growth: pd.DataFrame, by: str = "kind", y: str = "known", legend: bool = True
) -> None:
    """Words `known`, or their `share` of those heard, by `kind` or `frequency` in one condition."""
    require_one(growth, *FACTORS)
    for _, pen, rows in _curves(growth, by, y):
        draw_curve(ax, rows, "utterance", y, pen, within=SHARE if y == "share" else COUNT)
    if y == "share":
        label_probability_axes(ax, "utterance", "Known, of words heard")
        ax.yaxis.set_major_formatter(PercentFormatter(1))
    else:
        ax.set(xlabel="Utterances heard", ylabel="Words known")
    if legend:
        add_legend(ax, _legend_entries(growth, by, y))


def vocabulary_figure(growth: pd.DataFrame, by: str, y: str, label: str) -> Figure:
    """A panel for each number of candidates."""
    draw = partial(plot_vocabulary, by=by, y=y, legend=False)
    with theme():
        figure = panels_by_candidates(growth, draw, (2.6, 2.2), legend_width=1.2)
        add_legend(figure, _legend_entries(growth, by, y), loc="outside right center")
        add_learner_title(figure, label)
    return figure


def _curves(growth: pd.DataFrame, by: str, y: str) -> list[tuple[str, Pen, pd.DataFrame]]:
    pooled = growth[growth["frequency" if by == "kind" else "kind"] == ALL]
    present = set(pooled[by]) - {ALL}
    # A lone group is its own total, and a total of shares would only crowd the others.
    shown = {ALL} if len(present) == 1 else present if y == "share" else {*present, ALL}
    return [
        (group, Pen.number(index), pooled[pooled[by] == group])
        for index, group in enumerate(_GROUPS[by])
        if group in shown
    ]


def _legend_entries(growth: pd.DataFrame, by: str, y: str) -> list[tuple[str, Artist]]:
    return [(group, pen.sample(marked=False)) for group, pen, _ in _curves(growth, by, y)]
