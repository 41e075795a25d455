"""P(⟨left, right⟩ | category), P(a leaf | category) and P(category | START)."""

import numpy as np

from acqsim.ccg.kernels.arrays import Floats, Integers
from acqsim.learners.bayesian.events.evidence import Evidence
from acqsim.learners.bayesian.events.local import Productions, Use
from acqsim.learners.bayesian.factor import Factor, Host
from acqsim.learners.bayesian.store.base import LEXICAL_BASE
from acqsim.learners.bayesian.store.counts import MEAN
from acqsim.learners.bayesian.store.keys import ItemKeys, text_key

_LEXICAL = np.array([[text_key("lex")]], np.int64)
_LEXICAL_BASE = np.array([[LEXICAL_BASE]])


class Rules(Factor):
    is_syntax = True
    reads = ("rule_concentration",)

    def __init__(self, grammar: Host) -> None:
        super().__init__(grammar)
        self.table = self.counts("rule", self.settings.rule_concentration)

    def weigh_rules(self, rules: Productions) -> Floats:
        heads, outcomes, base, _ = rules.keys
        return self.table.weights(heads, outcomes, base, self.estimate[rules.use])[:, 0]

    def weigh_items(self, items: ItemKeys, use: Use) -> Floats:
        return self.leaf_chances(items.category, self.estimate[use])

    def leaf_chances(self, categories: Integers, estimate: int = MEAN) -> Floats:
        return self.table.weights(categories, _LEXICAL, _LEXICAL_BASE, estimate)

    def learn(self, evidence: Evidence) -> None:
        rules, gain = evidence.rules.keys, evidence.gain
        self.table.observe(rules.heads, rules.outcomes, evidence.rule_counts[:, None], gain)
        self.table.observe(evidence.leaves.items.category, _LEXICAL, evidence.item_counts, gain)
