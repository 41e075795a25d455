"""Feeding a corpus to a learner, once and in order."""

import logging
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from acqsim.corpus.contexts import Uncertainty, context_sets
from acqsim.corpus.pairs import Corpus, CorpusFile, Pair
from acqsim.learners.protocol import Learner, Lesson
from acqsim.learners.registry import make_learner
from acqsim.logic.terms import Term

logger = logging.getLogger(__name__)


class Step(NamedTuple):
    pair: Pair
    candidates: tuple[Term, ...]
    lesson: Lesson

    @property
    def problem(self) -> str:
        """Why the learner could not use the pair's true meaning; empty if it could."""
        if self.pair.meaning is None:
            return self.pair.problem or "no meaning"
        return self.lesson.skipped.get(self.pair.meaning, "")


def warn_of_summing(conditions: Iterable[tuple[str, int]], corpus: Corpus) -> None:
    """Say once what batch learners do with several candidates, given (learner, candidates)."""
    ready_made = any(len(pair.meanings) > 1 for pair in corpus)
    unsure = dict.fromkeys(name for name, count in conditions if count > 1 or ready_made)
    if batch := [name for name in unsure if make_learner(name).expects_one_meaning]:
        logger.warning(
            "%s: a batch learner is meant for one meaning a sentence; "
            "given several candidates, it trains on the sum over them",
            ", ".join(batch),
        )


def feed(
    learner: Learner, files: Sequence[CorpusFile], uncertainty: Uncertainty, seed: int
) -> Iterator[Step]:
    """Each step is taken when it is asked for, so a caller can measure between steps."""
    for pair, candidates in context_sets(files, uncertainty, seed):
        yield Step(pair, candidates, learner.learn_one(pair.words, candidates))
