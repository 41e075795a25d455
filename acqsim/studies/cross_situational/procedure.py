"""A learner goes through each experiment's trials, and is tested as the people were."""

import logging
from collections.abc import Mapping, Sequence
from dataclasses import asdict
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from acqsim.ccg.kernels.arrays import Floats
from acqsim.corpus.people.scene_sets import read_scenes
from acqsim.corpus.people.scenes import Condition, Item
from acqsim.learners.protocol import Abstains, Learner, Recalls
from acqsim.logic.constants import thing
from acqsim.simulation.fitting import Bounds, Fit, check_bounds, fitted, folds_of, is_at_edge
from acqsim.simulation.materials import Materials, fetched, is_random
from acqsim.simulation.recording import Measures
from acqsim.simulation.results import Tables
from acqsim.simulation.runs import Run
from acqsim.support.errors import AcqsimError, InputError

logger = logging.getLogger(__name__)
FIT = "fit"
ALL_DATA = 0
"""The fold that holds nothing out."""
_SPLIT = "conditions"


def accuracy(learner: Learner, item: Item, everything: tuple[str, ...]) -> float:
    """The chance that it picks the right thing. If it has no idea it guesses, or abstains: NaN."""
    options = item.options or everything
    if item.options and isinstance(learner, Abstains) and learner.abstains(item.word, options):
        return np.nan
    if not item.options and isinstance(learner, Recalls):
        return learner.recall(item.word, item.thing)
    distinct = list(dict.fromkeys(options))
    beliefs = dict(zip(distinct, learner.choose([item.word], [*map(thing, distinct)]), strict=True))
    whole = sum(beliefs[option] for option in options)
    return beliefs[item.thing] / whole if whole else 1 / len(options)


def predictions(run: Run, changes: Mapping[str, Any], condition: Condition, people: int) -> Floats:
    """For each item. A random learner's are the means over so many simulated `people`."""
    first = run.settings.get("seed", 0) * people
    each = [{"seed": first + number} for number in range(people)] if is_random(run) else [{}]
    things, found = condition.things, []
    for own in each:
        learner = run.recipe.make(run.learner, {**run.settings, **changes, **own})
        for words, in_view in condition.scenes:
            learner.learn_scene(words, in_view)
        found.append([accuracy(learner, item, things) for item in condition.items])
    chance = [_chance(item, condition) for item in condition.items]
    answers = np.count_nonzero(~np.isnan(found), axis=0)
    return np.where(answers, np.nansum(found, axis=0) / np.maximum(answers, 1), chance)


class Experiments(Materials):
    def __init__(self, paths: Sequence[str | Path]) -> None:
        paths = paths or [fetched("xsl", "--corpus")]
        self._conditions, self.source = read_scenes(*paths)
        for condition in self._conditions:
            if not condition.items or any(item.human is None for item in condition.items):
                raise InputError(
                    f"the condition {condition.name!r} needs a test, with people's accuracy for "
                    "each word; the experiment `scenes` needs no people",
                    ", ".join(map(str, paths)),
                )

    def plan(self, runs: Sequence[Run], measures: Measures) -> list[Run]:
        """A seed is one assignment of conditions to folds, so it matters only for a fit."""
        fit, planned = _fit_of(measures), []
        for run in [run._replace(split=_SPLIT) for run in runs]:
            if not run.new_learner().can_choose:
                raise AcqsimError(f"{run.learner} learns in batches, and cannot choose")
            bounds = _free(run, fit)
            check_bounds(run.learner, run.recipe, run.settings, bounds)
            planned += [run] if run.seed == runs[0].seed else []
            planned += [run._replace(fold=n + 1) for n in range(self._folds(fit)) if bounds]
        if self._folds(fit) < 2 and any(run.fold for run in planned):
            raise AcqsimError(
                "a fit is tested on conditions that it has not seen, so it needs two. With one, "
                "compare a learner as it is: name one that [fit] does not, or leave out [fit]"
            )
        fitting = {run.learner for run in runs} & fit.learners.keys()
        if fit.learners and not fitting:
            logger.warning(
                "nothing is fitted: [fit] names only %s. To fit another learner, write an "
                "experiment file with a table for it, such as [fit.fazly]",
                ", ".join(fit.learners),
            )
        return planned

    def _folds(self, fit: Fit) -> int:
        return min(fit.folds, len(self._conditions))

    def perform(self, run: Run, measures: Measures) -> Tables:
        fit = _fit_of(measures)
        if not (bounds := _free(run, fit)):
            return {"predictions": self._predicted(run, {}, self._conditions, fit)}
        folds = folds_of(len(self._conditions), self._folds(fit), run.seed)
        held_out = [c for c, fold in zip(self._conditions, folds, strict=True) if fold == run.fold]
        seen = [condition for condition in self._conditions if condition not in held_out]

        def residuals(changes: dict[str, float]) -> Floats:
            """Weighted by the number of people, as in the published fits."""
            errors = [
                (predictions(run, changes, c, fit.participants) - _human(c)) * c.participants**0.5
                for c in seen
            ]
            return np.concatenate(errors)

        best = fitted(residuals, bounds, run.settings, fit, is_random(run))
        values = [(name, value, is_at_edge(value, bounds[name])) for name, value in best.items()]
        tables = {"parameters": pd.DataFrame(values, columns=["setting", "value", "at_edge"])}
        if held_out:
            tables["predictions"] = self._predicted(run, best, held_out, fit)
        return tables

    def _predicted(
        self, run: Run, changes: Mapping[str, Any], conditions: Sequence[Condition], fit: Fit
    ) -> pd.DataFrame:
        rows = [
            (
                place,
                each.name,
                number,
                item.word,
                each.participants,
                item.human,
                model,
                _chance(item, each),
            )
            for place, each in enumerate(self._conditions, 1)
            if each in conditions
            for number, (item, model) in enumerate(
                zip(each.items, predictions(run, changes, each, fit.participants), strict=True), 1
            )
        ]
        columns = ["place", "condition", "item", "word", "participants", "human", "model", "chance"]
        return pd.DataFrame(rows, columns=columns)


def _chance(item: Item, condition: Condition) -> float:
    return 1 / len(item.options or condition.things)


def _human(condition: Condition) -> Floats:
    return np.array([item.human for item in condition.items], float)


def _fit_of(measures: Measures) -> Fit:
    declared = measures.recorders[FIT].declared
    return declared if isinstance(declared, Fit) else Fit()


def _free(run: Run, fit: Fit) -> Bounds:
    """A setting that the user has changed, or sweeps, stays at that value."""
    defaults = asdict(run.recipe.defaults)
    bounds = {
        n: its for n, its in fit.learners.get(run.learner, {}).items() if n not in dict(run.swept)
    }
    return {
        name: ends for name, ends in bounds.items() if run.settings.get(name) == defaults.get(name)
    }
