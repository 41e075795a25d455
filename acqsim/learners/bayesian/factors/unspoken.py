"""P(rest | shell): the constants that a word carries besides its head."""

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

    def weigh_items(self, items: ItemKeys, use: Use) -> Floats:
        base = powers(1 / self.settings.constant_count).take(items.constants - 1, mode="clip")
        return self._table.weights(items.shell, items.rest, base, self.estimate[use])

    def learn(self, evidence: Evidence) -> None:
        items = evidence.leaves.items
        self._table.observe(items.shell, items.rest, evidence.item_counts, evidence.gain)
