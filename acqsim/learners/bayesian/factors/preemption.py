"""Preemption: analogy gives way where a word has often been heard to mean something else."""

from collections.abc import Sequence

import numpy as np

from acqsim.ccg.kernels.arrays import Floats, Integers
from acqsim.learners.bayesian.events.local import Leaves, Use
from acqsim.learners.bayesian.factor import Factor
from acqsim.learners.bayesian.store.keys import ItemKeys


class Preemption(Factor):
    is_syntax = False
    needs = {"shells": True, "preemption": True}
    reads = ("preemption",)
    optional = (Use.SURPRISAL, Use.SAYING)
    cannot = {Use.LEARNING: "It would keep a word from a new sense that a candidate shows."}

    def weigh_leaves(self, leaves: Leaves) -> Floats | None:
        if leaves.by_analogy is None:
            return None
        rivalry = np.zeros(leaves.shape)
        for number, word in enumerate(leaves.texts):
            rows, column = leaves.places_of(number)
            rows = rows[leaves.by_analogy[rows, column]]
            if len(rows) and word in self.grammar.lexicon:
                rivalry[rows, column] = self._rivalry(word, leaves.items, rows)
        weights: Floats = 1 / (1 + self.settings.preemption * rivalry)
        return weights

    def weigh_extensions(self, words: Sequence[str]) -> Floats:
        """There, every hearing of the word was with another meaning."""
        hearings = np.array([self.grammar.heard[word] for word in words])
        weights: Floats = 1 / (1 + self.settings.preemption * hearings)
        return weights

    def _rivalry(self, word: str, items: ItemKeys, rows: Integers) -> Floats:
        """For each item whose head is new to a word, its hearings in that category and shell."""
        lexicon = self.grammar.lexicon
        heard, counts = zip(*lexicon.items_of(word), strict=True)
        own = lexicon.keys(heard)
        # Hearings and not pseudocounts, since the evidence of an absence does not fade.
        hearings = np.array(counts) * (self.grammar.heard[word] / sum(counts))
        alike = items.category[rows, None] == own.category
        alike &= items.shell[rows, None] == own.shell
        is_new = (items.head[rows, None] != own.head).all(axis=1)
        return np.where(is_new, (alike * hearings).sum(axis=1), 0.0)
