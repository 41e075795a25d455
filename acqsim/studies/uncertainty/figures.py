"""What is learnt against the number of candidate meanings."""

import numpy as np
import pandas as pd
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from acqsim.report.plots.curves import label_candidates_axis, plot_runs, series_shift
from acqsim.report.plots.intervals import plot_share
from acqsim.report.plots.notes import note
from acqsim.report.plots.style import Pen, add_heading, add_legend, theme
from acqsim.report.wording import describe
from acqsim.simulation.conditions import groups, select

_SERIES = ["distractors", "missing"]
_CHANCE = Pen("0.55", (0, (1, 1.2)), "")
_SHARES = {"exact": "Meanings correct, exact", "picked": "True candidate picked"}


def uncertainty_figure(
    summary: pd.DataFrame, words: pd.DataFrame, orders: pd.DataFrame, heading: str
) -> Figure:
    """Four panels for one learner on one language, from its rows of the `uncertainty_` tables."""
    with theme():
        figure = Figure(figsize=(8.8, 5.8), layout="constrained")
        accuracy, picking, learnt, timing = panels = figure.subplots(2, 2).ravel()
        entries: list[tuple[str, Artist]] = []
        varies_visibility = summary["variant"].nunique() > 1
        factors = ["variant", *_SERIES] if varies_visibility else _SERIES
        usual = "all perceived" if varies_visibility else "neighbours"
        for index, (series, rows) in enumerate(groups(summary, factors)):
            pen, shift = Pen.number(index), series_shift(index)
            for ax, measure in zip((accuracy, picking), _SHARES, strict=True):
                plot_share(ax, rows, measure, pen, shift)
            for ax, runs, measure in ((learnt, words, "words_learnt"), (timing, orders, "passes")):
                its = select(runs, series)
                plot_runs(ax, its, "candidates", measure, pen, shift)
            chance = rows[rows["measure"] == "chance"].sort_values("candidates")
            line = picking.plot(
                chance["candidates"] + shift,
                chance["estimate"],
                color=_CHANCE.colour,
                ls=_CHANCE.dashes,
                marker=pen.marker,
                ms=3.5,
                mfc="none",
            )
            note(line, x=chance["candidates"], series=f"chance, {describe(series) or usual}")
            entries.append((describe(series) or usual, pen.sample()))
        entries.append(("chance", _CHANCE.sample()))
        order = orders["order"].iloc[0] if len(orders) else "word order"
        names = (*_SHARES.values(), "Words learnt", f"Utterances until P({order}) ≥ 0.9")
        for ax, name in zip(panels, names, strict=True):
            _finish(ax, name, summary)
        add_legend(figure, entries, loc="outside right center")
        add_heading(figure, heading)
    return figure


def _finish(ax: Axes, name: str, summary: pd.DataFrame) -> None:
    has_points = any(np.isfinite(line.get_xydata()).all(axis=1).any() for line in ax.lines)
    if not has_points:
        ax.text(0.5, 0.5, "not measured, or never reached", ha="center", transform=ax.transAxes)
    ax.set(ylabel=name, ylim=(0, 1.05 * ax.dataLim.ymax if has_points and ax.dataLim.ymax else 1))
    label_candidates_axis(ax, summary)
