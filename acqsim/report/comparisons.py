"""The sections that follow one order, or one word, across levels and across learners."""

from collections.abc import Iterator
from functools import partial

import pandas as pd

from acqsim.report.page import FigureSection
from acqsim.report.plots.comparison import (
    COLUMN_MM,
    comparison_figure,
    leading_orders,
    order_label,
    varied,
    word_label,
)
from acqsim.report.plots.word_order import LOG_AXIS
from acqsim.report.wording import curves_note, describe
from acqsim.simulation.conditions import FACTORS, groups, select, without


def order_comparisons(table: pd.DataFrame) -> Iterator[FigureSection]:
    """`table` holds the rows of `word_order` for one language."""
    if table.empty:
        return
    order, *tied = leading_orders(table)
    caption = (
        "The probability that the grammar, asked to express a plain transitive meaning in three "
        f"words, puts subject (S), verb (V) and object (O) in the order {order}. That order ends "
        f"most probable over all runs{', tied with ' + ', '.join(tied) if tied else ''}."
    )
    rows = table[table["order"] == order]
    yield from _comparisons(rows, order, order_label(order), caption, "word_order")


def word_comparisons(table: pd.DataFrame) -> Iterator[FigureSection]:
    """Of the first word in `word_meaning`."""
    if (table := table.dropna(subset="meaning")).empty:
        return
    word, meaning = table["word"].iloc[0], table["meaning"].iloc[0]
    caption = (
        f"The probability that “{word}” means {meaning}. It is the first of the words followed; "
        "--words chooses them, and acqsim.plot.word_meaning draws any other."
    )
    rows = select(table, {"word": word, "meaning": meaning})
    yield from _comparisons(rows, f"“{word}”", word_label(word), caption, "word")


def _comparisons(
    table: pd.DataFrame, subject: str, y_label: str, caption: str, stem: str
) -> Iterator[FigureSection]:
    factors = [name for name in FACTORS if name in table]
    for condition, rows in groups(table, without(factors, "candidates")):
        if rows["candidates"].nunique() > 1:
            name = describe(condition)
            title = f"{subject} at each level of uncertainty: {name}"
            yield FigureSection(
                title,
                f"{caption} A line is one number of candidate meanings. {curves_note(rows)} "
                f"{LOG_AXIS}",
                f"{stem}_levels_{name}",
                partial(comparison_figure, rows, y_label, title),
                width=COLUMN_MM,
            )
    if without(varied(table), "candidates"):
        title = f"{subject} for each learner"
        yield FigureSection(
            title,
            f"{caption} {curves_note(table)} {LOG_AXIS}",
            f"{stem}_learners",
            partial(comparison_figure, table, y_label, title, panel_by_level=True),
            width=COLUMN_MM if table["candidates"].nunique() == 1 else None,
        )
