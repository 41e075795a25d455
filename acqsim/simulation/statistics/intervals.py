"""Means and differences with their 95% intervals."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

CONFIDENCE = 0.95
RESAMPLES = 4000


class Interval(NamedTuple):
    """The bounds are NaN where the data are too few to give any."""

    estimate: float
    low: float = math.nan
    high: float = math.nan


class Range(NamedTuple):
    """The values that a measure can take."""

    least: float = -math.inf
    most: float = math.inf

    def of_differences(self) -> "Range":
        return Range(self.least - self.most, self.most - self.least)


ANY, SHARE, COUNT = Range(), Range(0.0, 1.0), Range(0.0)
CORRELATION = Range(-1.0, 1.0)


def student_quantile(values: int) -> float:
    """How many standard errors the interval of a mean of so many values reaches."""
    from scipy.special import stdtrit  # It is slow to import, and a run of one seed never needs it.

    return float(stdtrit(values - 1, (1 + CONFIDENCE) / 2))


def mean_interval(values: ArrayLike, within: Range = ANY) -> Interval:
    """The mean of independent values, such as seeds, with Student's interval cut to `within`.

    NaNs are left out.
    """
    sample = np.asarray(values, dtype=float).ravel()
    sample = sample[~np.isnan(sample)]
    if sample.size < 2:
        return Interval(float(sample[0]) if sample.size else math.nan)
    mean = float(sample.mean())
    margin = float(student_quantile(sample.size) * sample.std(ddof=1) / math.sqrt(sample.size))
    return Interval(mean, max(within.least, mean - margin), min(within.most, mean + margin))


def share_interval(share: float, trials: int) -> Interval:
    """A share of independent trials, with Wilson's interval."""
    from scipy.special import ndtri

    spread = float(ndtri((1 + CONFIDENCE) / 2)) ** 2 / trials
    centre = (share + spread / 2) / (1 + spread)
    margin = math.sqrt(spread * (share * (1 - share) + spread / 4)) / (1 + spread)
    return Interval(share, max(0.0, centre - margin), min(1.0, centre + margin))


def median_time(times: ArrayLike) -> float:
    """The median, where NaN means "never" and ranks last. It is NaN if half or more are."""
    sample = np.asarray(times, dtype=float)
    median = float(np.median(np.where(np.isnan(sample), math.inf, sample)))
    return median if math.isfinite(median) else math.nan


def bootstrap_mean(values: ArrayLike, weights: ArrayLike | None = None, seed: int = 0) -> Interval:
    """The weighted mean of units, such as test files, with a percentile bootstrap interval.

    `values` holds a number for each unit, or a row of them for each seed. Seeds share their units,
    so rows and columns are resampled separately: a further seed is not counted as new units.
    NaNs are left out.
    """
    cells = np.atleast_2d(np.asarray(values, dtype=float))
    weight = np.where(np.isnan(cells), 0, np.asarray(1 if weights is None else weights, float))
    used = np.ix_(weight.any(axis=1), weight.any(axis=0))
    cells, weight = np.nan_to_num(cells[used]), weight[used]
    if not weight.size:
        return Interval(math.nan)
    mean = float(np.average(cells, weights=weight))
    if weight.shape[1] < 2:
        return Interval(mean)
    random = np.random.default_rng(seed)
    rows, columns = (random.multinomial(n, np.full(n, 1 / n), RESAMPLES) for n in weight.shape)
    sums, totals = (((rows @ part) * columns).sum(axis=1) for part in (cells * weight, weight))
    means = sums[totals > 0] / totals[totals > 0]
    low, high = np.quantile(means, [(1 - CONFIDENCE) / 2, (1 + CONFIDENCE) / 2])
    return Interval(mean, float(low), float(high))


def paired_bootstrap(
    a: ArrayLike, b: ArrayLike, weights: ArrayLike | None = None, seed: int = 0
) -> Interval:
    """The weighted mean of `a` − `b`, measured on the same units, as in `bootstrap_mean`."""
    first, second = np.asarray(a, dtype=float), np.asarray(b, dtype=float)
    if first.shape != second.shape:
        raise ValueError(f"paired samples differ in shape: {first.shape} and {second.shape}")
    return bootstrap_mean(first - second, weights, seed)
