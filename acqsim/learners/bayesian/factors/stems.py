"""P(head | frame), where a constant learns its frames from its stem and its inflection.

A constant's frames back off to those of its stem and to those of its inflection. Some corpora write
`&` for `-` in an irregular form, and the learner ignores that.
"""

import numpy as np

from acqsim.ccg.kernels.arrays import Floats
from acqsim.learners.bayesian.events.evidence import Evidence
from acqsim.learners.bayesian.events.local import Use
from acqsim.learners.bayesian.factor import HeadFactor, Host
from acqsim.learners.bayesian.store.keys import ItemKeys

_SHARED_CONCENTRATION = 20.0
_RARE, _COMMON = np.array([[1e-4]]), np.array([[0.01]])
"""The base probabilities of a stem or a frame, and of a form."""


class Stems(HeadFactor):
    needs = {"shells": True, "stems": True}
    replaces = ("heads",)
    reads = ("stem_concentration",)
    outlasts_reset = ("any_stem", "any_form", "stem_form")

    def __init__(self, grammar: Host) -> None:
        super().__init__(grammar)
        own = self.settings.stem_concentration
        self._any_stem = self.counts("any_stem", _SHARED_CONCENTRATION)
        self._any_form = self.counts("any_form", _SHARED_CONCENTRATION)
        self._any_frame = self.counts("any_frame", _SHARED_CONCENTRATION)
        self._form_frame = self.counts("form_frame", _SHARED_CONCENTRATION)
        self._stem_form = self.counts("stem_form", own)
        self._stem_frame = self.counts("stem_frame", own)
        self._head_frame = self.counts("head_frame", own)

    def weigh_items(self, items: ItemKeys, use: Use) -> Floats:
        """By Bayes' rule, P(stem) P(form | stem) P(frame | head) / P(frame).

        Seen from the word's side, a rare word keeps much of its mass for frames it has not had.
        """
        anywhere = np.zeros(len(items.stem), np.int64)
        stem = self._any_stem.weights(anywhere, items.stem, _RARE)
        any_form = self._any_form.weights(anywhere, items.form, _COMMON)
        frame = self._any_frame.weights(anywhere, items.frame, _RARE)
        form = self._stem_form.weights(items.stem, items.form, any_form)
        by_form = self._form_frame.weights(items.form, items.frame, frame)
        by_stem = self._stem_frame.weights(items.stem, items.frame, frame)
        base = np.minimum(by_form * by_stem / frame, 1.0)
        return stem * form * self._head_frame.weights(items.head, items.frame, base) / frame

    def learn(self, evidence: Evidence) -> None:
        if self.settings.charge_constants:
            super().learn(evidence)
        elif (entries := evidence.numbered).words:
            # No derivation was weighed by it, so the items that entered the lexicon are enough.
            items = self.grammar.lexicon.items.keys(entries.numbers)
            self.observe(items, entries.counts[:, None], evidence.gain)

    def observe(self, items: ItemKeys, counts: Floats, gain: float) -> None:
        anywhere = np.zeros(len(items.stem), np.int64)
        self._any_stem.observe(anywhere, items.stem, counts, gain)
        self._any_form.observe(anywhere, items.form, counts, gain)
        self._any_frame.observe(anywhere, items.frame, counts, gain)
        self._stem_form.observe(items.stem, items.form, counts, gain)
        self._form_frame.observe(items.form, items.frame, counts, gain)
        self._stem_frame.observe(items.stem, items.frame, counts, gain)
        self._head_frame.observe(items.head, items.frame, counts, gain)
