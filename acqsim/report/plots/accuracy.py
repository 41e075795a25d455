"""Accuracy on each test file, after figure 4 of Kwiatkowski et al. (2012)."""

from collections.abc import Sequence
from functools import partial

import numpy as np
import pandas as pd
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import PercentFormatter

from acqsim.ccg.kernels.arrays import Floats
from acqsim.report.plots.curves import label_probability_axes, require_one
from acqsim.report.plots.notes import note
from acqsim.report.plots.style import (
    Pen,
    add_heading,
    add_legend,
    in_lines,
    learner_pen,
    panels_by_candidates,
    theme,
)
from acqsim.report.wording import shows_each_seed

_MEASURES = {"exact": "exact", "with_guessing": "with guessing"}
_FEWEST_POINTS_FOR_TREND = 3
_SMOOTHING = 0.07
"""The reach of the running mean, as a share of the axis."""


def plot_accuracy(
    ax: Axes,
    table: pd.DataFrame,
    x: str = "test_file",
    learners: Sequence[str] | None = None,
    legend: bool = True,
) -> None:
    """Points and their running means for each learner, at one number of candidates.

    Rows that share an `x`, as seeds do, are pooled, and few seeds each get a dot as well.
    `learners` chooses among the learners.
    """
    require_one(table, "candidates")
    learners = list(table["learner"].unique()) if learners is None else learners
    for learner in learners:
        rows = table[(table["learner"] == learner) & (table["pairs"] > 0)]
        if rows.empty:
            continue
        counts = rows.groupby(x)[["pairs", *_MEASURES]].sum().astype(float)
        for measure in _measures(rows):
            sample = _sample(learner_pen(learner), measure)
            shares, colour = counts[measure] / counts["pairs"], sample.get_color()
            face = sample.get_markerfacecolor()
            name = _name(learner, measure)
            points = ax.scatter(
                counts.index, shares, 13, face, marker=sample.get_marker(), ec=colour, lw=0.8
            )
            note(points, series=name)
            if "seed" in rows and shows_each_seed(rows["seed"].nunique()):
                own = rows[measure] / rows["pairs"]
                dots = ax.scatter(rows[x], own, 3, colour, lw=0, alpha=0.5, zorder=0.9)
                note(dots, series=name, seed=rows["seed"])
            if len(counts) >= _FEWEST_POINTS_FOR_TREND:
                dashes = sample.get_linestyle()
                trend = ax.plot(*_trend(counts, measure), color=colour, ls=dashes, lw=1.3)
                note(trend, series=name, mark="running mean")
    label_probability_axes(ax, x, "Meanings correct")
    ax.yaxis.set_major_formatter(PercentFormatter(1))
    if legend:
        add_legend(ax, _legend_entries(table, learners))


def accuracy_figure(table: pd.DataFrame, x: str = "test_file", heading: str = "") -> Figure:
    """A panel for each number of candidates."""
    learners = list(table["learner"].unique())
    draw = partial(plot_accuracy, x=x, learners=learners, legend=False)
    with theme():
        figure = panels_by_candidates(table, draw, (3.2, 2.4), legend_width=2)
        add_legend(figure, _legend_entries(table, learners), loc="outside right center")
        if heading:
            add_heading(figure, heading)
    return figure


def _trend(counts: pd.DataFrame, measure: str) -> tuple[Floats, Floats]:
    """A running mean. Unlike a fitted line, it stays within the points, and so within 0-100%."""
    places = counts.index.to_numpy(float)
    along = np.linspace(places.min(), places.max(), 50)
    weights = np.exp(-(((along[:, None] - places) / (_SMOOTHING * np.ptp(places))) ** 2))
    return along, (weights @ counts[measure].to_numpy()) / (weights @ counts["pairs"].to_numpy())


def _measures(rows: pd.DataFrame) -> list[str]:
    """A learner that gains nothing by guessing would have its two series on top of each other."""
    return (
        ["with_guessing", "exact"] if (rows["with_guessing"] != rows["exact"]).any() else ["exact"]
    )


def _sample(pen: Pen, measure: str) -> Line2D:
    """The marker's shape tells the learner; hollow and dashed mean guessing."""
    sample = pen.sample()
    sample.set_linestyle("solid" if measure == "exact" else "dashed")
    sample.set_markerfacecolor(pen.colour if measure == "exact" else "white")
    return sample


def _name(learner: str, measure: str) -> str:
    return f"{learner}, {_MEASURES[measure]}"


def _legend_entries(table: pd.DataFrame, learners: Sequence[str]) -> list[tuple[str, Artist]]:
    return [
        (in_lines(_name(learner, measure)), _sample(learner_pen(learner), measure))
        for learner in learners
        if not (rows := table[table["learner"] == learner]).empty
        for measure in _measures(rows)
    ]
