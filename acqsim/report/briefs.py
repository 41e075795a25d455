"""The small tables that studies print: the columns that name a row, then one number to a cell."""

from collections.abc import Mapping, Sequence

import pandas as pd

from acqsim.report.wording import without_usual
from acqsim.simulation.conditions import FACTORS, PART


def conditions(table: pd.DataFrame) -> list[str]:
    """The corpus, child and learner, and each factor that leaves its usual level."""
    named = without_usual(table[[name for name in (*PART, *FACTORS) if name in table]])
    return [name for name in named.columns if name != "candidates" or (table[name] != 1).any()]


def side_by_side(
    table: pd.DataFrame, rows: Sequence[str], key: str, value: str, headings: Mapping[str, str]
) -> pd.DataFrame:
    """For each combination of `rows`, the `value` at each level of `key` that has a heading."""
    wide = table[list(rows)].drop_duplicates()
    for level, heading in headings.items():
        if not (own := table.loc[table[key] == level, [*rows, value]]).empty:
            wide = wide.merge(own.rename(columns={value: heading}), how="left", on=list(rows))
    return wide


def whole(counts: pd.Series) -> pd.Series:
    """Means of counts, to be printed with no decimals."""
    return counts.astype(float).round().astype("Int64")
