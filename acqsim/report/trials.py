"""One-trial tests at each checkpoint, beside their controls."""

from typing import Any

import pandas as pd
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from acqsim.probes.trials import STATES
from acqsim.probes.vocabulary import KNOWN
from acqsim.report.curves import draw_curve, label_probability_axes, require_one
from acqsim.report.lettering import set_literal, shorten
from acqsim.report.style import (
    Pen,
    add_learner_title,
    add_legend,
    candidates_title,
    label_outer,
    new_panels,
    theme,
)
from acqsim.study.conditions import FACTORS


def plot_trial(ax: Axes, trials: pd.DataFrame, legend: bool = True) -> None:
    """One trial in one condition, from the table `trials`."""
    require_one(trials, *FACTORS, "trial")
    ax.axhline(KNOWN, color="0.6", lw=0.6, zorder=1)
    for index, state in enumerate(STATES):
        if not (rows := trials[trials["state"] == state]).empty:
            heights = draw_curve(ax, rows, "utterance", "probability", Pen.number(index))
            ax.plot(heights.index, heights, **_marks(index), ls="")
    label_probability_axes(ax, "utterance", "P(right meaning | word)")
    if legend:
        add_legend(ax, _legend_entries(trials))


def trials_figure(trials: pd.DataFrame, label: str) -> Figure:
    """A column for each trial, and a row for each number of candidates in training."""
    names = list(trials["trial"].unique())
    levels = trials.groupby("candidates", observed=True)
    with theme():
        figure, grid = new_panels(levels.ngroups, len(names), (1.9, 2.1))
        for panels, (candidates, rows) in zip(grid, levels, strict=True):
            for ax, name in zip(panels, names, strict=True):
                plot_trial(ax, rows[rows["trial"] == name], legend=False)
            panels[0].set_ylabel(f"{candidates_title(candidates)}\n{panels[0].get_ylabel()}")
        for ax, name in zip(grid[0], names, strict=True):
            set_literal(ax.title, shorten(name))
        label_outer(figure.axes)
        add_legend(figure, _legend_entries(trials), loc="outside upper right", ncols=len(STATES))
        add_learner_title(figure, label)
    return figure


def _marks(index: int) -> dict[str, Any]:
    """Controls are hollow, so that a curve that they lie on still shows."""
    pen = Pen.number(index)
    face = "none" if index else pen.colour
    return {"marker": pen.marker, "color": pen.colour, "mfc": face, "ms": 6 if index == 1 else 4}


def _legend_entries(trials: pd.DataFrame) -> list[tuple[str, Artist]]:
    entries: list[tuple[str, Artist]] = []
    for index, state in enumerate(STATES):
        if (trials["state"] == state).any():
            entries.append((state, Pen.number(index).sample()))
            entries[-1][1].update(_marks(index))
    return entries
