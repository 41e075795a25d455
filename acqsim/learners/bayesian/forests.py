"""Split graphs with the keys of their productions, kept for the shapes and forms met lately.

These caches only save time. They hold nothing learnt, and learners with the same constraints
share them.
"""

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache, lru_cache, partial
from typing import NamedTuple

from acqsim.ccg.arrays import Integers
from acqsim.ccg.constraints import Constraints
from acqsim.ccg.graph import SplitGraph, compile_graph, root_place
from acqsim.ccg.inventory import Inventory, Template
from acqsim.ccg.options import Options
from acqsim.ccg.pruning import Guide, choose_branches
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
_MOST_TEMPLATES, _MOST_EDGES = 250_000, 8_000_000
"""Beyond either, the caches start afresh."""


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


@contextmanager
def _collector_paused() -> Iterator[None]:
    """Splitting makes so many objects that the cycle collector would take a third of the time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


class Forests:
    def __init__(self, constraints: Constraints) -> None:
        self._constraints = constraints
        self._start_afresh()

    def _start_afresh(self) -> None:
        self._inventory = Inventory(self._constraints)
        self._options = lru_cache(maxsize=2**15)(partial(Options, inventory=self._inventory))
        self._compiled: dict[Term, _Compiled] = {}
        self._edges = 0
        self.of = lru_cache(maxsize=256)(self._exact)

    def _make_room(self) -> None:
        """Graphs refer to the inventory by number, so nothing can leave it singly."""
        if len(self._inventory.templates) > _MOST_TEMPLATES or self._edges > _MOST_EDGES:
            self._start_afresh()
            gc.collect()  # Parts refer to each other, and would linger.

    def _exact(self, meaning: Term) -> Forest:
        shape, names = shape_of(meaning)
        if shape not in self._compiled:
            self._make_room()
            with _collector_paused():
                graph = compile_graph(shape, self._inventory)
            self._compiled[shape] = self._with_keys(graph)
            self._edges += len(graph.edges)
        return _filled(self._compiled[shape], names)

    @_collector_paused()
    def pruned(self, meaning: Term, guide: Guide, beam: int) -> Forest:
        """The derivations that `guide` favours. They depend on the words, so are not kept."""
        self._make_room()
        shape, names = shape_of(meaning)
        chosen = choose_branches(root_place(shape, self._inventory), self._options, guide, beam)
        return _filled(self._with_keys(compile_graph(shape, self._inventory, chosen)), names)

    def _with_keys(self, graph: SplitGraph) -> _Compiled:
        inventory = self._inventory
        templates = [inventory.templates[number] for number in graph.templates.tolist()]
        combinators = inventory.constraints.rules
        rows = [rule_row(inventory.rules[number], combinators) for number in graph.rules.tolist()]
        root = templates[0].category
        rows.append((START, text_key(root.text), category_base(root)))
        return _Compiled(graph, templates, template_columns(templates), RuleKeys.of(rows))


def _filled(compiled: _Compiled, names: Lexeme) -> Forest:
    graph, templates, columns, rules = compiled
    lexemes = [tuple([names[slot] for slot in slots]) for slots in graph.slot_groups]
    items = item_columns(columns, lexeme_columns(lexemes)[:, graph.groups])
    return Forest(graph, templates, lexemes, items, rules)


@cache
def forests_under(constraints: Constraints) -> Forests:
    return Forests(constraints)
