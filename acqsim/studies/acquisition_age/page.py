"""The report of the study of ages of acquisition."""

from functools import partial

import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, StrMethodFormatter

from acqsim.report.page import FigureSection, Section, TableSection
from acqsim.report.plots.lettering import set_literal, shorten
from acqsim.report.plots.notes import note
from acqsim.report.plots.style import (
    add_learner_title,
    label_outer,
    learner_pen,
    theme,
    wrapped_panels,
)
from acqsim.report.wording import describe, seeds_counted, without_usual
from acqsim.simulation.conditions import FACTORS, groups
from acqsim.simulation.results import Results, table_or_empty
from acqsim.studies.acquisition_age.analysis import MEAN, NEVER, POOLED, unmatched_notice
from acqsim.studies.acquisition_age.probe import NORMS, WOULD_SAY
from acqsim.studies.acquisition_age.regressions import BASELINE

_TITLE = "Correlation with children's ages"
_KNOWN = (
    f"A word is known from the first time that P(word | its right meaning) is above {WOULD_SAY}."
)


def _over_seeds(table: pd.DataFrame, *keys: str) -> pd.DataFrame:
    alike = table.drop(columns="seed").groupby([*FACTORS, *keys], sort=False, observed=True)
    return without_usual(alike.mean().reset_index())


def _unmatched(results: Results) -> str:
    words = table_or_empty(results, "unmatched_norms")
    return "" if words.empty else f"{unmatched_notice(words, results[NORMS])} "


def brief(results: Results) -> TableSection | None:
    if (found := table_or_empty(results, "age_correlations")).empty:
        return None
    table = _over_seeds(found, "lexical_category").drop(columns=["median_utterance", "median_aoa"])
    table = table.round({"words": 0, "never_known": 0}).astype({"words": int, "never_known": int})
    norms = results[NORMS].iloc[0]
    named = ", ".join(
        str(norms[c]) for c in ("norms_language", "measure") if pd.notna(norms[c]) and norms[c]
    )
    caption = (
        "Pearson's r between children's age and the log of the utterance at which the model knows "
        "the word, beside that of log frequency with its sign turned. It covers the words of the "
        f"norms that stand for a constant in the corpus. {_unmatched(results)}{_KNOWN} "
        f"A word that is never known counts as known at {NEVER} times the corpus's length. "
        f"{seeds_counted(found)}"
    )
    return TableSection(f"{_TITLE} ({named})" if named else _TITLE, caption, table)


def sections(results: Results) -> list[Section]:
    if (summary := brief(results)) is None:
        caption = "Nothing was measured: no run gave the probabilities of word meanings."
        return [TableSection(_TITLE, caption, pd.DataFrame())]
    compared = results["ages_with_norms"]
    compared = compared[compared["seed"] == compared["seed"].iloc[0]]
    figures = [
        FigureSection(
            f"When each word is known: {describe(run)}",
            f"A dot is one word, in one run. Crosses are words that are never known. {_KNOWN}",
            f"ages_{describe(run)}",
            partial(_figure, rows, run["learner"], describe(run)),
        )
        for run, rows in groups(compared, FACTORS)
    ]
    errors = TableSection(
        "Error in predicting children's ages",
        "The mean absolute error in months, with each word left out in turn. A regression knows "
        "the word's category, and then log frequency, the model's log time, or both.",
        _over_seeds(results["age_errors"]),
    )
    return [summary, errors, *_regressions(results), _orders(results["age_correlations"]), *figures]


def _regressions(results: Results) -> list[Section]:
    if (found := table_or_empty(results, "age_regressions")).empty:
        return []
    caption = (
        "Linear regressions of children's ages over all words, with each word left out in turn. "
        "The error is the mean absolute one, in months. The gain is how much lower it is than that "
        f"of {BASELINE}, with a 95% interval over words. The model adds something to them only "
        "if the interval in the last row lies above 0. Means over seeds."
    )
    table = _over_seeds(found, "predictors")
    return [TableSection("Does the model add to frequency and concreteness?", caption, table)]


def _orders(correlations: pd.DataFrame) -> TableSection:
    def order(rows: pd.DataFrame, column: str) -> str:
        medians = rows.groupby("lexical_category", observed=True)[column].mean().sort_values()
        return ", ".join(f"{name} ({median:,.0f})" for name, median in medians.items())

    own = correlations[~correlations["lexical_category"].isin([MEAN, POOLED])]
    rows = [
        run | {"model": order(its, "median_utterance"), "children": order(its, "median_aoa")}
        for run, its in groups(own, FACTORS)
    ]
    caption = (
        "Earliest first, by the median word: in utterances for the model, in months for children. "
        f"A median of {NEVER} times the corpus's length means that most words are never known."
    )
    return TableSection("The order of the categories", caption, without_usual(pd.DataFrame(rows)))


def _figure(words: pd.DataFrame, learner: str, label: str) -> Figure:
    categories, colour = list(groups(words, ["lexical_category"])), learner_pen(learner).colour
    with theme():
        figure, panels = wrapped_panels(len(categories), (2.6, 2.4))
        for ax, (category, rows) in zip(panels, categories, strict=True):
            for marker, own in ((".", rows["utterance"].notna()), ("x", rows["utterance"].isna())):
                marks = ax.plot(
                    rows["time"][own], rows["aoa"][own], marker, color=colour, ms=3.5, alpha=0.6
                )
                note(marks, series="known" if marker == "." else "never known")
            ax.set(xscale="log", xlabel="Utterances until known", ylabel="Children's age (months)")
            ax.xaxis.set_major_locator(LogLocator(numticks=4))
            ax.xaxis.set_major_formatter(StrMethodFormatter("{x:,.0f}"))
            set_literal(ax.title, shorten(category["lexical_category"].replace("_", " ")))
        label_outer(panels)
        add_learner_title(figure, label)
    return figure
