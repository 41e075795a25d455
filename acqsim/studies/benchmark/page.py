"""The report of the `benchmark` analysis."""

from collections.abc import Iterator
from functools import partial

import pandas as pd

from acqsim.corpus.readers.query_files import ATIS
from acqsim.learners.registry import KNOW_ENGLISH
from acqsim.report.page import FigureSection, Section, TableSection
from acqsim.report.wording import without_usual
from acqsim.simulation.conditions import FACTORS
from acqsim.simulation.results import Results
from acqsim.simulation.runs import SIZE
from acqsim.studies.benchmark.figures import benchmark_figure, sample_efficiency_figure

_EXACT = {"recall": "recall", "precision": "precision", "f1": "F1"}
_PARTIAL = {f"partial_{name}": heading for name, heading in _EXACT.items()}


def sections(results: Results) -> list[Section]:
    summary = results["benchmark_summary"]
    found: list[Section] = [
        _table(
            "Exact match",
            "Recall is the share of all test sentences that get the right form, and precision the "
            "share of returned forms that are right. Folds and seeds are pooled. predictions.csv "
            "has every answer.",
            summary,
            _EXACT,
        ),
        *_figures(summary),
    ]
    if not (atis := summary[summary["notation"] == ATIS]).empty:
        caption = (
            "The same measures over literals, such as from(x, denver), so that a form earns "
            "credit for the parts that are right."
        )
        found.append(_table("Partial match", caption, atis, _PARTIAL))
    return found


def brief(results: Results) -> TableSection:
    return _table("", "", results["benchmark_summary"], _EXACT)


def _figures(summary: pd.DataFrame) -> Iterator[Section]:
    intervals = (
        "The lines are Wilson intervals, which allow for the number of test sentences but not for "
        "the choice of training data."
    )
    seeds = summary["seeds"].max()
    note = f" Up to {seeds} seeds are pooled." if seeds > 1 else " There is one seed."
    if english := [name for name in summary["learner"].unique() if name in KNOW_ENGLISH]:
        note += (
            f" Knowledge of English is built into {' and '.join(english)}: templates and function "
            "words, and for morpho stems and parts of speech. No other learner has any."
        )
    single, curves = _by_kind(summary)
    if not single.empty:
        caption = f"The same numbers. {intervals}{note}"
        draw = partial(benchmark_figure, single)
        yield FigureSection("Recall, precision and F1", caption, "benchmark", draw)
    if curves.empty:
        return
    caption = (
        "Recall after training on a random sample of the pairs, which is the same for every "
        f"learner. {intervals.replace('lines', 'bars')}{note}"
    )
    draw = partial(sample_efficiency_figure, curves, english)
    yield FigureSection("Sample efficiency", caption, "sample_efficiency", draw)


def _by_kind(summary: pd.DataFrame) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The rows of splits with one size, and those of curves.

    The first also lend their points to any curve whose test set has the same name.
    """
    if SIZE not in summary:
        return summary, summary[:0]
    is_curve = summary.groupby("split")[SIZE].transform("nunique") > 1
    single, curves = summary[~is_curve], summary[is_curve]
    lent = single.drop(columns="split").merge(curves[["split", "test"]].drop_duplicates())
    return single, pd.concat([curves, lent]).drop_duplicates(["split", "test", *FACTORS, SIZE])


def _table(
    title: str, caption: str, summary: pd.DataFrame, metrics: dict[str, str]
) -> TableSection:
    return TableSection(title, caption, _score_table(summary, metrics), list(metrics.values()))


def _score_table(summary: pd.DataFrame, metrics: dict[str, str]) -> pd.DataFrame:
    """`metrics` under their headings, after the columns that tell the rows apart."""
    conditions = ["split", "test", *FACTORS, *[SIZE] * (SIZE in summary)]
    table = without_usual(summary[[*conditions, "folds", "seeds", "pairs", *metrics]])
    single = [name for name in ("candidates", "folds", "seeds") if (table[name] == 1).all()]
    return table.drop(columns=single).rename(columns=metrics)
