"""What the grammar believes about the order of subject, verb and object."""

import math

from acqsim.ccg.kernels.arrays import Floats
from acqsim.learners.bayesian.events.local import Productions, Use
from acqsim.learners.bayesian.grammar import Grammar
from acqsim.learners.bayesian.store.clauses import plain_clauses
from acqsim.learners.protocol import ORDERS, OrderBelief


def word_order(grammar: Grammar) -> dict[str, OrderBelief]:
    """Sum over the derivations that express v(a, b) in three words, whatever v, a and b are."""
    return dict(grammar.memo(word_order, lambda: _beliefs(grammar)))


def _beliefs(grammar: Grammar) -> dict[str, OrderBelief]:
    clauses, shells = plain_clauses(grammar.settings.constraints), grammar.shells.table
    items, rules = clauses.items, grammar.weigh_rules(Productions(clauses.rules, Use.SAYING))
    leaves = grammar.weigh_shells(items) * grammar.weigh_frames(items, Use.SAYING)
    prior = shells.concentration / len(ORDERS) / items.equivalent_orders
    verbs = clauses.verbs @ (shells.counts(items.category, items.shell) + prior)
    beliefs = map(OrderBelief, _shares(clauses.weigh(rules, leaves)), _shares(verbs))
    return dict(zip(ORDERS, beliefs, strict=True))


def level_orders(untrained: Grammar) -> None:
    """Type raising gives SVO and OVS yet more derivations. Discount their verbs to match.

    A bias that another factor adds is meant, so it is not levelled out.
    """
    for _ in range(20):
        shares = dict(zip(ORDERS, _shares(untrained.weigh_orders()), strict=True))
        mixed, plain = shares["SVO"], shares["SOV"]
        if not mixed or not plain or math.isclose(mixed, plain, rel_tol=1e-7):
            return
        untrained.order_discount += math.log2(mixed / plain)


def _shares(weights: Floats) -> list[float]:
    """Constraints that allow no transitive verb leave the six orders equal."""
    values = weights.tolist()
    total = sum(values)
    return [value / total if total else 1 / len(values) for value in values]
