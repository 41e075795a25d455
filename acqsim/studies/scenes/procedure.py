"""One pass over scenes, and then the learner's belief in each pair of word and thing."""

from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path

import pandas as pd

from acqsim.corpus.people.scene_sets import read_scenes
from acqsim.learners.protocol import KnowsWordMeanings, Learner
from acqsim.logic.constants import names_in
from acqsim.simulation.materials import Materials, fetched, is_random
from acqsim.simulation.recording import Measures
from acqsim.simulation.results import Tables
from acqsim.simulation.runs import Run
from acqsim.support.errors import AcqsimError, InputError

_SMALLEST_BELIEF = 1e-4


class Scenes(Materials):
    def __init__(self, paths: Sequence[str | Path]) -> None:
        paths = paths or [fetched("scenes", "--corpus")]
        self._conditions, self.source = read_scenes(*paths)
        if untested := [each.name for each in self._conditions if not each.items]:
            problem = f"{untested[0]!r} has no gold lexicon: add gold.txt, or pairs under @test"
            raise InputError(problem, ", ".join(map(str, paths)))

    def plan(self, runs: Sequence[Run], measures: Measures) -> list[Run]:
        """The scenes keep their order, so seeds matter only to a random learner."""
        for run in runs:
            if run.new_learner().is_batch:
                raise AcqsimError(f"{run.learner} learns in batches from forms; scenes have none")
        return [run for run in runs if is_random(run) or run.seed == runs[0].seed]

    def perform(self, run: Run, measures: Measures) -> Tables:
        own = {"seed": run.settings["seed"] + run.seed} if is_random(run) else {}
        rows = []
        for condition in self._conditions:
            learner = run.recipe.make(run.learner, run.settings | own)
            for words, things in condition.scenes:
                learner.learn_scene(words, things)
            gold = dict.fromkeys([(item.word, item.thing) for item in condition.items], 0.0)
            for pair, belief in (gold | _beliefs(learner)).items():
                if pair in gold or belief >= _SMALLEST_BELIEF:
                    rows.append((condition.name, *pair, belief, int(pair in gold)))
        columns = ["condition", "word", "thing", "belief", "right"]
        return {"lexicon": pd.DataFrame(rows, columns=columns)}


def _beliefs(learner: Learner) -> dict[tuple[str, str], float]:
    """P(thing | word); or, for a learner without one, the share of the word's entries."""
    if isinstance(learner, KnowsWordMeanings):
        found = [
            (w, *each) for w in sorted(learner.heard) for each in learner.meanings_of(w).items()
        ]
    else:
        entries, totals = (
            [e for e in learner.entries() if e.weight > 0],
            defaultdict[str, float](float),
        )
        for entry in entries:
            totals[entry.word] += entry.weight
        found = [(e.word, e.meaning, e.weight / totals[e.word]) for e in entries]
    beliefs: defaultdict[tuple[str, str], float] = defaultdict(float)
    for word, meaning, belief in found:
        for name in names_in([meaning]):
            beliefs[word, name] += belief
    return beliefs
