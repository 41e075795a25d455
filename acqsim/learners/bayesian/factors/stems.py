"""P(head | frame), where a constant learns its frames from its stem and its inflection.

A constant's frames back off to those of its stem and to those of its inflection. Some corpora write
`&` for `-` in an irregular form, and the learner ignores that.
"""

import numpy as np

from acqsim.ccg.kernels.arrays import Floats, Integers, wide
from acqsim.ccg.kernels.compiling import kernel_with
from acqsim.learners.bayesian.events.evidence import Evidence
from acqsim.learners.bayesian.events.local import Use
from acqsim.learners.bayesian.factor import HeadFactor, Host
from acqsim.learners.bayesian.store import counts as tables
from acqsim.learners.bayesian.store.counts import Family, mean, total_of
from acqsim.learners.bayesian.store.keys import ItemKeys

_SHARED_CONCENTRATION = 20.0
_RARE, _COMMON = 1e-4, 0.01
"""The base probabilities of a stem or a frame, and of a form."""


class Stems(HeadFactor):
    needs = {"shells": True, "stems": True}
    replaces = ("heads",)
    reads = ("stem_concentration",)
    outlasts_reset = ("any_stem", "any_form", "stem_form")

    def __init__(self, grammar: Host) -> None:
        super().__init__(grammar)
        own = self.settings.stem_concentration
        self._tables = (
            self.counts("any_stem", _SHARED_CONCENTRATION),
            self.counts("any_form", _SHARED_CONCENTRATION),
            self.counts("any_frame", _SHARED_CONCENTRATION),
            self.counts("form_frame", _SHARED_CONCENTRATION),
            self.counts("stem_form", own),
            self.counts("stem_frame", own),
            self.counts("head_frame", own),
        )

    def weigh_items(self, items: ItemKeys, use: Use) -> Floats:
        families = tuple([table.family for table in self._tables])
        return _head_chances(families, items.stem, items.form, items.frame, items.head)

    def learn(self, evidence: Evidence) -> None:
        if self.settings.charge_constants:
            super().learn(evidence)
        elif (entries := evidence.numbered).words:
            # No derivation was weighed by it, so the items that entered the lexicon are enough.
            items = self.grammar.lexicon.items.keys(entries.numbers)
            self.observe(items, entries.counts[:, None], evidence.gain)

    def observe(self, items: ItemKeys, counts: Floats, gain: float) -> None:
        any_stem, any_form, any_frame, form_frame, stem_form, stem_frame, head_frame = self._tables
        anywhere = np.zeros(len(items.stem), np.int64)
        any_stem.observe(anywhere, items.stem, counts, gain)
        any_form.observe(anywhere, items.form, counts, gain)
        any_frame.observe(anywhere, items.frame, counts, gain)
        stem_form.observe(items.stem, items.form, counts, gain)
        form_frame.observe(items.form, items.frame, counts, gain)
        stem_frame.observe(items.stem, items.frame, counts, gain)
        head_frame.observe(items.head, items.frame, counts, gain)


@kernel_with(tables)
def _head_chances(
    families: tuple[Family, ...],
    stems: Integers,
    forms: Integers,
    frames: Integers,
    heads: Integers,
) -> Floats:
    """By Bayes' rule, P(stem) P(form | stem) P(frame | head) / P(frame).

    Seen from the word's side, a rare word keeps much of its mass for frames it has not had.
    """
    any_stem, any_form, any_frame, form_frame, stem_form, stem_frame, head_frame = families
    weights, anywhere = np.empty((len(heads), 1)), wide(0)
    stem_total, form_total = total_of(any_stem, anywhere), total_of(any_form, anywhere)
    frame_total = total_of(any_frame, anywhere)
    of_head = with_form = with_stem = with_head = 0.0
    for row in range(len(heads)):
        stem, form, frame, head = stems[row], forms[row], frames[row], heads[row]
        if row == 0 or head != heads[row - 1]:
            of_form = mean(any_form, anywhere, form_total, form, _COMMON)
            of_form = mean(stem_form, stem, total_of(stem_form, stem), form, of_form)
            of_head = mean(any_stem, anywhere, stem_total, stem, _RARE) * of_form
            with_form, with_stem = total_of(form_frame, form), total_of(stem_frame, stem)
            with_head = total_of(head_frame, head)
        of_frame = mean(any_frame, anywhere, frame_total, frame, _RARE)
        by_form = mean(form_frame, form, with_form, frame, of_frame)
        by_stem = mean(stem_frame, stem, with_stem, frame, of_frame)
        by_head = mean(head_frame, head, with_head, frame, min(by_form * by_stem / of_frame, 1.0))
        weights[row, 0] = of_head * by_head / of_frame
    return weights
