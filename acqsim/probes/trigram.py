"""The baseline: a trigram model with interpolated Kneser-Ney smoothing, learnt as speech comes."""

import math
from collections import Counter
from functools import cache

from acqsim.learners.protocol import Words

_DISCOUNT = 0.75
_ORDER = 3
_MOST_PREFIXES = 420
"""No bag of seven words has more that differ in what is left and in their last two words."""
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

    def arrange(self, bag: Words, ending: Words = ()) -> Words:
        """The likeliest order of these words before `ending`. Ties go to the alphabet.

        It is exact up to seven words, and a beam search beyond.
        """
        bits = cache(lambda gram: -math.log2(self.probability(gram)))
        start: Words = (_START, _START)
        beam = [(0.0, start, tuple(sorted(bag)))]
        for _ in bag:
            best: dict[tuple[Words, Words], tuple[float, Words, Words]] = {}
            for cost, said, left in beam:
                for place, word in enumerate(left):
                    longer, rest = (*said, word), left[:place] + left[place + 1 :]
                    step, state = (cost + bits(longer[-_ORDER:]), longer, rest), (longer[-2:], rest)
                    best[state] = min(best.get(state, step), step)
            beam = sorted(best.values())[:_MOST_PREFIXES]
        orders = [said[len(start) :] for _, said, _ in beam]
        return min(orders, key=lambda order: (self.surprisal((*order, *ending)), order))


def _trigrams(words: Words) -> list[Words]:
    padded = (_START, _START, *words, _END)
    return [padded[start : start + _ORDER] for start in range(len(words) + 1)]
