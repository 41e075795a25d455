"""The report of the `rivals` analysis."""

from functools import partial

import pandas as pd

from acqsim.report.page import FigureSection, Section, TableSection
from acqsim.report.plots.intervals import BOOTSTRAP_NOTE, interval_table
from acqsim.report.provenance import source_line
from acqsim.report.wording import GENERATED_SOURCE, level_name, seeds_counted, without_usual
from acqsim.simulation.conditions import FACTORS, OWN_LANGUAGE, PART, groups, without
from acqsim.simulation.results import Results, table_or_empty
from acqsim.studies.rivals.figures import rivals_figure


def sections(results: Results) -> list[Section]:
    summary = results["rivals_summary"]
    if summary.empty:
        return [TableSection("Rivals", "No run measured anything.", pd.DataFrame())]
    corpus, is_given = results.record["corpus"], summary["language"] == OWN_LANGUAGE
    source = source_line(results.record) if is_given.any() else GENERATED_SOURCE
    if is_given.any() and not is_given.all() and not corpus["generated"]:
        source += "; the rest is generated"
    return [
        FigureSection(
            "Learners under growing ambiguity",
            "Top: test pairs given exactly the right meaning, when each file is parsed after "
            f"training on those before it. {BOOTSTRAP_NOTE} Bottom: the final probability of a "
            "generated language's true order, or else of the order that wins over all runs. A "
            "sportscast brings its own contexts, some without the true meaning, and only those "
            "with too few candidates are filled up. Series are shifted sideways. "
            + seeds_counted(results.accuracy, results["rivals_orders"]),
            "rivals",
            partial(rivals_figure, summary, results["rivals_orders"], corpus["name"]),
            source,
        ),
        TableSection(
            "Accuracy and word order",
            f"Accuracy is in percent. {BOOTSTRAP_NOTE} A sportscast has only three test files, "
            "so its intervals are rough.",
            interval_table(summary),
        ),
        TableSection(
            "Differences between learners",
            "In percentage points, paired by file and seed.",
            interval_table(results["rivals_differences"]),
        ),
    ]


def brief(results: Results) -> TableSection | None:
    """Exact accuracy, with a column for each number of candidates."""
    summary = table_or_empty(results, "rivals_summary")
    if summary.empty or (exact := summary[summary["measure"] == "exact"]).empty:
        return None
    headings = {size: level_name("candidates", size) for size in sorted(set(exact["candidates"]))}
    parts = [name for name in PART if name in exact]
    named = [*parts, "language", *without(FACTORS, "language", "candidates")]
    rows = [
        condition | dict(zip(own["candidates"].map(headings), own["estimate"], strict=True))
        for condition, own in groups(exact, named)
    ]
    shares = list(headings.values())
    table = without_usual(pd.DataFrame(rows, columns=[*named, *shares]))
    return TableSection("Test pairs given exactly the right meaning", "", table, shares)
