"""A new word may mean what a known word of similar shape does, as far as that has held so far.

This serves inflection that is no plain affix, as in Hebrew. Words are compared only with words.
"""

from collections import Counter, defaultdict
from collections.abc import Mapping
from difflib import SequenceMatcher
from functools import cached_property, lru_cache

_COMPARED = 8
"""The words that share most pairs of letters with a new one are compared with it in full."""
_TRIAL_WORDS = 300
_GRADES = 10
_SHORTEST, _LONGEST = 3, 30
_DOUBT = 2.0
"""Failures that each grade of likeness starts with."""


@lru_cache(maxsize=2**15)
def _letter_pairs(word: str) -> tuple[str, ...]:
    padded = f" {word} "
    return tuple(dict.fromkeys(padded[i : i + 2] for i in range(len(padded) - 1)))


@lru_cache(maxsize=2**16)
def _likeness(first: str, second: str) -> float:
    """The share of their letters that two words have in common, in order."""
    return SequenceMatcher(None, first, second, autojunk=False).ratio()


class Lookalikes:
    def __init__(self, heads: Mapping[str, str]) -> None:
        """`heads` has the usual constant of each known word, in the order of first hearing."""
        self._heads = {w: head for w, head in heads.items() if _SHORTEST <= len(w) <= _LONGEST}

    @cached_property
    def _words_with(self) -> dict[str, list[str]]:
        index = defaultdict(list)
        for word in self._heads:
            for pair in _letter_pairs(word):
                index[pair].append(word)
        return dict(index)

    @cached_property
    def _odds(self) -> dict[int, float]:
        """For each grade, how the latest words would have fared by taking their lookalike's."""
        outcomes: Counter[tuple[int, bool]] = Counter()
        for word in [*self._heads][-_TRIAL_WORDS:]:
            if found := self._nearest(word):
                outcomes[found[1], self._heads[found[0]] == self._heads[word]] += 1
        grades = range(_GRADES + 1)
        return {g: outcomes[g, True] / (outcomes[g, False] + _DOUBT) for g in grades}

    def _nearest(self, word: str) -> tuple[str, int] | None:
        shared: Counter[str] = Counter()
        for pair in _letter_pairs(word):
            shared.update(self._words_with.get(pair, ()))
        del shared[word]
        others = [other for other, _ in shared.most_common(_COMPARED)]
        if not others:
            return None
        best = max(others, key=lambda other: _likeness(word, other))
        return best, int(_GRADES * _likeness(word, best))

    def nearest(self, word: str) -> tuple[str, float] | None:
        """The known word most like this one, and the odds that they stand for one constant."""
        found = self._nearest(word) if _SHORTEST <= len(word) <= _LONGEST else None
        return (found[0], self._odds[found[1]]) if found and self._odds[found[1]] else None
