"""Accuracy, and each kind of error, against the number of items heard."""

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from acqsim.report.plots.lettering import set_lines, shorten
from acqsim.report.plots.notes import note
from acqsim.report.plots.style import (
    Pen,
    add_heading,
    add_legend,
    label_outer,
    series_pens,
    wrapped_panels,
)
from acqsim.report.wording import describe
from acqsim.simulation.conditions import groups, select
from acqsim.studies.inflection.analysis import SERIES, SYSTEMS
from acqsim.studies.inflection.outcomes import ERRORS

_SYSTEM_PENS = dict(zip(SYSTEMS, (Pen("0.1", "", "*"), Pen("0.45", "", "x")), strict=True))
_ERROR_COLOURS = ("#882255", "#CC6677", "#DDCC77", "#117733", "#88CCEE", "#BBBBBB")
_MOST_TICKS = 10


def _title(ax: Axes, rows: pd.DataFrame, *more: str) -> None:
    language = f"{shorten(rows['split'].iloc[0], 16)}, {rows['test'].iloc[0]} set"
    set_lines(ax.title, *more, language)


def curves_figure(summary: pd.DataFrame, published: pd.DataFrame) -> Figure:
    series, entries = [own for own, _ in groups(summary, SERIES)], {}
    languages = list(groups(summary, ["split", "test"]))
    figure, panels = wrapped_panels(len(languages), (3.2, 2.9), legend_width=2.2)
    for ax, (language, rows) in zip(panels, languages, strict=True):
        for own, pen in zip(series, series_pens(series), strict=True):
            curve = select(rows, own).sort_values("heard")
            x, y = curve["heard"], 100 * curve["accuracy"]
            ax.vlines(x, 100 * curve["low"], 100 * curve["high"], color=pen.colour, lw=0.6)
            ax.plot(x, y, color=pen.colour, ls=pen.dashes, marker=pen.marker, ms=3.5, clip_on=False)
            entries[shorten(describe(own), 30)] = pen.sample()
        for system, points in groups(select(published, language), ["system"]):
            pen = _SYSTEM_PENS[system["system"]]
            x, y = points["heard"], 100 * points["accuracy"]
            ax.plot(x, y, pen.marker, color=pen.colour, ms=6, zorder=3)
            entries[f"{system['system']} (published)"] = pen.point()
        ax.set(xscale="log", xlabel="Items heard (log scale)", ylabel="New words right (%)")
        _title(ax, rows)
    sizes = sorted(summary["heard"].unique())
    marks = [size for size in sizes if str(size).rstrip("0") in ("1", "2", "5")] or sizes
    panels[0].set_xticks(marks, [f"{size:,}" for size in marks])
    panels[0].minorticks_off()
    panels[0].set_ylim(max(0, panels[0].get_ylim()[0]), 100)
    label_outer(panels)
    add_legend(figure, list(entries.items()), loc="outside right center")
    add_heading(figure, "Inflecting words that were never heard")
    return figure


def errors_figure(errors: pd.DataFrame) -> Figure:
    """A stack of the kinds of error for each training set, and a panel for each run."""
    runs, sizes = list(groups(errors, ["split", *SERIES])), sorted(errors["heard"].unique())
    figure, panels = wrapped_panels(len(runs), (2.6, 2.3), legend_width=1.8)
    colours = dict(zip(ERRORS, _ERROR_COLOURS, strict=True))
    for ax, (run, rows) in zip(panels, runs, strict=True):
        shares = 100 * rows.pivot_table("share", "heard", "error", observed=True)[list(ERRORS)]
        places, tops = [sizes.index(size) for size in shares.index], shares.cumsum(axis=1)
        for kind, colour in colours.items():
            bars = ax.bar(
                places, shares[kind], bottom=tops[kind] - shares[kind], color=colour, lw=0
            )
            note(bars, x=shares.index)
        ax.set(xlabel="Items heard", ylabel="Test items (%)")
        ax.tick_params(axis="x", rotation=90)
        _title(ax, rows, shorten(describe(run), 30))
    step = -(-len(sizes) // _MOST_TICKS)
    panels[0].set_xticks(range(0, len(sizes), step), [f"{size:,}" for size in sizes[::step]])
    worst = errors.groupby(["split", *SERIES, "heard"], observed=True)["share"].sum().max()
    panels[0].set_ylim(0, min(100, max(105 * worst, 1)))
    label_outer(panels)
    keys = [(kind, Patch(color=colour)) for kind, colour in reversed(colours.items())]
    add_legend(figure, keys, loc="outside right center")
    add_heading(figure, "Errors on words that were never heard, by kind")
    return figure
