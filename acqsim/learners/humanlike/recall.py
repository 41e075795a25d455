"""The factor for words in `humanlike`: P(word | head constant), from a limited memory."""

from typing import Any

import numpy as np

from acqsim.ccg.kernels.arrays import Floats
from acqsim.learners.bayesian.events.evidence import Evidence
from acqsim.learners.bayesian.events.local import Leaves
from acqsim.learners.bayesian.factor import Factor, Host
from acqsim.learners.bayesian.store.keys import name_of
from acqsim.learners.humanlike.memory import Memory
from acqsim.logic.constants import names_in


class Recall(Factor):
    name = "memory"
    is_syntax = False
    replaces = ("words",)

    def __init__(self, grammar: Host) -> None:
        super().__init__(grammar)
        self.memory = Memory(self.settings)

    def weigh_words(self, leaves: Leaves) -> Floats:
        weights = self._recalled(leaves)
        if leaves.by_analogy is not None and self.settings.word_forms:
            numbers = np.broadcast_to(leaves.spread(np.arange(len(leaves.texts))), leaves.shape)
            places = np.nonzero(leaves.by_analogy)
            columns = numbers[places], leaves.items.head[places[0]], leaves.base[places]
            cases = list(zip(*[column.tolist() for column in columns], strict=True))
            known = {
                case: self.memory.by_analogy(leaves.texts[case[0]], name_of(case[1]), case[2])
                for case in set(cases)
            }
            weights[places] = [known[case] for case in cases]
        return weights

    def _recalled(self, leaves: Leaves) -> Floats:
        recall = self.memory.word_given_thing
        keys, heads = np.unique(leaves.items.head, return_inverse=True)
        names = [name_of(key) for key in keys.tolist()]
        if leaves.which is None:
            return np.array([[recall(word, name) for word in leaves.texts] for name in names])[
                heads
            ]
        pairs = list(zip(leaves.which.tolist(), heads.tolist(), strict=True))
        known = {pair: recall(leaves.texts[pair[0]], names[pair[1]]) for pair in set(pairs)}
        return np.array([known[pair] for pair in pairs])[:, None]

    def learn(self, evidence: Evidence) -> None:
        """With forms, attention goes where the derivations put it. An empty word goes to ""."""
        attention: dict[str, dict[str, float]] = {word: {} for word in evidence.words}
        for word, _, head, count in evidence.used:
            row = attention.setdefault(word, {})
            row[head] = row.get(head, 0.0) + count
        self.memory.encode(attention, names_in(evidence.candidates))

    def state(self) -> dict[str, Any]:
        return self.memory.stored()

    def restore(self, state: dict[str, Any]) -> None:
        self.memory.restore(state)
