"""Feeding a corpus to a learner, once and in order."""

import logging
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from acqsim.corpus.contexts import Uncertainty, context_sets
from acqsim.corpus.pairs import CorpusFile, Pair
from acqsim.learners.protocol import Learner, Lesson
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


def warn_of_summing(learners: Iterable[Learner]) -> None:
    """Say once what batch learners do with the several candidates that these will be given."""
    if batch := [learner.name for learner in learners if learner.expects_one_meaning]:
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
