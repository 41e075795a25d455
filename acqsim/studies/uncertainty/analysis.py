"""What it costs a learner to be unsure of what an utterance means."""

import pandas as pd

from acqsim.simulation.conditions import RUN, fully_visible, groups
from acqsim.simulation.results import Results, table_or_empty
from acqsim.simulation.statistics.comparisons import (
    DIFFERENCE_COLUMNS,
    ESTIMATE_COLUMNS,
    Measure,
    PerRun,
    Row,
    Share,
    differences,
    estimates,
)
from acqsim.simulation.statistics.intervals import COUNT, SHARE
from acqsim.simulation.statistics.order_learning import order_learning


def derive(results: Results) -> dict[str, pd.DataFrame]:
    words = _words_learnt(table_or_empty(results, "vocabulary"))
    orders = order_learning(results)
    choosing = [Share(name, "with_true", "block") for name in ("picked", "posterior", "chance")]
    measured: list[tuple[pd.DataFrame, list[Measure]]] = [
        (table_or_empty(results, "accuracy"), [Share("exact"), Share("with_guessing")]),
        (_numbered(table_or_empty(results, "choices")), [*choosing]),
        (words, [PerRun("words_learnt", COUNT)]),
        (orders, [PerRun("passes", COUNT), PerRun("final", SHARE)]),
    ]
    summary: list[Row] = []
    compared: list[Row] = []
    for table, measures in measured:
        if not table.empty:
            fewest = table["candidates"].min()
            contrasts = [("candidates", fewest), ("distractors", "neighbours"), ("missing", 0)]
            summary += estimates(table, measures)
            compared += differences(table, measures, contrasts)
            wholes = table["variant"].astype(str).map(fully_visible)
            for whole, alike in table.groupby(wholes, sort=False):
                compared += differences(alike, measures, [("variant", whole)])
    return {
        "uncertainty_summary": pd.DataFrame(summary, columns=ESTIMATE_COLUMNS),
        "uncertainty_differences": pd.DataFrame(compared, columns=DIFFERENCE_COLUMNS),
        "uncertainty_words": words,
        "uncertainty_orders": orders,
    }


def _numbered(choices: pd.DataFrame) -> pd.DataFrame:
    """Runs pair by the number of a file: its last utterance may differ between them."""
    if choices.empty:
        return choices
    return choices.assign(block=choices.groupby(RUN, observed=True).cumcount())


def _words_learnt(vocabulary: pd.DataFrame) -> pd.DataFrame:
    rows = [
        run | {"words_learnt": its.groupby("utterance")["known"].sum().iloc[-1]}
        for run, its in groups(vocabulary, RUN)
    ]
    return pd.DataFrame(rows, columns=[*RUN, "words_learnt"])
