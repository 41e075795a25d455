"""The report of the study of inflection."""

from functools import partial
from typing import Literal

import pandas as pd

from acqsim.corpus.readers.inflection_sets import TEST
from acqsim.report.page import FigureSection, Section, TableSection
from acqsim.report.wording import without_usual
from acqsim.simulation.conditions import DEFAULT_VARIANT
from acqsim.simulation.results import Results, table_or_empty
from acqsim.studies.inflection.analysis import POINT, SERIES
from acqsim.studies.inflection.figures import curves_figure, errors_figure
from acqsim.studies.inflection.outcomes import ERRORS, RIGHT

_TITLE = "Accuracy after the smallest and the largest training set"
_SUMMARY = (
    "A learner hears each row once, and is then asked for the form of each lemma of the test. "
    "Capitals do not count. Published figures are shown only where the files are the published "
    "ones. CLUZH is a neural transducer that makes many passes (Kodner & Khalifa 2022)."
)
_EXAMPLES = 3


def _reported(table: pd.DataFrame) -> pd.DataFrame:
    """A language's test set, or its development set if it has none."""
    tested = table.loc[table["test"] == TEST, "split"].unique()
    return table[(table["test"] == TEST) | ~table["split"].isin(tested)]


def _heard(table: pd.DataFrame, end: Literal["min", "max"]) -> "pd.Series[bool]":
    return table["heard"] == table.groupby("split", observed=True)["heard"].transform(end)


def brief(results: Results) -> TableSection | None:
    summary = table_or_empty(results, "inflection_summary")
    if summary.empty:
        return None
    table = _reported(summary[_heard(summary, "min") | _heard(summary, "max")])
    if len(published := results["inflection_published"]):
        others = published.assign(learner=published["system"] + " (published)")
        table = pd.concat([table, others.assign(variant=DEFAULT_VARIANT)])
    table = table.sort_values(["split", "heard"], kind="stable")[[*POINT, *SERIES, "accuracy"]]
    return TableSection(_TITLE, _SUMMARY, without_usual(table), ["accuracy"])


def sections(results: Results) -> list[Section]:
    if (accuracy := brief(results)) is None:
        return [TableSection(_TITLE, "No run gave an answer.", pd.DataFrame())]
    summary, errors = (_reported(results[f"inflection_{n}"]) for n in ("summary", "errors"))
    seeds = summary["seeds"].max()
    curves = (
        f"Vertical lines are 95% Wilson intervals, from {seeds} seed{'s' * int(seeds > 1)}. "
        "inflection_summary.csv has every point, on the development sets too."
    )
    kinds = " ".join(f"{kind.capitalize()}: the answer {how}." for kind, how in ERRORS.items())
    return [
        accuracy,
        FigureSection(
            "Accuracy against the items heard",
            curves,
            "inflection_curves",
            partial(curves_figure, summary, results["inflection_published"]),
        ),
        FigureSection("Errors by kind", kinds, "inflection_errors", partial(errors_figure, errors)),
        _examples(results["answers"]),
    ]


def _examples(answers: pd.DataFrame) -> TableSection:
    """From the development set if there is one, so that reading them spoils no test."""
    last = answers[_heard(answers, "max") & (answers["seed"] == answers["seed"].iloc[0])]
    last = last[last["test"] == last.groupby("split", observed=True)["test"].transform("first")]
    who = ["split", "test", *SERIES, "outcome"]
    shown = last[last["outcome"] != RIGHT].groupby(who, observed=True).head(_EXAMPLES)
    table = shown.sort_values(who, kind="stable")[[*who, "lemma", "features", "right", "answer"]]
    caption = "The first errors of each kind, after the most training. answers.csv has all."
    return TableSection("Examples of errors", caption, without_usual(table), folded=True)
