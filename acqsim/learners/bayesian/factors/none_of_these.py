"""One more hypothesis: no candidate is meant, and the words are drawn by frequency alone.

The best candidate's derivations are weighed again with P(word) in place of P(word | item), times
the prior odds `none_of_these`. Both sides pay for the same syntax, so an untrained learner still
learns. The share that this hypothesis wins teaches nothing, and is what a lesson's posterior lacks
of 1. P(word) counts every word that is heard, so an utterance with two new empty words can lose
every time.
"""

import numpy as np

from acqsim.ccg.kernels.arrays import Floats
from acqsim.learners.bayesian.events.evidence import Evidence
from acqsim.learners.bayesian.events.local import Leaves, Use
from acqsim.learners.bayesian.factor import Factor, Host, only
from acqsim.learners.bayesian.store.base import ANYWHERE

_CONCENTRATION = 100.0


class NoneOfThese(Factor):
    name = "none of these"
    is_syntax = False
    needs = {"none_of_these": True}
    reads = ("none_of_these",)
    cannot = only(Use.LEARNING, because="Only learning has candidates.")

    def __init__(self, grammar: Host) -> None:
        super().__init__(grammar)
        self._table = self.counts("any_word", _CONCENTRATION)

    def weigh_unrelated(self, leaves: Leaves) -> tuple[float, Floats]:
        chances = self._table.weights(ANYWHERE, leaves.word_keys, leaves.chance)
        return self.settings.none_of_these, chances

    def learn(self, evidence: Evidence) -> None:
        single = np.array([[float(len(phrase) == 1) for phrase in evidence.leaves.phrases]])
        self._table.observe(ANYWHERE, evidence.leaves.word_keys, single, evidence.gain)
