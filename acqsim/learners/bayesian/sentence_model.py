"""The generative model with its meanings summed out: a proper PCFG over categories and words."""

import math
from collections import Counter, defaultdict
from typing import NamedTuple

import numpy as np

from acqsim.ccg.categories import BACKWARD, FORWARD, Category
from acqsim.ccg.charts.category_chart import offers_of
from acqsim.ccg.combinators import combine
from acqsim.ccg.kernels.arrays import Floats, Integers
from acqsim.ccg.splitting.inventory import Rule
from acqsim.learners.bayesian.base import category_base, word_base
from acqsim.learners.bayesian.forests import START
from acqsim.learners.bayesian.keys import RuleKeys, category_keys, rule_row, word_keys
from acqsim.learners.bayesian.lexicon import Item, Lexicon
from acqsim.learners.bayesian.model import Model, product
from acqsim.logic.constants import name_parts

_LEAST_SPARE = 0.01
"""The share of a category's leaves that is always left for items outside the lexicon."""
_BY_FORM = 0.5
"""The share of that spare mass which goes to known words of the category's usual forms."""
_BYTES = 257
"""A word is spelt in bytes of UTF-8, and then comes a mark for its end."""


class BinaryRules(NamedTuple):
    """Numbered categories, sorted by the left child."""

    firsts: Integers
    """For each category, the first rule whose left child it is; and last, how many there are."""
    rights: Integers
    parents: Integers
    probabilities: Floats


class AnyWord:
    """P(word) whatever its place: by frequency, or else by spelling (Witten and Bell 1991)."""

    def __init__(self, heard: Counter[str]) -> None:
        self._heard, self._new = heard, len(heard) + 1
        self._total = heard.total() + self._new
        counts = np.ones(_BYTES)
        np.add.at(counts, list(_spelling("".join(heard))), 1)
        counts[-1] += len(heard)
        self._logs = np.log(counts / counts.sum())

    def log(self, word: str) -> float:
        spelt = math.log(self._new) + self._logs[[*_spelling(word), -1]].sum()
        count = self._heard[word]
        return float(np.logaddexp(math.log(count), spelt) if count else spelt) - math.log(
            self._total
        )


def _spelling(word: str) -> bytes:
    return word.encode("utf-8", "surrogatepass")


