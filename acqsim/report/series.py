"""Dividing an experiment's table among figures, and showing its intervals in tables."""

from collections.abc import Iterator, Sequence

import pandas as pd

from acqsim.report.curves import CONFIDENCE
from acqsim.study.conditions import FACTORS, OWN_LANGUAGE
from acqsim.study.grouping import groups


def by_series(table: pd.DataFrame) -> Iterator[tuple[str, pd.DataFrame]]:
    """A label and rows for each set of conditions that differ only in their candidates."""
    factors = [name for name in FACTORS if name != "candidates"]
    varied = [name for name in _varied(table) if name not in ("learner", "candidates")]
    for values, rows in groups(table, factors):
        details = [f"{name} {values[name]}" for name in varied]
        yield ", ".join([values["learner"], *details]), rows


def source_of(rows: pd.DataFrame) -> str:
    """A footer for the figure of one series, if its language is not that of the study's corpus."""
    language = rows["language"].iloc[0]
    return "" if language == OWN_LANGUAGE else f"Corpus: {language}, not real speech"


def seeds_note(seeds: int, shown_as: str) -> str:
    if seeds < 2:
        return "One seed, so there are no intervals."
    return f"Means of {seeds} seeds, with {CONFIDENCE:.0%} confidence {shown_as} (Student's t)."


def with_conditions(table: pd.DataFrame, columns: Sequence[str]) -> pd.DataFrame:
    """`columns`, after the factors that tell the rows apart."""
    varied = {"learner", "candidates", *_varied(table)}
    return table[[*[name for name in FACTORS if name in varied], *columns]]


def with_interval(table: pd.DataFrame, measure: str, spec: str) -> list[str]:
    """Cells such as `0.81 ± 0.02`, from a table that `over_seeds` made."""
    margins = table[f"{measure}_high"] - table[measure]
    return [
        "–" if pd.isna(mean) else f"{mean:{spec}}" + ("" if pd.isna(by) else f" ± {by:{spec}}")
        for mean, by in zip(table[measure], margins, strict=True)
    ]


def _varied(table: pd.DataFrame) -> list[str]:
    return [name for name in FACTORS if name in table and table[name].nunique() > 1]
