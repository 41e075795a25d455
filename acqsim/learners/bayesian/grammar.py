"""A read-only view of a learner's beliefs, as the weighted grammar that the parser needs."""

import math
from collections import Counter, defaultdict
from collections.abc import Sequence
from heapq import nlargest
from operator import itemgetter

import numpy as np

from acqsim.ccg.categories import Category
from acqsim.ccg.category_chart import CategoryChart, Join, Leaf, Memory
from acqsim.ccg.chart import Chart
from acqsim.ccg.combinators import combine
from acqsim.ccg.derivation import Parse
from acqsim.ccg.inventory import Rule
from acqsim.learners.bayesian.base import category_base, word_base
from acqsim.learners.bayesian.forests import START
from acqsim.learners.bayesian.keys import (
    RuleKeys,
    category_keys,
    item_keys,
    rule_row,
    text_key,
    word_keys,
)
from acqsim.learners.bayesian.lexicon import Item, Lexicon
from acqsim.learners.bayesian.links import Link, link_keys, links_in
from acqsim.learners.bayesian.model import Model, product
from acqsim.learners.protocol import Words
from acqsim.logic.constants import GUESS, OPERATORS, name_parts

_FRAMES_PER_HEAD = 40
_HEADS_PER_WORD = 4
_REMEMBERED_WORDS, _MOST_REMEMBERED = 3, 5000
"""Short phrases recur, so their part of the chart is kept."""


