"""The lexical items that the parser is offered for each word of a sentence, with their weights."""

import math
from collections import Counter, defaultdict
from functools import cached_property, lru_cache
from heapq import nlargest
from operator import itemgetter
from typing import NamedTuple

import numpy as np

from acqsim.ccg.charts.compiled.cky import ITEM
from acqsim.ccg.charts.joins import NumberedGrammar
from acqsim.ccg.charts.meaning_chart import NumberedLeaves
from acqsim.ccg.kernels.arrays import Floats, Integers, Records, inner, kernel, record
from acqsim.ccg.splitting.inventory import Template
from acqsim.learners.bayesian.base import word_base
from acqsim.learners.bayesian.item_lists import Frames, ItemList, Weighted, drop_repeats, joined
from acqsim.learners.bayesian.keys import ItemKeys, Lexeme, text_key, with_head, word_keys
from acqsim.learners.bayesian.lexicon import Item, Lexicon
from acqsim.learners.bayesian.lookalikes import Lookalikes
from acqsim.learners.bayesian.model import Model, product
from acqsim.learners.bayesian.neighbours import (
    Context,
    class_of,
    facts_in,
    item_facts,
    neighbour_scores,
)
from acqsim.learners.bayesian.paradigms import Affixes, Form, Paradigms, form_of
from acqsim.learners.protocol import Words
from acqsim.logic.constants import GUESS, OPERATORS, name_parts

_FRAMES_PER_HEAD, _FRAMES_PER_RELATIVE = 40, 10
_HEADS_PER_WORD = 4
_CLEAR_SHARE = 0.05
"""A word counts in the paradigm of a constant that has this share of its uses."""
_SHORTLIST = 3
"""Neighbour cues choose a word's items among this many times as many."""
_OFFER = record("category", "place", score=np.float64, merit=np.float64)
"""An item, by its place in a list."""


class _Shortlist(NamedTuple):
    offers: bytes
    """Packed, since bytes are joined far faster than records."""
    templates: list[Template]
    lexemes: list[Lexeme]
    facts: Integers
    """A row for each offer."""


_NO_OFFERS = _Shortlist(b"", [], [], item_facts([], False))


