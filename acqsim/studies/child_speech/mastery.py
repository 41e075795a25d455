"""The order in which a speaker masters morphemes, and how like a published order it is."""

import math

import pandas as pd

from acqsim.simulation.conditions import groups
from acqsim.simulation.statistics.correlation import correlation

CRITERION, SUCCESSIVE, FEWEST_PLACES = 0.9, 3, 5
"""Brown's: supplied in 90% of places, in three successive samples with five places or more."""


def mastery(supply: pd.DataFrame) -> pd.DataFrame:
    """Of one speaker. Ties, and morphemes never mastered, are ranked by their mean share."""
    rows = [
        {**label, "mastered_at": _mastered_at(own), "mean_share": own["share"].mean()}
        for label, own in groups(supply.dropna(subset="share"), ["morpheme"])
    ]
    table = pd.DataFrame(rows, columns=["morpheme", "mastered_at", "mean_share"])
    keys = zip(table["mastered_at"].fillna(math.inf), -table["mean_share"].round(9), strict=True)
    return table.assign(rank=pd.Series(list(keys), dtype=object).rank())


def _mastered_at(rows: pd.DataFrame) -> float:
    passes = (rows["share"] >= CRITERION).tolist()
    starts = range(len(passes) - SUCCESSIVE + 1)
    first = next((start for start in starts if all(passes[start : start + SUCCESSIVE])), None)
    return math.nan if first is None else float(rows["utterance"].iloc[first])


def rank_correlation(first: "pd.Series[float]", second: "pd.Series[float]") -> float:
    """Spearman's, over the morphemes that both have. It is missing if they are too few."""
    both = pd.DataFrame({"first": first, "second": second}).dropna().astype(float).rank()
    is_enough = 2 * len(both) > len(second)
    return correlation(both["first"], both["second"]) if is_enough else math.nan
