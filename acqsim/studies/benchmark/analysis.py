"""Recall, precision and F1 on held-out pairs, by exact and by partial match (thesis 5.5)."""

import math

import pandas as pd

from acqsim.simulation.conditions import FACTORS, groups
from acqsim.simulation.folds import COUNTS
from acqsim.simulation.results import Results
from acqsim.simulation.runs import SIZE
from acqsim.simulation.statistics.intervals import share_interval


def derive(results: Results) -> dict[str, pd.DataFrame]:
    rows = []
    columns = ["split", "test", "notation", *FACTORS, *[SIZE] * (SIZE in results["scores"])]
    for condition, scores in groups(results["scores"], columns):
        total = scores[COUNTS].sum()
        exact = metrics(total["correct"], total["parsed"], total["pairs"])
        partial = metrics(
            total["correct_literals"], total["parsed_literals"], total["gold_literals"]
        )
        # Seeds share their test pairs, so a further seed does not narrow the interval.
        pairs = scores.drop_duplicates("fold")["pairs"].sum()
        _, low, high = share_interval(exact["recall"], pairs)
        rows.append(
            condition
            | {"folds": scores["fold"].nunique(), "seeds": scores["seed"].nunique(), "pairs": pairs}
            | exact
            | {"recall_low": low, "recall_high": high}
            | {f"partial_{name}": value for name, value in partial.items()}
        )
    return {"benchmark_summary": pd.DataFrame(rows)}


def metrics(correct: int, returned: int, wanted: int) -> dict[str, float]:
    """Precision is missing if nothing was returned. F1 is their harmonic mean."""
    return {
        "recall": correct / wanted if wanted else math.nan,
        "precision": correct / returned if returned else math.nan,
        "f1": 2 * correct / (returned + wanted) if returned + wanted else math.nan,
    }
