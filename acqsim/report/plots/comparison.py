"""One curve for each condition on one axis: an order or a word, across levels or learners."""

from collections.abc import Sequence
from dataclasses import replace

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
from acqsim.report.plots.lettering import set_literal, shorten
from acqsim.report.plots.style import (
    Pen,
    add_heading,
    add_legend,
    in_lines,
    label_outer,
    learner_pen,
    level_pen,
    theme,
    wrapped_panels,
)
from acqsim.report.wording import level_name
from acqsim.simulation.conditions import FACTORS, RUN, Condition, generated_language, groups, select

COLUMN_MM = 85
"""The width of one column of a journal's page."""
_MARKERS_PER_CURVE = 4
_TIE = 1e-6

Series = list[tuple[str, Condition, Pen]]


def leading_orders(table: pd.DataFrame) -> list[str]:
    """A generated language's own order, or else those that end most probable, over all runs."""
    for order in table["order"].unique() if "language" in table else ():
        if str(table["language"].iloc[0]).startswith(generated_language(order)):
            return [str(order)]
    runs = table.groupby([name for name in RUN if name in table], observed=True)
    last = table[table["utterance"] == runs["utterance"].transform("max")]
    final = last.groupby("order", sort=False, observed=True)["probability"].mean().fillna(0)
    return [str(order) for order in final.index[final >= final.max() - _TIE]]


def varied(table: pd.DataFrame) -> list[str]:
    return [name for name in FACTORS if name in table and table[name].nunique() > 1]


def order_label(order: str) -> str:
    return f"P({order})"


def word_label(word: str) -> str:
    return f"P(meaning | “{shorten(word)}”)"


def plot_comparison(ax: Axes, table: pd.DataFrame, y_label: str, log: bool = True) -> None:
    """The `probability` of one order, or of one meaning of one word, in each condition."""
    series = _series(table, varied(table) or ["learner"])
    _draw(ax, table, series, y_label, log)
    add_legend(ax, _entries(series))


def comparison_figure(
    table: pd.DataFrame, y_label: str, heading: str, panel_by_level: bool = False
) -> Figure:
    """All conditions on one axis, or on one for each number of candidates."""
    factors = [name for name in varied(table) if name != "candidates" or not panel_by_level]
    series = _series(table, factors)
    levels = list(table.groupby("candidates", observed=True)) if panel_by_level else [(0, table)]
    with theme():
        figure, panels = wrapped_panels(len(levels), (3.3, 2.2), legend_width=1.6)
        for ax, (level, rows) in zip(panels, levels, strict=True):
            _draw(ax, rows, series, y_label, log=True)
            if panel_by_level:
                ax.set_title(level_name("candidates", level))
        label_outer(panels)
        add_legend(figure, _entries(series), loc="outside right center")
        add_heading(figure, heading)
    return figure


def _series(table: pd.DataFrame, factors: Sequence[str]) -> Series:
    """The hue tells the learner. Its conditions go from dark to pale, and differ in dashes."""
    found, learners = [], list(groups(table, ["learner"]))
    within = [name for name in factors if name != "learner"]
    steps = [condition for condition, _ in groups(table, within)] if within else [{}]
    steps.sort(key=lambda condition: condition.get("candidates", 0))
    for place, (learner, rows) in enumerate(learners):
        for index, step in enumerate(steps):
            if step and select(rows, step).empty:
                continue
            name, condition = str(learner["learner"]), learner | step
            pen = level_pen(name, index, len(steps)) if step else learner_pen(name, place)
            if len(learners) > 1:
                pen = replace(pen, marker=Pen.number(place).marker)
            label = ", ".join(level_name(factor, condition[factor]) for factor in factors)
            found.append((in_lines(label), condition, pen))
    return found


def _draw(ax: Axes, table: pd.DataFrame, series: Series, y_label: str, log: bool) -> None:
    require_one(table, "language", "order", "word", "meaning")
    for index, (_, condition, pen) in enumerate(series):
        if (rows := select(table, condition)).empty:
            continue
        heights = draw_curve(ax, rows, "utterance", "probability", pen)
        # Dashes blur on a jagged curve, so in greyscale it takes markers, staggered between curves.
        shares = (np.arange(_MARKERS_PER_CURVE) + (index + 0.5) / len(series)) / _MARKERS_PER_CURVE
        times = heights.index.to_numpy(float)
        wanted = max(times[-1], 1) ** (0.2 + 0.8 * shares) if log else times[-1] * shares
        places = np.searchsorted(times, wanted).clip(max=len(times) - 1)
        draw_markers(ax, heights.iloc[np.unique(places)], pen)
    label_probability_axes(ax, "utterance", "")
    set_literal(ax.yaxis.label, y_label)
    if log:
        make_time_logarithmic(ax)


def _entries(series: Series) -> list[tuple[str, Artist]]:
    return [(label, pen.sample()) for label, _, pen in series]
