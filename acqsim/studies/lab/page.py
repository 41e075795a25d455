"""The report of laboratory designs."""

from collections.abc import Iterator
from functools import partial

import pandas as pd

from acqsim.report.briefs import conditions
from acqsim.report.page import FigureSection, Section, TableSection
from acqsim.report.wording import describe, seeds_note, source_of, with_conditions
from acqsim.simulation.conditions import FACTORS, PART, groups, select
from acqsim.simulation.results import Results, table_or_empty
from acqsim.studies.lab.analysis import TEST
from acqsim.studies.lab.figures import design_figure

_TITLE = "Answers at the last checkpoint"
_TESTS_PER_FIGURE = 9
_IN_BRIEF, _MOST_LISTED = ("chance", "belief", "correct"), 4
_BELIEF = (
    "The belief in the target is the probability that a participant gives to the first candidate "
    "of a forced choice, or to the good sentence of a minimal pair."
)


def sections(results: Results) -> list[Section]:
    summary = table_or_empty(results, "lab_summary")
    if summary.empty:
        return [TableSection("Laboratory designs", "Nothing was measured.", summary)]
    last = _last(summary)
    intervals = [
        "" if pd.isna(low) else f"{low:.3f} to {high:.3f}"
        for low, high in zip(last["belief_low"], last["belief_high"], strict=True)
    ]
    table = with_conditions(last, [*TEST, "utterance", "participants", "chance", "belief"]).assign(
        interval=intervals, correct=last["correct"], unheard=last["unheard"], note=last["note"]
    )
    blank = [name for name in ("interval", "unheard", "note") if not table[name].fillna("").any()]
    caption = (
        f"{_BELIEF} Correct is the share of participants who favour the target. Each participant "
        "is a copy of the learner after so many utterances of the corpus, and at 0 it is "
        "untrained. Unheard words are those of the test that a participant had never met. "
        + _spread(summary)
    )
    shown = table.drop(columns=blank).rename(columns={"utterance": "utterances heard"})
    return [
        TableSection(_TITLE, caption, shown, shares=("correct",)),
        *_figures(summary, results["lab"]),
    ]


def brief(results: Results) -> TableSection | None:
    summary = table_or_empty(results, "lab_summary")
    if summary.empty:
        return None
    last = _last(summary)
    phase = [*conditions(last), *[name for name in ("design", "phase") if last[name].nunique() > 1]]
    phases = last.groupby(phase, sort=False, observed=True, dropna=False)
    table = pd.concat(_tests_or_mean(rows) for _, rows in phases)[[*phase, "test", *_IN_BRIEF]]
    return TableSection(_TITLE, _BELIEF, table, ["missing", "correct"])


def _tests_or_mean(phase: pd.DataFrame) -> pd.DataFrame:
    """Many tests in one phase are taken for the items of one measure."""
    answered = phase.dropna(subset="belief")
    if len(answered) <= _MOST_LISTED:
        return phase
    means = {name: answered[name].mean() for name in _IN_BRIEF}
    return answered.head(1).assign(test=f"mean of {len(answered)} tests", **means)


def _last(summary: pd.DataFrame) -> pd.DataFrame:
    runs = summary.groupby([name for name in (*PART, *FACTORS) if name in summary], observed=True)
    last = summary[summary["utterance"] == runs["utterance"].transform("max")]
    return pd.concat(rows for _, rows in groups(last, TEST))


def _figures(summary: pd.DataFrame, answers: pd.DataFrame) -> Iterator[Section]:
    named = [n for n in FACTORS if n == "learner" or (n != "language" and summary[n].nunique() > 1)]
    summary, answers = (
        table.assign(series=list(map(describe, table[named].to_dict("records"))))
        for table in (summary, answers)
    )
    series = list(summary["series"].unique())
    for key, rows in groups(summary.dropna(subset="belief"), ["design", "language"]):
        name = key["design"] + f", {key['language']}" * (summary["language"].nunique() > 1)
        tests = [its for _, its in groups(rows, ["phase", "test"])]
        for start in range(0, len(tests), _TESTS_PER_FIGURE):
            yield FigureSection(
                f"Design: {name}",
                f"{_BELIEF} It is drawn against the utterances of the corpus that were heard "
                f"before the design began. The grey line is chance. {_spread(rows, 'bars')}",
                f"lab_{name}",
                partial(
                    design_figure,
                    pd.concat(tests[start:][:_TESTS_PER_FIGURE]),
                    select(answers, key),
                    series,
                    name,
                ),
                source_of(rows),
            )


def _spread(summary: pd.DataFrame, shown_as: str = "intervals") -> str:
    seeds = summary["seeds"].max()
    if seeds == 1 and summary["participants"].max() > 1:
        return "One seed, so the 95% confidence intervals (Student's t) are over participants."
    return seeds_note(seeds, shown_as)
