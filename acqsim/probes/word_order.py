"""The six word-order marginals."""

from acqsim.learners.protocol import KnowsWordOrder, Learner
from acqsim.probes.probe import Row


def word_order(learner: Learner) -> list[Row]:
    if not isinstance(learner, KnowsWordOrder):
        return []
    return [{"order": order, **belief._asdict()} for order, belief in learner.word_order().items()]
