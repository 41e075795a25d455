"""P(word | item), which backs off to P(word | constants) and then to P(word | head)."""

import numpy as np

from acqsim.ccg.kernels.arrays import Floats, Integers
from acqsim.ccg.kernels.compiling import kernel_with
from acqsim.learners.bayesian.events.evidence import Evidence
from acqsim.learners.bayesian.events.local import Leaves
from acqsim.learners.bayesian.factor import Factor, Host
from acqsim.learners.bayesian.store import counts as tables
from acqsim.learners.bayesian.store.counts import Family, revise

_RECENT = 256
"""A power of two, well above the number of lexemes in a forest."""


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
        items, estimate = leaves.items, self.estimate[leaves.use]
        families = self._by_head.family, self._by_lexeme.family, self._by_item.family
        keys = items.head, items.lexeme, items.item
        return _backed_off(families, keys, leaves.word_keys, leaves.base, estimate)

    def learn(self, evidence: Evidence) -> None:
        self._observe(evidence.leaves, evidence.leaf_counts, evidence.gain)

    def rehearse(self, leaves: Leaves, counts: Floats) -> None:
        self._observe(leaves, counts, 1.0)

    def _observe(self, leaves: Leaves, counts: Floats, gain: float) -> None:
        items, words = leaves.items, leaves.word_keys
        self._by_item.observe(items.item, words, counts, gain)
        self._by_lexeme.observe(items.lexeme, words, counts, gain)
        self._by_head.observe(items.head, words, counts, gain)


@kernel_with(tables)
def _backed_off(
    families: tuple[Family, Family, Family],
    keys: tuple[Integers, Integers, Integers],
    words: Integers,
    base: Floats,
    kind: int,
) -> Floats:
    (by_head, by_lexeme, by_item), (heads, lexemes, items) = families, keys
    # Many items of a forest have the same constants, and all have the same row of words.
    groups, recent = np.empty(len(heads), np.uint64), np.zeros(_RECENT, np.uint64)
    shared, own = np.empty((len(heads), words.shape[1])), np.empty((2, len(heads)), np.int64)
    count = 0
    for row in range(len(heads)):
        place = lexemes[row] & (_RECENT - 1)
        group = recent[place]
        if (
            not row
            or len(words) > 1
            or own[0, group] != heads[row]
            or own[1, group] != lexemes[row]
        ):
            own[0, count], own[1, count], recent[place] = heads[row], lexemes[row], count
            for column in range(words.shape[1]):
                shared[count, column] = base[min(row, len(base) - 1), column]
            count += 1
        groups[row] = recent[place]
    revise(by_head, own[0, :count], words, shared, kind)
    revise(by_lexeme, own[1, :count], words, shared, kind)
    weights = np.empty((len(heads), words.shape[1]))
    for row in range(len(heads)):
        for column in range(words.shape[1]):
            weights[row, column] = shared[groups[row], column]
    revise(by_item, items, words, weights, kind)
    return weights
