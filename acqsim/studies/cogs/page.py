"""The report of the `cogs` analysis."""

from functools import partial

import pandas as pd

from acqsim.report.briefs import conditions
from acqsim.report.page import FigureSection, Section, TableSection
from acqsim.report.wording import without_usual
from acqsim.simulation.results import Results
from acqsim.studies.cogs.analysis import HELD_OUT, TUNING, TUNING_ITEMS
from acqsim.studies.cogs.figures import cases_figure, curves_figure


def sections(results: Results) -> list[Section]:
    summary, cases = results["cogs_summary"], _at_the_end(results["cogs_cases"])
    seeds = summary["seeds"].max()
    method = f"Lines are 95% Wilson intervals, from {seeds} seed{'s' * int(seeds > 1)}."
    overall = (
        f"The first {TUNING_ITEMS} items of each generalisation case are for tuning, and the "
        "others are held out. A form is right if it matches up to the order of roles. "
        "predictions.csv has every answer."
    )
    growth = (
        "Each point is one pass over a random sample of the training set. A small sample often "
        f"lacks the one sentence that teaches the word of a case. {method}"
    )
    found: list[Section] = [
        _table("Exact match after the most training", overall, _at_the_end(summary)),
        FigureSection(
            "Accuracy against the sentences heard",
            growth,
            "cogs_curves",
            partial(curves_figure, summary),
        ),
    ]
    items = HELD_OUT if (cases["items"] == HELD_OUT).any() else TUNING
    if not (shown := cases[cases["items"] == items]).empty:
        caption = f"The {items} items of each case, after the most training. {method}"
        draw = partial(cases_figure, shown)
        found.append(FigureSection("Accuracy by case", caption, "cogs_cases", draw))
        found.append(_table("The cases in figures", "From cogs_cases.csv.", shown))
    return found


def brief(results: Results) -> TableSection:
    last = _at_the_end(results["cogs_summary"])
    table = last[[*conditions(last), "test", "items", "pairs", "exact"]]
    title = f"Exact match after {last['heard'].max():,} sentences"
    return TableSection(title, "", table, ["missing", "exact"])


def _at_the_end(table: pd.DataFrame) -> pd.DataFrame:
    last: pd.DataFrame = table[table["heard"] == table["heard"].max()]
    return last


def _table(title: str, caption: str, rows: pd.DataFrame) -> TableSection:
    table = without_usual(rows.drop(columns=["low", "high", "seeds"]))
    return TableSection(title, caption, table, ["exact"])
