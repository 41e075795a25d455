"""The report of the `uncertainty` analysis."""

from collections.abc import Iterator
from functools import partial

import pandas as pd

from acqsim.report.briefs import conditions, side_by_side, whole
from acqsim.report.page import FigureSection, Section, TableSection
from acqsim.report.plots.intervals import (
    BOOTSTRAP_NOTE,
    differences_figure,
    interval_table,
    label_contrasts,
)
from acqsim.report.wording import describe, own_source, seeds_counted
from acqsim.simulation.conditions import Condition, fully_visible, groups, select
from acqsim.simulation.results import Results, table_or_empty
from acqsim.studies.uncertainty.figures import uncertainty_figure

_FIGURE_FOR_EACH = ["learner", "variant", "language"]
_SHARES = ["exact", "with_guessing", "picked", "posterior", "chance"]
_SHARES_NOTE = (
    "In percent. Accuracy is over all test pairs; choices are over the contexts that held the true "
    f"meaning. {BOOTSTRAP_NOTE}"
)
_RUNS_NOTE = (
    "Words known at the end, and the time and final probability of the order that wins over all "
    "runs (or the true order of a generated language). Means with Student's 95% interval over "
    "seeds; a run that never reaches 0.9 has no time."
)


def sections(results: Results) -> list[Section]:
    summary = table_or_empty(results, "uncertainty_summary")
    if summary.empty:
        return [TableSection("Uncertainty", "No run measured anything.", pd.DataFrame())]
    differences = results["uncertainty_differences"]
    return [
        *_overviews(results),
        *_tables(summary, "", ""),
        *_contrasts(differences, seeds_counted(results.accuracy)),
        *_tables(differences, ": differences", "Paired on the seeds that both sides have. "),
    ]


def _by_figure(table: pd.DataFrame) -> Iterator[tuple[Condition, pd.DataFrame]]:
    """The levels of visibility of one variant share a figure."""
    merged = table.assign(variant=table["variant"].astype(str).map(fully_visible))
    for condition, rows in groups(merged, _FIGURE_FOR_EACH):
        yield condition, table.loc[rows.index]


def _overviews(results: Results) -> Iterator[Section]:
    for condition, rows in _by_figure(results["uncertainty_summary"]):
        name = describe(condition)
        every_variant = {key: level for key, level in condition.items() if key != "variant"}
        words, orders = (
            its[its["variant"].isin(rows["variant"])]
            for table in ("words", "orders")
            for its in [select(results[f"uncertainty_{table}"], every_variant)]
        )
        yield FigureSection(
            f"Learning under uncertainty: {name}",
            "Top left: test pairs given exactly the right meaning, over all files. Top right: of "
            "the contexts that held the true meaning, those in which it had the highest posterior, "
            f"with chance in grey. {BOOTSTRAP_NOTE} Bottom: words known at the end, and utterances "
            "until the final word order first reaches 0.9; a marker for each run, lines through "
            "medians, and ↑ for runs that never get there. Series are shifted sideways. "
            + seeds_counted(words, orders),
            f"uncertainty_{name}",
            partial(uncertainty_figure, rows, words, orders, f"Learner: {name}"),
            own_source(condition),
        )


def _contrasts(differences: pd.DataFrame, seeds: str) -> Iterator[Section]:
    shown = differences[differences["measure"].isin(["exact", "picked"])]
    for condition, rows in _by_figure(shown):
        name = describe(condition)
        yield FigureSection(
            f"Differences between conditions: {name}",
            "Each condition less the one that differs from it in one factor, paired by file and "
            f"seed. {BOOTSTRAP_NOTE} {seeds}",
            f"uncertainty_differences_{name}",
            partial(differences_figure, label_contrasts(rows).assign(part=""), f"Learner: {name}"),
            own_source(condition),
        )


def _tables(table: pd.DataFrame, suffix: str, note: str) -> Iterator[Section]:
    is_share = table["measure"].isin(_SHARES)
    for title, caption, rows in (
        ("Accuracy and choices", _SHARES_NOTE, table[is_share]),
        ("Words and word order", _RUNS_NOTE, table[~is_share]),
    ):
        if not rows.empty:
            yield TableSection(title + suffix, note + caption, interval_table(rows))


def brief(results: Results) -> TableSection | None:
    if (summary := table_or_empty(results, "uncertainty_summary")).empty:
        return None
    shown = {"exact": "exact", "picked": "picked", "chance": "chance", "words_learnt": "words"}
    table = side_by_side(summary, conditions(summary), "measure", "estimate", shown)
    if "words" in table:
        table["words"] = whole(table["words"])
    title = "Utterances parsed exactly, true candidates picked, and words known at the end"
    return TableSection(title, "", table, ["missing", *_SHARES])
