"""The first weight of a lexeme, from how well its words and constants align."""

import math
from collections.abc import Sequence

import numpy as np

from acqsim.ccg.kernels.arrays import Floats, Integers, kernel
from acqsim.learners.loglinear.alignment import NULL, align
from acqsim.learners.loglinear.settings import LogLinearSettings
from acqsim.learners.protocol import Words
from acqsim.logic.terms import Term

Names = tuple[str, ...]
_WORD_FLOOR, _CONSTANT_FLOOR = 0.001, 0.01
"""The least probability of a word, and of a constant, that nothing in its item explains."""
_NULL_DISCOUNT = 0.05
_MEAN_WEIGHT = 10.0


class InitialWeights:
    def __init__(self, pairs: Sequence[tuple[Words, Term]], settings: LogLinearSettings) -> None:
        self._settings = settings
        pairs = pairs if settings.initialisation != "constant" else ()
        self._constant_given_word, self._word_given_constant = align(pairs, settings.nearness)

    def of(self, words: Words, names: Names, fit: float | None = None) -> float:
        """`fit` is `self.fit(words, names)`, if the caller has it."""
        if self._settings.initialisation == "mean":
            return self._equation_4_12(words, names)
        return self._settings.item_weight + (self.fit(words, names) if fit is None else fit)

    def _equation_4_12(self, words: Words, names: Names) -> float:
        links = [self._constant_given_word.get((w, c), 0.0) for w in words for c in names]
        return _MEAN_WEIGHT * sum(links) / max(1, len(links))

    def fit(self, words: Words, names: Names) -> float:
        """Each word's log probability given its best constant, and the same for each constant."""
        of_words = [max([self._word(word, name) for name in (NULL, *names)]) for word in words]
        of_names = [max([self._constant(name, word) for word in (NULL, *words)]) for name in names]
        return sum(of_words) + sum(of_names)

    def _word(self, word: str, name: str) -> float:
        table = self._word_given_constant
        return math.log(_WORD_FLOOR + table.get((name, word), 0.0)) if table else 0.0

    def _constant(self, name: str, word: str) -> float:
        table = self._constant_given_word
        # NULL would explain every frequent constant, and let any word carry it for nothing.
        support = table.get((word, name), 0.0) * (_NULL_DISCOUNT if word == NULL else 1)
        return math.log(_CONSTANT_FLOOR + support) if table else 0.0

    def tables(self, words: Words, names: Names) -> tuple[Floats, Floats]:
        """The terms of `fit` for `fits_of_halves`. The last row, and the last column, is NULL."""
        return (
            np.array([[self._word(word, name) for word in words] for name in (*names, NULL)]),
            np.array([[self._constant(n, w) for w in (*words, NULL)] for n in (*names, NULL)]),
        )


@kernel
def fits_of_halves(
    of_words: Floats, of_names: Floats, rows: Integers, sharings: Integers, start: int, end: int
) -> Floats:
    """`fit` for each side, way of sharing out the slots, and place to divide the words.

    A sharing is a bit set of slots for each side. `rows` gives each slot's row in the tables.
    """
    length = end - start
    fits = np.zeros((2, len(sharings), length - 1))
    supports = np.empty(len(rows))
    for side in range(2):
        for way in range(len(sharings)):
            for slot in range(len(rows)):
                supports[slot] = of_names[rows[slot], -1]
            words_fit = 0.0
            for step in range(length - 1):
                word = end - 1 - step if side else start + step
                best, names_fit = of_words[-1, word], 0.0
                for slot in range(len(rows)):
                    if sharings[way, side] >> slot & 1:
                        best = max(best, of_words[rows[slot], word])
                        supports[slot] = max(supports[slot], of_names[rows[slot], word])
                        names_fit += supports[slot]
                words_fit += best
                fits[side, way, length - 2 - step if side else step] = words_fit + names_fit
    return fits
