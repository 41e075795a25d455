"""How soon and how abruptly word order is learnt."""

from typing import Any

import pandas as pd

from acqsim.simulation.conditions import FACTORS, groups
from acqsim.simulation.results import Results
from acqsim.simulation.statistics.comparisons import DIFFERENCE_COLUMNS, PerRun, differences
from acqsim.simulation.statistics.intervals import COUNT, SHARE, median_time
from acqsim.simulation.statistics.order_learning import order_learning

_TIMES = ("passes", "settles", "passes_by_category", "rise_width")
_FITS = ("step_r2", "gradual_r2")
_SUMMARY_COLUMNS = [
    *FACTORS,
    "order",
    "seeds",
    "won",
    "final",
    "passed",
    *_TIMES,
    *_FITS,
    "step_wins",
]
_COMPARED = (PerRun("passes", COUNT), PerRun("rise_end", COUNT), PerRun("final", SHARE))


def derive(results: Results) -> dict[str, pd.DataFrame]:
    runs = order_learning(results)
    summary = [condition | _summarise(rows) for condition, rows in groups(runs, FACTORS)]
    delays = differences(runs, _COMPARED, [("candidates", runs["candidates"].min())])
    return {
        "word_order_runs": runs,
        "word_order_summary": pd.DataFrame(summary, columns=_SUMMARY_COLUMNS),
        "word_order_differences": pd.DataFrame(delays, columns=DIFFERENCE_COLUMNS),
    }


def _summarise(runs: pd.DataFrame) -> dict[str, Any]:
    return {
        "order": runs["order"].iloc[0],
        "seeds": len(runs),
        "won": int((runs["winner"] == runs["order"]).sum()),
        "final": runs["final"].mean(),
        "passed": int(runs["passes"].count()),
        **{name: median_time(runs[name]) for name in _TIMES},
        **{name: runs[name].dropna().median() for name in _FITS},
        "step_wins": int((runs["step_r2"] > runs["gradual_r2"]).sum()),
    }
