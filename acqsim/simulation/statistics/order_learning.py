"""Which word order each run learnt, when, and how abruptly."""

import logging
from typing import Any

import pandas as pd

from acqsim.probes.word_order import LEARNT, PASSES
from acqsim.simulation.conditions import RUN, generated_language, groups, select
from acqsim.simulation.results import Results, table_or_empty
from acqsim.simulation.statistics.abruptness import Rise, first_pass, lasting_pass, measure_rise

logger = logging.getLogger(__name__)
_COLUMNS = [*RUN, "order", "winner", "final", "passes", "settles", "passes_by_category"]
_TIE = 1e-6


def order_learning(results: Results) -> pd.DataFrame:
    """A row for each run. All runs on a language follow one `order`, so that they compare."""
    rows, passes = [], table_or_empty(results, PASSES)
    for language, runs in groups(table_or_empty(results, "word_order"), ["language"]):
        order = _followed_order(language["language"], runs)
        _warn_of_head_start(runs[runs["order"] == order])
        for run, curves in groups(runs, RUN):
            rows.append(run | _measure(curves, order))
            if len(passes):
                rows[-1]["passes"] = select(passes, run | {"order": order})["utterance"].min()
    return pd.DataFrame(rows, columns=[*_COLUMNS, *Rise._fields])


def _warn_of_head_start(curves: pd.DataFrame) -> None:
    first = curves[curves["utterance"] == curves["utterance"].min()]
    if len(known := first[(first["utterance"] > 0) & (first["probability"] >= LEARNT)]):
        logger.warning(
            "the model already had %s when this corpus began, so its times to reach %g only "
            "count the %d utterances that it had heard. To time the learning, start with no model",
            *(known["order"].iloc[0], LEARNT, known["utterance"].iloc[0]),
        )


def _followed_order(language: str, runs: pd.DataFrame) -> str:
    for order in runs["order"].unique():
        if language.startswith(generated_language(order)):
            return str(order)
    finals = pd.concat(_final(curves) for _, curves in groups(runs, RUN))
    return str(finals.groupby(level=0, observed=True).mean().idxmax())


def _final(curves: pd.DataFrame) -> pd.Series:
    last: pd.DataFrame = curves[curves["utterance"] == curves["utterance"].max()]
    return last.set_index("order")["probability"].fillna(0)


def _measure(curves: pd.DataFrame, order: str) -> dict[str, Any]:
    curve = curves[curves["order"] == order].sort_values("utterance")
    times, heights, by_category = (
        curve[name].to_numpy(float) for name in ("utterance", "probability", "by_category")
    )
    final = _final(curves)
    return {
        "order": order,
        "winner": "/".join(final.index[final >= final.max() - _TIE]),
        "final": final[order],
        "passes": first_pass(times, heights, LEARNT),
        "settles": lasting_pass(times, heights, LEARNT),
        "passes_by_category": first_pass(times, by_category, LEARNT),
        **measure_rise(times, heights)._asdict(),
    }
