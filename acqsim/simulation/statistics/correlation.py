"""How well one measure predicts another."""

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.special import ndtri

from acqsim.simulation.statistics.intervals import CONFIDENCE, Interval

_FEWEST = 3


def correlation(first: ArrayLike, second: ArrayLike) -> float:
    """Pearson's r. It is missing if there are too few values, or if either never varies."""
    x, y = np.asarray(first, float), np.asarray(second, float)
    if len(x) < _FEWEST or np.ptp(x) < 1e-12 or np.ptp(y) < 1e-12:
        return float("nan")
    return float(np.corrcoef(x, y)[0, 1])


def correlation_interval(r: float, pairs: int) -> Interval:
    """By Fisher's transformation."""
    if pairs <= _FEWEST or not abs(r) < 1:
        return Interval(r)
    margin = ndtri((1 + CONFIDENCE) / 2) / (pairs - _FEWEST) ** 0.5
    return Interval(r, *np.tanh(np.arctanh(r) + np.array([-margin, margin])).tolist())


def held_out_residuals(predictors: ArrayLike, outcome: ArrayLike) -> NDArray[np.float64]:
    """What a linear regression on the other rows leaves of each row's outcome."""
    x, y = np.asarray(predictors, float), np.asarray(outcome, float)
    inverse = np.linalg.pinv(x)
    leverage = np.einsum("ij,ji->i", x, inverse)
    # A row that alone decides its own prediction cannot be left out.
    usable = leverage < 1 - 1e-9
    return np.asarray((y - x @ (inverse @ y)) / np.where(usable, 1 - leverage, np.nan))


def held_out_error(predictors: ArrayLike, outcome: ArrayLike) -> float:
    """The mean absolute error of a linear regression, with each row left out in turn."""
    errors = held_out_residuals(predictors, outcome)
    errors = errors[~np.isnan(errors)]
    return float(np.abs(errors).mean()) if len(errors) else float("nan")
