"""Word forms: a word is remembered whole, or made from another word of its stem by a change.

This gives the base distribution of P(word | head). The word's own count is added to that base, so
memory wins where it is strong, and the change where it is weak or absent.

In parsing, a word that no known change explains is spelt afresh, and its first and last letters are
evidence for its class. Or else it is another word of a known constant, by an unknown change that
keeps some of the letters. That serves inflection that is no plain affix, as in Hebrew, and is
trusted only as far as constants of that cell have had several words.

The changes are in learners/morphology/. Models stored by release 0.2.0 have the factors paradigms,
lookalikes and affixes in the place of this one.
"""

from collections.abc import Collection, Iterator
from typing import Any

from acqsim.ccg.kernels.arrays import Floats
from acqsim.learners.bayesian.events.evidence import Evidence
from acqsim.learners.bayesian.events.local import Leaves, Use
from acqsim.learners.bayesian.factor import Factor, Host
from acqsim.learners.bayesian.store.items import HEAD
from acqsim.learners.bayesian.store.keys import name_of
from acqsim.learners.morphology.cells import Cell
from acqsim.learners.morphology.changes import LONGEST_WORD
from acqsim.learners.morphology.paradigms import Paradigms

_OFTEN = 10
"""In learning, a word that has been heard so often is known whole, and is not taken apart again."""


class WordForms(Factor):
    name = "word forms"
    is_syntax = False
    needs = {"shells": True, "word_forms": True}
    succeeds = ("paradigms", "lookalikes", "affixes")

    def __init__(self, grammar: Host) -> None:
        super().__init__(grammar)
        self._paradigms = Paradigms()

    def analogies(self, word: str, use: Use) -> dict[str, float]:
        """Where a meaning is given, its `&` or `-` must make no difference."""
        if use == Use.LEARNING and self.grammar.heard[word] >= _OFTEN:
            return {}
        found = self._paradigms.analogies(word, use in (Use.LEARNING, Use.SAYING))
        # Only the parser must find a constant for a word that it is given.
        return self._paradigms.by_unknown_change(word) | found if use == Use.PARSING else found

    def coin(self, stems: Collection[str] | None) -> Iterator[str]:
        return self._paradigms.coin(stems)

    def inflect(self, bare: str, cell: Cell) -> dict[str, float]:
        return self._paradigms.of_new_stem(bare, cell)

    def weigh_leaves(self, leaves: Leaves) -> Floats | None:
        """A word of no known stem must be spelt afresh, with the edges that its class gives."""
        if not leaves.are_guesses:
            return None
        edges = self.grammar.survey.edges.evidence(leaves.texts, leaves.head[:, 0].tolist())
        spelt = [self._paradigms.spellings.chance(word[:LONGEST_WORD]) for word in leaves.texts]
        return edges * (spelt / leaves.chance)

    def learn(self, evidence: Evidence) -> None:
        heard: dict[tuple[str, int], float] = {}
        words, numbers, counts = evidence.numbered
        key_of = evidence.lexicon.items.rows.item
        for word, number, count in zip(words, numbers, counts.tolist(), strict=True):
            pair = word, key_of(number, HEAD)
            heard[pair] = heard.get(pair, 0.0) + count
        for (word, head), count in heard.items():
            self._paradigms.hear(word, name_of(head), count)

    def state(self) -> dict[str, Any]:
        return self._paradigms.stored()

    def restore(self, state: dict[str, Any]) -> None:
        self._paradigms = Paradigms()
        self._paradigms.restore(state)
