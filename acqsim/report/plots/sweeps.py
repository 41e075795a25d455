"""A measure against the values of one setting, as lines, or of two, as a heat map."""

from textwrap import wrap
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.colors import Normalize
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator, NullLocator, PercentFormatter

from acqsim.report.plots.curves import mark_above
from acqsim.report.plots.lettering import set_lines, set_literal, shorten
from acqsim.report.plots.notes import note
from acqsim.report.plots.style import (
    Pen,
    add_heading,
    add_legend,
    in_lines,
    label_outer,
    series_pens,
    theme,
    wrapped_panels,
)
from acqsim.report.wording import SEEDS_FOR_BAND, shows_each_seed
from acqsim.simulation.conditions import groups, value_text

_MOST_TICKS = 8
_MOST_NUMBERED = 12
_LETTERS_ACROSS = 30
_POINTS_APART = 14
_SHADES = colormaps["Blues"].with_extremes(bad="#D9C9A3")
"""A cell with no value must not pass for the lowest."""


class Swept(NamedTuple):
    rows: pd.DataFrame
    """The `value`, `low` and `high` of each condition, with its settings and its `panel`."""
    settings: list[str]
    measure: str
    is_share: bool
    heading: str


def line_figure(swept: Swept, runs: pd.DataFrame, others: pd.DataFrame) -> Figure:
    """A line for each `series`. Each of `others` has no value of the setting, and is level."""
    (setting,) = swept.settings
    everyone = pd.concat([each[["series", "learner"]] for each in (swept.rows, others)])
    everyone = everyone.drop_duplicates("series")
    pens = dict(zip(everyone["series"], series_pens(everyone.to_dict("records")), strict=True))
    panels = list(groups(swept.rows, ["panel"]))
    with theme():
        legend_width = 0.7 + 0.065 * min(max(map(len, pens)), 36)
        size = (3.0, 2.3) if len(panels) == 1 else (2.6, 1.9)
        figure, axes = wrapped_panels(len(panels), size, legend_width * (len(pens) > 1))
        places = _set_axis(axes[0], swept.rows[setting])
        for ax, (key, rows) in zip(axes, panels, strict=True):
            own = runs[runs["panel"] == key["panel"]]
            for name, line in groups(rows, ["series"]):
                seeds = own[own["series"] == name["series"]]
                pen = pens[name["series"]]
                _draw_line(ax, line, seeds, line[setting].map(places), pen)
                if "seed" in seeds and shows_each_seed(seeds["seed"].nunique()):
                    at = seeds[setting].map(places), seeds["value"]
                    dots = ax.plot(*at, ".", color=pen.colour, ms=6, alpha=0.45, mew=0)
                    note(dots, series=name["series"], seed=seeds["seed"].tolist())
            _mark_lacking(ax, own[own["value"].isna()], setting, places, pens)
            for row in others[others["panel"] == key["panel"]].dropna(subset="value").itertuples():
                pen = pens[row.series]
                ax.axhline(row.value, color=pen.colour, ls=pen.dashes, lw=1)
            _set_title(ax, key["panel"], pad=16 if runs["value"].isna().any() else 6)
            set_literal(ax.xaxis.label, setting + " (log scale)" * (ax.get_xscale() != "linear"))
            set_lines(ax.yaxis.label, *wrap(swept.measure, 26 if len(panels) == 1 else 22))
        _format_measure(axes[0], swept.is_share)
        label_outer(axes)
        if len(pens) > 1:
            lines = set(swept.rows["series"])
            entries = [(in_lines(name), pen.sample(name in lines)) for name, pen in pens.items()]
            add_legend(figure, entries, loc="outside right center")
        add_heading(figure, swept.heading)
    return figure


def _draw_line(ax: Axes, line: pd.DataFrame, seeds: pd.DataFrame, x: pd.Series, pen: Pen) -> None:
    line = line.assign(x=x.astype(float)).sort_values("x")
    ax.plot(
        line["x"],
        line["value"],
        color=pen.colour,
        ls=pen.dashes,
        marker=pen.marker,
        ms=4.5,
        label=line["series"].iloc[0],
    )
    if "seed" in seeds and seeds["seed"].nunique() >= SEEDS_FOR_BAND:
        ax.vlines(line["x"], line["low"], line["high"], color=pen.colour, lw=1)


def _mark_lacking(
    ax: Axes, runs: pd.DataFrame, setting: str, places: dict[Any, float], pens: dict[str, Pen]
) -> None:
    """Count the runs that have no value. Without them the other seeds would look typical."""
    for key, rows in groups(runs, [setting]):
        counts = rows["series"].value_counts(sort=False)
        for index, (series, count) in enumerate(counts.items()):
            aside = _POINTS_APART * (index - (len(counts) - 1) / 2)
            mark_above(ax, places[key[setting]], f"×{count}", pens[str(series)], aside)


def _in_order(values: pd.Series) -> list[Any]:
    """Numbers rise. Other values keep the order in which they were listed."""
    distinct = values.drop_duplicates().tolist()
    return sorted(distinct) if _are_numbers(distinct) else distinct


def _are_numbers(values: list[Any]) -> bool:
    return not any(isinstance(value, bool | str) for value in values)


