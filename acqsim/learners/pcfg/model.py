"""A trained grammar with its context identifiers summed out, and what it believes.

In the probe of word order, `probability` is that of Root → order, or without word order that of
each arrangement, summed over the meanings with two arguments. `by_category` is each arrangement's
expected share among the training sentences with two arguments.
"""

import numpy as np
from scipy.sparse import csr_array

from acqsim.ccg.kernels.arrays import Floats, Integers
from acqsim.learners.pcfg.grammar import (
    ABSENT,
    ARRANGEMENTS,
    NULL_MEANING,
    ROLES,
    Grammar,
    Weights,
    allows,
    sums,
)
from acqsim.learners.pcfg.phrases import SCHEMATA
from acqsim.learners.protocol import ORDERS, OrderBelief
from acqsim.logic.terms import Term

ARGUMENT = -1


class Model:
    def __init__(self, grammar: Grammar, counts: Weights, smoothing: float) -> None:
        self.grammar, self.counts, self._smoothing = grammar, counts, smoothing
        self.concepts, self.clauses = list(grammar.concepts), list(grammar.clauses)
        probabilities = grammar.probabilities(counts, smoothing)
        _, clause_rules, _, _, word_rules = grammar.rule_sets
        self.phrase_rules = probabilities.phrases.reshape(-1, len(SCHEMATA))
        self._word_totals = word_rules.totals(counts.words, smoothing)
        self._word_counts = csr_array(
            (counts.words, (grammar.word_of_rule, grammar.concept_of_rule))
        )

        routes = probabilities.root[grammar.order_of_rule] * probabilities.clauses
        any_context = sums(grammar.clause_of_rule, probabilities.contexts)
        best_route = np.zeros(grammar.symbol_of_rule.max() + 1)
        np.maximum.at(best_route, grammar.symbol_of_rule, routes)
        self.clause_weights: Floats = best_route[grammar.symbol_of_clause] * any_context
        """The weight of the best derivation from the root down to each clause's phrases."""
        self.clause_concepts = np.full((len(self.clauses), len(ROLES)), ABSENT)
        for row, clause in zip(self.clause_concepts, self.clauses, strict=True):
            row[: len(clause.arrangement)] = [grammar.concepts[each] for each in clause.concepts]

        no_count = probabilities.root * smoothing / clause_rules.totals(counts.clauses, smoothing)
        self.unseen_weights = self._unseen_weights(dict(zip(grammar.orders, no_count, strict=True)))
        """By arrangement, the same for a meaning that was in no context."""
        self.fillers = self._fillers()
        """The concepts of unseen meanings: predicates by their valence, and each ARGUMENT."""
        has_orders = grammar.orders == ORDERS
        stated = probabilities.root if has_orders else self._by_order(self.clause_weights)
        used = self._by_order(sums(grammar.clause_of_rule, counts.contexts))
        self.word_order = {
            order: OrderBelief(float(probability), float(share))
            for order, probability, share in zip(ORDERS, stated, used, strict=True)
        }

    def word_counts(self, word: str) -> Floats:
        """How often each concept is expected to have given this word."""
        found, table = np.zeros(len(self.concepts)), self._word_counts
        if (row := self.grammar.vocabulary.get(word)) is not None:
            cells = slice(table.indptr[row], table.indptr[row + 1])
            found[table.indices[cells]] = table.data[cells]
        return found

    def word_probabilities(self, word: str) -> Floats:
        """P(word | concept) for each concept. A word never heard has only the pseudocount."""
        return (self.word_counts(word) + self._smoothing) / self._word_totals

    def _unseen_weights(self, by_order: dict[str, float]) -> dict[str, float]:
        """An S that stands for all the arrangements of its meaning gives each an equal share."""
        return {
            arrangement: max(
                float(weight if order else weight / len(alternatives))
                for order, weight in by_order.items()
                if allows(order, arrangement)
            )
            for alternatives in ARRANGEMENTS
            for arrangement in alternatives
        }

    def _fillers(self) -> dict[int, Integers]:
        fillers: dict[int, set[Term]] = {slot: set() for slot in (ARGUMENT, *range(len(ROLES)))}
        for predicate, arguments in {clause.meaning for clause in self.clauses} - {NULL_MEANING}:
            fillers[len(arguments)].add(predicate)
            fillers[ARGUMENT].update(arguments)
        return {
            slot: np.array(sorted(self.grammar.concepts[each] for each in concepts), np.int64)
            for slot, concepts in fillers.items()
        }

    def _by_order(self, of_clauses: Floats) -> Floats:
        """The shares of the six orders among clauses with two arguments."""
        arrangements = np.array([clause.arrangement for clause in self.clauses])
        totals = np.array([of_clauses[arrangements == order].sum() for order in ORDERS])
        return totals / totals.sum() if totals.any() else np.full(len(ORDERS), 1 / len(ORDERS))
