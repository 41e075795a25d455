"""The mean answer to each test of a design, at each checkpoint."""

import logging
from typing import Any

import numpy as np
import pandas as pd

from acqsim.simulation.conditions import FACTORS, groups
from acqsim.simulation.results import Results, Tables, table_or_empty
from acqsim.simulation.statistics.intervals import mean_interval

logger = logging.getLogger(__name__)
TEST = ["design", "phase", "test"]
MEASURES = ("belief", "correct")


def derive(results: Results) -> Tables:
    answers = table_or_empty(results, "lab")
    if answers.empty:
        return {}
    for row, rows in groups(answers[answers["note"] != ""], ["design", "note"]):
        outcome = "has tests that were not run" if rows["belief"].isna().any() else "has a note"
        logger.warning("the design %r %s: %s", row["design"], outcome, row["note"])
    last = answers[answers["utterance"] == answers["utterance"].max()]
    for row, rows in groups(last[last["unheard"] != ""], ["design"]):
        words = list(dict.fromkeys(word for each in rows["unheard"] for word in each.split()))
        count = "1 word" if len(words) == 1 else f"{len(words)} words"
        listed = ", ".join(map(repr, words))
        logger.warning("the tests of %r have %s never heard: %s", row["design"], count, listed)
    by = [*FACTORS, *TEST, "kind", "chance", "utterance"]
    return {"lab_summary": pd.DataFrame(row | _means(rows) for row, rows in groups(answers, by))}


def _means(rows: pd.DataFrame) -> dict[str, Any]:
    """Participants of one seed share a past, so seeds are the unit if there are several."""
    seeds = rows["seed"].nunique()
    units = rows.groupby("seed" if seeds > 1 else "participant")
    summary: dict[str, Any] = {"seeds": seeds, "participants": len(rows)}
    for name in MEASURES:
        interval = np.clip(mean_interval(units[name].mean()), 0, 1)
        summary[name], summary[f"{name}_low"], summary[f"{name}_high"] = interval
    unheard = dict.fromkeys(word for words in rows["unheard"] for word in words.split())
    notes = dict.fromkeys(filter(None, rows["note"]))
    return summary | {"unheard": " ".join(unheard), "note": "; ".join(notes)}
