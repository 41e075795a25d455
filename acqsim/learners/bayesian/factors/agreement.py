"""Agreement: a word must fit the features of the phrases that it meets, and of the words before it.

No feature is given. Whatever tells which word of a category comes with which partners is learnt,
so the features come to hold number, person, gender, case, verb form or a first sound.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np

from acqsim.ccg.kernels.arrays import Floats, Integers
from acqsim.learners.bayesian.events.evidence import Evidence
from acqsim.learners.bayesian.events.local import Use
from acqsim.learners.bayesian.events.meetings import NONE, Meetings, meetings_in
from acqsim.learners.bayesian.events.readings import Readings
from acqsim.learners.bayesian.factor import Factor, Host
from acqsim.learners.bayesian.store.feature_vectors import OWN, FeatureVectors
from acqsim.learners.bayesian.store.marks import GENERAL, MARKS, Marks, Sketch, sketch_of
from acqsim.learners.bayesian.store.rivals import Rivals
from acqsim.learners.protocol import Words

_AUNT, _PARTS = 1, 6
"""A partner is the word's aunt, its sibling, one of the three words before it, or the first."""
_RIVALS = 16
_IN_PARSING = 0.2
"""There the words are given, and only their brackets differ, of which the features say little."""


class Agreement(Factor):
    is_syntax = True
    needs = {"agreement_weight": True}
    reads = ("agreement_weight",)
    cannot = {Use.LEARNING: "It would confirm whichever bracketing it happened to learn first."}

    def __init__(self, grammar: Host) -> None:
        super().__init__(grammar)
        self._marks, self._features, self._rivals = Marks(), FeatureVectors(_PARTS), Rivals(MARKS)
        self.tables |= {"features": self._features, "rivals": self._rivals}

    def score_next(self, meetings: Meetings, options: Sequence[Sketch]) -> Floats:
        def features() -> Floats:
            return np.ascontiguousarray(self._features.of(self._marks.of(options)[:NONE])[OWN].T)

        known = self.grammar.memo(Agreement, features)
        return np.asarray(self._wanted(meetings, self._features_in(meetings.words)) @ known)

    def score_readings(self, readings: Readings) -> Floats:
        """How much better each word fits its partners than other words of its category do."""
        features, scores = self._features_in(readings.words), []
        for tree in readings.trees:
            wanted = self._wanted(meetings_in(readings.words, tree.joins), features)
            categories = self._marks.categories(tree.categories)
            scores.append(self._features.leads(features[OWN], wanted, self._rivals, categories))
        if readings.use == Use.PARSING:
            return np.asarray(_IN_PARSING * np.sum(scores, axis=1))
        # A speaker only avoids misfits. A bonus would favour idle words, and known ones over new.
        return np.asarray(np.minimum(scores, 0.0).sum(axis=1))

    def _features_in(self, words: Words) -> Floats:
        return self._features.of(self._marks.of([self.grammar.sketch(word) for word in words]))

    def _wanted(self, meetings: Meetings, features: Floats) -> Floats:
        """For each place, the features that its partners call for."""
        aunts = features[_AUNT]
        wanted = aunts[NONE] + meetings.aunts @ (aunts[:NONE] - aunts[NONE])
        for part, positions in enumerate(_others(meetings), _AUNT + 1):
            wanted += features[part, positions]
        return np.asarray(self.settings.agreement_weight * wanted)

    def learn(self, evidence: Evidence) -> None:
        if not evidence.analysis:
            return
        words, tree, lexicon = evidence.words, evidence.analysis.tree, self.grammar.lexicon
        sketches = [
            sketch_of(word, lexicon.classed_by(item[1]), True)
            for start, end, item in evidence.analysis.tokens
            for word in words[start:end]
        ]
        marks, categories = self._marks.hear(sketches, tree.categories)
        meetings = meetings_in(words, tree.joins)
        aunts = np.where(meetings.aunts.any(axis=1), meetings.aunts.argmax(axis=1), NONE)
        partners = marks[np.column_stack([aunts, *_others(meetings)])]
        options = self._rivals.beside(marks[:NONE], categories, _RIVALS)
        # The choice is first learnt from the general marks alone, or it would stay with the word.
        for known in (options[:, :, GENERAL:].copy(), options):
            self._features.learn(partners, known, evidence.belief)

    def state(self) -> dict[str, Any]:
        return self._marks.stored()

    def restore(self, state: dict[str, Any]) -> None:
        self._marks.restore(state)


def _others(meetings: Meetings) -> list[Integers]:
    """The positions of the partners that are not in doubt."""
    before = [np.maximum(meetings.places - distance, NONE) for distance in (1, 2, 3)]
    return [meetings.siblings, *before, np.minimum(meetings.places - 1, 0)]