class SentenceModel:
    """A view of a learner's posterior means, which holds until the next update."""

    def __init__(self, model: Model, lexicon: Lexicon, heard: Counter[str]) -> None:
        self._model, self.any_word = model, AnyWord(heard)
        entries = {word: lexicon.items_of(word) for word in sorted(lexicon)}
        lexical = {item[0].category for own in entries.values() for item, _ in own}
        learnt = _learnt_rules(model, sorted(lexical, key=str))
        self.categories = sorted(lexical | {rule.parent for rule in learnt}, key=str)
        self._numbers = {category: i for i, category in enumerate(self.categories)}
        keys = category_keys(self.categories)

        rules = sorted(learnt, key=lambda rule: [*map(str, (rule.left, rule.right, rule.parent))])
        lefts, rights, parents = (
            np.array([self._numbers[getattr(rule, part)] for rule in rules], np.int64)
            for part in ("left", "right", "parent")
        )
        weights = np.array([learnt[rule] for rule in rules], np.float64)
        self._leaf = model.leaf(keys).weights[:, 0]
        # The base distribution over rules is improper, so a rare category may be over 1.
        excess = np.maximum(self._leaf + np.bincount(parents, weights, len(keys)), 1)
        self._leaf /= excess
        firsts = np.searchsorted(lefts, np.arange(len(keys) + 1))
        self.rules = BinaryRules(firsts, rights, parents, weights / excess[parents])

        bases = np.array([category_base(category) for category in self.categories])
        starts = RuleKeys(np.full(len(keys), START), keys[:, None], bases[:, None])
        roots = model.rules(starts).weights[:, 0]
        self.roots: Floats = roots / max(roots.sum(), 1)
        """P(category | START)."""
        totals = model.families["rule"].totals(keys)
        self.frequencies: Floats = totals / max(totals.sum(), 1e-300)
        """P(category), wherever it stands."""
        self._tabulate_words(entries)

    def _tabulate_words(self, entries: dict[str, list[tuple[Item, float]]]) -> None:
        size = len(self.categories)
        self._known = {word: self._summed_over_meanings(word, own) for word, own in entries.items()}
        covered = np.zeros(size)
        for categories, weights in self._known.values():
            np.add.at(covered, categories, weights)
        self._shrink = 1 / np.maximum(covered / (1 - _LEAST_SPARE), 1)
        self._spare = 1 - covered * self._shrink

        forms: defaultdict[str, Floats] = defaultdict(lambda: np.zeros(size))
        self._forms_of: dict[str, defaultdict[str, float]] = {}
        for word, own in entries.items():
            self._forms_of[word] = defaultdict(float)
            for (template, lexeme), count in own:
                forms[_form(lexeme)][self._numbers[template.category]] += count
                self._forms_of[word][_form(lexeme)] += count
        totals = np.maximum(sum((forms[form] for form in sorted(forms)), np.zeros(size)), 1e-300)
        # Times a word's count with the form, this is P(form | category) P(word | form).
        self._forms = {form: row / totals / row.sum() for form, row in forms.items()}

    def _summed_over_meanings(
        self, word: str, own: list[tuple[Item, float]]
    ) -> tuple[Integers, Floats]:
        """The category of each of a word's items, with P(meaning, word | category, a leaf)."""
        model, items = self._model, [item for item, _ in own]
        keys = model.keys(items)
        base = np.array([[word_base(tuple(word.split(" ")), model.settings)]])
        draws = [*model.items(keys)[1:], model.words(keys, word_keys([word]), base)]
        categories = [self._numbers[template.category] for template, _ in items]
        return np.array(categories, np.int64), product(draws)[:, 0]

    def leaves(self, words: tuple[str, ...]) -> Floats:
        """For each category, P(a leaf with these words | category) over the words' `any_word`.

        As a ratio it stays within the range of a float, however strange the words are.
        """
        text, found = " ".join(words), np.zeros(len(self.categories))
        if text in self._known:
            np.add.at(found, *self._known[text])
            found *= self._shrink
            for form, count in sorted(self._forms_of[text].items()):
                found += _BY_FORM * self._spare * self._forms[form] * count
            found *= math.exp(-sum(map(self.any_word.log, words)))
        if len(words) == 1:
            found += (1 - _BY_FORM) * self._spare
        return np.asarray(found * self._leaf)


def _form(lexeme: tuple[str, ...]) -> str:
    word_class, _, inflection = name_parts(lexeme[0] if lexeme else "")
    return f"{word_class}|{inflection}"


def _learnt_rules(model: Model, lexical: list[Category]) -> dict[Rule, float]:
    """P(rule | parent) of each rule that has a pseudocount and can be reached from the lexicon.

    The model knows its rules only by fingerprint, so they are found by trying what combines.
    """
    combinators, learnt = model.settings.rules, dict[Rule, float]()
    needing: defaultdict[Category, list[Category]] = defaultdict(list)
    offering: defaultdict[Category, list[Category]] = defaultdict(list)
    known, new = set(lexical), lexical
    while new:
        pairs = []
        for category in new:
            for offer in offers_of(category, combinators):
                offering[offer].append(category)
                pairs += [(functor, category) for functor in needing[offer]]
            for slash, needed in category.arguments[:1]:
                if slash in (FORWARD, BACKWARD):
                    needing[needed].append(category)
                    pairs += [(category, argument) for argument in offering[needed]]
        sides = [(f, a) if f.arguments[0].slash == FORWARD else (a, f) for f, a in pairs]
        # One pair of children is one outcome, even if two combinators give the same parent.
        tried = {
            (parent, left, right): Rule(parent, left, right, combinator)
            for left, right in sides
            for combinator, parent in combine.__wrapped__(left, right, combinators)
        }
        rules = [rule for rule in tried.values() if rule.parent.atoms <= model.settings.max_atoms]
        keys = RuleKeys.of([rule_row.__wrapped__(rule, combinators) for rule in rules])
        counts = model.families["rule"].counts(keys.heads, keys.outcomes.ravel())
        weights = model.rules(keys).weights[:, 0]
        found = {rules[i]: weights.item(i) for i in np.flatnonzero(counts).tolist()}
        learnt |= found
        new = sorted({rule.parent for rule in found} - known, key=str)
        known.update(new)
    return learnt
