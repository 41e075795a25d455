"""P(meaning | category), with the meaning drawn whole, as in the paper."""

from acqsim.ccg.kernels.arrays import Floats
from acqsim.learners.bayesian.events.evidence import Evidence
from acqsim.learners.bayesian.events.local import Use
from acqsim.learners.bayesian.factor import Factor, Host
from acqsim.learners.bayesian.store.base import power, shell_base
from acqsim.learners.bayesian.store.keys import ItemKeys


class WholeMeanings(Factor):
    name = "meanings"
    is_syntax = True
    needs = {"shells": False}
    reads = ("meaning_concentration", "symbol_probability", "constant_count")

    def __init__(self, grammar: Host) -> None:
        super().__init__(grammar)
        self._table = self.counts("meaning", self.settings.meaning_concentration)

    def weigh_items(self, items: ItemKeys, use: Use) -> Floats:
        base = shell_base(
            items.shell_size,
            items.equivalent_orders,
            self.settings.symbol_probability,
            self.grammar.order_discount,
        ) * power(self.settings.constant_count, -items.constants)
        return self._table.weights(items.category, items.meaning, base, self.estimate[use])

    def learn(self, evidence: Evidence) -> None:
        items = evidence.leaves.items
        self._table.observe(items.category, items.meaning, evidence.item_counts, evidence.gain)
