"""Precision, recall and F of the lexicon, at every threshold on belief."""

import pandas as pd

from acqsim.simulation.conditions import groups
from acqsim.simulation.results import Results, Tables, table_or_empty

SERIES = ["learner", "variant", "condition"]
SCORES = ["threshold", "pairs", "precision", "recall", "f"]


def derive(results: Results) -> Tables:
    lexicon = table_or_empty(results, "lexicon")
    if lexicon.empty:
        return {}
    curves = [_curve(rows).assign(**run) for run, rows in groups(lexicon, [*SERIES, "seed"])]
    best = pd.DataFrame([curve.iloc[int(curve["f"].argmax())] for curve in curves]).infer_objects()
    series = best.groupby(SERIES, sort=False, observed=True)
    return {
        "thresholds": pd.concat(curves, ignore_index=True)[[*SERIES, "seed", *SCORES]],
        "scenes_summary": series[SCORES].mean().assign(seeds=series.size()).reset_index(),
    }


def _curve(rows: pd.DataFrame) -> pd.DataFrame:
    """Pairs of equal belief enter the lexicon together."""
    believed = rows[rows["belief"] > 0]
    if believed.empty:
        return pd.DataFrame([dict.fromkeys(SCORES, 0.0)])
    steps = believed.groupby("belief")["right"].agg(["size", "sum"]).iloc[::-1].cumsum()
    pairs, right, gold = steps["size"], steps["sum"], rows["right"].sum()
    scores = pairs, right / pairs, right / gold, 2 * right / (pairs + gold)
    return pd.DataFrame(dict(zip(SCORES[1:], scores, strict=True))).reset_index(names="threshold")
