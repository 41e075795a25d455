"""Model against people: item by item, condition by condition, and in all."""

from typing import Any

import numpy as np
import pandas as pd

from acqsim.simulation.conditions import DEFAULT_VARIANT, groups
from acqsim.simulation.results import Results, Tables, table_or_empty
from acqsim.simulation.statistics.correlation import correlation

PUBLISHED_SIZE = (44, 726)
"""The conditions and items of the comparison by Kachergis and Frank."""
PUBLISHED = {
    "kachergis-sampling": (17.74, 0.74),
    "fazly": (18.72, 0.73),
    "kachergis": (18.92, 0.72),
    "pursuit": (41.68, 0.57),
    "propose-but-verify": (42.92, 0.35),
}
"""Their five-fold cross-validated squared error and r."""


def derive(results: Results) -> Tables:
    predictions = _complete(table_or_empty(results, "predictions"), results["failed"])
    if predictions.empty:
        return {}
    who = series_columns(predictions)
    parameters = table_or_empty(results, "parameters")
    summary, shown = [], []
    for series, rows in groups(predictions, who):
        shown.append(
            first := rows[rows["seed"] == rows["seed"].iloc[0]].sort_values(["place", "item"])
        )
        own = parameters
        for column, value in series.items():
            own = own[own[column] == value] if len(own) else own
        free = own["setting"].nunique() if len(own) else 0
        summary.append(series | {"fitted": free} | _scores(rows) | _published(series, first))
    items = pd.concat(shown)
    means = items.groupby([*who, "condition"], sort=False, observed=True)
    return {
        "items": items[[*who, "condition", "item", "human", "model"]].reset_index(drop=True),
        "conditions": means[["participants", "human", "model"]].mean().reset_index(),
        "fit_summary": pd.DataFrame(summary),
    }


def series_columns(table: pd.DataFrame) -> list[str]:
    has_variants = "variant" in table and (table["variant"] != DEFAULT_VARIANT).any()
    return ["learner", "variant"] if has_variants else ["learner"]


def _complete(predictions: pd.DataFrame, failed: pd.DataFrame) -> pd.DataFrame:
    """An error summed over only some folds would pass for a better fit."""
    for run in failed[failed["fold"] > 0].to_dict("records") if len(predictions) else ():
        same = [predictions[column] == run[column] for column in ("learner", "variant", "seed")]
        predictions = predictions[~np.logical_and.reduce(same)]
    return predictions


def _scores(rows: pd.DataFrame) -> dict[str, Any]:
    assignments = [its for _, its in rows.groupby("seed", observed=True)]
    errors = [float(np.square(its["model"] - its["human"]).sum()) for its in assignments]
    rs = [correlation(its["model"], its["human"]) for its in assignments]
    return {
        "assignments": len(errors),
        "squared_error": np.mean(errors),
        "lowest_error": min(errors),
        "highest_error": max(errors),
        "r": np.mean(rs),
        "lowest_r": min(rs),
        "highest_r": max(rs),
        "accuracy": rows["model"].mean(),
        "human_accuracy": rows["human"].mean(),
    }


def _published(series: dict[str, Any], items: pd.DataFrame) -> dict[str, float]:
    is_comparable = (items["condition"].nunique(), len(items)) == PUBLISHED_SIZE
    found = PUBLISHED.get(series["learner"]) if is_comparable else None
    return dict(zip(("published_error", "published_r"), found or (np.nan, np.nan), strict=True))
