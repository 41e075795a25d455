"""Whether the model tells more of children's ages than frequency and concreteness do."""

from typing import Any

import numpy as np
import pandas as pd

from acqsim.simulation.statistics.correlation import correlation, held_out_residuals
from acqsim.simulation.statistics.intervals import mean_interval
from acqsim.studies.acquisition_age.probe import CONCRETENESS

BASELINE = "frequency and concreteness"


def regressions(words: pd.DataFrame) -> list[dict[str, Any]]:
    """A row for each set of predictors. Every word is predicted from the other words."""
    if words[CONCRETENESS].isna().any():
        return []
    frequency, model = (np.log(words[name].to_numpy(float)) for name in ("frequency", "time"))
    ratings, ages = words[CONCRETENESS].to_numpy(float), words["aoa"].to_numpy(float)
    predictors = {
        "model": [model],
        BASELINE: [frequency, ratings],
        "frequency, concreteness and model": [frequency, ratings, model],
    }
    residuals = {
        name: held_out_residuals(np.column_stack([np.ones(len(words)), *columns]), ages)
        for name, columns in predictors.items()
    }
    rows = []
    for name, own in residuals.items():
        gains = np.abs(residuals[BASELINE]) - np.abs(own)
        gain, low, high = mean_interval(gains)
        fit = {"r": correlation(ages - own, ages), "error": np.abs(own).mean()}
        rows.append({"predictors": name, **fit, "gain": gain, "gain_low": low, "gain_high": high})
    return rows
