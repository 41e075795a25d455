"""One learner for each skew hears generated talk about a world, and is tested as it goes."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from random import Random
from typing import Any

import pandas as pd

from acqsim.corpus.contexts import Uncertainty
from acqsim.corpus.pairs import Corpus, CorpusFile
from acqsim.corpus.sources import read_text
from acqsim.generator.child.linearisation import word_order
from acqsim.generator.table.assembly import CANDIDATES, check_settings, pair_of
from acqsim.generator.table.talk import remarks
from acqsim.probes.probe import Row
from acqsim.simulation.materials import Materials
from acqsim.simulation.recording import Measures
from acqsim.simulation.results import Tables
from acqsim.simulation.runs import Run
from acqsim.studies.aspect.markers import input_counts, marker_items, marker_scores
from acqsim.studies.aspect.new_verbs import NewVerbs
from acqsim.studies.aspect.questions import answer_scores, any_questions, paradox_questions
from acqsim.support.errors import AcqsimError
from acqsim.support.limits import MAX_GENERATED_UTTERANCES
from acqsim.support.toml_files import read_record, typed
from acqsim.world.world_files import SHIPPED_WORLD, read_world

DESIGN = "aspect"
_MOST_ITEMS = 1000


@dataclass(frozen=True)
class Design:
    """The keys under [aspect] in an experiment file."""

    skews: tuple[float, ...] = (0.0, 0.9)
    order: str = "SVO"
    utterances: int = 640
    candidates: int = CANDIDATES
    items: int = 8
    """For each marker and class, and for each kind of question."""


def read_design(value: Any) -> Design:
    design = read_record(Design, typed(DESIGN, value, dict))
    word_order(design.order)
    if not design.skews or len(set(design.skews)) < len(design.skews):
        raise AcqsimError("'skews' must list one number or more, each once")
    for skew in design.skews:
        check_settings(design.candidates, skew)
    for key, most in (("utterances", MAX_GENERATED_UTTERANCES), ("items", _MOST_ITEMS)):
        if not 1 <= getattr(design, key) <= most:
            raise AcqsimError(f"{key!r} must be from 1 to {most:,}")
    return design


def _design(measures: Measures) -> Design:
    declared = measures.recorders[DESIGN].declared
    return declared if isinstance(declared, Design) else Design()


class Worlds(Materials):
    def __init__(self, paths: Sequence[str | Path]) -> None:
        if len(paths) > 1 or (paths and Path(paths[0]).suffix.lower() != ".toml"):
            raise AcqsimError(
                "this experiment generates its own talk, so its corpus can only be one world file"
            )
        text = read_text(paths[0] if paths else SHIPPED_WORLD)
        self._world = read_world(text.location)
        files = (CorpusFile(text.name, (), text.sha256),)
        self.source = Corpus(f"generated {self._world.name}", files, generated=True)

    def plan(self, runs: Sequence[Run], measures: Measures) -> list[Run]:
        for run in runs:
            if run.new_learner().is_batch:
                raise AcqsimError(f"{run.learner} learns in batches, so it has no time of learning")
        given = Uncertainty(given_size=_design(measures).candidates)
        return [run._replace(uncertainty=given) for run in runs]

    def utterances(self, measures: Measures) -> int:
        return _design(measures).utterances

    def perform(self, run: Run, measures: Measures) -> Tables:
        world, design, seed = self._world, _design(measures), run.seed
        order = design.order
        times = sorted({*measures.checkpoints.times(design.utterances), design.utterances})
        talks = {
            skew: list(islice(remarks(world, seed, design.candidates, skew), times[-1]))
            for skew in design.skews
        }
        pairs = {skew: [pair_of(each, world, order) for each in talks[skew]] for skew in talks}
        # Every skew gets the same tests, of sentences that none of them has.
        heard = {pair.words for own in pairs.values() for pair in own}
        items = marker_items(world, order, Random(f"{seed} items"), design.items, heard)
        questions = paradox_questions(world, order, seed, design.items, heard)
        questions += any_questions(world, order, seed, 2 * design.items, heard)
        new_verbs = NewVerbs(world, order, seed, design.candidates)
        rows = defaultdict[str, list[Row]](list)
        for skew in design.skews:
            learner, stream = run.new_learner(), iter(pairs[skew])
            for earlier, time in zip([0, *times], times, strict=False):
                for pair in islice(stream, time - earlier):
                    learner.learn_one(pair.words, pair.meanings)
                when = {"skew": float(skew), "utterance": time}
                rows["markers"] += [{**when, **row} for row in marker_scores(learner, items, world)]
                rows["answers"] += [{**when, **row} for row in answer_scores(learner, questions)]
            counts = input_counts([each.saying for each in talks[skew]], world)
            rows["input"] += [{"skew": float(skew), **row} for row in counts]
            rows["new_verbs"] += [{"skew": float(skew), **row} for row in new_verbs.scores(learner)]
        return {name: pd.DataFrame(its) for name, its in rows.items() if its}
