"""When a learning curve rises, and how suddenly. docs/studies/word-order.md defines both."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import isotonic_regression

Floats = NDArray[np.float64]

SMALLEST_RISE = 0.1
_FINAL_SHARE = 0.1
_FEWEST_POINTS_TO_FIT = 6  # twice the parameters of either fit
_TIME_CONSTANTS = np.geomspace(0.01, 100, 200)  # in windows; the longest is a straight line


class Rise(NamedTuple):
    """All NaN for a curve that does not rise; the fits alone if it rises within a few probes."""

    rise_start: float = math.nan
    rise_end: float = math.nan
    rise_width: float = math.nan
    step_r2: float = math.nan
    gradual_r2: float = math.nan


def first_pass(times: Floats, heights: Floats, level: float) -> float:
    """The first time at which the curve is at `level` or above; NaN if there is none."""
    above = times[heights >= level]
    return float(above[0]) if above.size else math.nan


def lasting_pass(times: Floats, heights: Floats, level: float) -> float:
    """The time from which the curve stays at `level` or above; NaN if it ends below."""
    return first_pass(times, np.minimum.accumulate(heights[::-1])[::-1], level)


def measure_rise(times: Floats, heights: Floats) -> Rise:
    """The times of 10% and 90% of the rise, and how well a step and a gradual curve fit it."""
    if times.size < 2:
        return Rise()
    first = heights[0]
    rise = heights[times >= times[-1] - _FINAL_SHARE * (times[-1] - times[0])].mean() - first
    if not rise >= SMALLEST_RISE:
        return Rise()
    # On the raw curve, one lucky utterance would pass for the whole rise.
    trend = np.r_[first, isotonic_regression(heights[1:]).x]
    start, end = (_crossing(times, trend, first + share * rise) for share in (0.1, 0.9))
    # Any early rise looks like a step beside a long plateau, so the window scales with the rise.
    window = times - times[0] <= 2 * (end - times[0])
    if window.sum() < _FEWEST_POINTS_TO_FIT:
        return Rise(start, end, end - start)
    fits = _step_r2(heights[window]), _gradual_r2(times[window], heights[window])
    return Rise(start, end, end - start, *fits)


def _crossing(times: Floats, trend: Floats, level: float) -> float:
    after = int(np.argmax(trend >= level))
    around = slice(after - 1, after + 1)
    return float(np.interp(level, trend[around], times[around]))


def _step_r2(heights: Floats) -> float:
    """The variance explained by two levels with the best break between them."""
    centred = heights - heights.mean()
    before = np.arange(1, heights.size)
    explained = centred.cumsum()[:-1] ** 2 * heights.size / (before * (heights.size - before))
    return float(explained.max() / (centred @ centred))


def _gradual_r2(times: Floats, heights: Floats) -> float:
    """The variance explained by the best a − b exp(−t/τ)."""
    elapsed = (times - times[0]) / (times[-1] - times[0])
    return max(
        float(np.corrcoef(np.exp(-elapsed / constant), heights)[0, 1] ** 2)
        for constant in _TIME_CONSTANTS
    )
