"""The scores that the parser gives to rules and categories, worked out for many at once."""

import math
from functools import cache

import numpy as np

from acqsim.ccg.charts.joins import JoinTable
from acqsim.ccg.combinators import Rules
from acqsim.ccg.kernels.arrays import Floats, Integers, Rows, logs
from acqsim.learners.bayesian.base import category_base
from acqsim.learners.bayesian.forests import START
from acqsim.learners.bayesian.keys import RuleKeys, rule_row, text_key
from acqsim.learners.bayesian.model import Model


class _KeyedJoins:
    """A table of joins with the keys of its rules and categories. Learners share it."""

    def __init__(self, combinators: Rules, max_atoms: int) -> None:
        self.table, self._combinators = JoinTable(combinators, max_atoms), combinators
        self._rule_keys, self._rule_bases = Rows(np.int64, 4), Rows(float)
        self._category_keys, self._category_bases = Rows(np.int64), Rows(float)

    def rules(self, first: int) -> tuple[RuleKeys, Integers, Integers]:
        """The rules from the `first` on, with the keys of their left and right children."""
        new = self.table.rules[len(self._rule_keys) :]
        rows = [
            (*rule_row(r, self._combinators), text_key(r.left.text), text_key(r.right.text))
            for r in new
        ]
        self._rule_keys.extend([(*row[:2], *row[3:]) for row in rows])
        self._rule_bases.extend([row[2] for row in rows])
        heads, outcomes, lefts, rights = self._rule_keys.array[first:].T.copy()
        return (
            RuleKeys(heads, outcomes[:, None], self._rule_bases.array[first:, None]),
            lefts,
            rights,
        )

    def categories(self, first: int) -> tuple[Integers, Floats]:
        """The keys and base probabilities of the categories from the `first` on."""
        new = self.table.categories[len(self._category_keys) :]
        self._category_keys.extend([text_key(category.text) for category in new])
        self._category_bases.extend([category_base(category) for category in new])
        return self._category_keys.array[first:], self._category_bases.array[first:]


_keyed_joins = cache(_KeyedJoins)


class JoinScores:
    """Logs of posterior means. They hold until the next update."""

    def __init__(self, model: Model) -> None:
        self._model = model
        self._keyed = _keyed_joins(model.settings.rules, model.settings.max_atoms)
        self.table = self._keyed.table

    def rule_scores(self, first: int) -> Floats:
        rules, lefts, rights = self._keyed.rules(first)
        scores = logs(self._model.rules(rules).weights[:, 0])[:, None]
        if not self._model.settings.branching_weight:
            return scores.repeat(4, axis=1)
        return scores + self._model.branching_scores(rules, lefts, rights)

    def merits(self, first: int) -> Floats:
        """How often each category occurs at all."""
        keys, bases = self._keyed.categories(first)
        return logs(self._model.families["rule"].totals(keys) + bases)

    def root_scores(self, first: int) -> Floats:
        keys, bases = self._keyed.categories(first)
        starts = RuleKeys(np.full(len(keys), START), keys[:, None], bases[:, None])
        is_atom = [not category.arguments for category in self.table.categories[first:]]
        return np.where(is_atom, logs(self._model.rules(starts).weights[:, 0]), -math.inf)
