"""P(shell | category): the shape of a word's meaning, before its constants are chosen."""

from typing import Any

from acqsim.ccg.kernels.arrays import Floats
from acqsim.learners.bayesian.events.evidence import Evidence
from acqsim.learners.bayesian.events.local import Use
from acqsim.learners.bayesian.factor import Factor, Host, only
from acqsim.learners.bayesian.store.base import shell_base
from acqsim.learners.bayesian.store.keys import ItemKeys


class Shells(Factor):
    is_syntax = True
    reads = ("meaning_concentration", "symbol_probability")

    def __init__(self, grammar: Host) -> None:
        super().__init__(grammar)
        self.table = self.counts("shell", self.settings.meaning_concentration)

    @classmethod
    def unserved(cls, settings: Any) -> dict[str, str]:
        if settings.shells:
            return {}
        return only(because="Meanings are drawn whole. Shells are counted for the word order.")

    def weigh_items(self, items: ItemKeys, use: Use) -> Floats:
        base = shell_base(
            items.shell_size,
            items.equivalent_orders,
            self.settings.symbol_probability,
            self.grammar.order_discount,
        )
        return self.table.weights(items.category, items.shell, base, self.estimate[use])

    def learn(self, evidence: Evidence) -> None:
        items = evidence.leaves.items
        self.table.observe(items.category, items.shell, evidence.item_counts, evidence.gain)
