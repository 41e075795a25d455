"""An experiment's conditions and intervals in words, for titles, legends and tables."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import pandas as pd

from acqsim.simulation.conditions import DEFAULT_VARIANT, FACTORS, OWN_LANGUAGE, groups
from acqsim.simulation.statistics.intervals import CONFIDENCE

GENERATED_SOURCE = "Generated corpus, not real child-directed speech"
SEEDS_FOR_BAND = 5
"""With fewer, an interval over seeds is too wide to say anything, so each seed is drawn."""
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


def shows_each_seed(seeds: int) -> bool:
    return 1 < seeds < SEEDS_FOR_BAND


def curves_note(rows: pd.DataFrame) -> str:
    """What `draw_curve` makes of the seeds in `rows`, whose conditions may not all have as many."""
    if "seed" not in rows:
        return "Each line is one run, with one seed."
    counts = _seed_counts(rows)
    if len(counts) < 2:
        return seeds_note(max(counts), "bands")
    return (
        f"Means of {min(counts)} to {max(counts)} seeds. With fewer than {SEEDS_FOR_BAND}, each "
        f"seed is a thin line; otherwise a band is the {CONFIDENCE:.0%} interval (Student's t)."
    )


def seeds_counted(*tables: pd.DataFrame) -> str:
    """For a figure that pools its seeds or marks each run. `tables` have a column `seed`."""
    counts = {count for rows in tables if len(rows) for count in _seed_counts(rows)}
    if counts <= {1}:
        return "There is one seed." if counts else ""
    return f"There are {' to '.join(map(str, sorted({min(counts), max(counts)})))} seeds."


def seeds_note(seeds: int, shown_as: str) -> str:
    """`shown_as` is "intervals" for a table, and "bands" or "bars" for a figure."""
    if seeds < 2:
        return "One seed, so there are no intervals."
    if shown_as != "intervals" and shows_each_seed(seeds):
        return f"Thick lines are means of {seeds} seeds, and each seed is drawn faintly."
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


def _seed_counts(rows: pd.DataFrame) -> set[int]:
    conditions = groups(rows, [name for name in FACTORS if name in rows])
    return {its["seed"].nunique() for _, its in conditions} or {1}


def _varied(table: pd.DataFrame) -> list[str]:
    return [name for name in FACTORS if name in table and table[name].nunique() > 1]
