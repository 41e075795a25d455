"""The first weight of a lexical item, from how well its words and constants align."""

import math
from collections.abc import Sequence
from operator import itemgetter

from acqsim.learners.loglinear.alignment import NULL, align
from acqsim.learners.protocol import Words
from acqsim.logic.terms import Term

_WORD_FLOOR, _CONSTANT_FLOOR = 0.001, 0.01
_LIKELY = 0.3
_CONSTANT_SCALE = 1.5
"""A constant that no word explains should cost about as much as a word that none explains."""


class Alignment:
    def __init__(self, pairs: Sequence[tuple[Words, Term]], by_nearness: bool = False) -> None:
        self._of_constant, self._of_word = align(pairs, by_nearness)
        ranked = sorted(self._of_constant.items(), key=itemgetter(1))
        self.likeliest = {word: name for (word, name), p in ranked if p >= _LIKELY}
        """For some words, the constant that is most probable."""

    def support(self, word: str, name: str) -> float:
        """P(constant | word)."""
        return self._of_constant.get((word, name), 0.0)

    def weight(self, words: Words, names: Sequence[str]) -> float:
        """Each word's log probability given its best constant, and the same for each constant."""
        of_words = [max(self._of_word.get((n, w), 0.0) for n in (NULL, *names)) for w in words]
        of_names = [max(self._of_constant.get((w, n), 0.0) for w in words) for n in names]
        words_fit = sum(math.log(_WORD_FLOOR + p) for p in of_words)
        return words_fit + _CONSTANT_SCALE * sum(math.log(_CONSTANT_FLOOR + p) for p in of_names)
