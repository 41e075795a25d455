"""The compiled chart of categories, with the plain one as its oracle."""

import math
from functools import cache
from random import Random

import numpy as np
import pytest

from acqsim.ccg.categories import read_category
from acqsim.ccg.charts.category_chart import CategoryChart, Leaf
from acqsim.ccg.charts.compiled import cky
from acqsim.ccg.charts.joins import JoinTable, NumberedGrammar, viterbi
from acqsim.ccg.combinators import Rules, combine
from acqsim.logic.terms import constant
from acqsim.logic.types import ENTITY

CATEGORIES = r"S NP N NP/N N/N N\N S/S S\S S\NP S/NP (S\NP)/NP (S\S)/NP S/(S\NP) S\(S/S) S|WH NP\NP"
MOST_ATOMS = 4


class RandomGrammar:
    """Scores are few and whole, so that there are many ties."""

    def __init__(self, rules):
        self.rules, self.table = rules, JoinTable(rules, MOST_ATOMS)
        self.score = cache(lambda *key: float(-Random(str(key)).randrange(3)))

    def joins(self, left, right, lexical=0):
        ways = combine(left, right, self.rules)
        return [
            (w, p, self.score(p, left, right, lexical)) for w, p in ways if p.atoms <= MOST_ATOMS
        ]

    def root_score(self, category):
        return -math.inf if category.arguments else self.score("root", category)

    def merit(self, category):
        return self.score("merit", category)

    def rule_scores(self, first):
        rules = self.table.rules[first:]
        return np.array(
            [[self.score(*rule[:3], lexical) for lexical in range(4)] for rule in rules]
        )

    def merits(self, first):
        return np.array([*map(self.merit, self.table.categories[first:])])

    def root_scores(self, first):
        return np.array([*map(self.root_score, self.table.categories[first:])])


@pytest.mark.parametrize("rules", [Rules(), Rules(max_degree=1, crossed=True)])
@pytest.mark.parametrize(
    ("length", "width", "margin"), [(1, 2, 1), (4, 50, math.inf), (9, 10, 2), (16, 12, 0)]
)
def test_the_compiled_chart_equals_the_plain_one(rules, length, width, margin):
    grammar, chance = RandomGrammar(rules), Random(length)
    categories, shell = [*map(read_category, CATEGORIES.split())], constant("it", ENTITY)
    leaves = {
        (start, end): [
            Leaf(-chance.randrange(4), c, shell, ()) for c in chance.choices(categories, k=9)
        ]
        for start in range(length)
        for end in range(start + 1, min(length, start + 2) + 1)
    }
    plain = CategoryChart(length, leaves, grammar, width)
    table = grammar.table
    rows = [
        (start * (length + 1) + end, table.number(leaf.category), leaf.score, 0.0)
        for (start, end), own in leaves.items()
        for leaf in own
    ]
    lexical = np.array(rows, cky.ITEM)
    numbered = NumberedGrammar(table, grammar, root_atoms=1)
    items, edges, best_score = viterbi(length, lexical, numbered, width)
    spans = [divmod(span, length + 1) for span in items["span"].tolist()]
    labels = [table.categories[number] for number in items["category"]]
    assert best_score == plain.best_score > -math.inf
    roots = np.flatnonzero(items["outside"] > -math.inf)
    assert [(labels[i], items["outside"][i]) for i in roots] == list(plain.roots.items())

    outside = plain.outside(best_score - margin)
    kept_items, kept_edges = cky.hopeful(items, edges, best_score - margin)
    assert {(spans[i], labels[i]): items["outside"][i] for i in kept_items} == {
        (span, category): rest for span, own in outside.items() for category, rest in own.items()
    }
    found = {span: [] for span in plain.spans}
    for parent, left, right, join, middle, rule in edges[kept_edges].tolist():
        result, first, second, combinator = table.rules[join]
        score = items["score"][left] + items["score"][right] + rule
        found[spans[parent]].append((score, result, combinator, rule, middle, first, second))
    for (start, end), own in plain.edges.items():
        assert found[start, end] == [
            edge
            for edge in own
            if edge[1] in outside[start, end]
            and edge[5] in outside[start, edge[4]]
            and edge[6] in outside[edge[4], end]
        ]
