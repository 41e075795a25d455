"""Word-order curves for several corpora, each beside the orders in its own trees; and sides."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from acqsim.report.plots.lettering import set_literal, shorten
from acqsim.report.plots.notes import note
from acqsim.report.plots.style import add_heading, add_legend, theme
from acqsim.report.plots.word_order import ORDER_PENS, plot_word_order

_BAR = 0.42
_PALE = 0.4
_TREES = "0.8"
_LEARNT: dict[str, Any] = {"marker": "o", "ls": "", "color": "0.1", "ms": 5}


class Panel(NamedTuple):
    title: str
    curves: pd.DataFrame
    trees: pd.DataFrame
    """Its rows of `tree_orders`; none if it has no trees."""


def languages_figure(panels: Sequence[Panel], learner: str) -> Figure:
    columns = min(len(panels), 2)
    rows = -(-len(panels) // columns)
    longest = max(panel.curves["utterance"].max() for panel in panels)
    with theme():
        figure = Figure(figsize=(1 + 5.2 * columns, 1.1 + 2.15 * rows), layout="constrained")
        grid = figure.add_gridspec(rows, 2 * columns, width_ratios=[3, 2] * columns)
        for index, panel in enumerate(panels):
            row, column = divmod(index, columns)
            learnt = figure.add_subplot(grid[row, 2 * column])
            plot_word_order(learnt, panel.curves, legend=False, log=True)
            learnt.set_xlim(0, longest)
            set_literal(learnt.set_title("", loc="left", weight="bold"), shorten(panel.title, 36))
            counted = figure.add_subplot(grid[row, 2 * column + 1], sharey=learnt)
            _plot_shares(counted, panel.trees)
            note([learnt, counted], panel=panel.title)
        entries = [
            *[(order, pen.sample()) for order, pen in ORDER_PENS.items()],
            ("All clauses", Patch(color="0.3", lw=0)),
            ("Two nouns", Patch(color="0.3", alpha=_PALE, lw=0)),
        ]
        add_legend(figure, entries, loc="outside right center")
        add_heading(figure, f"Word order as learnt and in the trees. Learner: {learner}")
    return figure


def _plot_shares(ax: Axes, trees: pd.DataFrame) -> None:
    if trees.empty or not trees["clauses"].sum():
        reason = (
            "No trees:\nready-made pairs"
            if trees.empty
            else "No verb has both a\nsubject and an object"
        )
        ax.text(0.5, 0.5, reason, transform=ax.transAxes, ha="center", va="center", color="0.3")
        ax.set_axis_off()
        return
    shares = trees.set_index("order").loc[list(ORDER_PENS), ["share", "noun_share"]].fillna(0)
    colours = [pen.colour for pen in ORDER_PENS.values()]
    for name, shift, alpha in (("share", -_BAR / 2, 1), ("noun_share", _BAR / 2, _PALE)):
        places = [place + shift for place in range(len(shares))]
        bars = ax.bar(places, shares[name], _BAR, color=colours, alpha=alpha, lw=0)
        note(bars, series="All clauses" if name == "share" else "Two nouns")
    ax.set_xticks(range(len(shares)), list(ORDER_PENS), size=7)
    ax.tick_params(labelleft=False)
    ax.set(xlabel="Order in the trees", ylabel="Share of clauses")
    counts = f"{trees['clauses'].sum():,} clauses\n{trees['noun_clauses'].sum():,} with two nouns"
    ax.set_title(counts, size=8)


def sides_figure(panels: Sequence[tuple[str, pd.DataFrame]], learner: str) -> Figure:
    """Each panel is a corpus's title and its rows of `languages_sides`."""
    columns = min(len(panels), 4)
    rows = -(-len(panels) // columns)
    with theme():
        figure = Figure(figsize=(3.4 + 2.3 * columns, 1 + 2.2 * rows), layout="constrained")
        for index, (title, sides) in enumerate(panels):
            ax = figure.add_subplot(rows, columns, index + 1)
            set_literal(ax.set_title("", loc="left", weight="bold"), shorten(title, 24))
            _plot_sides(ax, sides)
            ax.tick_params(labelleft=index % columns == 0)
        entries = [
            ("In the trees", Patch(color=_TREES, lw=0)),
            ("As learnt", Line2D([], [], **_LEARNT)),
        ]
        add_legend(figure, entries, loc="outside right center")
        add_heading(figure, f"What comes before its verb or noun. Learner: {learner}")
    return figure


def _plot_sides(ax: Axes, sides: pd.DataFrame) -> None:
    """Bars grow from one half, so that a side that is never taken still shows."""
    places = range(len(sides))
    lengths = (sides["tree_before"] - 0.5).fillna(0)
    note(ax.barh(places, lengths, 0.7, left=0.5, color=_TREES, lw=0), x=sides["tree_before"])
    ax.axvline(0.5, color="0.5", lw=0.6)
    ax.plot(sides["before"], places, clip_on=False, **_LEARNT)
    for place, count in zip(places, sides["dependents"], strict=True):
        if sides["dependents"].any():
            ax.text(1.06, place, f"{count:,}", va="center", size=7, color="0.3")
    ax.set_yticks(places, sides["relation"])
    ax.set_xticks([0, 0.5, 1], ["0\nafter", "0.5", "1\nbefore"])
    ax.set(xlim=(0, 1), ylim=(len(sides) - 0.4, -0.6))
    ax.grid(False)
