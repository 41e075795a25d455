"""Accuracy on COGS against the sentences heard, and case by case."""

import pandas as pd
from matplotlib.figure import Figure

from acqsim.report.plots.lettering import set_literal, shorten
from acqsim.report.plots.style import (
    Pen,
    add_legend,
    label_outer,
    new_panels,
    series_pens,
    wrapped_panels,
)
from acqsim.report.wording import describe
from acqsim.simulation.conditions import FACTORS, Condition, groups, select

_ROW_INCHES = 0.22
_DODGE = 0.5
"""The height, in rows, over which the learners of one case are spread."""


def _conditions(table: pd.DataFrame) -> list[Condition]:
    named = [name for name in FACTORS if name == "learner" or table[name].nunique() > 1]
    return [condition for condition, _ in groups(table, named)]


def _with_pens(conditions: list[Condition]) -> list[tuple[Condition, Pen]]:
    return list(zip(conditions, series_pens(conditions), strict=True))


def _add_key(figure: Figure, conditions: list[Condition]) -> None:
    entries = [(shorten(describe(c), 40), pen.point()) for c, pen in _with_pens(conditions)]
    add_legend(figure, entries, loc="outside upper right", ncols=min(len(entries), 3))


def curves_figure(summary: pd.DataFrame) -> Figure:
    tests, conditions = list(groups(summary, ["test", "items"])), _conditions(summary)
    figure, panels = wrapped_panels(len(tests), (3.6, 2.8))
    sizes = sorted(summary["heard"].unique())
    for ax, (test, rows) in zip(panels, tests, strict=True):
        for condition, pen in _with_pens(conditions):
            curve = select(rows, condition).sort_values("heard")
            x, y = curve["heard"], 100 * curve["exact"]
            ax.vlines(x, 100 * curve["low"], 100 * curve["high"], color=pen.colour, lw=0.7)
            ax.plot(x, y, color=pen.colour, ls=pen.dashes, marker=pen.marker, ms=4, clip_on=False)
        ax.set(xscale="log", xlabel="Sentences heard (log scale)", ylabel="Exact match (%)")
        ax.set_ylim(0, 100)
        ax.set_xticks(sizes, [f"{size:,}" for size in sizes])
        ax.minorticks_off()
        set_literal(ax.title, shorten(f"{test['test']}: {test['items']}", 40))
    label_outer(panels)
    _add_key(figure, conditions)
    return figure


def cases_figure(cases: pd.DataFrame) -> Figure:
    """`cases` has a row for each condition and case."""
    names, conditions = sorted(cases["case"].unique()), _conditions(cases)
    figure, [[ax]] = new_panels(1, 1, (7.0, _ROW_INCHES * len(names) + 0.6))
    for index, (condition, pen) in enumerate(_with_pens(conditions)):
        rows = select(cases, condition)
        shift = _DODGE * ((index + 0.5) / len(conditions) - 0.5)
        y = rows["case"].map(names.index) + shift
        ax.hlines(y, 100 * rows["low"], 100 * rows["high"], color=pen.colour, lw=1)
        ax.plot(100 * rows["exact"], y, pen.marker, color=pen.colour, ms=4, clip_on=False)
    ax.set(xlabel="Exact match (%)", xlim=(0, 100), ylim=(len(names) - 0.4, -0.6))
    labels = [shorten(str(name).replace("_", " "), 60) for name in names]
    ax.set_yticks(range(len(names)), labels, parse_math=False)
    ax.tick_params(axis="y", length=0)
    ax.grid(axis="x")
    _add_key(figure, conditions)
    return figure
