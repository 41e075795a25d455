"""Exclusivity: of a word's constants, a hearer prefers one that other words do not name."""

import numpy as np

from acqsim.ccg.kernels.arrays import Floats
from acqsim.learners.bayesian.events.local import Leaves, Use
from acqsim.learners.bayesian.factor import Factor, only


class Exclusivity(Factor):
    is_syntax = False
    needs = {"exclusivity": True}
    reads = ("exclusivity",)
    cannot = only(Use.PARSING, because="It chooses among all the senses of a word that is given.")

    def weigh_leaves(self, leaves: Leaves) -> Floats | None:
        """P(word | head) beside that of the word's best head."""
        has_head = leaves.items.constants > 0
        if leaves.are_guesses or not has_head.any():
            return None
        naming, phrases = self.grammar.naming(leaves)[has_head], leaves.phrase[has_head]
        best, weights = np.zeros(len(leaves.phrases)), np.ones(leaves.shape)
        np.maximum.at(best, phrases.ravel(), naming.ravel())
        weights[has_head] = (naming / best[phrases]) ** self.settings.exclusivity
        return weights
