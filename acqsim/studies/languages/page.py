"""The report of the `languages` analysis, which alone sees all the corpora at once."""

import logging
from collections.abc import Iterator
from functools import partial

import pandas as pd

from acqsim.report.page import FigureSection, Section, TableSection
from acqsim.report.plots.word_order import LOG_AXIS, MEASURE
from acqsim.report.unsettled import unsettled_orders
from acqsim.report.wording import curves_note, describe, seeds_counted
from acqsim.simulation.conditions import PART, groups, select, without
from acqsim.simulation.experiment.parts import part_name
from acqsim.simulation.results import Results, table_or_empty
from acqsim.studies.languages.analysis import CONDITION
from acqsim.studies.languages.figures import Panel, languages_figure, sides_figure

logger = logging.getLogger(__name__)

_CLAUSES = (
    "A clause is a verb, main or subordinate, with one spoken subject and one spoken object. "
    "Clauses are counted from the positions of the words in all trees of the chosen speakers, "
    "whether or not they were converted. The learner is never given the trees."
)
_SIDES = (
    "How often a subject, object, negation or auxiliary comes before its verb, and an adposition, "
    "determiner or adjective before its noun. Only separate words count, and not affixes. A "
    "learner stays near 0.5 for a kind of word that it has hardly heard."
)


def sections(results: Results) -> list[Section]:
    summary = table_or_empty(results, "languages_summary")
    if summary.empty:
        return [TableSection("Word order", "No run measured word order.", pd.DataFrame())]
    found: list[Section] = [
        *_figures(results),
        TableSection(
            "The trees and the learner",
            "“Converted” is the share of the chosen speakers' utterances that became pairs. Then "
            "come the commonest order among all clauses and among those with two nouns, and the "
            "learner's likeliest, with its mean probability over seeds after the whole corpus."
            + f"{_without_trees(results)} {unsettled_orders(summary, _naming(summary))}".rstrip(),
            _shown(summary),
            ["converted"],
        ),
    ]
    if not (trees := results["tree_orders"]).empty:
        caption = f"{_CLAUSES} In a noun clause, subject and object are both nouns or names."
        found.append(
            TableSection("Orders in the trees", caption, trees, ["share", "noun_share"], True)
        )
    return [*found, *_sides(results, _naming(summary))]


def _sides(results: Results, naming: list[str]) -> Iterator[Section]:
    if (sides := table_or_empty(results, "languages_sides")).empty:
        return
    for name, rows in _conditions(sides):
        panels = [
            (_title(labels, results), its)
            for labels, its in groups(rows, [column for column in PART if column in rows])
        ]
        yield FigureSection(
            f"Before or after, in each corpus: {name}",
            f"{_SIDES} The learner's probability is its mean over seeds, after the whole corpus. "
            f"{seeds_counted(results.word_order)} "
            f"The numbers count the cases in the trees.{_without_trees(results)}",
            f"sides_{name}",
            partial(sides_figure, panels, name),
        )
    shown = sides[[*naming, "relation", "dependents", "tree_before", "before"]]
    shown = shown.rename(columns={"tree_before": "before_in_the_trees", "before": "learnt"})
    yield TableSection("Sides in the trees and as learnt", _SIDES, shown, ["before_in_the_trees"])


def _conditions(table: pd.DataFrame) -> Iterator[tuple[str, pd.DataFrame]]:
    named = without(CONDITION, "candidates") if (table["candidates"] == 1).all() else CONDITION
    for condition, rows in groups(table, CONDITION):
        yield describe({key: condition[key] for key in named}), rows


def brief(results: Results) -> TableSection | None:
    if (summary := table_or_empty(results, "languages_summary")).empty:
        return None
    if caution := unsettled_orders(summary, _naming(summary)):
        logger.warning("%s", caution)
    shown = {
        "tree_order": "trees",
        "tree_share": "share",
        "order": "learnt",
        "order_probability": "P",
    }
    table = summary[[*_naming(summary), "pairs", *shown]].rename(columns=shown)
    return TableSection(
        "The commonest order in the trees, and the learner's likeliest", "", table, ["share"]
    )


def _shown(summary: pd.DataFrame) -> pd.DataFrame:
    def cells(order: str, share: str, count: str) -> list[str]:
        rows = summary[[order, share, count]].itertuples(index=False)
        return [f"{name} {part:.0%} of {total:,}" if total else "–" for name, part, total in rows]

    beliefs = zip(summary["order"], summary["order_probability"], strict=True)
    return summary[[*_naming(summary), "pairs", "converted"]].assign(
        all_clauses=cells("tree_order", "tree_share", "clauses"),
        two_nouns=cells("noun_order", "noun_share", "noun_clauses"),
        learnt=[f"{order} {probability:.2f}" for order, probability in beliefs],
    )


def _naming(summary: pd.DataFrame) -> list[str]:
    varied = [name for name in CONDITION if name == "learner" or summary[name].nunique() > 1]
    return [*[name for name in PART if name in summary], *varied]


def _figures(results: Results) -> Iterator[Section]:
    for name, rows in _conditions(results["word_order"]):
        panels = [
            Panel(_title(labels, results), its, select(results["tree_orders"], labels))
            for labels, its in groups(rows, [column for column in PART if column in rows])
        ]
        yield FigureSection(
            f"Word order in each corpus: {name}",
            f"Curves: {MEASURE[0].lower()}{MEASURE[1:]} {LOG_AXIS} "
            f"{curves_note(rows)} Bars: the share of each order in the "
            "corpus's own trees, among all clauses and (pale) among those whose subject and "
            f"object are both nouns or names. {_CLAUSES}{_without_trees(results)}",
            f"languages_{name}",
            partial(languages_figure, panels, name),
        )


def _title(labels: dict[str, str], results: Results) -> str:
    """Among real corpora, the footer does not say that one is generated."""
    name = part_name(labels)
    is_generated = any(p["generated"] for p in results.record["parts"] if p["labels"] == labels)
    return f"{name} (generated)" if is_generated and "generated" not in name else name


def _without_trees(results: Results) -> str:
    names = [_title(p["labels"], results) for p in results.record["parts"] if not p["has_trees"]]
    return f" Ready-made pairs have no trees to count: {', '.join(names)}." if names else ""
