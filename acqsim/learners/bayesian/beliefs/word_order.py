"""What the grammar believes about the order of subject, verb and object."""

import math

import numpy as np

from acqsim.ccg.kernels.arrays import Floats, Integers
from acqsim.ccg.kernels.compiling import kernel_with
from acqsim.learners.bayesian.events.local import Productions, Use
from acqsim.learners.bayesian.grammar import Grammar
from acqsim.learners.bayesian.store import counts as tables
from acqsim.learners.bayesian.store.clauses import plain_clauses
from acqsim.learners.bayesian.store.counts import count_of
from acqsim.learners.protocol import ORDERS, OrderBelief


def word_order(grammar: Grammar) -> dict[str, OrderBelief]:
    """Sum over the derivations that express v(a, b) in three words, whatever v, a and b are."""
    return dict(grammar.memo(word_order, lambda: _beliefs(grammar)))


def _beliefs(grammar: Grammar) -> dict[str, OrderBelief]:
    clauses, shells = plain_clauses(grammar.settings.constraints), grammar.shells.table
    items, rules = clauses.items, grammar.weigh_rules(Productions(clauses.rules, Use.SAYING))
    leaves = grammar.weigh_shells(items) * grammar.weigh_frames(items, Use.SAYING)
    prior, nodes = shells.concentration / len(ORDERS), clauses.verbs.shape[1]
    verbs = clauses.verbs @ _verb_counts(*shells.table, prior, clauses.verb_keys, nodes)
    beliefs = map(OrderBelief, _shares(clauses.weigh(rules, leaves)), _shares(verbs))
    return dict(zip(ORDERS, beliefs, strict=True))


@kernel_with(tables)
def _verb_counts(
    keys: Integers, counts: Floats, scale: float, prior: float, verbs: Integers, nodes: int
) -> Floats:
    """For each node that is a verb, its pseudocount and its part of its order's `prior`."""
    found = np.zeros(nodes)
    for row in range(len(verbs)):
        verb = verbs[row]
        found[verb[0]] = count_of(keys, counts, verb[1], verb[2]) * scale + prior / verb[3]
    return found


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
