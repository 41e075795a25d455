"""What each word means, summed over its categories. Probes ask after every utterance.

The probability that is held back for meanings that a word has not had is αH(word) for each word in
the lexicon.
"""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from acqsim.learners.bayesian.events.local import Leaves, Use
from acqsim.learners.bayesian.grammar import Grammar
from acqsim.learners.bayesian.store.base import word_base
from acqsim.learners.bayesian.store.lexicon import Item
from acqsim.learners.protocol import Words
from acqsim.logic.shapes import fill
from acqsim.logic.terms import Term

Judge = Callable[[str, Mapping[Term, float]], tuple[float, Term | None]]
"""From a word and the counts of its meanings: the sum of the right ones, and the best of those."""


class _Senses(NamedTuple):
    """A word's items by their meanings, in one edition. Counts are unscaled."""

    edition: object
    items: list[Item]
    counts: list[float]
    meanings: list[Term]
    """Of each item."""
    sums: dict[Term, float]
    total: float
    base: float


class _Right(NamedTuple):
    """What is right among a word's senses."""

    senses: _Senses
    weight: float
    """The sum of the counts of the right meanings."""
    items: list[Item]
    """Those that have the best of the right meanings."""
    shares: list[float]
    """Of each of those in that meaning's count."""


class Meanings:
    def __init__(self, grammar: Grammar) -> None:
        self._grammar, self._lexicon = grammar, grammar.lexicon
        self._senses: dict[str, _Senses] = {}
        self._followed: tuple[Words, Judge] | None = None
        self._editions: list[object] = []
        self._right: dict[str, _Right] = {}
        self._leaves: Leaves | None = None

    def of_word(self, word: str) -> dict[Term, float]:
        """P(meaning | word)."""
        own = self._senses_of(word)
        total = own.total + self._held_back() * own.base
        return {meaning: count / total for meaning, count in own.sums.items()}

    def word_probability(self, word: str, meaning: Term) -> float:
        """P(word | meaning), averaged over the word's items that have the meaning."""
        right = _right(self._senses_of(word), 0.0, meaning)
        return self._averages(self._leaves_of({word: right}), [right])[0]

    def follow(self, words: Words, judge: Judge) -> tuple[list[float], list[float]]:
        """For each word, P(a right meaning | word) and P(word | the best of those meanings).

        A probe asks the same after every utterance, and few of its words have been heard since.
        """
        editions = [*map(self._lexicon.edition, words)]
        if self._followed != (words, judge):
            self._followed, self._editions, self._right = (words, judge), [], {}
        if editions != self._editions:
            self._judge_again(words, judge)
            self._editions = editions
        held_back, rights = self._held_back(), [*self._right.values()]
        shares = [
            count / (own.total + held_back * own.base) if count else 0.0
            for own, count, _, _ in rights
        ]
        return shares, self._averages(self._leaves, rights)

    def _held_back(self) -> float:
        """Each meaning that the learner knows, about one a word, holds back αH for each word."""
        lexicon = self._lexicon
        return float(self._grammar.settings.word_concentration * len(lexicon) / lexicon.scale)

    def _judge_again(self, words: Words, judge: Judge) -> None:
        has_other_items = False
        for word in words:
            last, own = self._right.get(word), self._senses_of(word)
            if last is None or last.senses is not own:
                self._right[word] = right = _right(own, *judge(word, own.sums))
                has_other_items |= last is None or last.items != right.items
        if has_other_items:
            self._leaves = self._leaves_of(self._right)

    def _leaves_of(self, rights: Mapping[str, _Right]) -> Leaves | None:
        if not (items := [item for own in rights.values() for item in own.items]):
            return None
        owners = np.repeat(np.arange(len(rights)), [len(own.items) for own in rights.values()])
        phrases, bases = [(word,) for word in rights], [own.senses.base for own in rights.values()]
        return Leaves(self._lexicon.keys(items), phrases, Use.PARSING, bases, owners)

    def _averages(self, leaves: Leaves | None, rights: Sequence[_Right]) -> list[float]:
        weights = iter(self._grammar.weigh_words(leaves).tolist() if leaves else ())
        averages = []
        for right in rights:
            average = 0.0
            for share in right.shares:
                average += next(weights)[0] * share
            averages.append(average)
        return averages

    def _senses_of(self, word: str) -> _Senses:
        last, edition = self._senses.get(word), self._lexicon.edition(word)
        if last and last.edition is edition:
            return last
        items, counts = self._lexicon.unscaled(word)
        if last and items[: len(last.items)] == last.items:
            new = items[len(last.items) :]
            meanings = last.meanings + [fill(template.shell, lexeme) for template, lexeme in new]
        else:
            known = dict(zip(last.items, last.meanings, strict=True)) if last else {}
            meanings = [known.get(item) or fill(item[0].shell, item[1]) for item in items]
        sums = dict.fromkeys(meanings, 0.0)
        for meaning, count in zip(meanings, counts, strict=True):
            sums[meaning] += count
        base = last.base if last else word_base((word,), self._grammar.settings)
        self._senses[word] = _Senses(
            edition, items, counts, meanings, sums, sum(sums.values()), base
        )
        return self._senses[word]


def _right(own: _Senses, count: float, best: Term | None) -> _Right:
    places = [place for place, each in enumerate(own.meanings) if each is best]
    shares = [own.counts[place] / own.sums[own.meanings[place]] for place in places]
    return _Right(own, count, [own.items[place] for place in places], shares)
