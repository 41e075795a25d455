"""`acqsim.trace`: what one utterance did to a learner."""

from collections import defaultdict
from collections.abc import Mapping
from itertools import islice
from pathlib import Path
from typing import NamedTuple

import pandas as pd

from acqsim.api.sources import Source, corpus_from
from acqsim.api.training import check_utterance, train
from acqsim.ccg.derivation import Derivation
from acqsim.corpus.contexts import Distractors, Uncertainty, perceived_sets
from acqsim.corpus.pairs import Pair
from acqsim.corpus.perception import PerceptionChoice, read_perception
from acqsim.corpus.selection import Coverage
from acqsim.learners.protocol import (
    Derives,
    KnowsWordMeanings,
    KnowsWordOrder,
    Learner,
    Lesson,
    Words,
    copy_of,
)
from acqsim.learners.registry import DEFAULT_LEARNER, LearnerChoice, make_learner
from acqsim.logic.readable import readable
from acqsim.logic.terms import Term
from acqsim.simulation.results import Table
from acqsim.support.arguments import checked
from acqsim.support.errors import AcqsimError

_SMALLEST_CHANGE = 5e-4


class Trace(NamedTuple):
    learner: str
    pair: Pair
    candidates: pd.DataFrame
    """`meaning`, `posterior`, `true`, and why the learner `skipped` it, if it did."""
    derivation: Derivation | None
    """The best derivation of the best candidate, by the beliefs held before the utterance."""
    changes: pd.DataFrame
    """`belief`, `word`, `value`, `before`, `after` and `change`, the largest change first."""


@checked
def trace(
    corpus: Source,
    utterance: int,
    learner: LearnerChoice = DEFAULT_LEARNER,
    *,
    candidates: int = 1,
    distractors: Distractors = "neighbours",
    missing: float = 0.0,
    concreteness: PerceptionChoice | None = None,
    speakers: str = "adults",
    coverage: Coverage = "full",
    child: str | None = None,
    language: str | Path | None = None,
    tagger: str | Path | None = None,
    settings: Mapping[str, object] | None = None,
    seed: int = 0,
    progress: bool = False,
) -> Trace:
    """Train up to an utterance, which counts from 1, and show what the learner makes of it.

    The result has the `pair`, the best `derivation` of the best candidate, and two tables.
    `candidates` has each `meaning`, its `posterior`, whether it is `true`, and why the learner
    `skipped` it, if it did. `changes` has `belief`, `word`, `value`, `before`, `after` and
    `change`, the largest change first. `train` explains the other arguments.

    >>> step = acqsim.trace(acqsim.generate_corpus(utterances=100), 3, candidates=3)
    >>> step.pair.sentence
    "that 's your soup ."
    >>> step.candidates["true"].tolist()
    [True, False, False]
    """
    perception = None if concreteness is None else read_perception(concreteness)
    uncertainty = Uncertainty(candidates, distractors, missing, perception=perception)
    if isinstance(learner, Learner):
        learner = copy_of(learner)
    else:
        learner, settings = make_learner(learner, **(settings or {})), None
    if learner.is_batch:
        raise AcqsimError(f"{learner.name} learns in batches, so one utterance changes nothing")
    data = corpus_from(
        corpus, speakers=speakers, coverage=coverage, child=child, language=language, tagger=tagger
    )
    check_utterance(utterance, 1, data)
    train(
        data,
        learner,
        candidates=candidates,
        distractors=distractors,
        missing=missing,
        concreteness=concreteness,
        settings=settings,
        stop_at=utterance - 1,
        seed=seed,
        progress=progress,
    )
    sets = perceived_sets(data.files, uncertainty, seed)
    pair, perceived = next(islice(sets, utterance - 1, None))
    meanings = tuple(dict.fromkeys(perceived.values()))
    true = perceived.get(pair.meaning) if pair.meaning else None
    before = copy_of(learner)
    lesson = learner.learn_one(pair.words, meanings)
    derivation = None
    if isinstance(before, Derives) and any(lesson.posterior.values()):
        derivation = before.derivation(pair.words, tuple(lesson.posterior))
    changes = _changes(_beliefs(before, pair.words), _beliefs(learner, pair.words))
    return Trace(learner.name, pair, _candidates(true, meanings, lesson), derivation, changes)


def _candidates(true: Term | None, meanings: tuple[Term, ...], lesson: Lesson) -> pd.DataFrame:
    rows = [
        (readable(m), lesson.posterior.get(m, 0.0), m is true, lesson.skipped.get(m, ""))
        for m in meanings
    ]
    rows.sort(key=lambda row: -row[1])
    return Table(rows, columns=["meaning", "posterior", "true", "skipped"])


def _beliefs(learner: Learner, words: Words) -> dict[tuple[str, str, str], float]:
    """The meanings and categories of these words, and the word orders."""
    beliefs: defaultdict[tuple[str, str, str], float] = defaultdict(float)
    entries = [entry for entry in learner.entries() if entry.word in words and entry.weight > 0]
    for word in dict.fromkeys(words):
        own = [entry for entry in entries if entry.word == word]
        total = sum(entry.weight for entry in own)
        for entry in own:
            beliefs["category", word, entry.category] += entry.weight / total
        if isinstance(learner, KnowsWordMeanings):
            meanings = list(learner.meanings_of(word).items())
        else:
            meanings = [(entry.meaning, entry.weight / total) for entry in own]
        for meaning, share in meanings:
            beliefs["meaning", word, readable(meaning)] += share
    if isinstance(learner, KnowsWordOrder):
        for order, belief in learner.word_order().items():
            beliefs["word order", "", order] = belief.probability
    return beliefs


def _changes(
    before: dict[tuple[str, str, str], float], after: dict[tuple[str, str, str], float]
) -> pd.DataFrame:
    pairs = {key: (before.get(key, 0.0), after.get(key, 0.0)) for key in sorted({*before, *after})}
    rows = [(*key, old, new, new - old) for key, (old, new) in pairs.items()]
    rows = [row for row in rows if abs(row[-1]) >= _SMALLEST_CHANGE]
    rows.sort(key=lambda row: -abs(row[-1]))
    return Table(rows, columns=["belief", "word", "value", "before", "after", "change"])