class Offers:
    """A view of the lexicon, which holds until the next update."""

    def __init__(
        self,
        model: Model,
        lexicon: Lexicon,
        heard: Counter[str],
        joins: NumberedGrammar,
    ) -> None:
        self._model, self._lexicon, self._heard, self._joins = model, lexicon, heard, joins
        self._settings = model.settings
        self._shortlists: dict[Words, _Shortlist] = {}
        self._classes: dict[str, int] = {}
        self._frames: dict[str | Form, list[Item]] = {}
        """For each kind and form of head, the commonest items that have had one, less the head."""
        self._listed: dict[str | Form, Frames] = {}
        self._guesses: list[tuple[Item, float]] = []
        heads = self._survey()
        self._paradigms = Paradigms(heads if self._settings.paradigms else {})
        usual = {word: names[0] for word, names in heads.items() if names}
        self._lookalikes = Lookalikes(usual if self._settings.lookalikes else {})
        kinds = {word: _kind(head) for word, head in usual.items()}
        self._affixes = Affixes(kinds if self._settings.affixes else {})

    def _survey(self) -> dict[str, list[str]]:
        """Gather frames and guesses, and return the constants that each word clearly heads."""
        frames: defaultdict[str | Form, defaultdict[Item, float]]
        frames = defaultdict(lambda: defaultdict(float))
        guesses: defaultdict[Item, float] = defaultdict(float)
        rare, clear = self._settings.guess_from_rare, {}
        for word in self._lexicon:
            is_model = " " not in word and (not rare or self._heard[word] <= rare)
            own = self._lexicon.items_of(word)
            for (template, lexeme), count in own:
                head, rest = self._model.head_and_rest(lexeme)
                kind = _kind(head) if head else ""
                frames[kind][template, rest] += count
                if head and self._settings.paradigms and kind not in OPERATORS:
                    frames[form_of(head)][template, rest] += count
                if is_model and kind not in OPERATORS:
                    guesses[template, with_head(kind, rest)] += count
            floor = _CLEAR_SHARE * sum(count for _, count in own)
            clear[word] = [head for head, count in self._heads(own) if count >= floor]
        for key, counts in frames.items():
            self._frames[key] = nlargest(_FRAMES_PER_HEAD, counts, key=counts.__getitem__)
        most = 5 * self._settings.entries_per_word
        self._guesses = nlargest(most, guesses.items(), itemgetter(1))
        return clear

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
        if settings.neighbour_weight:
            context = Context(words, [self._class_of(word) for word in words])
            facts, around = [own.facts for own in lists], [context.around(*span) for span in spans]
            cues = neighbour_scores(self._model.cues["neighbour"], facts, around)
            offers["score"] += settings.neighbour_weight * cues
        numbers = [start * (length + 1) + end for start, end in spans]
        sizes = np.array([numbers, [len(own.facts) for own in lists]], np.int64)
        items, sources = _best_of_each(offers, sizes, settings.entries_per_word)

        def entry(leaf: int) -> Item:
            own, place = lists[sources.item(leaf, 0)], sources.item(leaf, 1)
            return own.templates[place], own.lexemes[place]

        return NumberedLeaves(items, entry)

    def _class_of(self, word: str) -> int:
        if word not in self._classes:
            self._classes[word] = class_of(self._lexicon.commonest(word, 1))
        return self._classes[word]

    def _shortlist(self, words: Words) -> _Shortlist:
        if words not in self._shortlists:
            parts = [known] if (known := self._known(words)) else []
            if len(words) == 1 and words[0] not in self._heard and self._guesses:
                guesses = self._guessed(words[0])
                parts += [guesses, *self._borrowed(words[0], guesses)]
            self._shortlists[words] = self._best(*joined(parts)) if parts else _NO_OFFERS
        return self._shortlists[words]

    def _best(self, items: ItemList, weights: Floats) -> _Shortlist:
        settings, merits = self._settings, self._joins.weights().merits
        most = settings.entries_per_word * (_SHORTLIST if settings.neighbour_weight else 1)
        offers, places = _offered(items.categories, weights, merits, most)
        chosen = places.tolist()
        templates, lexemes = (
            map(items.templates.__getitem__, chosen),
            map(items.lexemes.__getitem__, chosen),
        )
        facts = facts_in(items.matrix.take(places, axis=1))
        return _Shortlist(offers.tobytes(), list(templates), list(lexemes), facts)

    def _known(self, words: Words) -> Weighted | None:
        text, model, settings = " ".join(words), self._model, self._settings
        own = self._lexicon.items_of(text)
        parts = [Frames.of([item for item, _ in own], self._joins.table)] if own else []
        relatives: dict[str, float] = {}
        if settings.shells:
            if own or text in self._heard:
                # A word's constants in the frames of their kind, and the word as an empty one.
                heads = self._heads(own)[:_HEADS_PER_WORD]
                parts += [self._frames_of(_kind(head)).headed(head) for head, _ in heads]
                parts.append(self._frames_of(""))
            relatives = self._paradigms.relatives(text)
            parts += [self._frames_of(form_of(head)).headed(head) for head in relatives]
        if not any(part.templates for part in parts):
            return None
        items = ItemList.of(parts, settings.content_heads)
        keys = ItemKeys._make(items.matrix)
        base = np.full((len(keys.head), 1), word_base(words, settings))
        for head, probability in relatives.items():
            base[keys.head == text_key(head)] = probability
        draws = [*model.items(keys), model.words(keys, word_keys([text]), base)]
        weights = (product(draws) * model.penalty(keys))[:, 0]
        if settings.exclusivity and (has_head := keys.constants > 0).any():
            by_head = draws[-1]
            while by_head.backoff:
                by_head = by_head.backoff[0]
            naming = by_head.weights[has_head, 0]
            weights[has_head] *= (naming / naming.max()) ** settings.exclusivity
        if settings.preemption and own and relatives:
            # Hearings and not pseudocounts, since the evidence of an absence does not fade.
            counts = np.array([count for _, count in own])
            hearings = counts * (self._heard[text] / counts.sum())
            weights /= 1 + settings.preemption * _rivalry(keys, hearings)
        drop_repeats(keys.item, weights)
        return items, weights

    def _frames_of(self, key: str | Form) -> Frames:
        if key not in self._listed:
            most = _FRAMES_PER_HEAD if isinstance(key, str) else _FRAMES_PER_RELATIVE
            self._listed[key] = Frames.of(self._frames.get(key, [])[:most], self._joins.table)
        return self._listed[key]

    @cached_property
    def _any_guess(self) -> tuple[ItemList, Floats, Floats, list[str]]:
        """The items, their shares of their categories, their penalties and their kinds."""
        frames = Frames.of([item for item, _ in self._guesses], self._joins.table)
        items = ItemList.of([frames], self._settings.content_heads)
        keys, rules = ItemKeys._make(items.matrix), self._model.families["rule"]
        counts = np.array([count for _, count in self._guesses])
        shares = counts / (rules.totals(keys.category) + rules.concentration)
        kinds = [self._model.head_and_rest(lexeme)[0] for lexeme in items.lexemes]
        return items, shares, self._model.penalty(keys)[:, 0], kinds

    def _guessed(self, word: str) -> Weighted:
        """Thesis 6.7: a category, then a shell, by their frequency among the model words."""
        items, shares, penalties, kinds = self._any_guess
        weights = shares * (penalties * word_base((word,), self._settings))
        evidence = self._affixes.evidence(word, set(kinds) - {""})
        weights *= [evidence.get(kind, 1.0) for kind in kinds]
        return items, weights

    def _borrowed(self, word: str, guesses: Weighted) -> list[Weighted]:
        """The items of a new word's lookalike, at the learnt odds against all its guesses."""
        found = self._lookalikes.nearest(word)
        if not found or not (known := self._known((found[0],))):
            return []
        items, weights = known
        weights *= ItemKeys._make(items.matrix).constants > 0
        merits = self._joins.weights().merits
        mass = _mass(guesses[0].categories, guesses[1], merits)
        return [(items, found[1] * mass / _mass(items.categories, weights, merits) * weights)]

    def _heads(self, own: list[tuple[Item, float]]) -> list[tuple[str, float]]:
        """The head constants of a word's items with their counts, the commonest first."""
        heads: defaultdict[str, float] = defaultdict(float)
        for (_, lexeme), count in own:
            if lexeme:
                heads[self._model.head_and_rest(lexeme)[0]] += count
        return sorted(heads.items(), key=itemgetter(1), reverse=True)


