"""The model's ages against children's, beside what frequency alone predicts."""

import logging
from typing import Any

import numpy as np
import pandas as pd

from acqsim.simulation.conditions import RUN, groups
from acqsim.simulation.results import Results, Tables, table_or_empty
from acqsim.simulation.statistics.correlation import correlation, held_out_error
from acqsim.studies.acquisition_age.probe import CONCRETENESS, NORMS
from acqsim.studies.acquisition_age.regressions import regressions

logger = logging.getLogger(__name__)

MEAN, POOLED = "mean of categories", "all together"
NEVER = 2
"""In correlations, a word that is never known counts as known after this many whole corpora."""


def derive(results: Results) -> Tables:
    found = table_or_empty(results, "word_ages")
    if found.empty:
        return {}
    norms = results[NORMS].drop_duplicates("word")[["word", "aoa", "lexical_category"]]
    ages = found.assign(utterance=found["utterance"].where(found["known"] == 1).astype("Int64"))
    first = ["learner", "word", "utterance"]
    rated = [CONCRETENESS] if CONCRETENESS in ages else []
    others = [name for name in RUN if name not in first]
    ages = ages[[*first, "exposures", "frequency", *rated, *others]]
    compared = ages.astype({"word": str}).merge(norms.astype({"word": str}), on="word")
    never = NEVER * results.record["corpus"]["pairs"]
    compared["time"] = compared["utterance"].astype(float).fillna(never)
    runs = list(groups(compared, RUN))
    unmatched = norms[~norms["word"].astype(str).isin(compared["word"])]
    if not unmatched.empty:
        logger.warning("%s", unmatched_notice(unmatched, norms))
    fits = [run | row for run, own in runs for row in regressions(own)] if rated else []
    return ({"age_regressions": pd.DataFrame(fits)} if fits else {}) | {
        "ages": ages,
        "ages_with_norms": compared,
        "unmatched_norms": unmatched,
        "age_correlations": pd.DataFrame([r | x for r, own in runs for x in _correlations(own)]),
        "age_errors": pd.DataFrame([run | _errors(own) for run, own in runs]),
    }


def unmatched_notice(unmatched: pd.DataFrame, norms: pd.DataFrame) -> str:
    examples = ", ".join(unmatched["word"].astype(str).head(5))
    return (
        f"{len(unmatched):,} of the {norms['word'].nunique():,} words of the norms are left out, "
        f"since the corpus lacks them or has no constant for them, such as: {examples}. "
        "unmatched_norms.csv lists them."
    )


def _correlations(words: pd.DataFrame) -> list[dict[str, Any]]:
    """Frequency's sign is turned, so that higher is better for both."""

    def row(name: str, own: pd.DataFrame) -> dict[str, Any]:
        return {
            "lexical_category": name,
            "words": len(own),
            "never_known": int(own["utterance"].isna().sum()),
            "model_r": correlation(np.log(own["time"]), own["aoa"]),
            "frequency_r": -correlation(np.log(own["frequency"]), own["aoa"]),
            "median_utterance": own["time"].median(),
            "median_aoa": own["aoa"].median(),
        }

    rows = [row(str(name), own) for name, own in words.groupby("lexical_category", observed=True)]
    if len(rows) == 1:
        return rows
    means = {name: pd.DataFrame(rows)[name].mean() for name in ("model_r", "frequency_r")}
    whole = row(POOLED, words)
    return [*rows, whole | {"lexical_category": MEAN} | means, whole]


def _errors(words: pd.DataFrame) -> dict[str, float]:
    """Each regression has its own intercept and slopes for each category."""
    categories = pd.get_dummies(words["lexical_category"].astype(str)).to_numpy(float)
    frequency, model = (
        categories * np.log(words[[c]].to_numpy(float)) for c in ("frequency", "time")
    )
    predictors = {
        "category": [categories],
        "with_frequency": [categories, frequency],
        "with_model": [categories, model],
        "with_both": [categories, frequency, model],
    }
    return {name: held_out_error(np.hstack(x), words["aoa"]) for name, x in predictors.items()}
