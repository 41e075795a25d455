"""Accuracy on minimal pairs over all paradigms, and at the end of learning."""

import logging
from statistics import fmean

import pandas as pd

from acqsim.simulation.conditions import FACTORS, RUN
from acqsim.simulation.results import Results, Tables, table_or_empty
from acqsim.simulation.statistics.comparisons import last_of_each_run
from acqsim.studies.minimal_pairs.probe import PAIRS
from acqsim.studies.minimal_pairs.published import BABYBERTA

logger = logging.getLogger(__name__)
ALL = "all paradigms"
SHARES = ["all_heard", "model", "trigram"]


def derive(results: Results) -> Tables:
    judged = table_or_empty(results, PAIRS)
    if judged.empty:
        return {}
    if "never_heard" in judged:
        _warn_of_new_words(last_of_each_run(judged))
    times = judged.groupby([*RUN, "utterance"], sort=False, observed=True)
    overall = times[SHARES].mean().assign(pairs=times["pairs"].sum(), paradigm=ALL).reset_index()
    final = last_of_each_run(pd.concat([overall, judged[overall.columns]], ignore_index=True))
    alike = final.groupby([*FACTORS, "paradigm", "pairs"], sort=False, observed=True)
    summary = alike[SHARES].mean().assign(seeds=alike.size()).reset_index()
    if published := _published(set(judged["paradigm"])):
        summary["babyberta"] = summary["paradigm"].astype(str).map(published)
    return {"minimal_pair_curves": overall, "minimal_pair_summary": summary}


def _published(paradigms: set[str]) -> dict[str, float]:
    """For those that are Zorro's, and for their mean if all are."""
    found = {name: BABYBERTA[name] / 100 for name in sorted(paradigms & BABYBERTA.keys())}
    return found | ({ALL: fmean(found.values())} if len(found) == len(paradigms) else {})


def _warn_of_new_words(last: pd.DataFrame) -> None:
    totals = last.groupby(RUN, observed=True)[["never_heard", "words"]].sum().max()
    if totals["never_heard"]:
        new, words = (f"{int(count):,}" for count in totals)
        logger.warning("%s of the %s words of the minimal pairs were never heard", new, words)
