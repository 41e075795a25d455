"""Which lexical items a word may be: its own, those that it could generalise to, and guesses."""

from functools import cached_property

import numpy as np

from acqsim.ccg.kernels.arrays import Floats
from acqsim.learners.bayesian.events.local import Use
from acqsim.learners.bayesian.grammar import Grammar
from acqsim.learners.bayesian.spelling.item_lists import Frames, ItemList
from acqsim.learners.bayesian.store.survey import Form, form_of, kind_of

_HEADS_PER_WORD = 4
_GUESSES_PER_ENTRY = 5


class ItemsOfWords:
    """A view of the lexicon, which holds until the next update. An item may be listed twice."""

    def __init__(self, grammar: Grammar, use: Use) -> None:
        self._grammar, self._use = grammar, use
        self._frames: dict[str | Form, Frames] = {}

    def own(self, word: str) -> list[Frames]:
        items = self._grammar.lexicon.unscaled(word)[0]
        return [Frames.of(items)] if items else []

    def in_other_frames(self, word: str) -> list[Frames]:
        """A known word's constants in the frames of their kind, and the word as an empty one."""
        grammar, lexicon = self._grammar, self._grammar.lexicon
        if not grammar.shares_frames or not (word in lexicon or word in grammar.heard):
            return []
        heads = grammar.survey.heads.get(word, [])[:_HEADS_PER_WORD]
        return [*[self._of(kind_of(head)).headed(head) for head in heads], self._of("")]

    def by_analogy(self, word: str) -> list[Frames]:
        heads = self._grammar.analogies(word, self._use)
        return [self._of(form_of(head)).headed(head) for head in heads]

    @cached_property
    def guesses(self) -> tuple[ItemList, Floats] | None:
        """Thesis 6.7: the items of the model words, each with its share of its category."""
        grammar, rules = self._grammar, self._grammar.rules.table
        found = grammar.survey.guesses(_GUESSES_PER_ENTRY * grammar.settings.entries_per_word)
        if not found:
            return None
        items = ItemList.of([Frames.of([item for item, _ in found])], grammar.lexicon)
        counts = np.array([count for _, count in found])
        return items, counts / (rules.totals(items.keys.category) + rules.concentration)

    def _of(self, key: str | Form) -> Frames:
        if key not in self._frames:
            self._frames[key] = Frames.of(self._grammar.survey.frames(key))
        return self._frames[key]
