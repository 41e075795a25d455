"""The columns that say which run a row comes from, and splitting tables by them."""

import re
from collections.abc import Iterator, Sequence
from typing import Any

import pandas as pd

from acqsim.generator.domains import CHILD

FACTORS = ["learner", "variant", "language", "candidates", "distractors", "missing"]
"""Together they name a condition."""
RUN = [*FACTORS, "seed"]
PART = ["corpus", "child"]
"""An experiment has these columns only if corpora, or children, are among its conditions."""

DEFAULT_VARIANT = "default"
"""The variant of a learner whose settings the grid does not change."""
OWN_LANGUAGE = "corpus"
"""The language of the corpus that was given. The others are `generated SOV` and the like."""


def generated_language(order: str, domain: str = CHILD) -> str:
    return f"generated {order}" if domain == CHILD else f"generated {order} {domain}"


def value_text(value: object) -> str:
    """A setting's value as an experiment file would have it."""
    if isinstance(value, bool):
        return str(value).lower()
    return f"{value:.7g}" if isinstance(value, float) else str(value)


def at_values(variant: str, values: Sequence[tuple[str, object]]) -> str:
    """The variant's name at one point of a sweep, such as `narrow, beam=3`."""
    named = [] if variant == DEFAULT_VARIANT and values else [variant]
    return ", ".join([*named, *(f"{name}={value_text(value)}" for name, value in values)])


def at_visibility(variant: str, visibility: float) -> str:
    """The variant's name where an experiment varies how much of a meaning is perceived."""
    if visibility == 1:
        return variant
    level = f"visibility {visibility:.10g}"
    return level if variant == DEFAULT_VARIANT else f"{variant}, {level}"


def fully_visible(variant: str) -> str:
    """The reverse of `at_visibility`."""
    return re.sub(r"(^|, )visibility [\d.e-]+$", "", variant) or DEFAULT_VARIANT


Condition = dict[str, Any]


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
