"""Learning curves for the markers and for the questions."""

import pandas as pd
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import NullFormatter, PercentFormatter, StrMethodFormatter

from acqsim.report.plots.curves import draw_curve, draw_markers
from acqsim.report.plots.style import Pen, add_heading, add_legend, label_outer, new_panels, theme
from acqsim.simulation.conditions import groups
from acqsim.studies.aspect.questions import ANY_QUESTION, PARADOX, kind_of
from acqsim.world.calculus import CLASSES

KINDS = [*[kind_of(*cell) for cell in PARADOX], ANY_QUESTION]
_MOST_TICKS = 6
_SHOWN = ("past", "progressive", "perfect", "future")


def markers_figure(rows: pd.DataFrame, heading: str, y_label: str) -> Figure:
    """A row of panels for each skew, a column for each marker, and a line for each class."""
    skews = list(groups(rows, ["skew"]))
    markers = [marker for marker in _SHOWN if (rows["marker"] == marker).any()]
    with theme():
        figure, grid = new_panels(len(skews), len(markers), (2.0, 1.9), legend_width=1.5)
        for panels, (level, own) in zip(grid, skews, strict=True):
            for ax, marker in zip(panels, markers, strict=True):
                _draw(ax, own[own["marker"] == marker], "verb_class", list(CLASSES))
                ax.set(title=f"{marker.capitalize()}, skew {level['skew']:g}", ylabel=y_label)
        _finish(figure, [ax for panels in grid for ax in panels], list(CLASSES), heading)
    return figure


def answers_figure(rows: pd.DataFrame, heading: str) -> Figure:
    skews = list(groups(rows, ["skew"]))
    with theme():
        figure, (panels,) = new_panels(1, len(skews), (2.8, 2.3), legend_width=3)
        for ax, (level, own) in zip(panels, skews, strict=True):
            _draw(ax, own, "question", KINDS)
            ax.set(title=f"Skew {level['skew']:g}", ylabel="Answered rightly")
        _finish(figure, panels, KINDS, heading)
    return figure


def _draw(ax: Axes, rows: pd.DataFrame, column: str, series: list[str]) -> None:
    for values, own in groups(rows[rows["utterance"] > 0], [column]):
        pen = Pen.number(series.index(values[column]))
        draw_markers(ax, draw_curve(ax, own, "utterance", "share", pen, faint_band=True), pen)
    ax.set(xscale="log", xlabel="Utterances (log scale)", ylim=(-0.03, 1.03))
    times = sorted(set(rows["utterance"]) - {0})
    if 0 < len(times) <= _MOST_TICKS:
        ax.set_xticks(times)
        ax.set_xticks([], minor=True)
    ax.xaxis.set_major_formatter(StrMethodFormatter("{x:,.0f}"))
    ax.xaxis.set_minor_formatter(NullFormatter())
    ax.yaxis.set_major_formatter(PercentFormatter(1))


def _finish(figure: Figure, panels: list[Axes], series: list[str], heading: str) -> None:
    label_outer(panels)
    entries: list[tuple[str, Artist]] = [
        (name, Pen.number(index).sample()) for index, name in enumerate(series)
    ]
    add_legend(figure, entries, loc="outside right center")
    add_heading(figure, heading)
