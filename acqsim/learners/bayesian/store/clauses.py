"""The derivations of a plain transitive clause, in each order, and the frames of plain verbs."""

from functools import cache
from typing import NamedTuple

import numpy as np

from acqsim.ccg.categories import FORWARD
from acqsim.ccg.charts.inside_outside import inside
from acqsim.ccg.constraints import Constraints
from acqsim.ccg.kernels.arrays import Floats, Indices, Integers, kernel
from acqsim.ccg.kernels.hashing import EMPTY, Index, empty_index, insert, mix, place_of
from acqsim.ccg.splitting.graph import SplitGraph, side_by_side
from acqsim.ccg.splitting.inventory import Template
from acqsim.learners.bayesian.store.counts import paired
from acqsim.learners.bayesian.store.forests import Forests
from acqsim.learners.bayesian.store.keys import ItemKeys, RuleKeys
from acqsim.learners.protocol import ORDERS
from acqsim.logic.applicative import read_form
from acqsim.logic.terms import Application, Constant, peel

# Each constant is named for its role, and stands for any constant that could fill it.
_WITH_EVENT, _WITHOUT_EVENT = "lambda $0_{ev}.V(S,O,$0)", "V(S,O)"
_SUBJECTS, _OBJECTS = ("S", "lambda $1_{e}.n|S($1)"), ("O", "lambda $2_{e}.n|O($2)")
"""A verb may take a bare noun as it is, and so have frames with N as well as NP."""
_VERB_FORMS = (
    _WITHOUT_EVENT,
    *[f"lambda $0_{{ev}}.V({s},$0)" for s in _SUBJECTS],
    *[f"lambda $0_{{ev}}.V({s},{o},$0)" for s in _SUBJECTS for o in _OBJECTS],
)
PATTERNS = (*ORDERS, "SV", "VS", "OV", "VO")
"""The places that a verb's category may give to its spoken subject and object."""
_SPANS = np.array([(0, 1), (1, 2), (2, 3)], np.int32)


class Clauses(NamedTuple):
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

    def weigh(self, rules: Floats, leaves: Floats) -> Floats:
        """For each order, the weight of all its derivations, from those of `rules` and `items`."""
        words = (self.says * leaves).reshape(-1, len(_SPANS))
        chart = inside(self.graph, rules[None, :], words, _SPANS)
        return np.asarray(chart[0, -1, self.roots] @ rules[self.root_rules])


@cache
def plain_clauses(constraints: Constraints) -> Clauses:
    # The shared forests would be kept for ever, with all the parts that they have gathered.
    own = Forests(constraints)
    forests = [own.of(read_form(form)) for form in (_WITH_EVENT, _WITHOUT_EVENT)]
    items = [forest.item(node) for forest in forests for node in range(len(forest.templates))]
    says = [[[lexeme == (role,) for role in order] for _, lexeme in items] for order in ORDERS]
    verbs = [_pattern(template) if lexeme == ("V",) else None for template, lexeme in items]
    rule_ends = np.cumsum([len(forest.rules.heads) for forest in forests])
    graphs = [forest.graph for forest in forests] * len(ORDERS)
    graph, roots = side_by_side(graphs, [0, rule_ends[0]] * len(ORDERS))
    return Clauses(
        graph,
        RuleKeys.joined([forest.rules for forest in forests]),
        ItemKeys(*np.concatenate([forest.items for forest in forests], axis=1)),
        roots.reshape(len(ORDERS), -1),
        rule_ends - 1,
        np.array(says, np.float64),
        np.array([[verb == order for verb in verbs] for order in ORDERS], np.float64),
    )


def verb_patterns(items: ItemKeys, constraints: Constraints) -> Integers:
    """Of the items that have a plain verb's frame: a row with the place of each among the items,
    its place in PATTERNS, its head and its stem."""
    return _with_frames(
        *_verb_frames(constraints), items.category, items.shell, items.head, items.stem
    )


@kernel
def _with_frames(
    keys: Integers,
    patterns: Integers,
    categories: Integers,
    shells: Integers,
    heads: Integers,
    stems: Integers,
) -> Integers:
    found, count = np.empty((len(heads), 4), np.int64), 0
    for item in range(len(heads)):
        place = place_of(keys, mix(categories[item], shells[item]))
        if keys[place] != EMPTY:
            found[count, 0], found[count, 1] = item, patterns[place]
            found[count, 2], found[count, 3] = heads[item], stems[item]
            count += 1
    return found[:count]


@cache
def _verb_frames(constraints: Constraints) -> Index:
    """Their patterns, by their keys."""
    own, found = Forests(constraints), {}
    for form in _VERB_FORMS:
        forest = own.of(read_form(form))
        items = ItemKeys._make(forest.items)
        for node, frame in enumerate(paired(items.category, items.shell).tolist()):
            template, lexeme = forest.item(node)
            if lexeme[:1] == ("V",) and (pattern := _pattern(template)) in PATTERNS:
                found[frame] = PATTERNS.index(pattern)
    index = empty_index(4 * len(found))
    insert(*index, np.array([*found], np.int64), np.array([*found.values()], np.int64))
    return index


def _pattern(verb: Template) -> str:
    """Where a category puts its noun phrases: SVO for (S\\NP)/NP, if the subject is taken last."""
    (types, body), pattern = peel(verb.shell), "V"
    if not isinstance(body, Application) or not isinstance(body.head, Constant):
        return ""
    for level, (slash, taken) in enumerate(verb.category.arguments):
        variable = 1 << (len(types) - 1 - level)
        roles = [r for r, own in zip("SO", body.arguments, strict=False) if own.free & variable]
        if len(roles) != 1 or taken.arguments:
            return ""
        pattern = pattern + roles[0] if slash == FORWARD else roles[0] + pattern
    return pattern
