"""P(rest | shell): the constants that a word carries besides its head."""

import numpy as np

from acqsim.ccg.kernels.arrays import Floats
from acqsim.learners.bayesian.events.evidence import Evidence
from acqsim.learners.bayesian.events.local import Use
from acqsim.learners.bayesian.factor import Factor, Host
from acqsim.learners.bayesian.store.base import powers
from acqsim.learners.bayesian.store.keys import ItemKeys


class Unspoken(Factor):
    is_syntax = True
    needs = {"shells": True}
    reads = ("rest_concentration", "constant_count")

    def __init__(self, grammar: Host) -> None:
        super().__init__(grammar)
        self._table = self.counts("rest", self.settings.rest_concentration)
        each = powers(1 / self.settings.constant_count)
        self._bases = np.append(each[0], each)
        """By the number of constants, the head among them."""

    def weigh_items(self, items: ItemKeys, use: Use) -> Floats:
        base = self._bases.take(items.constants, mode="clip")
        return self._table.weights(items.shell, items.rest, base, self.estimate[use])

    def learn(self, evidence: Evidence) -> None:
        items = evidence.leaves.items
        self._table.observe(items.shell, items.rest, evidence.item_counts, evidence.gain)
