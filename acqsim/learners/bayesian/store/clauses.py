"""The derivations of a plain transitive clause, in each order, and the frames of plain verbs."""

from functools import cache
from typing import NamedTuple

import numpy as np

from acqsim.ccg.categories import FORWARD, undirected
from acqsim.ccg.constraints import Constraints
from acqsim.ccg.kernels.arrays import Floats, Integers, kernel
from acqsim.ccg.kernels.hashing import EMPTY, Index, empty_index, insert, mix, place_of
from acqsim.ccg.splitting.inventory import Template
from acqsim.ccg.splitting.naming import root_category
from acqsim.ccg.splitting.splits import logical_splits, orderings
from acqsim.learners.bayesian.store.counts import paired
from acqsim.learners.bayesian.store.forests import Forests
from acqsim.learners.bayesian.store.keys import ItemKeys, Lexeme, RuleKeys, item_keys
from acqsim.learners.protocol import ORDERS
from acqsim.logic.applicative import read_form
from acqsim.logic.shapes import renumber, shape_of
from acqsim.logic.terms import Application, Constant, Term, peel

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


class ClauseItems(ItemKeys):
    """The words of the plain clauses. They never change, so a factor may keep what it finds."""


class Clauses(NamedTuple):
    """The inside algorithm for both forms and every order, as a fixed list of products.

    It works on cells. Cell 0 is zero, and the next ones hold the weights of the `items`.
    """

    rules: RuleKeys
    items: ClauseItems
    steps: Integers
    """Rows of a cell, and of the rule and the two cells whose product is added to it."""
    roots: Integers
    """For each order and form, the cells of the whole cut after its first word and its second."""
    root_rules: Integers
    verbs: Floats
    """For each order and node of the forests: 1 if it is a transitive verb with that order."""
    verb_keys: Integers
    """For each such verb: its node, category, shell and equivalent orders."""

    def weigh(self, rules: Floats, leaves: Floats) -> Floats:
        """For each order, the weight of all its derivations, from those of `rules` and `items`."""
        by_form, of_roots = _inside(self.steps, self.roots, self.root_rules, rules, leaves)
        return by_form @ of_roots


@kernel
def _inside(
    steps: Integers, roots: Integers, root_rules: Integers, rules: Floats, leaves: Floats
) -> tuple[Floats, Floats]:
    cells = np.zeros(1 + len(leaves) + len(steps))
    for item in range(len(leaves)):
        cells[1 + item] = leaves[item, 0]
    for i in range(len(steps)):
        cells[steps[i, 0]] += rules[steps[i, 1]] * cells[steps[i, 2]] * cells[steps[i, 3]]
    by_form, of_roots = np.empty((len(roots), len(root_rules))), np.empty(len(root_rules))
    for form in range(len(root_rules)):
        of_roots[form] = rules[root_rules[form]]
        for order in range(len(roots)):
            by_form[order, form] = cells[roots[order, form, 0]] + cells[roots[order, form, 1]]
    return by_form, of_roots


@cache
def plain_clauses(constraints: Constraints) -> Clauses:
    # The shared forests would be kept for ever, with all the parts that they have gathered.
    own = Forests(constraints)
    forests = [own.of(read_form(form)) for form in (_WITH_EVENT, _WITHOUT_EVENT)]
    nodes = [(form, n) for form, its in enumerate(forests) for n in range(len(its.templates))]
    items = [forests[form].item(node) for form, node in nodes]
    spoken = [at for at, (_, lexeme) in enumerate(items) if lexeme in (("S",), ("V",), ("O",))]
    words = {(*nodes[at], items[at][1][0]): cell for cell, at in enumerate(spoken, 1)}
    first_rules = np.cumsum([0, *[len(forest.rules.heads) for forest in forests]])
    steps: list[tuple[int, int, int, int]] = []

    def cell(form: int, node: int, roles: str) -> int:
        return joined(form, node, *roles) if len(roles) > 1 else words.get((form, node, roles), 0)

    @cache
    def joined(form: int, node: int, first: str, second: str) -> int:
        graph = forests[form].graph
        edges = graph.edges[graph.first_edges[node] : graph.first_edges[node + 1]].tolist()
        products = [
            (first_rules[form] + rule, cell(form, left, first), cell(form, right, second))
            for left, right, rule in edges
        ]
        products, whole = [each for each in products if all(each[1:])], 1 + len(words) + len(steps)
        steps.extend((whole, *each) for each in products)
        return whole if products else 0

    roots = [
        [[joined(form, 0, order[:cut], order[cut:]) for cut in (1, 2)] for form in (0, 1)]
        for order in ORDERS
    ]
    matrix = np.concatenate([forest.items for forest in forests], axis=1)
    keys = ItemKeys._make(matrix)
    patterns = [_pattern(template) if lexeme == ("V",) else None for template, lexeme in items]
    verbs = np.array([[each == order for each in patterns] for order in ORDERS], np.float64)
    of_nodes = np.arange(len(items)), keys.category, keys.shell, keys.equivalent_orders
    return Clauses(
        RuleKeys.joined([forest.rules for forest in forests]),
        ClauseItems._make(matrix.take(spoken, axis=1)),
        np.array(steps, np.int64).reshape(-1, 4),
        np.array(roots, np.int64),
        first_rules[1:] - 1,
        verbs,
        np.column_stack(of_nodes)[verbs.any(axis=0)],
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
    found = {}
    for form in _VERB_FORMS:
        verbs = _verbs_in(read_form(form), constraints)
        items = item_keys(verbs, content_heads=False)
        frames = paired(items.category, items.shell).tolist()
        for frame, (template, _) in zip(frames, verbs, strict=True):
            if (pattern := _pattern(template)) in PATTERNS:
                found[frame] = PATTERNS.index(pattern)
    index = empty_index(4 * len(found))
    insert(*index, np.array([*found], np.int64), np.array([*found.values()], np.int64))
    return index


def _verbs_in(form: Term, constraints: Constraints) -> list[tuple[Template, Lexeme]]:
    """The parts that start with V. The plain splitter finds them, since `parse` needs no other."""
    shape, names = shape_of(form)
    parts = [(Template(root_category(shape), shape), names)]
    seen, splits_of = set(parts), cache(logical_splits)
    for (parent, shell), lexeme in parts:
        for cut, *terms in splits_of(undirected(parent), shell, constraints):
            for _, *categories in orderings(parent, cut, constraints.rules):
                for category, (child, slots) in zip(categories, map(renumber, terms), strict=True):
                    part = Template(category, child), tuple(lexeme[slot] for slot in slots)
                    if "V" in part[1] and part not in seen:
                        seen.add(part)
                        parts.append(part)
    return [part for part in parts if part[1][:1] == ("V",)]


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
