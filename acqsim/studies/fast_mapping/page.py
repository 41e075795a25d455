"""The report of the fast-mapping study."""

from collections.abc import Iterator
from functools import partial

import pandas as pd

from acqsim.probes.vocabulary import BANDS, KNOWN
from acqsim.report.briefs import conditions, side_by_side
from acqsim.report.page import FigureSection, Section, TableSection
from acqsim.report.plots.word_meaning import RARE, word_meaning_figure
from acqsim.report.wording import (
    by_series,
    curves_note,
    seeds_note,
    source_of,
    with_conditions,
    with_interval,
)
from acqsim.simulation.conditions import FACTORS, groups
from acqsim.simulation.results import Results, table_or_empty
from acqsim.studies.fast_mapping.analysis import FEW, OUTCOMES
from acqsim.studies.fast_mapping.figures import exposures_figure, trials_figure
from acqsim.studies.fast_mapping.trials import STATES, TRAINED

_TRIALS_PER_FIGURE = 5
_CONTROLS = (
    "The controls are a copy whose syntax is reset, which still knows what words stand for, and "
    "an untrained learner."
)


def sections(results: Results) -> list[Section]:
    parts = {
        "trial_summary": _trials,
        "word_steps": _curves,
        "word_learning": _exposures,
    }
    found = [
        section
        for name, part in parts.items()
        if name in results and not results[name].empty
        for section in part(results)
    ]
    caption = "Nothing was measured: no run gave the probabilities of word meanings."
    return found or [TableSection("Fast mapping", caption, pd.DataFrame())]


def _trials(results: Results) -> Iterator[Section]:
    summary = results["trial_summary"]
    yield TableSection(
        "One exposure to a new word, at the last checkpoint",
        "The probability of the word's right meaning after a copy of the learner hears the "
        f"sentence once. {_CONTROLS} The last two measures are of the trained copy: the "
        "probability that it holds back for meanings not yet seen, which no right meaning can "
        "have, and its belief in the true candidate. The candidates column is that of training. "
        + seeds_note(summary["seeds"].max(), "intervals"),
        _final_trials(summary),
    )
    for label, rows in by_series(results["trials"]):
        measured = rows.dropna(subset="probability")
        names = list(measured["trial"].unique())
        for start in range(0, len(names), _TRIALS_PER_FIGURE):
            shown = measured[measured["trial"].isin(names[start : start + _TRIALS_PER_FIGURE])]
            sentences = shown.drop_duplicates("trial")[["trial", "word", "sentence"]].to_numpy()
            yield FigureSection(
                f"One-trial tests: {label}",
                "The probability of a new word's right meaning after one exposure, against the "
                f"utterances heard before it. {_CONTROLS} Rows differ in the candidates of "
                f"training. The grey line is at {KNOWN}. "
                f"{curves_note(shown)} The trials are "
                + "; ".join(f"{name}, “{word}” in “{text}”" for name, word, text in sentences)
                + ".",
                f"trials_{label}",
                partial(trials_figure, shown, label),
                source_of(rows),
            )


def _final_trials(summary: pd.DataFrame) -> pd.DataFrame:
    table = []
    for row, rows in groups(summary, [*FACTORS, "trial", "sentence"]):
        last = rows[rows["utterance"] == rows["utterance"].max()]
        cells = dict(zip(last["state"], with_interval(last, "probability", ".3f"), strict=True))
        trained = last[last["state"] == TRAINED].iloc[0]
        row |= {state: cells.get(state, "–") for state in STATES}
        table.append(row | {name: trained[name] for name in ("unseen", "true_candidate", "note")})
    final = pd.DataFrame(table)
    notes = ["note"] if final["note"].fillna("").any() else []
    return with_conditions(
        final, ["trial", "sentence", *STATES, "unseen", "true_candidate", *notes]
    )


