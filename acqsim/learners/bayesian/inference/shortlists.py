"""The lexical items that the parser is offered for each word of a sentence, with their weights."""

from collections.abc import Callable, Iterable, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np

from acqsim.ccg.categories import read_category
from acqsim.ccg.charts.compiled.cky import ITEM
from acqsim.ccg.charts.joins import NumberedGrammar
from acqsim.ccg.charts.meaning_chart import NumberedLeaves
from acqsim.ccg.kernels.arrays import Floats, Integers, Records, kernel, logs, record, stacked
from acqsim.ccg.kernels.ranking import highest
from acqsim.learners.bayesian.events.local import Tokens, Use
from acqsim.learners.bayesian.grammar import Grammar
from acqsim.learners.bayesian.spelling.item_lists import ItemList, drop_repeats
from acqsim.learners.bayesian.spelling.items_of_words import ItemsOfWords
from acqsim.learners.bayesian.store.counts import paired
from acqsim.learners.bayesian.store.keys import ItemKeys, name_of
from acqsim.learners.bayesian.store.lexicon import Item
from acqsim.learners.protocol import Words

_SHORTLIST = 3
"""The rest of a sentence chooses a word's items among this many times as many."""
_PHRASES_AT_ONCE = 64
"""With more, their arrays outgrow the processor's cache."""
_OFFER = record("category", "place", score=np.float64, merit=np.float64)
"""An item, by its place in a list."""


class _Shortlist(NamedTuple):
    offers: bytes
    """Packed, since bytes are joined far faster than records."""
    size: int
    keys: bytes
    """The fields of ItemKeys for each offer, packed too."""
    item: Callable[[int], Item]
    """The one at an offer's place."""


class _Candidates(NamedTuple):
    """Items as phrases. One whose weight is 0 is as good as absent."""

    items: ItemList
    places: Integers
    phrases: Integers
    weights: Floats


