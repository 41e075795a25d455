"""The scores that the parser gives to rules and categories, worked out for many at once."""

import math

import numpy as np

from acqsim.ccg.charts.joins import JoinTable
from acqsim.ccg.combinators import Rules
from acqsim.ccg.kernels.arrays import Floats, Rows, logs
from acqsim.learners.bayesian.events.local import Productions, Use
from acqsim.learners.bayesian.grammar import Grammar
from acqsim.learners.bayesian.store.keys import RuleKeys, RuleRows, root_row
from acqsim.support.caches import Growing


class _KeyedJoins:
    """A table of joins with the keys of its rules and categories. Learners share it."""

    def __init__(self, combinators: Rules, max_atoms: int) -> None:
        self.table, self._rules = JoinTable(combinators, max_atoms), RuleRows(combinators)
        self._root_keys, self._root_bases = Rows(np.int64, 4), Rows(float)

    def rules(self, first: int) -> RuleKeys:
        """The rules from the `first` on."""
        self._rules.catch_up(self.table.rules)
        return RuleKeys.of_table(self._rules.keys.array[first:], self._rules.bases.array[first:])

    def roots(self, first: int) -> RuleKeys:
        """The productions from START of the categories from the `first` on."""
        rows = [root_row(category) for category in self.table.categories[len(self._root_keys) :]]
        self._root_keys.extend([row[:-1] for row in rows])
        self._root_bases.extend([row[-1] for row in rows])
        return RuleKeys.of_table(self._root_keys.array[first:], self._root_bases.array[first:])


_RULE_BYTES = 400
_keyed_joins = Growing(_KeyedJoins, lambda keyed: _RULE_BYTES * len(keyed.table.rules))


class JoinScores:
    """Logs of weights. They hold until the next update."""

    def __init__(self, grammar: Grammar) -> None:
        self._grammar = grammar
        self._keyed = _keyed_joins(grammar.settings.rules, grammar.settings.max_atoms)
        self.table = self._keyed.table

    def rule_scores(self, first: int) -> Floats:
        rules = Productions(self._keyed.rules(first), Use.PARSING)
        scores = logs(self._grammar.weigh_rules(rules))[:, None]
        by_length = self._grammar.score_joins(rules)
        return scores.repeat(4, axis=1) if by_length is None else scores + by_length

    def merits(self, first: int) -> Floats:
        """How often each category occurs at all."""
        roots = self._keyed.roots(first)
        return logs(self._grammar.rules.table.totals(roots.outcomes.ravel()) + roots.base[:, 0])

    def root_scores(self, first: int) -> Floats:
        weights = self._grammar.weigh_rules(Productions(self._keyed.roots(first), Use.PARSING))
        is_atom = [not category.arguments for category in self.table.categories[first:]]
        return np.where(is_atom, logs(weights), -math.inf)