class Grammar:
    """Weights are posterior means, worked out on demand. They hold until the next update."""

    def __init__(self, model: Model, lexicon: Lexicon, heard: Counter[str]) -> None:
        self._model, self._lexicon, self._heard = model, lexicon, heard
        self._settings = model.settings
        self.rules = model.settings.rules
        self._entries: dict[Words, list[Leaf]] = {}
        self._joins: dict[tuple[Category, Category], list[Join]] = {}
        self._preferences: dict[Link, float] = {}
        self._memories: defaultdict[Words, Memory] = defaultdict(Memory)
        self._merits: dict[Category, float] = {}
        self._roots: dict[Category, float] = {}
        self._frames: dict[str, list[Item]] = {}
        """For each kind of head, the commonest items that have had one, with the head left out."""
        self._guesses: list[tuple[Item, float]] = []
        self._survey()

    def _survey(self) -> None:
        frames: defaultdict[str, defaultdict[Item, float]] = defaultdict(lambda: defaultdict(float))
        guesses: defaultdict[Item, float] = defaultdict(float)
        rare = self._settings.guess_from_rare
        for word in self._lexicon:
            is_model = " " not in word and (not rare or self._heard[word] <= rare)
            for (template, lexeme), count in self._lexicon.items_of(word):
                kind = _kind(lexeme[0]) if lexeme else ""
                frames[kind][template, lexeme[1:]] += count
                if is_model and kind not in OPERATORS:
                    guesses[template, (kind, *lexeme[1:]) if lexeme else ()] += count
        for kind, counts in frames.items():
            self._frames[kind] = nlargest(_FRAMES_PER_HEAD, counts, key=counts.__getitem__)
        self._guesses = nlargest(
            5 * self._settings.entries_per_word, guesses.items(), itemgetter(1)
        )

    def parse(self, words: Words, best: int) -> list[Parse]:
        settings = self._settings
        leaves = {
            (start, end): self._leaves(words[start:end])
            for start in range(len(words))
            for end in range(start + 1, min(len(words), start + settings.max_item_words) + 1)
        }
        if len(self._memories) > _MOST_REMEMBERED:
            self._memories.clear()
        memories = {
            (start, end): self._memories[words[start:end]]
            for start in range(len(words))
            for end in range(start + 1, min(len(words), start + _REMEMBERED_WORDS) + 1)
        }
        guide = CategoryChart(len(words), leaves, self, settings.beam, memories)
        margin = settings.margin if best == 1 else math.inf
        chart = Chart(guide, settings.beam, guide.best_score - margin)
        if settings.scope_weight and len(chart.roots) > 1:
            for root in chart.roots:
                root.own += sum(map(self._preference, links_in(root.meaning)))
        return chart.parses(words, best)

    def _preference(self, link: Link) -> float:
        if link not in self._preferences:
            self._preferences[link] = self._model.preferences(link_keys([link])).item()
        return self._preferences[link]

    def _leaves(self, words: Words) -> list[Leaf]:
        if words not in self._entries:
            unseen = len(words) == 1 and words[0] not in self._heard
            leaves = [
                Leaf(math.log(weight), *template, lexeme)
                for (template, lexeme), weight in (self._guessed if unseen else self._known)(words)
                if weight > 0
            ]
            leaves.sort(key=lambda leaf: -leaf.score - self.merit(leaf.category))
            self._entries[words] = leaves[: self._settings.entries_per_word]
        return self._entries[words]

    def _known(self, words: Words) -> list[tuple[Item, float]]:
        own = self._lexicon.items_of(" ".join(words))
        items = [item for item, _ in own]
        if self._settings.shells and (own or len(words) == 1):
            items = list(dict.fromkeys(items + self._in_other_frames(own)))
        if not items:
            return []
        keys, model = item_keys(items), self._model
        base = np.array([[word_base(words, self._settings)]])
        draws = [*model.items(keys), model.words(keys, word_keys([" ".join(words)]), base)]
        weights = product(draws) * model.penalty(keys)
        return list(zip(items, weights[:, 0].tolist(), strict=True))

    def _in_other_frames(self, own: list[tuple[Item, float]]) -> list[Item]:
        """A word's constants in the frames of their kind, and the word as an empty one."""
        heads: defaultdict[str, float] = defaultdict(float)
        for (_, lexeme), count in own:
            if lexeme:
                heads[lexeme[0]] += count
        return [
            (template, (head, *rest))
            for head in nlargest(_HEADS_PER_WORD, heads, key=heads.__getitem__)
            for template, rest in self._frames[_kind(head)]
        ] + self._frames.get("", [])

    def _guessed(self, words: Words) -> list[tuple[Item, float]]:
        """Thesis 6.7: a category, then a shell, by their frequency among the model words."""
        guesses = self._guesses
        if not guesses:
            return []
        keys = item_keys([item for item, _ in guesses])
        rules = self._model.families["rule"]
        counts = np.array([count for _, count in guesses])
        weights = counts / (rules.totals(keys.category) + rules.concentration)
        weights *= self._model.penalty(keys)[:, 0] * word_base(words, self._settings)
        return [(item, weight) for (item, _), weight in zip(guesses, weights.tolist(), strict=True)]

    def merit(self, category: Category) -> float:
        """How often the category occurs at all."""
        if category not in self._merits:
            total = self._model.families["rule"].totals(category_keys([category]))[0]
            self._merits[category] = math.log(total + category_base(category))
        return self._merits[category]

    def joins(self, left: Category, right: Category) -> Sequence[Join]:
        found = self._joins.get((left, right))
        if found is None:
            found = self._joins[left, right] = [
                (way, parent, self._score(rule_row(Rule(parent, left, right, way), self.rules)))
                for way, parent in combine(left, right, self.rules)
                if parent.atoms <= self._settings.max_atoms
            ]
        return found

    def root_score(self, category: Category) -> float:
        if category not in self._roots:
            row = START, text_key(category.text), category_base(category)
            self._roots[category] = -math.inf if category.arguments else self._score(row)
        return self._roots[category]

    def _score(self, row: tuple[int, int, float]) -> float:
        return math.log(self._model.rules(RuleKeys.of([row])).weights[0, 0])


def _kind(name: str) -> str:
    """The guess that stands for any constant of this one's class. An operator is its own kind."""
    if name in OPERATORS:
        return name
    word_class = name_parts(name).word_class
    return f"{word_class}|{GUESS}" if word_class else GUESS
