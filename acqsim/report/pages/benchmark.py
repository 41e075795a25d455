"""The report of the `benchmark` analysis."""

from functools import partial

import pandas as pd

from acqsim.corpus.query_files import ATIS
from acqsim.report.benchmark import benchmark_figure
from acqsim.report.naming import without_usual
from acqsim.report.page import FigureSection, Section, TableSection
from acqsim.study.conditions import FACTORS
from acqsim.study.results import Results

EXACT = {"recall": "recall", "precision": "precision", "f1": "F1"}
_PARTIAL = {f"partial_{name}": heading for name, heading in EXACT.items()}


def sections(results: Results) -> list[Section]:
    summary = results["benchmark_summary"]
    found: list[Section] = [
        _table(
            "Exact match",
            "Recall is the share of all test sentences that get the right form, and precision the "
            "share of returned forms that are right. Folds and seeds are pooled. predictions.csv "
            "has every answer.",
            summary,
            EXACT,
        ),
        FigureSection(
            "Recall, precision and F1",
            "The same numbers. The lines are Wilson intervals, which allow for the number of test "
            "sentences but not for the choice of training data.",
            "benchmark",
            partial(benchmark_figure, summary),
        ),
    ]
    if not (atis := summary[summary["notation"] == ATIS]).empty:
        caption = (
            "The same measures over literals, such as from(x, denver), so that a form earns "
            "credit for the parts that are right."
        )
        found.append(_table("Partial match", caption, atis, _PARTIAL))
    return found


def _table(title: str, caption: str, summary: pd.DataFrame, metrics: dict[str, str]) -> Section:
    return TableSection(title, caption, score_table(summary, metrics), list(metrics.values()))


def score_table(summary: pd.DataFrame, metrics: dict[str, str]) -> pd.DataFrame:
    """`metrics` under their headings, after the columns that tell the rows apart."""
    table = without_usual(summary[["split", "test", *FACTORS, "folds", "seeds", "pairs", *metrics]])
    single = [name for name in ("candidates", "folds", "seeds") if (table[name] == 1).all()]
    return table.drop(columns=single).rename(columns=metrics)
