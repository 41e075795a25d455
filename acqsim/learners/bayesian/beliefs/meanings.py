"""What each word means, summed over its categories. Probes ask after every utterance.

The probability that is held back for meanings that a word has not had is αH(word) for each word in
the lexicon.
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from acqsim.ccg.kernels.arrays import Floats, Integers
from acqsim.learners.bayesian.events.local import Leaves, Use
from acqsim.learners.bayesian.grammar import Grammar
from acqsim.learners.bayesian.store.base import word_base
from acqsim.learners.bayesian.store.lexicon import Item
from acqsim.logic.shapes import fill
from acqsim.logic.terms import Term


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


class _Questions(NamedTuple):
    """The items that pair some words with some meanings, ready to be weighed all at once."""

    pairs: list[tuple[str, Term]]
    editions: list[object]
    items: list[list[Item]]
    """For each pair. The arrays have a row for each item."""
    leaves: Leaves
    owners: Integers
    shares: Floats


class Meanings:
    def __init__(self, grammar: Grammar) -> None:
        self._grammar, self._lexicon = grammar, grammar.lexicon
        self._senses: dict[str, _Senses] = {}
        self._asked: _Questions | None = None

    def of_word(self, word: str) -> dict[Term, float]:
        """P(meaning | word)."""
        ((counts, total),) = self.counts([word])
        return {meaning: count / total for meaning, count in counts.items()}

    def counts(self, words: Sequence[str]) -> list[tuple[Mapping[Term, float], float]]:
        """The same as counts and a divisor, which alone moves while a word is not heard."""
        lexicon = self._lexicon
        # Each meaning that the learner knows, about one a word, holds back αH for this word.
        held_back = self._grammar.settings.word_concentration * len(lexicon) / lexicon.scale
        return [(own.sums, own.total + held_back * own.base) for own in map(self._senses_of, words)]

    def word_probabilities(self, pairs: Sequence[tuple[str, Term]]) -> list[float]:
        """P(word | meaning) for each pair, averaged over the word's items that have the meaning."""
        asked = self._questions(list(pairs))
        if asked is None:
            return [0.0] * len(pairs)
        weights = self._grammar.weigh_words(asked.leaves)[:, 0]
        sums: list[float] = np.bincount(asked.owners, weights * asked.shares, len(pairs)).tolist()
        return sums

    def _questions(self, pairs: list[tuple[str, Term]]) -> _Questions | None:
        """A probe asks the same again and again, and few of its words have been heard since."""
        senses, last = [self._senses_of(word) for word, _ in pairs], self._asked
        editions = [own.edition for own in senses]
        if last and last.editions == editions and last.pairs == pairs:
            return last
        items, shares = [], []
        for (_, meaning), own in zip(pairs, senses, strict=True):
            places = [place for place, each in enumerate(own.meanings) if each is meaning]
            items.append([own.items[place] for place in places])
            shares += [own.counts[place] / own.sums[meaning] for place in places]
        if not shares:
            return None
        if last and last.items == items and last.pairs == pairs:
            self._asked = last._replace(editions=editions, shares=np.array(shares))
            return self._asked
        owners = np.repeat(np.arange(len(pairs)), [len(own) for own in items])
        keys = self._lexicon.keys([item for own in items for item in own])
        phrases, bases = [(word,) for word, _ in pairs], [own.base for own in senses]
        leaves = Leaves(keys, phrases, Use.PARSING, bases, owners)
        self._asked = _Questions(pairs, editions, items, leaves, owners, np.array(shares))
        return self._asked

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