def _curves(results: Results) -> Iterator[Section]:
    for label, rows in by_series(results["word_meaning"]):
        run, seed = _first_seed(rows)
        yield FigureSection(
            f"Word meanings: {label}",
            "The probability of each word's right meaning against the utterances heard, with seed "
            f"{seed}. f is the word's frequency, and each exposure is marked for words heard at "
            f"most {RARE} times. After figure 5 of Kwiatkowski et al. (2012).",
            f"word_meaning_{label}",
            partial(word_meaning_figure, run.assign(learner=label)),
            source_of(rows),
        )
    steps = results["word_steps"]
    yield TableSection(
        "Sudden or gradual?",
        f"The exposures that a word had when its right meaning first passed {KNOWN}, and when it "
        "passed for good, each averaged over the seeds in which it did. The largest step is the "
        "greatest rise between two measurements: near 1 is fast mapping, and near 0 gradual "
        f"learning. {seeds_note(steps['seeds'].max(), 'intervals')}",
        with_conditions(steps, ["word"]).assign(
            occurrences=steps["occurrences"].round().astype(int),
            first_known=[_count(mean) for mean in steps["first_known"]],
            stays_known=[_count(mean) for mean in steps["stays_known"]],
            largest_step=with_interval(steps, "largest_step", ".2f"),
            final_probability=with_interval(steps, "final", ".2f"),
            seeds_known_at_the_end=steps["seeds_known"],
        ),
    )


def _count(mean: float) -> str:
    return "never" if pd.isna(mean) else f"{mean:,.1f}"


def _exposures(results: Results) -> Iterator[Section]:
    for label, rows in by_series(results["word_learning"]):
        run, seed = _first_seed(rows)
        yield FigureSection(
            f"Exposures needed: {label}",
            f"A point for each word that stands for a constant, with seed {seed}. Above: the "
            f"exposures it took for the right meaning first to pass {KNOWN}, against when the word "
            "was first heard. Below: the words that never passed, with all the exposures that "
            "they had. The scale is logarithmic, and points are jittered vertically.",
            f"exposures_{label}",
            partial(exposures_figure, run, label),
            source_of(rows),
        )
    shares = (
        f"The share of words whose right meaning passed {KNOWN} at the first exposure, within "
        f"{FEW} exposures, or never."
    )
    yield _outcomes(
        "Exposures needed, by time of first exposure",
        f"{shares} Words first heard late have fewer chances to be heard again.",
        results["learning_by_time"],
        ["first_from", "first_to"],
    )
    yield _outcomes(
        "Exposures needed, by frequency",
        f"{shares} Frequent words occur at least {BANDS['frequent']} times in the corpus, and "
        f"rare words under {BANDS['middling']} times.",
        results["learning_by_frequency"],
        ["frequency"],
    )


def _outcomes(title: str, caption: str, table: pd.DataFrame, by: list[str]) -> Section:
    table = pd.concat(rows.sort_values(by) for _, rows in groups(table, FACTORS))
    shown = with_conditions(table, by).assign(
        words=table["words"].round().astype(int),
        **{name: with_interval(table, name, ".1%") for name in OUTCOMES},
    )
    headings = {"first_from": "first heard from", "first_to": "to", "within_few": f"within {FEW}"}
    note = seeds_note(table["seeds"].max(), "intervals")
    return TableSection(title, f"{caption} {note}", shown.rename(columns=headings))


def _first_seed(rows: pd.DataFrame) -> tuple[pd.DataFrame, int]:
    """Seeds hear a word at different times, so exposures are shown for one of them."""
    seed = int(rows["seed"].min())
    return rows[rows["seed"] == seed], seed


def brief(results: Results) -> TableSection | None:
    """The one-trial tests; or, if none was run, how soon the corpus's own words are known."""
    trials = table_or_empty(results, "trial_summary")
    if not trials.empty and trials["probability"].notna().any():
        rows = [*conditions(trials), "trial"]
        ends = trials.groupby(rows, observed=True, dropna=False)["utterance"].transform("max")
        last = trials[trials["utterance"] == ends]
        table = side_by_side(last, rows, "state", "probability", {name: name for name in STATES})
        title = "P(right meaning) after one exposure to a new word, at the last checkpoint"
        return TableSection(title, "", table, ["missing"])
    if (bands := table_or_empty(results, "learning_by_frequency")).empty:
        return None
    table = side_by_side(bands, conditions(bands), "frequency", "at_first", {b: b for b in BANDS})
    return TableSection("Words known at their first exposure", "", table, ["missing", *BANDS])
