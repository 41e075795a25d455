"""The report of the study of minimal pairs."""

from functools import partial

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter

from acqsim.report.page import FigureSection, Section, TableSection
from acqsim.report.plots.curves import draw_curve, fit_time_axis, label_probability_axes
from acqsim.report.plots.lettering import set_literal, shorten
from acqsim.report.plots.style import (
    Pen,
    add_heading,
    add_legend,
    label_outer,
    series_pens,
    theme,
    wrapped_panels,
)
from acqsim.report.wording import curves_note, describe, without_usual
from acqsim.simulation.conditions import FACTORS, groups
from acqsim.simulation.results import Results, table_or_empty
from acqsim.studies.minimal_pairs.analysis import ALL, SHARES
from acqsim.studies.minimal_pairs.probe import PAIRS

_TITLE = "Minimal pairs at the last checkpoint"
_RIGHT = (
    "A pair is right if the good sentence is the less surprising, and a tie is half right, so "
    "chance is 50%. The trigram has heard the same utterances, without their meanings, "
    "and so there is none beside a saved learner."
)
_PUBLISHED = (
    " babyberta is the published figure for Zorro's paradigm of that name, from a transformer that "
    "made many passes over five million words (Huebner et al. 2021)."
)
_TRIGRAM = Pen("0.45", (0, (1, 1.2)), "X")
_MOST_PANELS = 30


def _table(rows: pd.DataFrame, title: str, caption: str) -> TableSection:
    published = [name for name in ("babyberta",) if name in rows]
    caption += _PUBLISHED * bool(published)
    return TableSection(title, caption, without_usual(rows), shares=[*SHARES, *published])


def brief(results: Results) -> TableSection | None:
    if (summary := table_or_empty(results, "minimal_pair_summary")).empty:
        return None
    caption = (
        f"{_RIGHT} Each paradigm counts equally. all_heard is the share of pairs whose words had "
        "all been heard; the other pairs count too."
    )
    return _table(summary[summary["paradigm"] == ALL].drop(columns="paradigm"), _TITLE, caption)


def sections(results: Results) -> list[Section]:
    if (overall := brief(results)) is None:
        return [TableSection(_TITLE, "No checkpoint came after training began.", pd.DataFrame())]
    summary, judged = results["minimal_pair_summary"], results[PAIRS]
    caption = f"{_RIGHT} {curves_note(judged)}"
    return [
        overall,
        FigureSection(
            "Over the course of learning",
            caption,
            "minimal_pairs",
            partial(_figure, results["minimal_pair_curves"], (4.2, 2.8)),
        ),
        _table(summary[summary["paradigm"] != ALL], "Each paradigm", _RIGHT),
        FigureSection(
            "Each paradigm over the course of learning",
            f"{caption} At most {_MOST_PANELS} paradigms are drawn.",
            "minimal_pairs_by_paradigm",
            partial(_figure, judged, (2.9, 1.35)),
        ),
    ]


def _figure(judged: pd.DataFrame, size: tuple[float, float]) -> Figure:
    paradigms = list(groups(judged, ["paradigm"]))[:_MOST_PANELS]
    series = [key for key, _ in groups(judged, FACTORS)]
    marked = judged["utterance"].nunique() == 1
    with theme():
        figure, panels = wrapped_panels(len(paradigms), size, legend_width=1.9)
        for ax, (key, rows) in zip(panels, paradigms, strict=True):
            _panel(ax, rows)
            set_literal(ax.title, shorten(key["paradigm"].replace("_", " "), 44))
            ax.title.set_fontsize(8)
        label_outer(panels)
        entries = [(shorten(describe(k), 30), _pen(k, series).sample(marked)) for k in series]
        if judged["trigram"].notna().any():
            entries.append(("trigram", _TRIGRAM.sample(marked)))
        add_legend(figure, entries, loc="outside right center")
        add_heading(figure, "How often the grammatical sentence is the less surprising")
    return figure


def _pen(key: dict[str, object], series: list[dict[str, object]]) -> Pen:
    return series_pens(series)[series.index(key)]


def _panel(ax: Axes, rows: pd.DataFrame) -> None:
    series = list(groups(rows, FACTORS))
    ax.axhline(0.5, color="0.75", lw=0.8)
    draw_curve(ax, series[0][1], "utterance", "trigram", _TRIGRAM)
    for key, own in series:
        draw_curve(ax, own, "utterance", "model", _pen(key, [each for each, _ in series]))
    label_probability_axes(ax, "utterance", "Right")
    ax.yaxis.set_major_formatter(PercentFormatter(1))
    fit_time_axis(ax, rows["utterance"])
