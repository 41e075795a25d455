"""Learners side by side, in accuracy and word order, as contexts grow."""

import pandas as pd

from acqsim.simulation.conditions import RUN
from acqsim.simulation.results import Results, table_or_empty
from acqsim.simulation.statistics.comparisons import (
    DIFFERENCE_COLUMNS,
    ESTIMATE_COLUMNS,
    PerRun,
    Row,
    Share,
    differences,
    estimates,
)
from acqsim.simulation.statistics.intervals import SHARE
from acqsim.simulation.statistics.order_learning import order_learning


def derive(results: Results) -> dict[str, pd.DataFrame]:
    tests = table_or_empty(results, "accuracy")
    orders = order_learning(results)
    summary = estimates(tests, [Share("exact"), Share("with_guessing")])
    summary += estimates(orders, [PerRun("final", SHARE)])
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
