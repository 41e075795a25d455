"""What the grammar believes about the order of subject, verb and object."""

import math
from collections.abc import Callable
from functools import cache
from typing import NamedTuple

import numpy as np

from acqsim.ccg.categories import FORWARD
from acqsim.ccg.charts.inside_outside import inside
from acqsim.ccg.constraints import Constraints
from acqsim.ccg.kernels.arrays import Floats, Indices, Integers, kernel
from acqsim.ccg.splitting.graph import SplitGraph, side_by_side
from acqsim.ccg.splitting.inventory import Template
from acqsim.learners.bayesian.events.local import Productions, Use
from acqsim.learners.bayesian.grammar import Grammar
from acqsim.learners.bayesian.store.forests import Forests
from acqsim.learners.bayesian.store.keys import ItemKeys, RuleKeys
from acqsim.learners.protocol import ORDERS, OrderBelief
from acqsim.logic.applicative import read_form
from acqsim.logic.terms import Variable, peel

# Each constant is named for its role, and stands for any constant that could fill it.
_WITH_EVENT, _WITHOUT_EVENT = "lambda $0_{ev}.V(S,O,$0)", "V(S,O)"
_SPANS = np.array([(0, 1), (1, 2), (2, 3)], np.int32)


class _Clauses(NamedTuple):
    """The forests of both forms, side by side. The graph has a copy of them for each order."""

    graph: SplitGraph
    rules: RuleKeys
    items: ItemKeys
    roots: Indices
    """For each order and form, its node in the graph."""
    root_rules: Indices
    says: Floats
    """For each order, item and position: 1 if the item is the word in that position."""
    verbs: Floats
    """For each order and item: 1 if the item is a transitive verb with that order."""


@cache
def _clauses(constraints: Constraints) -> _Clauses:
    # The shared forests would be kept for ever, with all the parts that they have gathered.
    own = Forests(constraints)
    forests = [own.of(read_form(form)) for form in (_WITH_EVENT, _WITHOUT_EVENT)]
    items = [forest.item(node) for forest in forests for node in range(len(forest.templates))]
    says = [[[lexeme == (role,) for role in order] for _, lexeme in items] for order in ORDERS]
    verbs = [_verb_order(template) if lexeme == ("V",) else None for template, lexeme in items]
    rule_ends = np.cumsum([len(forest.rules.heads) for forest in forests])
    graphs = [forest.graph for forest in forests] * len(ORDERS)
    graph, roots = side_by_side(graphs, [0, rule_ends[0]] * len(ORDERS))
    return _Clauses(
        graph,
        RuleKeys.joined([forest.rules for forest in forests]),
        ItemKeys(*np.concatenate([forest.items for forest in forests], axis=1)),
        roots.reshape(len(ORDERS), -1),
        rule_ends - 1,
        np.array(says, np.float64),
        np.array([[verb == order for verb in verbs] for order in ORDERS], np.float64),
    )


def _verb_order(verb: Template) -> str | None:
    """The order that a category such as (S\\NP)/NP gives, if it takes two plain noun phrases."""
    types, body = peel(verb.shell)
    subject = body.children[1] if len(body.children) > 2 else None
    if verb.category.atoms != 3 or len(verb.category.arguments) != 2:
        return None
    if not isinstance(subject, Variable):
        return None
    order = "V"
    for level, (slash, _) in enumerate(verb.category.arguments):
        role = "S" if subject.index == len(types) - 1 - level else "O"
        order = order + role if slash == FORWARD else role + order
    return order


def word_order(grammar: Grammar) -> dict[str, OrderBelief]:
    """Sum over the derivations that express v(a, b) in three words, whatever v, a and b are."""
    return _shares_under(grammar, grammar.weigh_rules)


def _shares_under(
    grammar: Grammar, weigh: Callable[[Productions], Floats]
) -> dict[str, OrderBelief]:
    graph, keys, items, roots, root_rules, says, verbs = _clauses(grammar.settings.constraints)
    rules, shells = weigh(Productions(keys, Use.SAYING)), grammar.shells.table
    as_leaves = grammar.leaf_chances(items.category) * grammar.shells.weigh_items(items, Use.SAYING)
    chart = inside(graph, rules[None, :], (says * as_leaves).reshape(-1, len(_SPANS)), _SPANS)
    counts, prior = shells.counts(items.category, items.shell), shells.concentration / len(ORDERS)
    shares = _shares(chart, rules, roots, root_rules, verbs, counts, prior, items.equivalent_orders)
    return dict(zip(ORDERS, map(OrderBelief._make, shares.tolist()), strict=True))


def level_orders(untrained: Grammar) -> None:
    """Type raising gives SVO and OVS yet more derivations. Discount their verbs to match.

    A bias that another factor adds to the rules is meant, so it is not levelled out.
    """
    for _ in range(20):
        beliefs = _shares_under(untrained, untrained.rules.weigh_rules)
        mixed, plain = beliefs["SVO"].probability, beliefs["SOV"].probability
        if not mixed or not plain or math.isclose(mixed, plain, rel_tol=1e-7):
            return
        untrained.order_discount += math.log2(mixed / plain)


@kernel
def _shares(
    chart: Floats,
    rules: Floats,
    roots: Indices,
    root_rules: Indices,
    verbs: Floats,
    counts: Floats,
    prior: float,
    equivalent_orders: Integers,
) -> Floats:
    """For each order, its share of the derivations and its share of the verbs."""
    shares = np.zeros((len(roots), 2))
    for order in range(len(roots)):
        for form in range(len(root_rules)):
            shares[order, 0] += rules[root_rules[form]] * chart[0, -1, roots[order, form]]
        for item in range(len(counts)):
            shares[order, 1] += verbs[order, item] * (
                counts[item] + prior / equivalent_orders[item]
            )
    for column in range(2):
        total = 0.0
        for order in range(len(roots)):
            total += shares[order, column]
        for order in range(len(roots)):
            # Constraints that allow no transitive verb leave the six orders equal.
            shares[order, column] = shares[order, column] / total if total else 1 / len(roots)
    return shares
