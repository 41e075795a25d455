"""The equations of docs/models/bayesian.md in plain Python, one production at a time.

It reads a learner's stored counts by their fingerprints, and calls none of the code that scores.
"""

import math

import numpy as np

from acqsim.ccg.categories import FORWARD
from acqsim.ccg.combinators import combinator_of
from acqsim.ccg.splitting.inventory import Template
from acqsim.learners.bayesian.store.counts import fingerprint, paired
from acqsim.learners.bayesian.store.keys import item_keys
from acqsim.logic.shapes import shape_of

TOTAL = 1


def pair(first, second):
    return paired(np.array([first]), np.array([second])).item()


class PlainGrammar:
    def __init__(self, learner, bias=lambda category, word: 1.0):
        self.settings, self.state, self.bias = learner.settings, learner.state(), bias
        self.order_discount = learner.grammar.order_discount

    def count(self, table, head, outcome):
        keys, counts = (self.state.arrays[f"{table}_{part}"] for part in ("keys", "counts"))
        return counts[keys == pair(head, outcome)].sum() * self.state.values["scale"]

    def mean(self, table, head, outcome, alpha, base):
        seen = self.count(table, head, outcome)
        return (seen + alpha * base) / (self.count(table, head, TOTAL) + alpha)

    def root(self, category):
        keys = fingerprint("START"), fingerprint(category.text)
        return self.mean("rule", *keys, 1, 8.0**-category.atoms)

    def is_leaf(self, category):
        return self.mean("rule", fingerprint(category.text), fingerprint("lex"), 1, 0.5)

    def rule(self, parent, left, right, left_words, right_words):
        settings = self.settings
        functor = (
            left if combinator_of(parent, left, right, settings.rules).slash == FORWARD else right
        )
        slashes = [argument.slash for argument in parent.arguments]
        degrees = sum(
            settings.crossed_composition or len(set(slashes[:n]) - {"|"}) < 2
            for n in range(min(len(slashes), settings.max_degree) + 1)
        )
        base = 0.25 * 8.0 ** -functor.arguments[0].category.atoms / degrees
        keys = fingerprint(parent.text), fingerprint(f"{left} {right}")
        weight = self.mean("rule", *keys, 1, base)
        if not settings.branching_weight:
            return weight
        chance = math.prod(
            self.is_leaf(child) if words == 1 else 1 - self.is_leaf(child)
            for child, words in ((left, left_words), (right, right_words))
        )
        outcome = 4 + (left_words == 1) + 2 * (right_words == 1)
        learnt = self.mean("branching", pair(*keys), outcome, 20, chance)
        return weight * (learnt / chance) ** settings.branching_weight

    def leaf(self, category, meaning, word):
        settings, (shell, lexeme) = self.settings, shape_of(meaning)
        columns = item_keys([(Template(category, shell), lexeme)], settings.content_heads)
        item, said = columns._make(column.item() for column in columns), fingerprint(word)
        base = 0.5**item.shell_size / item.equivalent_orders**self.order_discount
        weight = self.is_leaf(category) * self.bias(category, word)
        if not settings.shells:
            weight *= self.mean(
                "meaning", item.category, item.meaning, 1, base / 100 ** len(lexeme)
            )
            return weight * self.mean("word", item.meaning, said, 1, 27.0 ** -(len(word) + 1))
        weight *= self.mean("shell", item.category, item.shell, 1, base)
        weight *= self.mean("rest", item.shell, item.rest, 1, 0.01 ** max(len(lexeme) - 1, 0))
        by_head = self.mean("head_word", item.head, said, 1, 1 / settings.word_count)
        by_lexeme = self.mean("word", item.lexeme, said, 1, by_head)
        return weight * self.head(item) * self.mean("item_word", item.item, said, 1, by_lexeme)

    def head(self, item):
        stem = self.mean("any_stem", 0, item.stem, 20, 1e-4)
        form = self.mean(
            "stem_form", item.stem, item.form, 5, self.mean("any_form", 0, item.form, 20, 0.01)
        )
        frame = self.mean("any_frame", 0, item.frame, 20, 1e-4)
        by_form = self.mean("form_frame", item.form, item.frame, 20, frame)
        by_stem = self.mean("stem_frame", item.stem, item.frame, 5, frame)
        own = self.mean("head_frame", item.head, item.frame, 5, min(by_form * by_stem / frame, 1))
        return stem * form * own / frame

    def below(self, tree):
        if not tree.children:
            return self.leaf(tree.category, tree.meaning, *tree.words)
        left, right = tree.children
        lengths = len(left.words), len(right.words)
        own = self.rule(tree.category, left.category, right.category, *lengths)
        return own * self.below(left) * self.below(right)

    def weight(self, tree):
        return self.root(tree.category) * self.below(tree)
