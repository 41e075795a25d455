"""The generative model with its meanings summed out: a proper PCFG over categories and words.

It holds the rules and lexical items that have a pseudocount, and the items that analogy expects.
Their weights are posterior means, scaled down in any category where they would add up to more than
1. Each category keeps the mass that is left for items outside the lexicon. Half of that goes to
known words whose class and inflection are usual there, and half to any word.
"""

import math
from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from acqsim.ccg.kernels.arrays import Floats, Integers
from acqsim.ccg.splitting.inventory import Rule
from acqsim.learners.bayesian.events.local import Productions, Truths, Use
from acqsim.learners.bayesian.events.meetings import is_right_borne
from acqsim.learners.bayesian.grammar import Grammar
from acqsim.learners.bayesian.spelling.any_word import AnyWord
from acqsim.learners.bayesian.spelling.item_lists import ItemList, drop_repeats
from acqsim.learners.bayesian.spelling.items_of_words import ItemsOfWords
from acqsim.learners.bayesian.store.base import lexical_chances
from acqsim.learners.bayesian.store.counts import paired
from acqsim.learners.bayesian.store.keys import RuleKeys, category_keys, root_row, rule_row
from acqsim.learners.bayesian.store.survey import Form, form_of
from acqsim.learners.protocol import Words

_LEAST_SPARE = 0.01
"""The share of a category's leaves that is always left for items outside the lexicon."""
_BY_FORM = 0.5
"""The share of that spare mass which goes to known words of the category's usual forms."""
_WORDS_AT_ONCE = 1000


class BinaryRules(NamedTuple):
    """Numbered categories, sorted by the left child."""

    firsts: Integers
    """For each category, the first rule whose left child it is; and last, how many there are."""
    rights: Integers
    parents: Integers
    probabilities: Floats
    """They have one row or four, as in inside_outside.py."""
    right_borne: Truths
    """Whether the parent has the features of the right child."""


