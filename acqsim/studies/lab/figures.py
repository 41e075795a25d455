"""The belief in the right answer to each test of a design, over the checkpoints."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from acqsim.report.plots.curves import draw_seeds, fit_time_axis, label_probability_axes
from acqsim.report.plots.lettering import set_literal, shorten
from acqsim.report.plots.notes import note
from acqsim.report.plots.style import (
    Pen,
    add_heading,
    add_legend,
    label_outer,
    series_pens,
    theme,
    wrapped_panels,
)
from acqsim.report.wording import shows_each_seed
from acqsim.simulation.conditions import groups, select

_SPREAD = 0.6  # of the panel's width, among the series of a single checkpoint


def design_figure(
    summary: pd.DataFrame, answers: pd.DataFrame, series: Sequence[str], heading: str
) -> Figure:
    """A panel for each test. Both tables have a column `series`; `series` fixes the colours."""
    tests = list(groups(summary, ["phase", "test"]))
    shown = [name for name in series if (summary["series"] == name).any()]
    with theme():
        legend_width = 0.8 + 0.065 * max(len(shorten(name, 50)) for name in shown)
        figure, panels = wrapped_panels(len(tests), (2.9, 2.3), legend_width)
        for ax, (test, rows) in zip(panels, tests, strict=True):
            _plot_test(ax, rows, select(answers, test), series)
            note(ax, panel=f"{test['phase']}: {test['test']}")
            set_literal(ax.title, shorten(test["test"], 38))
            phase = ax.annotate("", (0.5, 1), (0, 3), ax.title, "offset points")
            phase.set(ha="center", size=8, color="0.35")
            set_literal(phase, shorten(test["phase"], 38))
        label_outer(panels)
        entries = [(shorten(name, 50), _pen(name, series).sample()) for name in shown]
        add_legend(figure, entries, loc="outside right center")
        add_heading(figure, f"Design: {heading}")
    return figure


def _pen(name: str, series: Sequence[str]) -> Pen:
    """The name of a series begins with its learner's."""
    return series_pens([{"learner": each.partition(",")[0]} for each in series])[series.index(name)]


def _plot_test(ax: Axes, rows: pd.DataFrame, answers: pd.DataFrame, series: Sequence[str]) -> None:
    times = rows["utterance"].unique()
    ax.axhline(rows["chance"].iloc[0], color="0.6", lw=0.8, zorder=1)
    for key, its in groups(rows.sort_values("utterance"), ["series"]):
        index, pen = series.index(key["series"]), _pen(key["series"], series)
        shift = _SPREAD * ((index + 0.5) / len(series) - 0.5) if len(times) == 1 else 0
        x = its["utterance"] + shift
        if shows_each_seed(its["seeds"].max()):
            own = select(answers, key)
            own = own.assign(place=own["utterance"] + shift)
            for seed in draw_seeds(ax, own, "place", "belief", pen):
                note(seed, series=key["series"], x=np.round(np.subtract(seed.get_xdata(), shift)))
        else:
            ax.vlines(x, its["belief_low"], its["belief_high"], color=pen.colour, lw=1, alpha=0.35)
        line = ax.plot(
            x, its["belief"], color=pen.colour, ls=pen.dashes, marker=pen.marker, ms=4, lw=1.3
        )
        note(line, series=key["series"], x=its["utterance"])
    label_probability_axes(ax, "utterance", "Belief in the target")
    fit_time_axis(ax, rows["utterance"])
    if len(times) == 1:
        ax.set(xticks=times, xlim=(times[0] - 0.5, times[0] + 0.5))