class Shortlists:
    """They hold until the next update."""

    def __init__(self, grammar: Grammar, joins: NumberedGrammar) -> None:
        self._grammar, self._joins, self._settings = grammar, joins, grammar.settings
        self._items = ItemsOfWords(grammar, Use.PARSING)
        self._reads_context = grammar.has("score_tokens", Use.PARSING)
        self._shortlists: dict[Words, _Shortlist] = {}
        self._numbers: dict[int, int] = {}
        """Of categories in the table of joins, by their keys."""

    def prepare(self, sentences: Iterable[Words]) -> None:
        """The factors weigh many phrases in a call for little more than they take for one."""
        self._add(words[start:end] for words in sentences for start, end in self._spans(words))

    def leaves(self, words: Words) -> NumberedLeaves:
        """For each span that an item may cover, the best `entries_per_word` in this sentence."""
        spans = self._spans(words)
        phrases = [words[start:end] for start, end in spans]
        self._add(phrases)
        lists = [self._shortlists[phrase] for phrase in phrases]
        packed, sizes, rows, item_at = zip(*lists, strict=True)
        offers = np.frombuffer(bytearray().join(packed), _OFFER)
        if self._reads_context:
            keys = ItemKeys._make(stacked(rows, len(ItemKeys._fields)).T)
            scores = self._grammar.score_tokens(Tokens(words, spans, sizes, keys, Use.PARSING))
            offers["score"] += 0.0 if scores is None else scores
        numbers = [start * (len(words) + 1) + end for start, end in spans]
        table = np.array([numbers, sizes], np.int64)
        items, sources = _best_of_each(offers, table, self._settings.entries_per_word)
        return NumberedLeaves(items, lambda at: item_at[sources.item(at, 0)](sources.item(at, 1)))

    def _spans(self, words: Words) -> list[tuple[int, int]]:
        length, longest = len(words), self._settings.max_item_words
        return [(i, j) for i in range(length) for j in range(i + 1, min(length, i + longest) + 1)]

    def _add(self, phrases: Iterable[Words]) -> None:
        missing = [*{phrase: None for phrase in phrases if phrase not in self._shortlists}]
        for first in range(0, len(missing), _PHRASES_AT_ONCE):
            own = missing[first : first + _PHRASES_AT_ONCE]
            found = _joined([self._known(own), *self._new(own)])
            self._shortlists.update(zip(own, self._best(found, len(own)), strict=True))

    def _best(self, found: _Candidates, phrases: int) -> list[_Shortlist]:
        most = self._settings.entries_per_word * (_SHORTLIST if self._reads_context else 1)
        order = np.flatnonzero(found.weights > 0)
        order = order[found.phrases[order].argsort(kind="stable")]
        offers = np.empty(len(order), _OFFER)
        offers["category"], offers["merit"] = (own[order] for own in self._categories(found))
        offers["place"], offers["score"] = np.arange(len(order)), logs(found.weights[order])
        table = np.array([np.arange(phrases), np.bincount(found.phrases[order], minlength=phrases)])
        owners, chosen = _best_of_each(offers, table, most)[1].T
        offers, places = offers.take(chosen), found.places[order[chosen]]
        offers["place"], keys = places, found.items.matrix.take(places, axis=1).T.copy()
        ends = owners.searchsorted(np.arange(phrases + 1)).tolist()
        return [
            _Shortlist(offers[i:j].tobytes(), j - i, keys[i:j].tobytes(), found.items.listed.at)
            for i, j in pairwise(ends)
        ]

    def _categories(self, found: _Candidates) -> tuple[Integers, Floats]:
        """The number and the merit of each one's category."""
        distinct, places = np.unique(found.items.keys.category, return_inverse=True)
        keys, numbers = distinct.tolist(), self._numbers
        for key in keys:
            if key not in numbers:
                numbers[key] = self._joins.table.number(read_category(name_of(key)))
        categories = np.array([*map(numbers.__getitem__, keys)], np.int64)[places[found.places]]
        return categories, self._joins.weights().merits[categories]

    def _known(self, phrases: Sequence[Words]) -> _Candidates:
        grammar, offered = self._grammar, self._items
        parts = [
            [*offered.own(text), *offered.in_other_frames(text), *offered.by_analogy(text)]
            for text in map(" ".join, phrases)
        ]
        items, which = ItemList.of_each(parts, grammar.lexicon)
        weights = np.zeros(0)
        if len(which):
            weights = grammar.weigh_leaves(grammar.leaves(items.keys, phrases, Use.PARSING, which))
            weights = weights[:, 0]
            drop_repeats(paired(items.keys.item, which), weights)
        return _Candidates(items, np.arange(len(which)), which, weights)

    def _new(self, phrases: Sequence[Words]) -> list[_Candidates]:
        """For words that were never heard: guesses, and the items of their lookalikes."""
        grammar = self._grammar
        new = [n for n, own in enumerate(phrases) if len(own) == 1 and own[0] not in grammar.heard]
        if not new or not self._items.guesses:
            return []
        items, shares = self._items.guesses
        leaves = grammar.leaves(items.keys, [phrases[number] for number in new], Use.PARSING)
        leaves.are_guesses = True
        # A guess has no constant to be drawn, so its share stands in for its probability.
        weights = shares[:, None] * (grammar.weigh_biases(leaves) * leaves.chance)
        places, columns = np.indices(weights.shape).reshape(2, -1)
        guesses = _Candidates(items, places, np.array(new)[columns], weights.ravel())
        alike = {number: found for number in new if (found := grammar.lookalike(*phrases[number]))}
        return [guesses, self._borrowed(alike, guesses)] if alike else [guesses]

    def _borrowed(self, alike: dict[int, tuple[str, float]], guesses: _Candidates) -> _Candidates:
        """The items of each new word's lookalike, at the learnt odds against all its guesses."""
        known = self._known([(word,) for word, _ in alike.values()])
        known.weights[known.items.keys.constants == 0] = 0.0
        phrases = np.array([*alike])[known.phrases]
        odds = np.array([own for _, own in alike.values()])[known.phrases]
        scales = odds * self._masses(guesses)[phrases] / self._masses(known)[known.phrases]
        return known._replace(phrases=phrases, weights=scales * known.weights)

    def _masses(self, found: _Candidates) -> Floats:
        merits = self._categories(found)[1]
        return np.asarray(np.bincount(found.phrases, found.weights * np.exp(merits)), np.float64)


def _joined(parts: Sequence[_Candidates]) -> _Candidates:
    lists, places, phrases, weights = zip(*parts, strict=True)
    firsts = accumulate([len(own.listed.templates) for own in lists], initial=0)
    moved = [own + first for own, first in zip(places, firsts, strict=False)]
    return _Candidates(ItemList.joined(lists), *map(np.concatenate, (moved, phrases, weights)))


@kernel
def _best_of_each(offers: Records, lists: Integers, most: int) -> tuple[Records, Integers]:
    """`lists` has a row of spans and a row of their numbers of offers.

    Gives leaves, and for each its list and its place there.
    """
    leaves, sources = np.empty(len(offers), ITEM), np.empty((len(offers), 2), np.int64)
    kept, first, count = np.empty(most, np.int64), 0, 0
    ranks = np.empty(len(offers))
    for number in range(lists.shape[1]):
        own = offers[first : first + lists[1, number]]
        first += len(own)
        for place in range(len(own)):
            ranks[place] = own[place].score + own[place].merit
        for place in kept[: highest(ranks[: len(own)], kept)]:
            leaf = leaves[count]
            leaf.span, leaf.category = lists[0, number], own[place].category
            leaf.score, leaf.outside = own[place].score, 0.0
            sources[count, 0], sources[count, 1] = number, own[place].place
            count += 1
    return leaves[:count], sources[:count]
