"""Preemption: analogy gives way where a word has often been heard to mean something else.

A word that has been heard n times with one category and shell is 1 + `preemption` × n times less
likely to have a head there that it has never had. Having often heard "it broke" of the thing
broken, the learner does not read it like "she ate". In surprisal, the same factor holds a word back
from the categories of other words of its class. So rare words are extended more readily than their
frequency would say, and common ones less.
"""

from collections.abc import Sequence

import numpy as np

from acqsim.ccg.kernels.arrays import Floats, Integers
from acqsim.learners.bayesian.events.local import Leaves, Use
from acqsim.learners.bayesian.factor import Factor
from acqsim.learners.bayesian.store.counts import paired
from acqsim.learners.bayesian.store.lexicon import Item


class Preemption(Factor):
    is_syntax = False
    needs = {"shells": True, "preemption": True}
    reads = ("preemption",)
    optional = (Use.SURPRISAL, Use.SAYING)
    cannot = {Use.LEARNING: "It would keep a word from a new sense that a candidate shows."}

    def weigh_leaves(self, leaves: Leaves) -> Floats | None:
        if leaves.by_analogy is None:
            return None
        rivalry, (rows, columns) = np.zeros(leaves.shape), leaves.by_analogy.nonzero()
        rivalry[rows, columns] = self._rivalry(leaves, rows, leaves.phrase[rows, columns])
        weights: Floats = 1 / (1 + self.settings.preemption * rivalry)
        return weights

    def weigh_extensions(self, words: Sequence[str]) -> Floats:
        """There, every hearing of the word was with another meaning."""
        hearings = np.array([self.grammar.heard[word] for word in words])
        weights: Floats = 1 / (1 + self.settings.preemption * hearings)
        return weights

    def _rivalry(self, leaves: Leaves, rows: Integers, phrases: Integers) -> Floats | float:
        """For each item whose head is new to its word, the hearings in that category and shell."""
        lexicon, items = self.grammar.lexicon, leaves.items
        heard: list[Item] = []
        hearings: list[float] = []
        owners: list[int] = []
        for phrase in np.unique(phrases).tolist():
            word = leaves.texts[phrase]
            own, counts = lexicon.unscaled(word)
            # Hearings and not pseudocounts, since the evidence of an absence does not fade.
            each = self.grammar.heard[word] / (sum(counts) or 1.0)
            heard += own
            hearings += [count * each for count in counts]
            owners += [phrase] * len(own)
        if not heard:
            return 0.0
        known, words = lexicon.keys(heard), np.concatenate([owners, phrases])

        def hearings_with(of_known: Integers, of_items: Integers) -> Floats:
            keys = paired(words, np.concatenate([of_known, of_items[rows]]))
            groups = np.unique(keys, return_inverse=True)[1]
            sums = np.bincount(groups[: len(heard)], hearings, len(keys))
            return np.asarray(sums[groups[len(heard) :]], np.float64)

        frames = paired(known.category, known.shell), paired(items.category, items.shell)
        return np.where(hearings_with(known.head, items.head), 0.0, hearings_with(*frames))
