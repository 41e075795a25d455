"""The exposures that each word needed, and one-trial tests beside their controls."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator, NullLocator

from acqsim.probes.vocabulary import KNOWN
from acqsim.report.plots.curves import (
    draw_curve,
    fit_time_axis,
    label_probability_axes,
    require_one,
)
from acqsim.report.plots.lettering import set_literal, shorten
from acqsim.report.plots.notes import leave_out, note
from acqsim.report.plots.style import (
    Pen,
    add_learner_title,
    add_legend,
    candidates_title,
    label_outer,
    new_panels,
    theme,
)
from acqsim.simulation.conditions import FACTORS, RUN
from acqsim.studies.fast_mapping.trials import STATES

_JITTER = 1.13  # a factor, since the axis is logarithmic
_TICKS = (1, 3, 10, 30, 100, 300, 1000, 3000, 10_000)


def plot_exposures(ax: Axes, words: pd.DataFrame, known: bool = True) -> None:
    """One run of `word_learning`: the words that became known, or those that never did."""
    require_one(words, *RUN)
    rows, pen = words[words["known"] == known], Pen.number(0 if known else 1)
    jitter = _JITTER ** np.random.default_rng(0).uniform(-1, 1, len(rows))
    marks = ax.plot(
        rows["first_heard"],
        rows["exposures"] * jitter,
        "o" if known else "x",
        color=pen.colour,
        ms=2.8,
        mew=0 if known else 0.6,
        alpha=0.6,
    )
    note(marks, series=rows["word"], y=rows["exposures"])
    ax.set_yscale("log")
    ax.set_xlabel("Utterance at which first heard")
    ax.set_ylabel(f"Exposures to pass {KNOWN}" if known else "Exposures, never passing")
    ax.xaxis.set_major_locator(MaxNLocator(5, steps=[1, 2, 5, 10], integer=True))
    _scale_to(ax, words)
    ax.text(1, 1, f"{len(rows):,} words", transform=ax.transAxes, ha="right", va="top", size=8)


def exposures_figure(words: pd.DataFrame, label: str) -> Figure:
    """A column for each number of candidates; below it, the words that never passed."""
    levels = words.groupby("candidates", observed=True)
    with theme():
        figure, grid = new_panels(2, levels.ngroups, (3.3, 2.1))
        for above, below, (candidates, rows) in zip(grid[0], grid[1], levels, strict=True):
            plot_exposures(above, rows, known=True)
            plot_exposures(below, rows, known=False)
            above.set_title(candidates_title(candidates))
        _scale_to(grid[0][0], words)
        label_outer(figure.axes)
        add_learner_title(figure, label)
    return figure


def _scale_to(ax: Axes, words: pd.DataFrame) -> None:
    top = 1.5 * max(words["exposures"].max(), 3)
    ticks = [tick for tick in _TICKS if tick <= top]
    ax.set_yticks(ticks, [f"{tick:,}" for tick in ticks])
    ax.yaxis.set_minor_locator(NullLocator())
    ax.set_ylim(0.75, top)


def plot_trial(ax: Axes, trials: pd.DataFrame, legend: bool = True) -> None:
    """One trial in one condition, from the table `trials`."""
    require_one(trials, *FACTORS, "trial")
    ax.axhline(KNOWN, color="0.6", lw=0.6, zorder=1)
    for index, state in enumerate(STATES):
        if not (rows := trials[trials["state"] == state]).empty:
            heights = draw_curve(ax, rows, "utterance", "probability", Pen.number(index))
            leave_out(ax.plot(heights.index, heights, **_marks(index), ls=""))
    label_probability_axes(ax, "utterance", "P(right meaning | word)")
    fit_time_axis(ax, trials["utterance"])
    if legend:
        add_legend(ax, _legend_entries(trials))


def trials_figure(trials: pd.DataFrame, label: str) -> Figure:
    """A column for each trial, and a row for each number of candidates in training."""
    names = list(trials["trial"].unique())
    levels = trials.groupby("candidates", observed=True)
    with theme():
        figure, grid = new_panels(levels.ngroups, len(names), (2.2, 2.1))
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
