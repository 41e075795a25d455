"""Accuracy on minimal pairs over all paradigms, and at the end of learning."""

import pandas as pd

from acqsim.simulation.conditions import FACTORS, RUN
from acqsim.simulation.results import Results, Tables, table_or_empty
from acqsim.simulation.statistics.comparisons import last_of_each_run
from acqsim.studies.minimal_pairs.probe import PAIRS

ALL = "all paradigms"
SHARES = ["all_heard", "model", "trigram"]


def derive(results: Results) -> Tables:
    judged = table_or_empty(results, PAIRS)
    if judged.empty:
        return {}
    times = judged.groupby([*RUN, "utterance"], sort=False, observed=True)
    overall = times[SHARES].mean().assign(pairs=times["pairs"].sum(), paradigm=ALL).reset_index()
    final = last_of_each_run(pd.concat([overall, judged[overall.columns]], ignore_index=True))
    alike = final.groupby([*FACTORS, "paradigm", "pairs"], sort=False, observed=True)
    summary = alike[SHARES].mean().assign(seeds=alike.size()).reset_index()
    return {"minimal_pair_curves": overall, "minimal_pair_summary": summary}
