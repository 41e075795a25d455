"""The report of the `parsing` analysis."""

from collections.abc import Iterator
from functools import partial

import pandas as pd

from acqsim.report.briefs import conditions, side_by_side
from acqsim.report.page import FigureSection, Section, TableSection
from acqsim.report.plots.accuracy import accuracy_figure
from acqsim.report.plots.intervals import (
    BOOTSTRAP_NOTE,
    differences_figure,
    interval_table,
    label_contrasts,
)
from acqsim.report.wording import describe, own_source, seeds_counted, shows_each_seed
from acqsim.simulation.conditions import groups
from acqsim.simulation.experiment.sweep_tables import SWEEP
from acqsim.simulation.results import Results, table_or_empty
from acqsim.studies.parsing.analysis import ALL_FILES, reference_variant

_SETTING = ["language", "distractors", "missing"]
_PAIRED = f"paired by test file and seed. {BOOTSTRAP_NOTE}"


def sections(results: Results) -> list[Section]:
    summary = table_or_empty(results, "parsing_summary")
    if summary.empty:
        caption = "No run was tested. Testing takes a corpus of two files or more."
        return [TableSection("Accuracy", caption, pd.DataFrame())]
    caption = (
        "Percent of all test pairs given the right meaning, exactly or with a guess for words "
        f"never heard, over all files and over each half of the corpus. {BOOTSTRAP_NOTE}"
    )
    differences, seeds = results["parsing_differences"], seeds_counted(results.accuracy)
    return [
        *_by_file(results.accuracy, results.record.get(SWEEP, {}).get("examples", [])),
        TableSection("Pooled accuracy", caption, interval_table(summary)),
        *_between_learners(differences[differences["factor"] == "learner"], seeds),
        *_between_variants(differences[differences["factor"] == "variant"], seeds),
    ]


def _by_file(accuracy: pd.DataFrame, usual: list[list[str]]) -> Iterator[Section]:
    """`usual` has the learners and variants of a sweep that are nearest to the defaults."""
    for setting, rows in groups(accuracy, _SETTING):
        name, shown = describe(setting), []
        for learner, its in groups(rows, ["learner"]):
            is_usual = its["variant"].isin([v for name, v in usual if name == learner["learner"]])
            variant = reference_variant(its[is_usual] if is_usual.any() else its)
            label = describe(learner | {"variant": variant})
            shown.append(its[its["variant"] == variant].assign(learner=label))
        has_dots = any(shows_each_seed(its["seed"].nunique()) for its in shown)
        dots = " Small dots are single seeds." if has_dots else ""
        is_whole = sum(map(len, shown)) == len(rows)
        part = "" if is_whole else " Only one variant of each learner is drawn."
        yield FigureSection(
            f"Accuracy on each file: {name}".rstrip(": "),
            "Trained on files 1 to n and tested on file n + 1. Each point is a test file, pooled "
            "over seeds, and lines are running means. Hollow markers and dashes allow a guess "
            f"for words never heard. {seeds_counted(rows)}{dots}{part} After figure 4 of "
            "Kwiatkowski et al. (2012).",
            f"accuracy_{name}".rstrip("_"),
            partial(accuracy_figure, pd.concat(shown), heading=name),
            own_source(setting),
        )


def _between_learners(differences: pd.DataFrame, seeds: str) -> Iterator[Section]:
    for setting, rows in groups(differences, ["language"]):
        name = describe(setting)
        heading = f"Differences between learners: {name}".rstrip(": ")
        yield FigureSection(
            heading,
            f"One learner's pooled accuracy less another's, {_PAIRED} {seeds}",
            f"learner_differences_{name}".rstrip("_"),
            partial(differences_figure, label_contrasts(rows), heading),
            own_source(setting),
        )
    yield from _table("Differences between learners, in numbers", differences)


def _between_variants(differences: pd.DataFrame, seeds: str) -> Iterator[Section]:
    for condition, rows in groups(differences, ["learner", *_SETTING, "candidates"]):
        name, reference = describe(condition), rows["reference"].iloc[0]
        # The first rows are those of exact accuracy on all files, so it decides the order.
        ranked = rows.drop_duplicates("variant").sort_values("estimate")["variant"]
        rows = pd.concat(rows[rows["variant"] == variant] for variant in ranked)
        heading = f"Variants less “{reference}”: {name}"
        yield FigureSection(
            heading,
            f"Each variant's pooled accuracy less that of “{reference}”, {_PAIRED} They are not "
            f"corrected for the number of variants. {seeds}",
            f"variant_differences_{name}",
            partial(differences_figure, rows.assign(label=rows["variant"]), heading),
            own_source(condition),
        )
    yield from _table("Differences between variants, in numbers", differences)


def _table(title: str, differences: pd.DataFrame) -> Iterator[Section]:
    if not differences.empty:
        caption = f"In percentage points, {_PAIRED}"
        yield TableSection(title, caption, interval_table(differences), folded=True)


def brief(results: Results) -> TableSection | None:
    if (summary := table_or_empty(results, "parsing_summary")).empty:
        return None
    shown = {
        f"exact, {ALL_FILES}": "exact",
        f"with_guessing, {ALL_FILES}": "with guessing",
        "exact, second half": "later half",
    }
    cells = summary.assign(cell=summary["measure"].astype(str) + ", " + summary["part"].astype(str))
    table = side_by_side(cells, conditions(summary), "cell", "estimate", shown)
    title = (
        "Unseen utterances given the right meaning; and exactly so in the later half of the files"
    )
    return TableSection(title, "", table, ["missing", *shown.values()])
