"""Word meanings over time, after figure 5 of Kwiatkowski et al. (2012)."""

from typing import Any

import pandas as pd
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from acqsim.logic.constants import name_parts
from acqsim.report.plots.curves import (
    draw_curve,
    draw_markers,
    label_probability_axes,
    make_time_logarithmic,
    require_one,
)
from acqsim.report.plots.lettering import shorten
from acqsim.report.plots.style import (
    Pen,
    add_learner_title,
    add_legend,
    add_panel_title,
    candidates_title,
    label_outer,
    new_panels,
    theme,
)

RARE = 25  # the most exposures that are marked one by one
MOST_WORDS = 24  # in one figure
_WORDS_PER_PANEL = 4
_SENSE = ["word", "meaning"]
_Y_LABELS = {"probability": "P(meaning | word)", "word_given_meaning": "P(word | meaning)"}


def plot_word_meaning(
    ax: Axes, table: pd.DataFrame, x: str = "utterance", y: str = "probability", legend: bool = True
) -> None:
    """A curve for each word and meaning, for one learner at one number of candidates."""
    require_one(table, "learner", "candidates")
    senses = _senses(table)
    _draw_senses(ax, table, senses, x, y)
    if legend:
        add_legend(ax, _legend_entries(senses))


def word_meaning_figure(
    table: pd.DataFrame, x: str = "utterance", y: str = "probability"
) -> Figure:
    """A column for each number of candidates and a row for every few words, for one learner.

    Only the first `MOST_WORDS` words are drawn.
    """
    require_one(table, "learner")
    senses = _senses(table).head(MOST_WORDS)
    levels = list(table.groupby("candidates", observed=True))
    row_count = -(-len(senses) // _WORDS_PER_PANEL)
    with theme():
        figure, grid = new_panels(row_count, len(levels), (2.3, 2.1), legend_width=1.9)
        for row, panels in enumerate(grid):
            start, end = (len(senses) * edge // row_count for edge in (row, row + 1))
            group = senses.iloc[start:end]
            for ax, (_, rows) in zip(panels, levels, strict=True):
                _draw_senses(ax, rows, group, x, y)
                if x == "utterance":
                    make_time_logarithmic(ax)
            add_legend(
                panels[-1], _legend_entries(group), loc="center left", bbox_to_anchor=(1, 0.5)
            )
        for ax, (candidates, _) in zip(grid[0], levels, strict=True):
            add_panel_title(ax, candidates_title(candidates))
        label_outer(figure.axes)
        add_learner_title(figure, table["learner"].iloc[0])
    return figure


def _senses(table: pd.DataFrame) -> pd.DataFrame:
    """Each word and meaning in order of appearance, with its `exposures` and its `label`."""
    by_sense = table.groupby(_SENSE, sort=False, observed=True, dropna=False)
    senses = by_sense["exposures"].max().reset_index()
    ambiguous = senses["word"].duplicated(keep=False)
    labels = [
        f"{shorten(word)}: {shorten(meaning)}"
        if needs_meaning or _is_unexpected(str(word), str(meaning))
        else shorten(word)
        for word, meaning, needs_meaning in zip(
            senses["word"], senses["meaning"], ambiguous, strict=True
        )
    ]
    return senses.assign(label=labels)


def _is_unexpected(word: str, meaning: str) -> bool:
    """The word alone would hide a constant with another stem. A whole form is the user's own."""
    return "(" not in meaning and name_parts(meaning).stem.lower() != word


def _draw_senses(ax: Axes, table: pd.DataFrame, senses: pd.DataFrame, x: str, y: str) -> None:
    for index, sense in enumerate(senses.to_dict("records")):
        rows = table[table["word"] == sense["word"]]
        rows = rows[rows["meaning"].isin([sense["meaning"]])]
        if rows.empty:
            continue
        pen = Pen.number(index)
        heights = draw_curve(ax, rows, x, y, pen)
        if sense["exposures"] <= RARE:
            draw_markers(ax, heights.reindex(_exposure_times(rows, x)), pen)
    label_probability_axes(ax, x, _Y_LABELS.get(y, y))


def _exposure_times(rows: pd.DataFrame, x: str) -> list[Any]:
    """Where the word was heard. Seeds that shuffle the corpus have few such places in common."""
    times = []
    for _, run in rows.groupby("seed") if "seed" in rows else [(None, rows)]:
        heard = run.groupby(x)["exposures"].max()
        times.append(set(heard.index[heard > heard.shift(fill_value=0)]))
    return sorted(set.intersection(*times))


def _legend_entries(senses: pd.DataFrame) -> list[tuple[str, Artist]]:
    return [
        (f"{label} (f = {heard:,})", Pen.number(index).sample(marked=0 < heard <= RARE))
        for index, (label, heard) in enumerate(
            zip(senses["label"], senses["exposures"], strict=True)
        )
    ]
