"""P(word | item), which backs off to P(word | constants) and then to P(word | head)."""

from acqsim.ccg.kernels.arrays import Floats
from acqsim.learners.bayesian.events.evidence import Evidence
from acqsim.learners.bayesian.events.local import Leaves
from acqsim.learners.bayesian.factor import Factor, Host


class Words(Factor):
    is_syntax = True
    outlasts_reset = ("word", "head_word")
    needs = {"shells": True}
    reads = ("word_concentration", "item_word_concentration", "head_word_concentration")

    def __init__(self, grammar: Host) -> None:
        super().__init__(grammar)
        self._by_head = self.counts("head_word", self.settings.head_word_concentration)
        self._by_lexeme = self.counts("word", self.settings.word_concentration)
        self._by_item = self.counts("item_word", self.settings.item_word_concentration)

    def naming(self, leaves: Leaves) -> Floats:
        estimate = self.estimate[leaves.use]
        return self._by_head.weights(leaves.items.head, leaves.word_keys, leaves.base, estimate)

    def weigh_words(self, leaves: Leaves) -> Floats:
        items, words, estimate = leaves.items, leaves.word_keys, self.estimate[leaves.use]
        by_lexeme = self._by_lexeme.weights(items.lexeme, words, self.naming(leaves), estimate)
        return self._by_item.weights(items.item, words, by_lexeme, estimate)

    def learn(self, evidence: Evidence) -> None:
        self._observe(evidence.leaves, evidence.leaf_counts, evidence.gain)

    def rehearse(self, leaves: Leaves, counts: Floats) -> None:
        self._observe(leaves, counts, 1.0)

    def _observe(self, leaves: Leaves, counts: Floats, gain: float) -> None:
        items, words = leaves.items, leaves.word_keys
        self._by_item.observe(items.item, words, counts, gain)
        self._by_lexeme.observe(items.lexeme, words, counts, gain)
        self._by_head.observe(items.head, words, counts, gain)
