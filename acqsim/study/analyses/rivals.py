"""Learners side by side, in accuracy and word order, as contexts grow."""

import pandas as pd

from acqsim.study.comparisons import (
    DIFFERENCE_COLUMNS,
    ESTIMATE_COLUMNS,
    PerRun,
    Row,
    Share,
    differences,
    estimates,
)
from acqsim.study.conditions import RUN
from acqsim.study.grouping import table_or_empty
from acqsim.study.order_learning import order_learning
from acqsim.study.results import Results

PROBES: tuple[str, ...] = ("accuracy", "word_order")


def derive(results: Results) -> dict[str, pd.DataFrame]:
    tests = table_or_empty(results, "accuracy")
    orders = order_learning(table_or_empty(results, "word_order"))
    summary = estimates(tests, [Share("exact"), Share("with_guessing")])
    summary += estimates(orders, [PerRun("final")])
    learners = [] if tests.empty else list(tests["learner"].unique())
    compared: list[Row] = []
    for index, learner in enumerate(learners):
        later = tests[tests["learner"].isin(learners[index:])]
        compared += differences(later, [Share("exact")], [("learner", learner)])
    return {
        "rivals_summary": pd.DataFrame(summary, columns=ESTIMATE_COLUMNS),
        "rivals_differences": pd.DataFrame(compared, columns=DIFFERENCE_COLUMNS),
        "rivals_orders": orders[[*RUN, "order", "winner", "final"]],
    }