def _rivalry(keys: ItemKeys, hearings: Floats) -> Floats:
    """For each item whose head is new to a word, the word's hearings in that category and shell.

    The first items are the word's own, and `hearings` are theirs.
    """
    own = slice(len(hearings))
    alike = keys.category[:, None] == keys.category[own]
    alike &= keys.shell[:, None] == keys.shell[own]
    is_new = (keys.head[:, None] != keys.head[own]).all(axis=1) & (keys.constants > 0)
    return np.where(is_new, (alike * hearings).sum(axis=1), 0.0)


@kernel
def _mass(categories: Integers, weights: Floats, merits: Floats) -> float:
    total = 0.0
    for i in range(len(weights)):
        total += weights[i] * math.exp(merits[categories[i]])
    return total


@inner
def _highest(offers: Records, kept: Integers) -> int:
    """Fill `kept` with the places of the best offers, in order. Ties go to the earlier."""
    count = 0
    for i in range(len(offers)):
        rank, place = offers[i].score + offers[i].merit, count
        count = min(count + 1, len(kept))
        while place and offers[kept[place - 1]].score + offers[kept[place - 1]].merit < rank:
            if place < count:
                kept[place] = kept[place - 1]
            place -= 1
        if place < count:
            kept[place] = i
    return count


@kernel
def _offered(
    categories: Integers, weights: Floats, merits: Floats, most: int
) -> tuple[Records, Integers]:
    """The best of some items as offers, and where they were among the items."""
    offers, count = np.empty(len(weights), _OFFER), 0
    for i in range(len(weights)):
        if weights[i] > 0:
            offer = offers[count]
            offer.category, offer.place = categories[i], i
            offer.score, offer.merit = math.log(weights[i]), merits[categories[i]]
            count += 1
    places = np.empty(min(most, count), np.int64)
    best = np.empty(_highest(offers[:count], places), _OFFER)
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
    for number in range(lists.shape[1]):
        own = offers[first : first + lists[1, number]]
        first += len(own)
        for place in kept[: _highest(own, kept)]:
            leaf = leaves[count]
            leaf.span, leaf.category = lists[0, number], own[place].category
            leaf.score, leaf.outside = own[place].score, 0.0
            sources[count, 0], sources[count, 1] = number, own[place].place
            count += 1
    return leaves[:count], sources


@lru_cache(maxsize=2**16)
def _kind(name: str) -> str:
    """The guess that stands for any constant of this one's class. An operator is its own kind."""
    if name in OPERATORS:
        return name
    word_class = name_parts(name).word_class
    return f"{word_class}|{GUESS}" if word_class else GUESS
