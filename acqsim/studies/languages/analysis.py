"""The word order that is learnt from a corpus, beside the order in the corpus's own trees."""

import math
from typing import Any

import pandas as pd

from acqsim.simulation.conditions import FACTORS, groups, without
from acqsim.simulation.results import Results, table_or_empty
from acqsim.simulation.statistics.comparisons import last_of_each_run

CONDITION = without(FACTORS, "language")
"""In the summary, `language` is the corpus's own."""

_TIE = 1e-6
_OF_SIDES = ("relation", "dependents", "tree_before", "before")


def derive(results: Results) -> dict[str, pd.DataFrame]:
    """`results` are those of one corpus."""
    curves, trees = (table_or_empty(results, name) for name in ("word_order", "tree_orders"))
    if curves.empty:
        return {}
    corpus = results.record["corpus"]
    utterances = corpus["converted"] + corpus["rejected"]
    about = {
        "pairs": corpus["pairs"],
        "converted": corpus["converted"] / utterances if utterances else math.nan,
        **_commonest(trees, "clauses", "tree"),
        **_commonest(trees, "noun_clauses", "noun"),
    }
    rows = [
        {"language": corpus["language"]} | condition | about | _likeliest(finals)
        for condition, finals in groups(last_of_each_run(curves), CONDITION)
    ]
    return {"languages_summary": pd.DataFrame(rows), "languages_sides": _sides(results)}


def _sides(results: Results) -> pd.DataFrame:
    """For each relation, how often it comes first in the trees, and the belief that it does."""
    learnt, trees = (table_or_empty(results, name) for name in ("sides", "tree_sides"))
    counted = {row["relation"]: row for row in trees.to_dict("records")}
    rows = []
    for condition, finals in groups(last_of_each_run(learnt), CONDITION) if len(learnt) else ():
        for relation, beliefs in finals.groupby("relation", sort=False, observed=True)["before"]:
            tree = counted.get(relation, {"dependents": 0, "before": math.nan})
            values = relation, tree["dependents"], tree["before"], beliefs.mean()
            rows.append(condition | dict(zip(_OF_SIDES, values, strict=True)))
    return pd.DataFrame(rows, columns=[*CONDITION, *_OF_SIDES])


def _commonest(trees: pd.DataFrame, count: str, prefix: str) -> dict[str, Any]:
    total = 0 if trees.empty else int(trees[count].sum())
    order, share = _leader(trees.set_index("order")[count] / total) if total else ("", math.nan)
    return {count: total, f"{prefix}_order": order, f"{prefix}_share": share}


def _likeliest(finals: pd.DataFrame) -> dict[str, Any]:
    means = finals.groupby("order", sort=False, observed=True)["probability"].mean()
    order, probability = _leader(means)
    return {"seeds": finals["seed"].nunique(), "order": order, "order_probability": probability}


def _leader(shares: pd.Series) -> tuple[str, float]:
    """A tie is written as SVO/OVS."""
    return "/".join(shares.index[shares >= shares.max() - _TIE]), float(shares.max())
