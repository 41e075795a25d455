"""A bias against words with no constant, which would else swallow `not` and `?`."""

import numpy as np

from acqsim.ccg.kernels.arrays import Floats
from acqsim.learners.bayesian.events.local import Leaves, Use
from acqsim.learners.bayesian.factor import Factor, Host


class EmptyWords(Factor):
    name = "empty words"
    is_syntax = False
    reads = ("empty_word_penalty",)
    cannot = {Use.SURPRISAL: "It would make empty words rarer than they were heard to be."}

    def __init__(self, grammar: Host) -> None:
        super().__init__(grammar)
        self._by_constants: Floats = np.array([[self.settings.empty_word_penalty], [1.0]])

    def weigh_leaves(self, leaves: Leaves) -> Floats:
        return self._by_constants.take(leaves.items.constants, axis=0, mode="clip")
