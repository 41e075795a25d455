"""Accuracy and kinds of error after each training set, and the published systems' accuracy."""

import pandas as pd

from acqsim.simulation.conditions import groups
from acqsim.simulation.results import Results, Tables, table_or_empty
from acqsim.simulation.statistics.intervals import share_interval
from acqsim.studies.inflection.outcomes import ERRORS, RIGHT

SERIES = ["learner", "variant"]
POINT = ["split", "test", "heard"]
SYSTEMS = ("CLUZH", "non-neural baseline")
PUBLISHED = {
    "eng_100.train eng.gold": (0.803, 0.682),
    "eng_1000.train eng.gold": (0.887, 0.865),
    "deu_100.train deu.gold": (0.727, 0.637),
    "deu_600.train deu.gold": (0.802, 0.802),
}
"""The accuracy of SYSTEMS in Kodner & Khalifa (2022), by the files that they were given."""


def derive(results: Results) -> Tables:
    answers = table_or_empty(results, "answers")
    if answers.empty:
        return {}
    summary, errors = [], []
    for point, rows in groups(answers, [*SERIES, *POINT]):
        shares = rows["outcome"].value_counts(normalize=True)
        # Seeds share their test items, so a further seed does not narrow the interval.
        seeds = rows["seed"].nunique()
        items = len(rows) // seeds
        accuracy, low, high = share_interval(float(shares.get(RIGHT, 0.0)), items)
        scores = {"seeds": seeds, "items": items, "accuracy": accuracy, "low": low, "high": high}
        summary.append(point | scores)
        errors += [point | {"error": kind, "share": shares.get(kind, 0.0)} for kind in ERRORS]
    published = [
        (system, *(point[column] for column in POINT), accuracy)
        for point, _ in groups(answers, [*POINT, "benchmark"])
        for system, accuracy in zip(SYSTEMS, PUBLISHED.get(point["benchmark"], ()), strict=False)
    ]
    return {
        "inflection_summary": pd.DataFrame(summary),
        "inflection_errors": pd.DataFrame(errors),
        "inflection_published": pd.DataFrame(published, columns=["system", *POINT, "accuracy"]),
    }
