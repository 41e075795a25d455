"""An experiment's conditions in words, for titles, legends and tables."""

from collections.abc import Mapping
from typing import Any

import pandas as pd

from acqsim.study.conditions import DEFAULT_VARIANT, FACTORS, OWN_LANGUAGE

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
        return f"{level} candidate{'' if int(level) == 1 else 's'}"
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
