"""What each word means, summed over its categories. Probes ask after every utterance."""

from typing import NamedTuple

import numpy as np

from acqsim.ccg.arrays import Floats, Integers
from acqsim.learners.bayesian.base import word_base
from acqsim.learners.bayesian.keys import ItemKeys, word_keys
from acqsim.learners.bayesian.lexicon import Item, Lexicon
from acqsim.learners.bayesian.model import Model
from acqsim.logic.shapes import fill
from acqsim.logic.terms import Term

_MOST_WORDS = 256


class _Grouping(NamedTuple):
    """The items of a word by their meanings. It holds no counts, so it lasts while they do."""

    items: list[Item]
    numbers: dict[Term, int]
    of_items: Integers
    members: dict[Term, tuple[Integers, ItemKeys]]
    """For each meaning that has been asked about, the places and the keys of its items."""


class Meanings:
    def __init__(self, model: Model, lexicon: Lexicon) -> None:
        self._model, self._lexicon = model, lexicon
        self._groupings: dict[str, _Grouping] = {}

    def of_word(self, word: str) -> dict[Term, float]:
        """P(meaning | word)."""
        settings, (grouping, counts) = self._model.settings, self._grouped(word)
        if not grouping.items:
            return {}
        sums = np.bincount(grouping.of_items, counts)
        # Each meaning that the learner knows, about one a word, holds back αH for this word.
        held_back = settings.word_concentration * word_base((word,), settings)
        total = sum(sums.tolist()) + held_back * len(self._lexicon)
        return dict(zip(grouping.numbers, (sums / total).tolist(), strict=True))

    def word_probability(self, word: str, meaning: Term) -> float:
        """P(word | meaning), averaged over the word's items that have the meaning."""
        model, (grouping, counts) = self._model, self._grouped(word)
        if meaning not in grouping.numbers:
            return 0.0
        if meaning not in grouping.members:
            places = np.flatnonzero(grouping.of_items == grouping.numbers[meaning])
            grouping.members[meaning] = places, model.keys([grouping.items[i] for i in places])
        places, keys = grouping.members[meaning]
        base = np.array([[word_base((word,), model.settings)]])
        weights, own = model.words(keys, word_keys([word]), base).weights[:, 0], counts[places]
        return float(sum((weights * own).tolist()) / sum(own.tolist()))

    def _grouped(self, word: str) -> tuple[_Grouping, Floats]:
        items, counts = self._lexicon.columns_of(word)
        grouping = self._groupings.get(word)
        if grouping is None or grouping.items != items:
            if len(self._groupings) == _MOST_WORDS:
                self._groupings.clear()
            numbers: dict[Term, int] = {}
            meanings = [fill(template.shell, lexeme) for template, lexeme in items]
            of_items = np.array([numbers.setdefault(m, len(numbers)) for m in meanings], np.int64)
            grouping = self._groupings[word] = _Grouping(items, numbers, of_items, {})
        return grouping, counts