def is_logarithmic(values: list[float]) -> bool:
    """Whether rising values are more evenly spaced as logarithms. A first 0 is set aside."""
    positive = np.array(values[1:] if values[0] == 0 else values, float)
    if len(values) < 3 or positive[0] <= 0 or positive[-1] < 4 * positive[0]:
        return False
    steps, ratios = np.diff(np.array(values, float)), np.diff(np.log(positive))
    return bool(
        ratios.max() / ratios.min() < steps.max() / steps.min() and steps.max() > 1.5 * steps.min()
    )


def _set_axis(ax: Axes, column: pd.Series) -> dict[Any, float]:
    """Gives the place of each value."""
    values = _in_order(column)
    if not _are_numbers(values):
        _name_ticks(ax.xaxis, list(range(len(values))), values)
        ax.set_xlim(-0.4, len(values) - 0.6)
        return {value: place for place, value in enumerate(values)}
    if not is_logarithmic(values):
        if len(values) <= _MOST_TICKS and all(np.diff(values) > np.ptp(values) / 10):
            _name_ticks(ax.xaxis, values, values)
        return {value: value for value in values}
    if values[0] == 0:
        ax.set_xscale("symlog", linthresh=values[1], linscale=np.log10(values[2] / values[1]))
        ax.set_xlim(-0.2 * values[1], values[-1] * (values[2] / values[1]) ** 0.2)
    else:
        ax.set_xscale("log")
    ticks = values[:: -(-len(values) // _MOST_TICKS)]
    _name_ticks(ax.xaxis, ticks, ticks)
    ax.xaxis.set_minor_locator(NullLocator())
    return {value: value for value in values}


def _name_ticks(axis: Axis, places: list[Any], values: list[Any]) -> None:
    # Ticks take their text from the formatter when drawn, which must not read `$` as mathematics.
    names = [f"{v:.3g}" if isinstance(v, float) and v % 1 else value_text(v) for v in values]
    if len(set(names)) < len(names):
        names = list(map(value_text, values))
    axis.set_ticks(places, [shorten(name, 16).replace("$", r"\$") for name in names])


def _set_title(ax: Axes, title: str, pad: float = 6) -> None:
    ax.set_title("", pad=pad)
    set_lines(ax.title, *wrap(shorten(title, 3 * _LETTERS_ACROSS), _LETTERS_ACROSS + 4))
    ax.title.set_fontsize(8.8)


def _format_measure(ax: Axes, is_share: bool) -> None:
    """A share spans ten points at least, so that noise is not blown up into an effect."""
    if not is_share:
        return
    low, high = ax.get_ylim()
    spare = max(0.1 - (high - low), 0) / 2
    ax.set_ylim(max(min(low - spare, 0.9), -0.02), min(max(high + spare, 0.1), 1.02))
    ax.yaxis.set_major_locator(MaxNLocator(5, steps=[1, 2, 5, 10]))
    ax.yaxis.set_major_formatter(PercentFormatter(1, decimals=0))


def heat_figure(swept: Swept) -> Figure:
    """The first setting goes up and the second across. All panels share one scale of colour."""
    up, across = (_in_order(swept.rows[name]) for name in swept.settings)
    panels, values = list(groups(swept.rows, ["panel"])), swept.rows["value"].astype(float)
    spare = max(0.05 * swept.is_share - (values.max() - values.min()), 1e-9)
    low = max(values.min() - spare, 0) if swept.is_share else values.min() - spare
    scale = Normalize(low, max(values.max(), low + spare))
    is_numbered = max(len(up), len(across)) <= _MOST_NUMBERED
    size = (
        max(2.2, 0.5 * min(len(across), _MOST_NUMBERED)),
        max(1.5, 0.4 * min(len(up), _MOST_NUMBERED)),
    )
    with theme():
        figure, axes = wrapped_panels(len(panels), size, legend_width=0.9 * (len(panels) > 1))
        for ax, (key, rows) in zip(axes, panels, strict=True):
            cells = np.full((len(up), len(across)), np.nan)
            for y, x, value in rows[[*swept.settings, "value"]].itertuples(index=False):
                cells[up.index(y), across.index(x)] = value
            edges = (np.arange(len(each) + 1) - 0.5 for each in (across, up))
            mesh = ax.pcolormesh(*edges, cells, cmap=_SHADES, norm=scale, ec="white", lw=0.8)
            for (y, x), value in np.ndenumerate(cells) if is_numbered else ():
                colour = "white" if scale(value) > 0.62 else "0.1"
                ax.text(x, y, _number(value, swept), color=colour, size=8, ha="center", va="center")
            ax.grid(visible=False)
            ax.spines[:].set_visible(False)
            ax.tick_params(length=0)
            set_literal(ax.yaxis.label, swept.settings[0])
            set_literal(ax.xaxis.label, swept.settings[1])
            _set_title(ax, key["panel"])
        for axis, own in (axes[0].yaxis, up), (axes[0].xaxis, across):
            step = -(-len(own) // _MOST_NUMBERED)
            _name_ticks(axis, list(range(len(own)))[::step], own[::step])
        label_outer(axes)
        bar = figure.colorbar(mesh, ax=axes, format=PercentFormatter(1) if swept.is_share else None)
        bar.ax.spines[:].set_visible(False)
        set_lines(bar.ax.yaxis.label, *wrap(swept.measure, 22))
        add_heading(figure, swept.heading)
    return figure


def _number(value: float, swept: Swept) -> str:
    if np.isnan(value):
        return "–"
    if swept.is_share:
        return f"{value:.1%}"
    return f"{value:,.0f}" if abs(value) >= 100 else f"{value:.3g}"
