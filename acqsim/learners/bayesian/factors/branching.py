"""Branching: each rule learns whether its children tend to be single words."""

import numpy as np

from acqsim.ccg.kernels.arrays import Floats, Integers, logs
from acqsim.learners.bayesian.events.evidence import Evidence
from acqsim.learners.bayesian.events.local import Productions, Use
from acqsim.learners.bayesian.factor import Factor, Host
from acqsim.learners.bayesian.store.base import SMALLEST_BASE, lexical_chances
from acqsim.learners.bayesian.store.counts import paired
from acqsim.learners.bayesian.store.keys import RuleKeys

_CONCENTRATION = 20.0
_OUTCOMES = np.arange(4, 8)[None, :]
"""One for each value of `lexical`. Smaller numbers are not free to be fingerprints."""


class Branching(Factor):
    is_syntax = True
    needs = {"branching_weight": True}
    reads = ("branching_weight",)
    optional = (Use.SURPRISAL, Use.SAYING)
    cannot = {Use.LEARNING: "It would confirm whichever bracketing it happened to learn first."}

    def __init__(self, grammar: Host) -> None:
        super().__init__(grammar)
        self._table = self.counts("branching", _CONCENTRATION)

    def score_joins(self, rules: Productions) -> Floats:
        """log P(which children are one word | rule) / P(the same | their categories), weighted."""
        left, right = map(self.grammar.leaf_chances, rules.keys.children.T.copy())
        base = np.maximum(lexical_chances(left, right), SMALLEST_BASE)
        learnt = self._table.weights(_heads(rules.keys), _OUTCOMES, base)
        weight: float = self.settings.branching_weight
        return weight * logs((learnt / base).ravel()).reshape(base.shape)

    def learn(self, evidence: Evidence) -> None:
        if (analysis := evidence.analysis) and len(analysis.spans) > 1:
            (rules, lexical), belief = analysis.rules, np.array([[evidence.belief]])
            self._table.observe(rules, _OUTCOMES.take(lexical), belief, evidence.gain)


def _heads(rules: RuleKeys) -> Integers:
    return paired(rules.heads, rules.outcomes.ravel())