class SentenceModel:
    """A view of a grammar, which holds until the next update."""

    def __init__(self, grammar: Grammar) -> None:
        self.any_word, rules = AnyWord(grammar.heard), grammar.list_rules()
        parents = {rule.parent for rule in rules}
        self.categories = sorted(grammar.lexicon.categories() | parents, key=str)
        self._numbers = {category: i for i, category in enumerate(self.categories)}
        keys = category_keys(self.categories)
        self._leaf = grammar.leaf_chances(keys)[:, 0]
        self._tabulate_words(grammar, keys)
        self._tabulate_forms(grammar)
        self._tabulate_rules(grammar, rules)

        starts = RuleKeys.of([root_row(category) for category in self.categories])
        roots = grammar.weigh_rules(Productions(starts, Use.SURPRISAL))
        self.roots: Floats = roots / max(roots.sum(), 1)
        """P(category | START)."""
        totals = grammar.rules.table.totals(keys)
        self.frequencies: Floats = totals / max(totals.sum(), 1e-300)
        """P(category), wherever it stands."""

        self._begun: defaultdict[Words, list[str]] = defaultdict(list)
        for text in self._known:
            words = tuple(text.split(" "))
            for end in range(1, (len(words) + 1) * (len(words) > 1)):
                self._begun[words[:end]].append(text)
        listed = self.listed(list(self._known), np.array([" " in t for t in self._known], int), 2)
        self.one_word: Floats = listed[0] + self.unlisted
        self.several_words: Floats = listed[1]
        """For each category, the probability of all such leaves together."""

    def _tabulate_rules(self, grammar: Grammar, rules: list[Rule]) -> None:
        """Weights are scaled down wherever those of a category would add up to more than 1."""
        size = len(self.categories)
        parents, lefts, rights = (
            np.array([self._numbers[getattr(rule, part)] for rule in rules], np.int64)
            for part in ("parent", "left", "right")
        )
        keys = RuleKeys.of([rule_row.__wrapped__(rule, grammar.settings.rules) for rule in rules])
        weights = grammar.weigh_joins(Productions(keys, Use.SURPRISAL))

        def masses() -> Floats:
            if len(weights) == 1 or grammar.settings.max_item_words > 1:
                return np.bincount(parents, weights.max(axis=0), size)  # type: ignore[return-value]
            chances = lexical_chances(self._leaf[lefts, None], self._leaf[rights, None])
            return np.bincount(parents, (weights * chances.T).sum(axis=0), size)  # type: ignore[return-value]

        # The base distribution over rules is improper, so a rare category may be over 1.
        excess = np.maximum(self._leaf + masses(), 1)
        self._leaf, weights = self._leaf / excess, weights / excess[parents]
        # That has moved the chance that a child is one word, on which weights may depend.
        weights /= np.maximum(masses() / np.maximum(1 - self._leaf, 1e-300), 1)[parents]
        firsts = np.searchsorted(lefts, np.arange(size + 1))
        borne = np.array([is_right_borne(r.parent, r.left, r.right) for r in rules], np.bool_)
        self.rules = BinaryRules(firsts, rights, parents, weights, borne)

    def _tabulate_words(self, grammar: Grammar, keys: Integers) -> None:
        """P(meaning, word | category, a leaf) for each item that the grammar can list."""
        offered, order = ItemsOfWords(grammar, Use.SURPRISAL), np.argsort(keys)
        words = sorted({*grammar.lexicon, *grammar.coin(None, Use.SURPRISAL)})
        self._known: dict[str, tuple[Integers, Floats]] = {}
        covered = np.zeros(len(keys))
        for first in range(0, len(words), _WORDS_AT_ONCE):
            texts = words[first : first + _WORDS_AT_ONCE]
            parts = [[*offered.own(text), *offered.by_analogy(text)] for text in texts]
            listed, which = ItemList.of_each(parts, grammar.lexicon)
            if not len(which):
                continue
            items, phrases = listed.keys, [tuple(text.split(" ")) for text in texts]
            leaves = grammar.leaves(items, phrases, Use.SURPRISAL, which)
            categories = order[np.searchsorted(keys, items.category, sorter=order)]
            weights = grammar.weigh_leaves(leaves)[:, 0] / self._leaf[categories]
            drop_repeats(paired(items.item, which), weights)
            covered += np.bincount(categories, weights, len(keys))
            ends = which.searchsorted(np.arange(len(texts) + 1)).tolist()
            for text, (start, end) in zip(texts, pairwise(ends), strict=True):
                self._known[text] = categories[start:end], weights[start:end]
        self._shrink = 1 / np.maximum(covered / (1 - _LEAST_SPARE), 1)
        self._spare = 1 - covered * self._shrink

    def _tabulate_forms(self, grammar: Grammar) -> None:
        lexicon, size, words = grammar.lexicon, len(self.categories), sorted(grammar.lexicon)
        sums: defaultdict[Form, float] = defaultdict(float)
        forms: defaultdict[Form, Floats] = defaultdict(lambda: np.zeros(size))
        self._forms_of: dict[str, defaultdict[Form, float]] = {}
        for word, bias in zip(words, grammar.weigh_extensions(words, Use.SURPRISAL), strict=True):
            self._forms_of[word] = defaultdict(float)
            for (template, lexeme), count in lexicon.items_of(word):
                form = form_of(lexicon.classed_by(lexeme))
                forms[form][self._numbers[template.category]] += count
                self._forms_of[word][form] += count * bias
                sums[form] += count * bias
        totals = np.maximum(sum((forms[form] for form in sorted(forms)), np.zeros(size)), 1e-300)
        # Times a word's count with the form, this is P(form | category) P(word | form).
        self._forms = {form: row / totals / sums[form] for form, row in forms.items()}

    @property
    def texts(self) -> list[str]:
        """The words and phrases that the grammar can list."""
        return list(self._known)

    @property
    def unlisted(self) -> Floats:
        """For each category, the probability of a leaf whose word is drawn from `any_word`."""
        return (1 - _BY_FORM) * self._spare * self._leaf

    def listed(self, texts: Sequence[str], rows: Sequence[int] | Integers, size: int) -> Floats:
        """The rest of P(a leaf with this text | category), with each text added to its row."""
        own, by_form = np.zeros((2, size, len(self.categories)))
        for text, row in zip(texts, rows, strict=True):
            if text in self._known:
                np.add.at(own[row], *self._known[text])
                for form, count in sorted(self._forms_of.get(text, {}).items()):
                    by_form[row] += self._forms[form] * count
        return np.asarray((own * self._shrink + _BY_FORM * self._spare * by_form) * self._leaf)

    def leaves(self, words: Words) -> Floats:
        """For each category, P(a leaf with these words | category) over the words' `any_word`.

        As a ratio it stays within the range of a float, however strange the words are.
        """
        return self._ratio([" ".join(words)], words) + self.unlisted * (len(words) == 1)

    def beginning_with(self, words: Words) -> Floats:
        """The same for all the leaves of several words that begin so."""
        return self._ratio(self._begun.get(words, []), words)

    def _ratio(self, texts: list[str], words: Words) -> Floats:
        if not texts or texts[0] not in self._known:
            return np.zeros(len(self.categories))
        found = self.listed(texts, [0] * len(texts), 1)[0]
        return np.asarray(found * math.exp(-sum(map(self.any_word.log, words))))
