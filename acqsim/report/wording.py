"""An experiment's conditions and intervals in words, for titles, legends and tables."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import pandas as pd

from acqsim.simulation.conditions import DEFAULT_VARIANT, FACTORS, OWN_LANGUAGE, groups
from acqsim.simulation.statistics.intervals import CONFIDENCE

GENERATED_SOURCE = "Generated corpus, not real child-directed speech"
_USUAL = {
    "variant": DEFAULT_VARIANT,
    "language": OWN_LANGUAGE,
    "distractors": "neighbours",
    "missing": 0,
}


def describe(condition: Mapping[Any, Any]) -> str:
    """The factors in `condition`, without those that are at their usual level."""
    return ", ".join(
        level_name(factor, condition[factor])
        for factor in FACTORS
        if factor in condition and condition[factor] != _USUAL.get(factor)
    )


def level_name(factor: str, level: Any) -> str:
    if factor == "candidates":
        return f"{float(level):.10g} candidate{'' if float(level) == 1 else 's'}"
    if factor == "distractors":
        return "neighbours" if level == "neighbours" else f"{level} distractors"
    if factor == "missing":
        return f"{float(level):.0%} missing"
    return str(level)


def own_source(condition: Mapping[str, Any]) -> str:
    """The footer for a figure of a generated language, which owes nothing to the given corpus."""
    return "" if condition["language"] == OWN_LANGUAGE else GENERATED_SOURCE


def without_usual(table: pd.DataFrame) -> pd.DataFrame:
    """`table` without the factors that it never moves from their usual level."""
    usual = [name for name, level in _USUAL.items() if name in table and all(table[name] == level)]
    return table.drop(columns=usual)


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
    """Cells such as `0.81 [0.79, 0.83]`, from a table that `over_seeds` made."""

    def cell(mean: float, low: float, high: float) -> str:
        if pd.isna(mean):
            return "–"
        return f"{mean:{spec}}" + ("" if pd.isna(low) else f" [{low:{spec}}, {high:{spec}}]")

    return list(map(cell, table[measure], table[f"{measure}_low"], table[f"{measure}_high"]))


def _varied(table: pd.DataFrame) -> list[str]:
    return [name for name in FACTORS if name in table and table[name].nunique() > 1]
