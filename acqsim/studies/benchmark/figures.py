"""Scores on test sets: a row for each condition, or a curve over the sizes of training set."""

from collections.abc import Container

import pandas as pd
from matplotlib.figure import Figure

from acqsim.report.plots.lettering import set_literal, shorten
from acqsim.report.plots.notes import note
from acqsim.report.plots.style import (
    Pen,
    add_legend,
    label_outer,
    new_panels,
    series_pens,
    wrapped_panels,
)
from acqsim.report.wording import describe
from acqsim.simulation.conditions import FACTORS, groups, select
from acqsim.simulation.runs import SIZE

_METRICS = {"recall": "Recall, with 95% interval", "precision": "Precision", "f1": "F1"}
_OFFSETS = (-0.2, 0.2, 0.0)
_ROW_INCHES = 0.3
_DODGE = 1.025
"""Each curve is moved this factor to the right of the last, so that their bars stand apart."""


def benchmark_figure(summary: pd.DataFrame) -> Figure:
    named = _named(summary)
    labels: list[str] = []
    places: list[int] = []
    headings, shown = [], []
    for test, rows in groups(summary, ["split", "test"]):
        headings.append(len(labels))
        labels.append(f"{test['split']}: {test['test']}")
        places += range(len(labels), len(labels) + len(rows))
        labels += map(describe, rows[named].to_dict("records"))
        shown.append(rows)
    table = pd.concat(shown).assign(place=places)

    figure, [[ax]] = new_panels(1, 1, (6.0, _ROW_INCHES * len(labels) + 0.3))
    pens = [Pen.number(index) for index in range(len(_METRICS))]
    low, high = 100 * table["recall_low"], 100 * table["recall_high"]
    ax.hlines(table["place"] + _OFFSETS[0], low, high, color=pens[0].colour, lw=1)
    for metric, pen, offset in zip(_METRICS, pens, _OFFSETS, strict=True):
        x, y = 100 * table[metric], table["place"] + offset
        marks = ax.plot(x, y, ls="", color=pen.colour, marker=pen.marker, ms=4, clip_on=False)
        note(marks, panel=table["split"].astype(str) + ": " + table["test"].astype(str))
    ax.set_xlim(max(0, ax.get_xlim()[0]), min(100, ax.get_xlim()[1]))
    ax.set(xlabel="Exact match (%)", ylim=(len(labels) - 0.4, -0.6))
    ax.set_yticks(range(len(labels)))
    for place, text in enumerate(texts := ax.get_yticklabels()):
        set_literal(text, shorten(labels[place], 44))
        text.set_fontweight("bold" if place in headings else "normal")
    # Drawing takes each tick's words from the axis again.
    ax.set_yticklabels([text.get_text() for text in texts])
    ax.tick_params(axis="y", length=0)
    ax.grid(axis="x")
    for place in headings:
        ax.get_ygridlines()[place].set_visible(False)
    entries = [(name, pen.point()) for name, pen in zip(_METRICS.values(), pens, strict=True)]
    add_legend(figure, entries, loc="outside upper right", ncols=len(entries))
    return figure


def sample_efficiency_figure(summary: pd.DataFrame, know_english: Container[str]) -> Figure:
    tests = list(groups(summary, ["split", "test"]))
    conditions = [condition for condition, _ in groups(summary, _named(summary))]
    figure, panels = wrapped_panels(len(tests), (4.4, 2.8), legend_width=2.2)
    sizes = sorted(summary[SIZE].unique())
    for ax, (test, rows) in zip(panels, tests, strict=True):
        for index, condition in enumerate(conditions):
            curve, pen = select(rows, condition).sort_values(SIZE), series_pens(conditions)[index]
            x = curve[SIZE] * _DODGE ** (index - (len(conditions) - 1) / 2)
            low, high = 100 * curve["recall_low"], 100 * curve["recall_high"]
            ax.vlines(x, low, high, color=pen.colour, lw=0.7, alpha=0.6)
            y = 100 * curve["recall"]
            line = ax.plot(x, y, color=pen.colour, ls=pen.dashes, marker=pen.marker, ms=4, lw=1.3)
            note(line, x=curve[SIZE])
        ax.set(xscale="log", xlabel="Training pairs (log scale)", ylabel="Exact match (%)")
        ax.set_xticks(sizes, [f"{size:,}" for size in sizes])
        ax.minorticks_off()
        set_literal(ax.title, shorten(f"Test set: {test['test']} ({test['split']})", 44))
    label_outer(panels)
    entries = [
        (
            shorten(describe(each), 30) + " (knows English)" * (each["learner"] in know_english),
            series_pens(conditions)[index].sample(),
        )
        for index, each in enumerate(conditions)
    ]
    add_legend(figure, entries, loc="outside right center")
    return figure


def _named(summary: pd.DataFrame) -> list[str]:
    return [name for name in FACTORS if name != "candidates" or (summary[name] != 1).any()]
