"""Summaries of a measure that each run gives once."""

from collections.abc import Sequence

import pandas as pd

from acqsim.study.conditions import FACTORS, RUN
from acqsim.study.grouping import groups
from acqsim.study.statistics import mean_interval


def last_of_each_run(table: pd.DataFrame) -> pd.DataFrame:
    end = table.groupby(RUN, observed=True, dropna=False)["utterance"].transform("max")
    return table[table["utterance"] == end]


def over_seeds(table: pd.DataFrame, by: Sequence[str], measures: Sequence[str]) -> pd.DataFrame:
    """For each condition and value of `by`: the means, with MEASURE_low and MEASURE_high."""
    summary = []
    for row, runs in groups(table, [*FACTORS, *by]):
        row["seeds"] = runs["seed"].nunique()
        for name in measures:
            row[name], row[f"{name}_low"], row[f"{name}_high"] = mean_interval(runs[name])
        summary.append(row)
    return pd.DataFrame(summary)
