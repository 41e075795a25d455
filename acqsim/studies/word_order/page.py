"""The report of the `word-order` analysis."""

from collections.abc import Iterator
from functools import partial

import pandas as pd

from acqsim.report.briefs import conditions, whole
from acqsim.report.comparisons import order_comparisons
from acqsim.report.page import FigureSection, Section, TableSection
from acqsim.report.plots.intervals import interval_table
from acqsim.report.plots.word_order import LOG_AXIS, MEASURE, word_order_figure
from acqsim.report.wording import (
    GENERATED_SOURCE,
    curves_note,
    describe,
    own_source,
    seeds_counted,
    without_usual,
)
from acqsim.simulation.conditions import FACTORS, OWN_LANGUAGE, groups, without
from acqsim.simulation.results import Results, table_or_empty
from acqsim.studies.word_order.figures import order_timing_figure

_TIMES = ("passes", "settles", "passes_by_category", "rise_width")


def sections(results: Results) -> list[Section]:
    curves, runs = (table_or_empty(results, name) for name in ("word_order", "word_order_runs"))
    if curves.empty or runs.empty:
        return [TableSection("Word order", "No run measured word order.", pd.DataFrame())]
    is_given = curves["language"] == OWN_LANGUAGE
    return [
        _summary(results["word_order_summary"]),
        *order_comparisons(curves[is_given]),
        *_given_corpus(curves[is_given]),
        *_timing(runs),
        *_differences(results["word_order_differences"]),
        *_generated(curves[~is_given]),
    ]


def brief(results: Results) -> TableSection | None:
    summary = table_or_empty(results, "word_order_summary")
    if summary.empty:
        return None
    shown = summary[[*conditions(summary), "order", "seeds", "passed"]].assign(
        after=whole(summary["passes"]), final=summary["final"]
    )
    title = (
        "Seeds in which the order passed 0.9, after how many utterances, and its final probability"
    )
    return TableSection(title, "", shown, ["missing"])


def _summary(summary: pd.DataFrame) -> Section:
    caption = (
        "“Order” is the true order of a generated language, and otherwise the one that ends most "
        "probable over all runs, which need not be the real order of the language. "
        "“Won” counts the seeds in which it ends first, “passed” those in "
        "which it reaches 0.9, and “step wins” those in which a step fits its rise better than a "
        "gradual curve. “Final” is its mean probability at the end. Times are in utterances, as "
        "medians over seeds (none if half never get there): "
        "when it first reaches 0.9, from when it stays there, "
        "when it reaches 0.9 by the paper's measure over verb categories, and from 10% to 90% of "
        "the rise."
    )
    times = {name: whole(summary[name]) for name in _TIMES}
    return TableSection("Learning word order", caption, without_usual(summary.assign(**times)))


def _given_corpus(curves: pd.DataFrame) -> Iterator[Section]:
    for condition, rows in groups(curves, without(FACTORS, "candidates")):
        name = describe(condition)
        yield FigureSection(
            f"Word order: {name}",
            f"{MEASURE} {curves_note(rows)} {LOG_AXIS} After figure 6 of "
            "Kwiatkowski et al. (2012).",
            f"word_order_{name}",
            partial(word_order_figure, rows, log=True, heading=name),
        )
        if "age" in rows and rows["age"].nunique() > 1:
            yield FigureSection(
                f"Word order by age: {name}",
                f"{MEASURE} It is averaged over the utterances heard at each age. "
                + curves_note(rows),
                f"word_order_by_age_{name}",
                partial(word_order_figure, rows, x="age", heading=name),
            )


def _timing(runs: pd.DataFrame) -> Iterator[Section]:
    for condition, rows in groups(runs, ["language"]):
        # One level of a generated language makes a row of the table, but no curve.
        if condition["language"] != OWN_LANGUAGE and rows["candidates"].nunique() < 2:
            continue
        heading = f"Learning {rows['order'].iloc[0]}, {describe(condition)}".rstrip(", ")
        yield FigureSection(
            f"{heading}: how soon, and how abruptly",
            "Each marker is a run, and lines join medians. Left: utterances until the order's "
            "probability first reaches 0.9; ↑ counts runs that never do. Middle: utterances "
            "between 10% and 90% of its rise. Right: the variance that a step and a saturating "
            "exponential explain, up to twice the time of 90%; above the diagonal the step wins. "
            + seeds_counted(rows),
            f"word_order_timing_{condition['language']}",
            partial(order_timing_figure, rows, heading),
            own_source(condition),
        )


def _differences(differences: pd.DataFrame) -> Iterator[Section]:
    if not differences.empty:
        caption = (
            "Mean differences from the fewest candidates, paired by seed, with Student's 95% "
            "interval. A time is compared in the seeds that have it on both sides."
        )
        yield TableSection("Is it slower under uncertainty?", caption, interval_table(differences))


def _generated(curves: pd.DataFrame) -> Iterator[Section]:
    for condition, rows in groups(curves, without(FACTORS, "language")):
        name = describe(condition)
        yield FigureSection(
            f"Generated languages: {name}",
            f"{MEASURE} Each panel is the same generated language in another order; none is real "
            f"speech. {curves_note(rows)} {LOG_AXIS}",
            f"generated_orders_{name}",
            partial(word_order_figure, rows, log=True, by="language", heading=name),
            GENERATED_SOURCE,
        )
