"""A new word may mean what known words of similar shape do, as far as that has held so far.

This serves inflection that is no plain affix, as in Hebrew. Words are compared only with words.
Which letters count is learnt: they are those that the words of one constant tend to share.
"""

import unicodedata
from collections import Counter, defaultdict
from collections.abc import Mapping
from functools import cached_property
from itertools import pairwise

import numpy as np

from acqsim.ccg.kernels.arrays import Floats
from acqsim.learners.bayesian.events.local import Use
from acqsim.learners.bayesian.factor import Factor, only
from acqsim.learners.morphology.spellings import likeness
from acqsim.support.caches import cached

_TRIAL_WORDS = 300
_SHORTEST, _LONGEST = 3, 30
_DOUBT = 2.0
"""Failures that each grade of likeness starts with."""
_LETTER_CONCENTRATION = 4.0
_LOSS_WEIGHT = 1.0
"""The power of the chance that a letter is lost. Both words of a pair pay it."""
_GRADE_WIDTH, _BEST_GRADE = 1.5, 5


@cached(2**15)
def _letters(word: str) -> tuple[int, ...]:
    """Without accents."""
    decomposed = unicodedata.normalize("NFD", word)
    return tuple(ord(letter) for letter in decomposed if not unicodedata.combining(letter))


class _Spellings:
    """Known words, end to end, with what it is worth to share each letter or to lose it."""

    def __init__(self, heads: Mapping[str, str]) -> None:
        counts = Counter(letter for word in heads for letter in _letters(word))
        self._numbers = {letter: number for number, letter in enumerate(counts, 1)}
        self._letters = np.array([n for word in heads for n in self._spelt(word)], np.int64)
        self._starts = np.cumsum([0, *[len(_letters(word)) for word in heads]])
        families = defaultdict(list)
        for word, head in heads.items():
            families[head].append(word)
        kept, met = np.zeros(len(counts) + 1), np.zeros(len(counts) + 1)
        for family in families.values():
            for first, second in pairwise(family):
                one, other = set(self._spelt(first)), set(self._spelt(second))
                kept[[*one & other]] += 1
                met[[*one | other]] += 1
        keeping = (kept + _LETTER_CONCENTRATION / 2) / (met + _LETTER_CONCENTRATION)
        shares = np.array([1, *counts.values()]) / (counts.total() + 1)
        self._losses = _LOSS_WEIGHT * np.log(1 - keeping)
        self._gains = np.log(keeping / shares) - 2 * self._losses

    def _spelt(self, word: str) -> list[int]:
        return [self._numbers.get(letter, 0) for letter in _letters(word)]

    def likeness(self, word: str) -> Floats:
        """For each known word, the log odds of this one's letters if the two are related."""
        spelt = np.array(self._spelt(word), np.int64)
        return likeness(spelt, self._letters, self._starts, self._gains, self._losses)


class _Comparisons:
    def __init__(self, heads: Mapping[str, str]) -> None:
        """`heads` has the usual constant of each known word, in the order of first hearing."""
        self._heads = {w: head for w, head in heads.items() if _SHORTEST <= len(w) <= _LONGEST}
        self._words = list(self._heads)
        numbers: dict[str, int] = {}
        self._families = np.array(
            [numbers.setdefault(head, len(numbers)) for head in self._heads.values()], np.int64
        )

    @cached_property
    def _spellings(self) -> _Spellings:
        return _Spellings(self._heads)

    @cached_property
    def _odds(self) -> list[float]:
        """For each grade, how the latest words would have fared by taking their lookalike's."""
        outcomes: Counter[tuple[int, bool]] = Counter()
        for own in range(len(self._words))[-_TRIAL_WORDS:]:
            best, grade = self._nearest(self._words[own], own)
            outcomes[grade, bool(self._families[best] == self._families[own])] += 1
        return [outcomes[g, True] / (outcomes[g, False] + _DOUBT) for g in range(_BEST_GRADE + 1)]

    def _nearest(self, word: str, own: int | None = None) -> tuple[int, int]:
        """The words of a constant add up. The grade is of its odds against all the others."""
        odds = np.exp(self._spellings.likeness(word))
        if own is not None:
            odds[own] = 0.0
        totals = np.bincount(self._families, odds)
        family = totals.argmax()
        lead = totals[family] / (totals.sum() - totals[family] + 0.3 * len(odds))
        grade = int(min(max(np.log(lead + 1e-9) / _GRADE_WIDTH + 3, 0), _BEST_GRADE))
        return int(np.where(self._families == family, odds, -1.0).argmax()), grade

    def nearest(self, word: str) -> tuple[str, float] | None:
        """The known word most like this one, and the odds that they stand for one constant."""
        if len(self._words) < 2 or not _SHORTEST <= len(word) <= _LONGEST:
            return None
        best, grade = self._nearest(word)
        return (self._words[best], self._odds[grade]) if self._odds[grade] else None


class Lookalikes(Factor):
    is_syntax = False
    needs = {"lookalikes": True}
    cannot = only(Use.PARSING, because="It guesses the constant of a new word that is given.")

    def lookalike(self, word: str) -> tuple[str, float] | None:
        grammar = self.grammar
        return grammar.memo(Lookalikes, lambda: _Comparisons(grammar.survey.usual)).nearest(word)
