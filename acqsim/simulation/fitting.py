"""Fitting a learner's numeric settings to people's data, and holding conditions out.

In an experiment file, `[fit.LEARNER]` gives the range of each setting to fit, as in
`smoothing = [0.01, 10]`. Any learner but the batch ones can be fitted, and a user's own has the
table `[fit."module:Class"]`. A range whose ends differ by a factor of 50 or more is searched on a
log scale. A setting that `--set` changes keeps that value. `[fit]` itself takes these keys:

    folds          How many there are, at most one for each condition. The default is 5.
    optimiser      scipy's least-squares, nelder-mead or differential-evolution. The default, auto,
                   means the first; but the last if the learner makes random choices or a fitted
                   setting is a whole number.
    evaluations    About how often one fit may simulate the experiments. The default is 300.
    participants   How many simulated people a random learner's prediction averages, by default 200.

The fit minimises the squared error over items, weighted by participants. With several seeds, the
conditions are dealt into folds again for each, and the scores are averaged.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from math import isfinite
from random import Random
from typing import Any

import numpy as np

from acqsim.ccg.kernels.arrays import Floats
from acqsim.learners.recipes import Recipe
from acqsim.support.errors import AcqsimError, unknown
from acqsim.support.toml_files import check_names, read_record, typed

Bounds = Mapping[str, tuple[float, float]]
Residuals = Callable[[dict[str, float]], Floats]
OPTIMISERS = ("auto", "least-squares", "nelder-mead", "differential-evolution")
_EDGE = 0.005
"""The share of a range, at either end, in which a fit may have been stopped by the range."""
_LOG_RATIO = 50
"""A range whose ends differ by this factor is searched on a log scale."""


@dataclass(frozen=True)
class Fit:
    """The table `fit` of an experiment file."""

    learners: Mapping[str, Bounds] = field(default_factory=dict)
    folds: int = 5
    optimiser: str = "auto"
    evaluations: int = 300
    """About the most times that one fit may simulate the experiments."""
    participants: int = 200
    """How many simulated people a random learner's predictions are the mean of."""


def read_fit(value: Any) -> Fit:
    table = typed("fit", value, dict)
    learners = {name: _bounds(its) for name, its in table.items() if isinstance(its, dict)}
    options = {key: its for key, its in table.items() if key not in learners}
    check_names("key of fit", options, ("folds", "optimiser", "evaluations", "participants"))
    fit = read_record(Fit, options | {"learners": learners}, {"learners": dict})
    check_names("optimiser", [fit.optimiser], OPTIMISERS)
    for key, least in (("folds", 2), ("evaluations", 10), ("participants", 1)):
        if getattr(fit, key) < least:
            raise AcqsimError(f"in [fit], {key!r} must be {least} or more")
    return fit


def _bounds(table: dict[str, Any]) -> Bounds:
    bounds = {name: typed(name, ends, tuple[float, ...]) for name, ends in table.items()}
    for name, ends in bounds.items():
        if len(ends) != 2 or not all(map(isfinite, ends)) or ends[0] >= ends[1]:
            raise AcqsimError(f"to be fitted, {name!r} needs a range, as in {name} = [0.1, 10]")
    return bounds


def check_bounds(learner: str, recipe: Recipe, settings: Mapping[str, Any], bounds: Bounds) -> None:
    """So that a wrong name or range is one error now, not one in every fold."""
    numeric = [name for name, value in settings.items() if type(value) in (int, float)]
    for name, ends in bounds.items():
        if name not in numeric:
            raise unknown(f"numeric setting of {learner} to fit:", name, numeric)
        for end in ends:
            recipe.settings({**settings, name: type(settings[name])(end)})


def folds_of(count: int, folds: int, seed: int) -> list[int]:
    """The fold of each of so many conditions, from 1. The folds are as even as can be."""
    order = Random(f"{seed} folds").sample(range(count), count)
    return [place % folds + 1 for place in order]


def fitted(
    residuals: Residuals, bounds: Bounds, defaults: Mapping[str, Any], fit: Fit, is_noisy: bool
) -> dict[str, float]:
    """The settings with the least sum of squared residuals.

    The search starts in the middle of each range. The defaults may have been fitted to the very
    conditions that are held out, so they give only the types.
    """
    from scipy import optimize

    def settings(point: Floats) -> dict[str, float]:
        values = {n: _within(bounds[n], x) for n, x in zip(bounds, point.tolist(), strict=True)}
        return {n: round(x) if type(defaults[n]) is int else x for n, x in values.items()}

    def error(point: Floats) -> float:
        return float(np.square(residuals(settings(point))).sum())

    size, optimiser = len(bounds), fit.optimiser
    if optimiser == "auto":
        has_steps = is_noisy or any(type(defaults[name]) is int for name in bounds)
        optimiser = "differential-evolution" if has_steps else "least-squares"
    middle, box = np.full(size, 0.5), [(0.0, 1.0)] * size
    if optimiser == "least-squares":
        found = optimize.least_squares(
            lambda point: residuals(settings(point)),
            middle,
            bounds=(0, 1),
            ftol=1e-3,
            max_nfev=max(fit.evaluations // (size + 1), 2),
        )
    elif optimiser == "nelder-mead":
        simplex = np.vstack([middle, middle + np.eye(size) / 4])
        options = {"maxfev": fit.evaluations, "initial_simplex": simplex}
        found = optimize.minimize(error, middle, method="Nelder-Mead", bounds=box, options=options)
    else:
        rounds = max(fit.evaluations // (6 * size) - 1, 1)
        found = optimize.differential_evolution(
            error, box, popsize=6, maxiter=rounds, seed=0, polish=False
        )
    return settings(found.x)


def _within(ends: tuple[float, float], share: float) -> float:
    low, high = ends
    if low > 0 and high >= _LOG_RATIO * low:
        return float(min(max(low * (high / low) ** share, low), high))
    return low + share * (high - low)


def is_at_edge(value: float, ends: tuple[float, float]) -> bool:
    return not _within(ends, _EDGE) < value < _within(ends, 1 - _EDGE)
