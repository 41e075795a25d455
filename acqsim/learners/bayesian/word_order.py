"""What the grammar believes about the order of subject, verb and object."""

import math
from functools import cache
from typing import NamedTuple

import numpy as np

from acqsim.ccg.arrays import Floats
from acqsim.ccg.categories import FORWARD
from acqsim.ccg.constraints import Constraints
from acqsim.ccg.inside_outside import inside, total_weight
from acqsim.ccg.inventory import Template
from acqsim.learners.bayesian.forests import Forest, Forests
from acqsim.learners.bayesian.keys import ItemKeys
from acqsim.learners.bayesian.model import Model
from acqsim.learners.protocol import ORDERS, OrderBelief
from acqsim.logic.applicative import read_form
from acqsim.logic.terms import Variable, peel

# Each constant is named for its role, and stands for any constant that could fill it.
_WITH_EVENT, _WITHOUT_EVENT = "lambda $0_{ev}.V(S,O,$0)", "V(S,O)"
_SPANS = np.array([(0, 1), (1, 2), (2, 3)], np.int32)


class _Clause(NamedTuple):
    forest: Forest
    items: ItemKeys
    says: Floats
    """For each order, node and position: 1 if the node is the word in that position."""
    verbs: Floats
    """For each order and node: 1 if the node is a transitive verb with that order."""


@cache
def _clause(form: str, constraints: Constraints) -> _Clause:
    # The shared forests would be kept for ever, with all the parts that they have gathered.
    forest = Forests(constraints).of(read_form(form))
    items = [forest.item(node) for node in range(len(forest.templates))]
    says = [[[lexeme == (role,) for role in order] for _, lexeme in items] for order in ORDERS]
    verbs = [_verb_order(template) if lexeme == ("V",) else None for template, lexeme in items]
    return _Clause(
        forest,
        ItemKeys(*forest.items),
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


def word_order(model: Model) -> dict[str, OrderBelief]:
    """Sum over the derivations that express v(a, b) in three words, whatever v, a and b are."""
    by_derivation, by_category = np.zeros(len(ORDERS)), np.zeros(len(ORDERS))
    shells = model.families["shell"]
    for form in (_WITH_EVENT, _WITHOUT_EVENT):
        forest, items, says, verbs = _clause(form, model.settings.constraints)
        rules, shell = model.rules(forest.rules).weights[:, 0], model.shell(items).weights
        leaves = says * (model.leaf(items.category).weights * shell)
        charts = [inside(forest.graph, rules, of_order, _SPANS) for of_order in leaves]
        by_derivation += rules[-1] * np.array([total_weight(chart) for chart in charts])
        prior = shells.concentration / len(ORDERS) / items.equivalent_orders
        pseudocounts = shells.counts(items.category, items.shell) + prior
        by_category += (verbs * pseudocounts).sum(axis=1)
    beliefs = zip(_normalised(by_derivation), _normalised(by_category), strict=True)
    return {order: OrderBelief(*belief) for order, belief in zip(ORDERS, beliefs, strict=True)}


def level_orders(untrained: Model) -> None:
    """Type raising gives SVO and OVS yet more derivations. Discount their verbs to match."""
    for _ in range(20):
        beliefs = word_order(untrained)
        mixed, plain = beliefs["SVO"].probability, beliefs["SOV"].probability
        if not mixed or not plain or math.isclose(mixed, plain, rel_tol=1e-7):
            return
        untrained.order_discount += math.log2(mixed / plain)


def _normalised(weights: Floats) -> list[float]:
    """Constraints that allow no transitive verb leave the six orders equal."""
    total = float(weights.sum())
    return [weight / total if total else 1 / len(ORDERS) for weight in weights.tolist()]
