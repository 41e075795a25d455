"""The report of the study of scenes."""

from functools import partial

import pandas as pd
from matplotlib.figure import Figure

from acqsim.report.page import FigureSection, Section, TableSection
from acqsim.report.plots.lettering import set_literal, shorten
from acqsim.report.plots.notes import note
from acqsim.report.plots.style import (
    add_heading,
    add_legend,
    label_outer,
    learner_pen,
    theme,
    wrapped_panels,
)
from acqsim.report.wording import describe, without_usual
from acqsim.simulation.conditions import groups
from acqsim.simulation.results import Results, table_or_empty
from acqsim.studies.scenes.analysis import SERIES

_TITLE = "The lexicon at its best threshold"
_SUMMARY = (
    "After one pass, the lexicon holds each pair of word and thing whose belief reaches a "
    "threshold. Precision is the share of its pairs that are right, recall is the share of the "
    "right pairs that it holds, and F is their harmonic mean. The threshold is chosen with the "
    "answers in hand, so these are upper bounds. A random learner's figures are means over seeds."
)


def brief(results: Results) -> TableSection | None:
    summary = table_or_empty(results, "scenes_summary")
    if summary.empty:
        return None
    if summary["condition"].nunique() == 1:
        summary = summary.drop(columns="condition")
    table = without_usual(summary).assign(pairs=summary["pairs"].round().astype(int))
    return TableSection(_TITLE, _SUMMARY, table)


def sections(results: Results) -> list[Section]:
    if (summary := brief(results)) is None:
        return [TableSection(_TITLE, "No run gave a lexicon.", pd.DataFrame())]
    curves = results["thresholds"]
    curves = curves[curves["seed"] == curves["seed"].iloc[0]]
    caption = (
        "Each line follows one learner as its threshold falls, and the marker is its best F. "
        "Random learners are shown for one seed. lexicon.csv has every pair."
    )
    figure = FigureSection("Precision against recall", caption, "scenes", partial(_figure, curves))
    return [summary, figure]


def _figure(curves: pd.DataFrame) -> Figure:
    conditions, entries = list(groups(curves, ["condition"])), {}
    with theme():
        figure, panels = wrapped_panels(len(conditions), (3.2, 2.8), legend_width=1.9)
        for ax, (condition, own) in zip(panels, conditions, strict=True):
            for series, rows in groups(own, SERIES):
                pen, best = learner_pen(series["learner"]), rows.iloc[rows["f"].argmax()]
                line = ax.plot(
                    rows["recall"], rows["precision"], color=pen.colour, ls=pen.dashes, lw=1.2
                )
                mark = ax.plot(
                    best["recall"], best["precision"], pen.marker, color=pen.colour, ms=5
                )
                note([*line, *mark], series=describe(series))
                entries[shorten(describe(series), 30)] = pen.sample()
            ax.set(xlabel="Recall", ylabel="Precision", xlim=(-0.03, 1.03), ylim=(-0.03, 1.03))
            set_literal(ax.title, shorten(condition["condition"]) * (len(conditions) > 1))
        label_outer(panels)
        add_legend(figure, list(entries.items()), loc="outside right center")
        add_heading(figure, "Names of things, found in scenes")
    return figure
