"""Agreement: a word must fit the features of the phrases that it meets, and of the words before it.

No feature is given. Whatever tells which word of a category comes with which partners is learnt,
so the features come to hold number, person, gender, case, verb form or a first sound.

A word's features are 32 numbers, the sum of those of its marks (store/marks.py). Its weight is
multiplied by the exponential of their dot product with the features that its partners call for
(events/meetings.py), to the power `agreement_weight`. They are learnt from the best derivation of
each utterance: the word that was heard is made to fit better than rivals, which are drawn mostly
from the words of its category. In parsing it only chooses among bracketings, and gains little.
"""

from collections.abc import Sequence
from functools import cache
from typing import Any

import numpy as np

from acqsim.ccg.kernels.arrays import Floats, Integers
from acqsim.learners.bayesian.events.evidence import Evidence
from acqsim.learners.bayesian.events.local import Use
from acqsim.learners.bayesian.events.meetings import NONE, Meetings, Tree, relatives_in
from acqsim.learners.bayesian.events.readings import Readings
from acqsim.learners.bayesian.factor import Factor, Host
from acqsim.learners.bayesian.store.feature_vectors import OWN, FeatureVectors
from acqsim.learners.bayesian.store.marks import (
    GENERAL,
    MARKS,
    NOBODY,
    Marks,
    Row,
    Sketch,
    sketch_of,
)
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
            return np.ascontiguousarray(self._features.of(self._marks.of(options))[OWN].T)

        known = self.grammar.memo(Agreement, features)
        return np.asarray(
            self._wanted(meetings, self._features.of(self._marks_of(meetings.words))) @ known
        )

    def score_readings(self, readings: Readings) -> Floats:
        """How much better each word fits its partners than other words of its category do."""
        words, rows = readings.words, []
        for tree in readings.trees:
            rows += _places(tree, self._marks.categories(tree.categories))
        usual = self.grammar.memo(Rivals, lambda: self._features.usual(self._rivals))
        weight: float = self.settings.agreement_weight
        leads = self._features.leads(self._marks_of(words), np.array(rows), usual, weight)
        scores = leads.reshape(-1, len(words))
        if readings.use == Use.PARSING:
            return np.asarray(_IN_PARSING * scores.sum(axis=1))
        # A speaker only avoids misfits. A bonus would favour idle words, and known ones over new.
        return np.asarray(np.minimum(scores, 0.0).sum(axis=1))

    def _marks_of(self, words: Words) -> Integers:
        known: dict[str, Row] = self.grammar.memo(Marks, dict)
        for word in words:
            if word not in known:
                known[word] = self._marks.row(self.grammar.sketch(word))
        return np.array([*map(known.__getitem__, words), NOBODY], np.int64)

    def _wanted(self, meetings: Meetings, features: Floats) -> Floats:
        """For each place, the features that its partners call for."""
        aunts = features[_AUNT]
        wanted = aunts[NONE] + meetings.aunts @ (aunts[:NONE] - aunts[NONE])
        for part, positions in enumerate(_others(meetings), _AUNT + 1):
            wanted += features[part, positions]
        return np.asarray(self.settings.agreement_weight * wanted)

    def learn(self, evidence: Evidence) -> None:
        if not (analysis := evidence.analysis):
            return
        words, tree, classed_by = evidence.words, analysis.tree, self.grammar.lexicon.classed_by
        sketches = [
            sketch_of(word, classed_by(lexeme), True)
            for (start, end), (_, lexeme) in zip(analysis.spans, analysis.carriers, strict=True)
            for word in words[start:end]
        ]
        marks, categories = self._marks.hear(sketches, tree.categories)
        places = np.array(_places(tree, categories))
        options = self._rivals.beside(marks, categories, _RIVALS)
        self._features.make_room(len(self._marks))
        # The choice is first learnt from the general marks alone, or it would stay with the word.
        for first_mark in (GENERAL, 0):
            self._features.learn(marks, places, options, first_mark, evidence.belief)

    def state(self) -> dict[str, Any]:
        return self._marks.stored()

    def restore(self, state: dict[str, Any]) -> None:
        self._marks.restore(state)


def _places(tree: Tree, categories: list[int]) -> list[tuple[int, ...]]:
    """For each word: the positions of its partners and of itself, and its category."""
    rows = zip(*relatives_in(len(categories), tree.joins), categories, strict=True)
    return [(aunt, sibling, *_before(i), i, own) for i, (aunt, sibling, own) in enumerate(rows)]


@cache
def _before(place: int) -> tuple[int, ...]:
    """As `_others` gives them."""
    return *[max(place - distance, NONE) for distance in (1, 2, 3)], min(place - 1, 0)


def _others(meetings: Meetings) -> list[Integers]:
    """The positions of the partners that are not in doubt."""
    before = [np.maximum(meetings.places - distance, NONE) for distance in (1, 2, 3)]
    return [meetings.siblings, *before, np.minimum(meetings.places - 1, 0)]
