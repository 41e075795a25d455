"""The baseline: a trigram model with interpolated Kneser-Ney smoothing, learnt as speech comes."""

import math
from collections import Counter

from acqsim.learners.protocol import Words

_DISCOUNT = 0.75
_ORDER = 3
_START, _END = "<s> ", "</s> "
"""No word has a space in it."""


class Trigram:
    def __init__(self) -> None:
        self._counts: Counter[Words] = Counter()
        """Of each trigram; and for a shorter sequence, of the different words before it."""
        self._totals: Counter[Words] = Counter()
        self._followers: Counter[Words] = Counter()

    def hear(self, words: Words) -> None:
        for gram in _trigrams(words):
            for start in range(_ORDER):
                self._counts[gram[start:]] += 1
                self._totals[gram[start:-1]] += 1
                if self._counts[gram[start:]] > 1:
                    break
                self._followers[gram[start:-1]] += 1

    def probability(self, gram: Words) -> float:
        """Of the last word, after the others. All unknown words together are one outcome."""
        chance = 1 / (self._followers[()] + 1)
        for start in reversed(range(len(gram))):
            if total := self._totals[gram[start:-1]]:
                own = max(self._counts[gram[start:]] - _DISCOUNT, 0)
                chance = (own + _DISCOUNT * self._followers[gram[start:-1]] * chance) / total
        return chance

    def word_surprisals(self, words: Words) -> list[float]:
        return [-math.log2(self.probability(gram)) for gram in _trigrams(words)]

    def surprisal(self, words: Words) -> float:
        return math.fsum(self.word_surprisals(words))


def _trigrams(words: Words) -> list[Words]:
    padded = (_START, _START, *words, _END)
    return [padded[start : start + _ORDER] for start in range(len(words) + 1)]
