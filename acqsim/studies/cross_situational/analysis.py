"""Model against people: item by item, condition by condition, and in all."""

import logging
from typing import Any

import numpy as np
import pandas as pd

from acqsim.report.wording import describe
from acqsim.simulation.conditions import DEFAULT_VARIANT, groups
from acqsim.simulation.results import Results, Tables, table_or_empty
from acqsim.simulation.statistics.correlation import correlation

logger = logging.getLogger(__name__)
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
    for caution in cautions(results):
        logger.warning("%s", caution)
    items = pd.concat(shown)
    means = items.groupby([*who, "condition"], sort=False, observed=True)
    return {
        "items": items[[*who, "condition", "item", "human", "model"]].reset_index(drop=True),
        "conditions": means[["participants", "human", "model"]].mean().reset_index(),
        "fit_summary": pd.DataFrame(summary),
    }


def cautions(results: Results) -> list[str]:
    """Signs that a score or a fitted value means less than it seems to."""
    predictions, parameters = (table_or_empty(results, n) for n in ("predictions", "parameters"))
    found = []
    if "chance" in predictions:
        found += [
            f"{describe(series)} is exactly at chance on every word, so its score says nothing "
            "about what it learnt. A learner of your own chooses by the posterior of the Lesson "
            "that it returns, which must therefore not be uniform."
            for series, rows in groups(predictions, series_columns(predictions))
            if np.allclose(rows["model"], rows["chance"])
        ]
    if "at_edge" in parameters:
        at_edge = parameters[parameters["at_edge"].astype(bool)]
        found += [
            f"For {describe(series)}, some fits ended at an edge of the range of "
            f"{', '.join(rows['setting'].unique())}. A wider range may fit better."
            for series, rows in groups(at_edge, series_columns(parameters))
        ]
    return found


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
