"""Estimates and differences with their intervals, as figures and as text."""

from collections.abc import Mapping, Sequence
from typing import Any

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator, PercentFormatter

from acqsim.report.plots.lettering import set_literal, shorten
from acqsim.report.plots.notes import note
from acqsim.report.plots.style import Pen, add_heading, add_legend, theme
from acqsim.report.wording import describe, level_name, without_usual
from acqsim.simulation.conditions import FACTORS, groups

BOOTSTRAP_NOTE = "Intervals are 95%, from resampling test files and seeds."
MEASURE_NAMES = {
    "exact": "exact",
    "with_guessing": "with guessing",
    "picked": "true candidate picked",
    "posterior": "its posterior",
    "chance": "chance",
    "words_learnt": "words learnt",
    "passes": "utterances to 0.9",
    "rise_end": "utterances to 90% of rise",
    "final": "final P(order)",
}
_NUMBER_FORMATS = {"words_learnt": ",.0f", "passes": ",.0f", "rise_end": ",.0f", "final": ".3f"}
_ROW_HEIGHT = 0.7  # of the distance between labels, shared among their series


def draw_intervals(
    ax: Axes, positions: Any, rows: pd.DataFrame, pen: Pen, across: bool = False
) -> None:
    """A marker at each row's `estimate`, on a bar from `low` to `high`, upright unless `across`."""
    draw_bars = ax.hlines if across else ax.vlines
    draw_bars(positions, rows["low"], rows["high"], color=pen.colour, lw=1)
    points = (rows["estimate"], positions) if across else (positions, rows["estimate"])
    ax.plot(*points, pen.marker, color=pen.colour, ms=4.5, mec="white", mew=0.4, zorder=3)


def plot_share(ax: Axes, summary: pd.DataFrame, measure: str, pen: Pen, shift: float = 0) -> None:
    """One series' estimates of `measure` against candidates, with their intervals."""
    rows = summary[summary["measure"] == measure].sort_values("candidates")
    positions = rows["candidates"] + shift
    line = ax.plot(positions, rows["estimate"], color=pen.colour, ls=pen.dashes, lw=1.3)
    note(line, x=rows["candidates"])
    draw_intervals(ax, positions, rows, pen)
    ax.yaxis.set_major_formatter(PercentFormatter(1, decimals=0))


def plot_differences(ax: Axes, table: pd.DataFrame, labels: Sequence[str]) -> None:
    """Differences of shares in percentage points: a line for each `label`, a pen for each part."""
    parts = list(table["part"].unique())
    for index, part in enumerate(parts):
        rows = table[table["part"] == part]
        offset = _ROW_HEIGHT * ((index + 0.5) / len(parts) - 0.5)
        positions = [labels.index(label) + offset for label in rows["label"]]
        points = rows[["estimate", "low", "high"]] * 100
        draw_intervals(ax, positions, points, Pen.number(index), across=True)
    ax.axvline(0, color="0.4", lw=0.8, zorder=1)
    ax.set_yticks(range(len(labels)), ["?"] * len(labels))
    _name_rows(ax, labels)
    ax.set_ylim(len(labels) - 0.5, -0.5)
    ax.grid(visible=False, axis="y")
    for shaded in range(0, len(labels), 2):
        ax.axhspan(shaded - 0.5, shaded + 0.5, color="0.95", lw=0, zorder=0)
    ax.xaxis.set_major_locator(MaxNLocator(6, steps=[1, 2, 5, 10]))
    ax.set_xlabel("Difference (percentage points)")


def differences_figure(table: pd.DataFrame, heading: str) -> Figure:
    """A panel for each measure. `table` has the columns of `plot_differences`."""
    labels, parts = list(table["label"].unique()), list(table["part"].unique())
    measures = list(groups(table, ["measure"]))
    height = 1.6 + len(labels) * (0.17 + 0.07 * len(parts))
    with theme():
        figure = Figure(figsize=(3.2 + 2.5 * len(measures), height), layout="constrained")
        panels = figure.subplots(1, len(measures), sharex=True, squeeze=False)[0]
        for ax, (key, rows) in zip(panels, measures, strict=True):
            plot_differences(ax, rows, labels)
            ax.set_title(MEASURE_NAMES[key["measure"]].capitalize())
            ax.tick_params(left=False, labelleft=ax is panels[0])
        if len(parts) > 1:
            entries = [(part, Pen.number(index).point()) for index, part in enumerate(parts)]
            add_legend(figure, entries, loc="outside right center")
        add_heading(figure, heading)
    return figure


def contrast_name(row: Mapping[Any, Any]) -> str:
    """What a row of differences subtracts from what."""
    factor = row["factor"]
    return f"{level_name(factor, row[factor])} − {level_name(factor, row['reference'])}"


def label_contrasts(table: pd.DataFrame) -> pd.DataFrame:
    """`table` with a `label` for each row: its contrast, and whatever else tells it apart."""
    varying = [factor for factor in FACTORS if table[factor].nunique() > 1]
    labels = []
    for row in table.to_dict("records"):
        setting = describe({name: row[name] for name in varying if name != row["factor"]})
        labels.append(f"{contrast_name(row)} ({setting})" if setting else contrast_name(row))
    return table.assign(label=labels)


def interval_table(table: pd.DataFrame) -> pd.DataFrame:
    """A row for each condition or contrast, and a column of "estimate [low, high]" by measure."""
    if table.empty:
        return pd.DataFrame()
    if "factor" in table:
        table = table.assign(difference=[contrast_name(row) for row in table.to_dict("records")])
    keys = [name for name in (*FACTORS, "difference", "part") if name in table]
    rows = [
        key
        | {"seeds": its["seeds"].max()}
        | {MEASURE_NAMES[row["measure"]]: _interval_text(row) for row in its.to_dict("records")}
        for key, its in groups(table, keys)
    ]
    return without_usual(pd.DataFrame(rows))


def _interval_text(row: Mapping[Any, Any]) -> str | None:
    if pd.isna(row["estimate"]):
        return None
    form = _NUMBER_FORMATS.get(row["measure"], ".1%")
    estimate, low, high = (format(row[name], form) for name in ("estimate", "low", "high"))
    text = estimate if pd.isna(row["low"]) else f"{estimate} [{low}, {high}]"
    return text.replace("%", "").replace("-", "−")


def _name_rows(ax: Axes, labels: Sequence[str]) -> None:
    # Ticks take their text from the formatter when drawn, so it is given the literal text.
    texts = ax.get_yticklabels()
    for text, label in zip(texts, labels, strict=True):
        set_literal(text, shorten(label, 50))
    ax.set_yticks(range(len(labels)), [text.get_text() for text in texts])
