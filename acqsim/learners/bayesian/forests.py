"""Split graphs with the keys of their productions, kept for the shapes and forms met lately.

These caches only save time. They hold nothing learnt, and learners with the same constraints
share them.
"""

from functools import cache, lru_cache
from typing import NamedTuple

from acqsim.ccg.arrays import Integers
from acqsim.ccg.constraints import Constraints
from acqsim.ccg.graph import SplitGraph, compile_graph
from acqsim.ccg.inventory import Inventory, Template
from acqsim.learners.bayesian.base import category_base
from acqsim.learners.bayesian.keys import (
    Lexeme,
    RuleKeys,
    item_columns,
    lexeme_columns,
    rule_row,
    template_columns,
    text_key,
)
from acqsim.logic.shapes import shape_of
from acqsim.logic.terms import Term

START = text_key("START")


class _Compiled(NamedTuple):
    graph: SplitGraph
    templates: list[Template]
    template_columns: Integers
    rules: RuleKeys


class Forest(NamedTuple):
    """All the derivations of one meaning, whatever the words."""

    graph: SplitGraph
    templates: list[Template]
    lexemes: list[Lexeme]
    """For each slot group of the graph."""
    items: Integers
    """A row for each field of ItemKeys, a column for each node."""
    rules: RuleKeys
    """The graph's rules, and last the production of its root from START."""

    def item(self, node: int) -> tuple[Template, Lexeme]:
        return self.templates[node], self.lexemes[self.graph.groups[node]]


class Forests:
    def __init__(self, constraints: Constraints) -> None:
        self._inventory = Inventory(constraints)
        self._compiled = lru_cache(maxsize=4096)(self._compile)
        self.of = lru_cache(maxsize=256)(self._forest)

    def _compile(self, shape: Term) -> _Compiled:
        inventory = self._inventory
        graph = compile_graph(shape, inventory)
        templates = [inventory.templates[number] for number in graph.templates.tolist()]
        combinators = inventory.constraints.rules
        rows = [rule_row(inventory.rules[number], combinators) for number in graph.rules.tolist()]
        root = templates[0].category
        rows.append((START, text_key(root.text), category_base(root)))
        return _Compiled(graph, templates, template_columns(templates), RuleKeys.of(rows))

    def _forest(self, meaning: Term) -> Forest:
        shape, names = shape_of(meaning)
        graph, templates, columns, rules = self._compiled(shape)
        lexemes = [tuple([names[slot] for slot in slots]) for slots in graph.slot_groups]
        items = item_columns(columns, lexeme_columns(lexemes)[:, graph.groups])
        return Forest(graph, templates, lexemes, items, rules)


@cache
def forests_under(constraints: Constraints) -> Forests:
    return Forests(constraints)
