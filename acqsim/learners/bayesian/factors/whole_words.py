"""P(word | meaning), as in the paper."""

from acqsim.ccg.kernels.arrays import Floats
from acqsim.learners.bayesian.events.evidence import Evidence
from acqsim.learners.bayesian.events.local import Leaves
from acqsim.learners.bayesian.factor import Factor, Host


class WholeWords(Factor):
    name = "words"
    is_syntax = False
    needs = {"shells": False}
    reads = ("word_concentration",)

    def __init__(self, grammar: Host) -> None:
        super().__init__(grammar)
        self._table = self.counts("word", self.settings.word_concentration)

    def weigh_words(self, leaves: Leaves) -> Floats:
        meanings, estimate = leaves.items.meaning, self.estimate[leaves.use]
        return self._table.weights(meanings, leaves.word_keys, leaves.base, estimate)

    def learn(self, evidence: Evidence) -> None:
        leaves, counts = evidence.leaves, evidence.leaf_counts
        self._table.observe(leaves.items.meaning, leaves.word_keys, counts, evidence.gain)
