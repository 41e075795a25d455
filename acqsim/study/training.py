"""Feeding a corpus to a learner, once and in order."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from acqsim.corpus.contexts import Uncertainty, context_sets
from acqsim.corpus.pairs import CorpusFile, Pair
from acqsim.learners.protocol import Learner, Lesson
from acqsim.logic.terms import Term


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


def feed(
    learner: Learner, files: Sequence[CorpusFile], uncertainty: Uncertainty, seed: int
) -> Iterator[Step]:
    """Each step is taken when it is asked for, so a caller can measure between steps."""
    for pair, candidates in context_sets(files, uncertainty, seed):
        yield Step(pair, candidates, learner.learn_one(pair.words, candidates))
