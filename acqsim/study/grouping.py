"""Splitting an experiment's tables by condition."""

from collections.abc import Iterator, Sequence
from typing import Any

import pandas as pd

from acqsim.study.results import Results

Condition = dict[str, Any]


def table_or_empty(results: Results, name: str) -> pd.DataFrame:
    """A table is absent if no run measured it, or if every run failed."""
    return results.tables.get(name, pd.DataFrame())


def groups(table: pd.DataFrame, columns: Sequence[str]) -> Iterator[tuple[Condition, pd.DataFrame]]:
    """Each combination of `columns` with its rows, in order of appearance."""
    if table.empty:
        return
    for values, rows in table.groupby(list(columns), sort=False, observed=True):
        yield dict(zip(columns, values, strict=True)), rows


def select(table: pd.DataFrame, condition: Condition) -> pd.DataFrame:
    return table[table[list(condition)].eq(pd.Series(condition)).all(axis=1)]


def without(columns: Sequence[str], *dropped: str) -> list[str]:
    return [column for column in columns if column not in dropped]
