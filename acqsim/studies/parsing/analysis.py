"""Accuracy on unseen files, and how it differs between learners and between variants."""

from collections.abc import Iterator

import pandas as pd

from acqsim.simulation.conditions import DEFAULT_VARIANT, groups
from acqsim.simulation.results import Results, table_or_empty
from acqsim.simulation.statistics.comparisons import (
    DIFFERENCE_COLUMNS,
    ESTIMATE_COLUMNS,
    Row,
    Share,
    differences,
    estimates,
)

ALL_FILES = "all files"
_MEASURES = (Share("exact"), Share("with_guessing"))


def derive(results: Results) -> dict[str, pd.DataFrame]:
    summary: list[Row] = []
    compared: list[Row] = []
    for _, tests in groups(table_or_empty(results, "accuracy"), ["language"]):
        for part, rows in _parts(tests):
            summary += [row | {"part": part} for row in estimates(rows, _MEASURES)]
            compared += [row | {"part": part} for row in _compare(rows)]
    return {
        "parsing_summary": pd.DataFrame(summary, columns=[*ESTIMATE_COLUMNS, "part"]),
        "parsing_differences": pd.DataFrame(compared, columns=[*DIFFERENCE_COLUMNS, "part"]),
    }


def reference_variant(table: pd.DataFrame) -> str:
    """The default variant, or the first if the grid leaves the default out."""
    variants = list(table["variant"].unique())
    return DEFAULT_VARIANT if DEFAULT_VARIANT in variants else str(variants[0])


def _parts(tests: pd.DataFrame) -> Iterator[tuple[str, pd.DataFrame]]:
    """The halves are of the corpus, whose first file is never tested: 2-10 and 11-20 of twenty."""
    yield ALL_FILES, tests
    is_early = tests["test_file"] <= tests["test_file"].max() / 2
    if is_early.any():
        yield "first half", tests[is_early]
        yield "second half", tests[~is_early]


def _compare(tests: pd.DataFrame) -> Iterator[Row]:
    learners = list(tests["learner"].unique())
    for index, learner in enumerate(learners):
        later = tests[tests["learner"].isin(learners[index:])]
        yield from differences(later, _MEASURES, [("learner", learner)])
    for _, rows in groups(tests, ["learner"]):
        yield from differences(rows, _MEASURES, [("variant", reference_variant(rows))])
