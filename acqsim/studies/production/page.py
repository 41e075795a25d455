"""The report of the production study."""

from functools import partial

import pandas as pd

from acqsim.learners.protocol import GAP
from acqsim.report.briefs import conditions
from acqsim.report.page import FigureSection, Section, TableSection
from acqsim.report.wording import (
    by_series,
    curves_note,
    describe,
    seeds_note,
    source_of,
    with_conditions,
    with_interval,
)
from acqsim.simulation.conditions import FACTORS, groups
from acqsim.simulation.results import Results, table_or_empty
from acqsim.studies.production.figures import TITLES, production_figure
from acqsim.studies.production.probe import SAMPLE

_TASK = f"The learner says up to {SAMPLE} meanings from the last file, before it hears that file."
_MEASURES = (
    "Overlap is the F1 of its words against the adult's. An order error has two shared words in "
    "another order, among utterances that share two or more. Content words stand for nouns, verbs, "
    "adjectives or adverbs, and all others are function words. A word that is replaced counts as "
    "omitted. Neither a gap nor a question mark is a word."
)
_EXAMPLES = 12


def sections(results: Results) -> list[Section]:
    growth = table_or_empty(results, "production_growth")
    if growth.empty:
        caption = "Nothing was measured: it takes a Bayesian learner, and two files or more."
        return [TableSection("Production", caption, growth)]
    summary = results["production_summary"]
    note = seeds_note(summary["seeds"].max(), "intervals")
    return [
        TableSection("Production at the last checkpoint", f"{_TASK} {note}", _shown(summary)),
        *[
            FigureSection(
                f"How production develops: {label}",
                f"{_TASK} {_MEASURES} {curves_note(rows)}",
                f"production_{label}",
                partial(production_figure, rows, label),
                source_of(rows),
            )
            for label, rows in by_series(growth)
        ],
        *[
            TableSection(
                f"What it said: {describe(condition)}",
                f"An even sample from the first seed; production.csv has all. {GAP} is a gap, "
                "where the learner has no word.",
                _examples(rows),
                folded=number > 0,
            )
            for number, (condition, rows) in enumerate(groups(results["production"], FACTORS))
        ],
    ]


def _shown(summary: pd.DataFrame) -> pd.DataFrame:
    cells = {
        title.lower(): with_interval(summary, name, ".2f" if name == "length" else ".1%")
        for name, title in TITLES.items()
    }
    return with_conditions(summary, []).assign(**cells)


def _examples(said: pd.DataFrame) -> pd.DataFrame:
    """The same utterances at an early, a middle and the last checkpoint."""
    run = said[said["seed"] == said["seed"].min()]
    times = sorted(run["utterance"].unique())
    columns = {"adult": run.loc[run["utterance"] == times[0], "adult"].tolist()}
    for time in (times[len(times) // 4], times[len(times) // 2], times[-1]):
        columns[f"after {time:,}"] = run.loc[run["utterance"] == time, "said"].fillna("").tolist()
    table = pd.DataFrame(columns).drop_duplicates("adult")
    return table.iloc[:: max(1, len(table) // _EXAMPLES)].head(_EXAMPLES)


def brief(results: Results) -> TableSection | None:
    if (summary := table_or_empty(results, "production_summary")).empty:
        return None
    shares = ["exact", "overlap", "order errors"]
    spaced = summary.rename(columns=lambda name: name.replace("_", " "))
    table = spaced[[*conditions(summary), *shares, "length", "adult length"]]
    title = "What the learner says at the last checkpoint, against the adult's words"
    return TableSection(title, "", table, ["missing", *shares])
