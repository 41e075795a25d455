"""Exact match on COGS, by case and by the number of sentences heard."""

import pandas as pd

from acqsim.simulation.conditions import FACTORS, RUN, groups
from acqsim.simulation.results import Results
from acqsim.simulation.statistics.intervals import share_interval
from acqsim.support.errors import AcqsimError

IN_DISTRIBUTION = "in_distribution"
FAMILIAR, TUNING, HELD_OUT = "in distribution", "tuning", "held out"
TUNING_ITEMS = 20
"""The first items of each generalisation case may be studied, so they are reported apart."""


def derive(results: Results) -> dict[str, pd.DataFrame]:
    predictions = results["predictions"]
    if "case" not in predictions:
        raise AcqsimError("the cogs analysis needs test sets whose third column names a case")
    # Sizes beyond a small training set all come to the same run.
    answers = predictions.drop_duplicates([*RUN, "heard", "test", "file", "line"])
    number = answers.groupby([*RUN, "heard", "test", "case"], dropna=False).cumcount()
    items = (number < TUNING_ITEMS).map({True: TUNING, False: HELD_OUT})
    answers = answers.assign(items=items.where(answers["case"] != IN_DISTRIBUTION, FAMILIAR))
    columns = [*FACTORS, "heard", "test", "items"]
    return {
        "cogs_summary": _accuracy(answers, columns),
        "cogs_cases": _accuracy(answers, [*columns, "case"]),
    }


def _accuracy(answers: pd.DataFrame, columns: list[str]) -> pd.DataFrame:
    rows = []
    for condition, own in groups(answers, columns):
        # Seeds share their test pairs, so a further seed does not narrow the interval.
        seeds = own["seed"].nunique()
        pairs, exact = len(own) // seeds, float(own["correct"].mean())
        _, low, high = share_interval(exact, pairs)
        counts = {"seeds": seeds, "pairs": pairs}
        rows.append(condition | counts | {"exact": exact, "low": low, "high": high})
    return pd.DataFrame(rows)
