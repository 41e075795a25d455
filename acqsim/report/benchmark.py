"""Recall, precision and F1, with a row for each condition under the heading of its test set."""

import pandas as pd
from matplotlib.figure import Figure

from acqsim.report.lettering import set_literal, shorten
from acqsim.report.naming import describe
from acqsim.report.style import Pen, add_legend, new_panels
from acqsim.study.conditions import FACTORS
from acqsim.study.grouping import groups

_METRICS = {"recall": "Recall, with 95% interval", "precision": "Precision", "f1": "F1"}
_OFFSETS = (-0.2, 0.2, 0.0)
_ROW_INCHES = 0.3


def benchmark_figure(summary: pd.DataFrame) -> Figure:
    named = [name for name in FACTORS if name != "candidates" or (summary[name] != 1).any()]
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
        ax.plot(x, y, ls="", color=pen.colour, marker=pen.marker, ms=4, clip_on=False)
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
