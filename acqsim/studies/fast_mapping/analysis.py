"""How many exposures words need, how abruptly they are learnt, and what one trial teaches."""

import logging
import math

import numpy as np
import pandas as pd

from acqsim.probes.vocabulary import KNOWN
from acqsim.simulation.conditions import FACTORS, RUN, groups
from acqsim.simulation.results import Results, table_or_empty
from acqsim.simulation.statistics.comparisons import over_seeds
from acqsim.simulation.statistics.intervals import COUNT, SHARE
from acqsim.studies.fast_mapping.trials import MEASURES

logger = logging.getLogger(__name__)
PERIODS = 5
FEW = 3
OUTCOMES = ("at_first", "within_few", "never")
"""Shares of words: known after one exposure, after at most FEW, and at no time."""


def derive(results: Results) -> dict[str, pd.DataFrame]:
    curves, exposures, trials = (
        table_or_empty(results, name) for name in ("word_meaning", "exposures", "trials")
    )
    _warn_of_what_was_not_run(results, trials, [curves, exposures, trials])
    tables = {}
    if not trials.empty:
        tables["trial_summary"] = _trial_summary(trials)
    if not exposures.empty:
        words = tables["word_learning"] = _word_learning(exposures)
        tables["learning_by_time"] = _outcomes(_in_periods(words), ["first_from", "first_to"])
        tables["learning_by_frequency"] = _outcomes(words, ["frequency"])
    if not curves.empty:
        tables["word_steps"] = _word_steps(curves)
    return tables


def _warn_of_what_was_not_run(
    results: Results, trials: pd.DataFrame, measured: list[pd.DataFrame]
) -> None:
    """Said here, and not in a run, so that it is said once and for kept runs too."""
    accounted = [*measured, table_or_empty(results, "failed")]
    present = {name for table in accounted for name in table.get("learner", ())}
    for name in results.record.get("settings", {}).get("learner", ()):
        if name not in present:
            logger.warning("%s gave no word meanings, so no trial was run on it", name)
    if not trials.empty:
        for row, _ in groups(trials[trials["probability"].isna()], ["trial", "note"]):
            logger.warning("the trial %r was not run: %s", row["trial"], row["note"])


def _trial_summary(trials: pd.DataFrame) -> pd.DataFrame:
    by = ["trial", "sentence", "word", "state", "utterance"]
    notes = [
        "; ".join(dict.fromkeys(filter(None, runs["note"].dropna())))
        for _, runs in groups(trials, [*FACTORS, *by])
    ]
    return over_seeds(trials, by, dict.fromkeys(MEASURES, SHARE)).assign(note=notes)


def _word_learning(exposures: pd.DataFrame) -> pd.DataFrame:
    """A row for each run and word. If it was never `known`, `exposures` are all that it had."""
    words = exposures.groupby(
        [*RUN, "word", "kind", "frequency"], sort=False, observed=True, dropna=False
    )
    return words.agg(
        first_heard=("utterance", "min"), exposures=("exposures", "max"), known=("known", "any")
    ).reset_index()


def _in_periods(words: pd.DataFrame) -> pd.DataFrame:
    """Equal stretches of each language's corpus, up to the last new word."""
    last = words.groupby("language", observed=True)["first_heard"].transform("max")
    length = -(-last // PERIODS)
    before = (words["first_heard"] - 1) // length * length
    dated = words.assign(first_from=before + 1, first_to=(before + length).clip(upper=last))
    return dated.sort_values("first_from", kind="stable")


def _outcomes(words: pd.DataFrame, by: list[str]) -> pd.DataFrame:
    runs = [
        run
        | {
            "words": len(rows),
            "at_first": (rows["known"] & (rows["exposures"] == 1)).mean(),
            "within_few": (rows["known"] & (rows["exposures"] <= FEW)).mean(),
            "never": 1 - rows["known"].mean(),
        }
        for run, rows in groups(words, [*RUN, *by])
    ]
    return over_seeds(pd.DataFrame(runs), by, {"words": COUNT} | dict.fromkeys(OUTCOMES, SHARE))


def _word_steps(curves: pd.DataFrame) -> pd.DataFrame:
    """Fast mapping is one large step; gradual learning is many small ones."""
    runs = pd.DataFrame(
        run | _steps(rows.sort_values("utterance")) for run, rows in groups(curves, [*RUN, "word"])
    )
    measures = dict.fromkeys(["occurrences", "first_known", "stays_known"], COUNT)
    measures |= {"largest_step": SHARE, "final": SHARE}
    known = [int((rows["final"] > KNOWN).sum()) for _, rows in groups(runs, [*FACTORS, "word"])]
    steps = over_seeds(runs, ["word"], measures).assign(seeds_known=known)
    # No word is learnt after more exposures than it had.
    most = [rows["occurrences"].max() for _, rows in groups(runs, [*FACTORS, "word"])]
    for name in ("first_known_high", "stays_known_high"):
        steps[name] = steps[name].clip(upper=np.array(most))
    return steps


def _steps(curve: pd.DataFrame) -> dict[str, float]:
    probability, heard = curve["probability"].to_numpy(float), curve["exposures"].to_numpy(float)
    known = probability > KNOWN
    for_good = np.logical_and.accumulate(known[::-1])[::-1]
    return {
        "occurrences": heard[-1],
        "first_known": heard[known][0] if known.any() else math.nan,
        "stays_known": heard[for_good][0] if for_good.any() else math.nan,
        "largest_step": np.diff(probability, prepend=0).max(),
        "final": probability[-1],
    }
