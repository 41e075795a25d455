"""Over-regularisation over time, word by word, and against frequency."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, NullFormatter, StrMethodFormatter

from acqsim.report.plots.lettering import set_literal, shorten
from acqsim.report.plots.notes import note
from acqsim.report.plots.style import (
    Pen,
    add_heading,
    add_legend,
    label_outer,
    learner_pen,
    theme,
    wrapped_panels,
)
from acqsim.report.wording import describe
from acqsim.simulation.conditions import FACTORS, groups
from acqsim.studies.overregularisation.analysis import CHILD

_CHILD_PEN = Pen("0.25", (0, (1, 1.2)), "x")
_MOST_PANELS = 9
_LINEAR_BELOW = 0.01
_TIME = "Utterances heard"

Series = list[tuple[str, Pen, pd.DataFrame]]


def _series(table: pd.DataFrame) -> Series:
    found, learners = [], list[str]()
    varied = [name for name in FACTORS if name == "learner" or table[name].nunique() > 1]
    for condition, rows in groups(table, varied):
        name = condition["learner"]
        if name == CHILD:
            found.append((CHILD, _CHILD_PEN, rows))
        else:
            found.append((describe(condition), learner_pen(name, learners.count(name)), rows))
        learners.append(name)
    return found


def _lines(ax: Axes, series: Series, x: str, y: str, **where: str) -> None:
    for label, pen, rows in _runs(series, where):
        if rows[y].notna().any():
            style: dict[str, Any] = {"color": pen.colour, "ls": pen.dashes, "marker": pen.marker}
            line = ax.plot(rows[x], rows[y], ms=2.5, lw=1.2, clip_on=False, **style)
            note(line, series=label, seed=rows["seed"])


def _runs(series: Series, where: dict[str, str]) -> Iterator[tuple[str, Pen, pd.DataFrame]]:
    for label, pen, rows in series:
        for labels, own in groups(rows, ["seed", *where]):
            if where.items() <= labels.items():
                yield label, pen, own


def _rate_axis(ax: Axes) -> None:
    """Rates differ a hundredfold, and may be 0."""
    ax.set_yscale("symlog", linthresh=_LINEAR_BELOW, linscale=0.5)
    ax.set(ylim=(0, 1), yticks=[0, 0.01, 0.03, 0.1, 0.3, 1], ylabel="Over-regularised")
    ax.yaxis.set_major_formatter(FuncFormatter(lambda share, _: f"{share:.0%}"))


def _time_axis(ax: Axes) -> None:
    ax.set_xlabel(_TIME)
    ax.locator_params(axis="x", nbins=4)
    ax.xaxis.set_major_formatter(StrMethodFormatter("{x:,.0f}"))


def _log_axis(ax: Axes, label: str, values: "pd.Series[float]") -> None:
    """It spans a power of ten at least, so that some tick has a label."""
    first = 0.8 * max(values.min(), 1)
    ax.set(xscale="log", xlabel=f"{label} (log scale)")
    ax.set_xlim(first, max(15 * first, 1.3 * values.max()))
    ax.xaxis.set_major_formatter(StrMethodFormatter("{x:,.0f}"))
    ax.xaxis.set_minor_formatter(NullFormatter())


def _finish(figure: Figure, series: Series, heading: str, as_points: bool = False) -> Figure:
    entries = [(label, pen.point() if as_points else pen.sample()) for label, pen, _ in series]
    add_legend(figure, entries, loc="outside right center")
    add_heading(figure, heading)
    return figure


def curves_figure(curves: pd.DataFrame, cells: Sequence[str]) -> Figure:
    """A row of panels for each cell."""
    series = _series(curves)
    panels = [("utterance", "rate", "forms already heard")]
    if curves["age"].nunique() > 1:
        panels.append(("age", "rate", "the same, by age"))
    if "unheard_regularised" in curves:
        panels.append(("utterance", "unheard_regularised", "forms not yet heard"))
    with theme():
        size = 3 * len(panels) + 1.6, 2.5 * len(cells) + 0.6
        figure = Figure(figsize=size, layout="constrained")
        grid = figure.subplots(len(cells), len(panels), sharex="col", squeeze=False)
        for cell, row in zip(cells, grid, strict=True):
            for ax, (x, y, title) in zip(row, panels, strict=True):
                _lines(ax, series, x, y, cell=cell)
                _rate_axis(ax)
                set_literal(ax.title, f"{shorten(cell)}: {title}")
                if x == "age":
                    ax.set_xlabel("The child's age (months)")
                else:
                    # A correct period may be over within the first hundredth of a corpus.
                    _log_axis(ax, _TIME, curves["utterance"])
                if y != "rate":
                    ax.set_ylabel("Chance of a regular form")
        return _finish(figure, series, "Over-regularisation over time")


def words_figure(word_curves: pd.DataFrame, cell: str) -> Figure:
    """The words are spread over the ranks of frequency, among those that the child uses."""
    table = word_curves[word_curves["cell"] == cell]
    points = table.loc[table["learner"] == CHILD, "stem"].value_counts()
    used = table[table["stem"].isin(points[points > 1].index)]
    words = (used if used["stem"].nunique() >= _MOST_PANELS else table).drop_duplicates("stem")
    words = words.sort_values(["frequency", "stem"], ascending=[False, True])
    ranks = np.linspace(0, len(words) - 1, min(len(words), _MOST_PANELS)).round().astype(int)
    series = _series(table)
    with theme():
        figure, panels = wrapped_panels(len(ranks), (2.5, 1.7), legend_width=1.4)
        for ax, word in zip(panels, words.iloc[ranks].to_dict("records"), strict=True):
            _lines(ax, series, "utterance", "rate", stem=word["stem"])
            _rate_axis(ax)
            _time_axis(ax)
            set_literal(ax.title, f"{shorten(word['word'])} ({word['frequency']:,} from adults)")
        label_outer(panels)
        return _finish(figure, series, f"Over-regularisation of single words: {cell}")


def frequency_figure(words: pd.DataFrame, cells: Sequence[str]) -> Figure:
    series = _series(words)
    with theme():
        figure, panels = wrapped_panels(len(cells), (3.4, 2.6), legend_width=1.4)
        for ax, cell in zip(panels, cells, strict=True):
            for label, pen, rows in _runs(series, {"cell": cell}):
                style: dict[str, Any] = {
                    "color": pen.colour,
                    "marker": pen.marker,
                    "clip_on": False,
                }
                marks = ax.plot(rows["frequency"], rows["rate"], ls="", ms=3.5, alpha=0.7, **style)
                note(marks, series=label, seed=rows["seed"], word=rows["word"])
            _rate_axis(ax)
            _log_axis(ax, "Uses by adults", words["frequency"])
            set_literal(ax.title, shorten(cell))
        label_outer(panels)
        return _finish(figure, series, "Over-regularisation against frequency", as_points=True)
