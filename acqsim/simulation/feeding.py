"""Feeding a corpus to a learner, once and in order."""

import logging
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from acqsim.corpus.contexts import Uncertainty, perceived_sets
from acqsim.corpus.pairs import CorpusFile, Pair
from acqsim.learners.protocol import Learner, Lesson
from acqsim.logic.terms import Term
from acqsim.support.errors import AcqsimError

logger = logging.getLogger(__name__)


class Step(NamedTuple):
    pair: Pair
    candidates: tuple[Term, ...]
    """Whole, here and in the lesson, even if the learner perceived only a part of each."""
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


def check_can_learn(learner: Learner, uncertainty: Uncertainty) -> None:
    if uncertainty.hides_constants and not learner.infers_constants:
        raise AcqsimError(
            f"{learner.name} cannot learn from meanings that are only partly perceived; leave out "
            "concreteness, or use a Bayesian learner: online, humanlike or paper"
        )


def feed(
    learner: Learner, files: Sequence[CorpusFile], uncertainty: Uncertainty, seed: int
) -> Iterator[Step]:
    """Each step is taken when it is asked for, so a caller can measure between steps."""
    check_can_learn(learner, uncertainty)
    for pair, perceived in perceived_sets(files, uncertainty, seed):
        lesson = learner.learn_one(pair.words, tuple(perceived.values()))
        if uncertainty.hides_constants:
            lesson = of_whole_candidates(lesson, perceived)
        yield Step(pair, tuple(perceived), lesson)


def of_whole_candidates(lesson: Lesson, perceived: Mapping[Term, Term]) -> Lesson:
    """Candidates that looked the same to the learner share its belief."""
    alike, (beliefs, reasons) = Counter(perceived.values()), lesson
    return Lesson(
        {m: beliefs[seen] / alike[seen] for m, seen in perceived.items() if seen in beliefs},
        {m: reasons[seen] for m, seen in perceived.items() if seen in reasons},
    )
