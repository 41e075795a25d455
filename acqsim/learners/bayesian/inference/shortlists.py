"""The lexical items that the parser is offered for each word of a sentence, with their weights."""

import math
from typing import NamedTuple

import numpy as np

from acqsim.ccg.categories import read_category
from acqsim.ccg.charts.compiled.cky import ITEM
from acqsim.ccg.charts.joins import NumberedGrammar
from acqsim.ccg.charts.meaning_chart import NumberedLeaves
from acqsim.ccg.kernels.arrays import Floats, Integers, Records, kernel, record
from acqsim.ccg.kernels.ranking import highest
from acqsim.ccg.splitting.inventory import Template
from acqsim.learners.bayesian.events.local import Tokens, Use
from acqsim.learners.bayesian.grammar import Grammar
from acqsim.learners.bayesian.spelling.item_lists import ItemList, Weighted, drop_repeats, joined
from acqsim.learners.bayesian.spelling.items_of_words import ItemsOfWords
from acqsim.learners.bayesian.store.keys import ItemKeys, Lexeme, name_of
from acqsim.learners.bayesian.store.lexicon import Item
from acqsim.learners.protocol import Words

_SHORTLIST = 3
"""The rest of a sentence chooses a word's items among this many times as many."""
_OFFER = record("category", "place", score=np.float64, merit=np.float64)
"""An item, by its place in a list."""


class _Shortlist(NamedTuple):
    offers: bytes
    """Packed, since bytes are joined far faster than records."""
    templates: list[Template]
    lexemes: list[Lexeme]
    matrix: Integers
    """A row for each field of ItemKeys, and a column for each offer."""


_NO_OFFERS = _Shortlist(b"", [], [], np.zeros((len(ItemKeys._fields), 0), np.int64))


class Shortlists:
    """They hold until the next update."""

    def __init__(self, grammar: Grammar, joins: NumberedGrammar) -> None:
        self._grammar, self._joins, self._settings = grammar, joins, grammar.settings
        self._items = ItemsOfWords(grammar, Use.PARSING)
        self._reads_context = grammar.has("score_tokens", Use.PARSING)
        self._shortlists: dict[Words, _Shortlist] = {}
        self._numbers: dict[int, int] = {}
        """Of categories in the table of joins, by their keys."""

    def leaves(self, words: Words) -> NumberedLeaves:
        """For each span that an item may cover, the best `entries_per_word` in this sentence."""
        settings, length = self._settings, len(words)
        spans = [
            (start, end)
            for start in range(length)
            for end in range(start + 1, min(length, start + settings.max_item_words) + 1)
        ]
        lists = [self._shortlist(words[start:end]) for start, end in spans]
        offers = np.frombuffer(bytearray().join([own.offers for own in lists]), _OFFER)
        sizes = [len(own.templates) for own in lists]
        if self._reads_context:
            keys = ItemKeys._make(np.concatenate([own.matrix for own in lists], axis=1))
            scores = self._grammar.score_tokens(Tokens(words, spans, sizes, keys, Use.PARSING))
            offers["score"] += 0.0 if scores is None else scores
        numbers = [start * (length + 1) + end for start, end in spans]
        table = np.array([numbers, sizes], np.int64)
        items, sources = _best_of_each(offers, table, settings.entries_per_word)

        def entry(leaf: int) -> Item:
            own, place = lists[sources.item(leaf, 0)], sources.item(leaf, 1)
            return own.templates[place], own.lexemes[place]

        return NumberedLeaves(items, entry)

    def _shortlist(self, words: Words) -> _Shortlist:
        if words not in self._shortlists:
            parts = [known] if (known := self._known(words)) else []
            is_new = len(words) == 1 and words[0] not in self._grammar.heard
            if is_new and (guesses := self._guessed(words)):
                parts += [guesses, *self._borrowed(words[0], guesses)]
            self._shortlists[words] = self._best(*joined(parts)) if parts else _NO_OFFERS
        return self._shortlists[words]

    def _best(self, items: ItemList, weights: Floats) -> _Shortlist:
        most = self._settings.entries_per_word * (_SHORTLIST if self._reads_context else 1)
        categories, merits = self._categories(items)
        offers, places = _offered(categories, weights, merits, most)
        chosen = places.tolist()
        templates = [items.templates[place] for place in chosen]
        lexemes = [items.lexemes[place] for place in chosen]
        return _Shortlist(offers.tobytes(), templates, lexemes, items.matrix.take(places, axis=1))

    def _categories(self, items: ItemList) -> tuple[Integers, Floats]:
        """The number of each item's category, and the merits of all categories."""
        keys, numbers = items.matrix[0].tolist(), self._numbers
        for key in sorted(set(keys).difference(numbers)):
            numbers[key] = self._joins.table.number(read_category(name_of(key)))
        return np.array([*map(numbers.__getitem__, keys)], np.int64), self._joins.weights().merits

    def _known(self, words: Words) -> Weighted | None:
        text, grammar, offered = " ".join(words), self._grammar, self._items
        parts = [*offered.own(text), *offered.in_other_frames(text), *offered.by_analogy(text)]
        if not any(part.templates for part in parts):
            return None
        items = ItemList.of(parts, grammar.lexicon)
        leaves = grammar.leaves(items.keys, [words], Use.PARSING)
        weights = grammar.weigh_leaves(leaves)[:, 0]
        drop_repeats(leaves.items.item, weights)
        return items, weights

    def _guessed(self, words: Words) -> Weighted | None:
        """A guess has no constant to be drawn, so its share stands in for its probability."""
        if not self._items.guesses:
            return None
        items, shares = self._items.guesses
        leaves = self._grammar.leaves(items.keys, [words], Use.PARSING)
        leaves.are_guesses = True
        return items, shares * (self._grammar.weigh_biases(leaves) * leaves.chance)[:, 0]

    def _borrowed(self, word: str, guesses: Weighted) -> list[Weighted]:
        """The items of a new word's lookalike, at the learnt odds against all its guesses."""
        found = self._grammar.lookalike(word)
        if not found or not (known := self._known((found[0],))):
            return []
        items, weights = known
        weights *= items.keys.constants > 0
        guessed = _mass(guesses[1], *self._categories(guesses[0]))
        return [(items, found[1] * guessed / _mass(weights, *self._categories(items)) * weights)]


@kernel
def _mass(weights: Floats, categories: Integers, merits: Floats) -> float:
    total = 0.0
    for i in range(len(weights)):
        total += weights[i] * math.exp(merits[categories[i]])
    return total


@kernel
def _offered(
    categories: Integers, weights: Floats, merits: Floats, most: int
) -> tuple[Records, Integers]:
    """The best of some items as offers, and where they were among the items."""
    offers, ranks, count = np.empty(len(weights), _OFFER), np.empty(len(weights)), 0
    for i in range(len(weights)):
        if weights[i] > 0:
            offer = offers[count]
            offer.category, offer.place = categories[i], i
            offer.score, offer.merit = math.log(weights[i]), merits[categories[i]]
            ranks[count] = offer.score + offer.merit
            count += 1
    places = np.empty(min(most, count), np.int64)
    best = np.empty(highest(ranks[:count], places), _OFFER)
    for i in range(len(best)):
        best[i] = offers[places[i]]
        places[i], best[i].place = best[i].place, i
    return best, places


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
    return leaves[:count], sources
