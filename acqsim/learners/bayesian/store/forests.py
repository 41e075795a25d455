"""Split graphs with the keys of their productions, kept for the shapes and forms met lately.

These caches only save time. They hold nothing learnt, and learners with the same constraints
share them.
"""

from collections.abc import Callable, Sequence
from functools import cache
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from acqsim.ccg.categories import Category
from acqsim.ccg.constraints import Constraints
from acqsim.ccg.kernels.arrays import Floats, Integers, Rows
from acqsim.ccg.splitting.graph import GraphBuilder, Guide, SplitGraph
from acqsim.ccg.splitting.inventory import Inventory, Template
from acqsim.learners.bayesian.store.base import equivalent_orders
from acqsim.learners.bayesian.store.counts import paired
from acqsim.learners.bayesian.store.forest_keys import lexeme_keys, rule_keys, template_keys
from acqsim.learners.bayesian.store.keys import (
    Lexeme,
    RuleKeys,
    RuleRows,
    item_columns,
    name_key,
    root_row,
)
from acqsim.logic.shapes import shape_of
from acqsim.logic.terms import Term
from acqsim.support.caches import cached, within_budget

_GRAPH_BYTES = 1500
"""What a graph takes besides its arrays."""
_FOREST_BYTES = 45_000


class _Templates(Sequence[Template]):
    """The template of each node. Few are ever looked at, so each is built only then."""

    def __init__(self, builder: GraphBuilder, graph: SplitGraph) -> None:
        self._builder, self._graph = builder, graph

    def __len__(self) -> int:
        return len(self._graph.shells)

    def __getitem__(self, node: Any) -> Any:
        return self._builder.template(self._graph, node)

    def categories(self, nodes: Integers) -> list[Category]:
        numbers = self._graph.categories.take(nodes).tolist()
        return [*map(self._builder.inventory.categories.__getitem__, numbers)]


class _Parts:
    """A builder of graphs, and the graphs that it keeps."""

    def __init__(self, inventory: Inventory) -> None:
        self.builder = GraphBuilder(inventory)
        self._graphs: dict[Term, SplitGraph] = {}
        self._graph_bytes = 0

    @property
    def nbytes(self) -> int:
        return self.builder.nbytes + self._graph_bytes

    def exact(self, shape: Term) -> SplitGraph:
        if (graph := self._graphs.get(shape)) is None:
            graph = self._graphs[shape] = self.builder.exact(shape)
            self._graph_bytes += _GRAPH_BYTES + sum(array.nbytes for array in graph)
        return graph


class _PartCache:
    """Parts refer to each other, so none leaves singly. A graph being built keeps the old ones."""

    def __init__(self, inventory: Inventory, drop_forests: Callable[[], None]) -> None:
        self.parts, self._drop_forests = _Parts(inventory), drop_forests
        within_budget(self, lambda cache: cache.parts.nbytes)

    def cache_clear(self) -> None:
        self.parts = _Parts(self.parts.builder.inventory)
        self._drop_forests()


class Forest(NamedTuple):
    """All the derivations of one meaning, whatever the words."""

    graph: SplitGraph
    templates: _Templates
    lexemes: list[Lexeme]
    """For each slot group of the graph."""
    items: Integers
    """A row for each field of ItemKeys, a column for each node."""
    rules: RuleKeys
    """The graph's rules, and last the production of its root from START."""

    def item(self, node: int) -> tuple[Template, Lexeme]:
        return self.templates[node], self.lexemes[self.graph.groups[node]]


class Forests:
    def __init__(self, constraints: Constraints, content_heads: bool = False) -> None:
        self._content_heads = content_heads
        self._inventory = Inventory(constraints)
        self._categories = Rows(np.int64, 2)
        self._rules, self._rule_keys = RuleRows(constraints.rules), Rows(np.int64)
        self.of = cached(256, _FOREST_BYTES)(self._exact)
        # The parts of large forms seldom recur, and must not crowd out those of small ones.
        self._small = _PartCache(self._inventory, self.of.cache_clear)
        self._large = _PartCache(self._inventory, lambda: None)

    def _exact(self, meaning: Term) -> Forest:
        (shape, names), parts = shape_of(meaning), self._small.parts
        return self._forest(parts.builder, parts.exact(shape), names)

    def pruned(self, meaning: Term, guide: Guide, beam: int) -> Forest:
        """The derivations that `guide` favours. They depend on the words, so are not kept."""
        (shape, names), builder = shape_of(meaning), self._large.parts.builder
        return self._forest(builder, builder.pruned(shape, guide, beam), names)

    def known_rules(self) -> tuple[Integers, Floats]:
        """For each rule of the inventory, the key of its pseudocount and its base probability."""
        if (first := len(self._rule_keys)) < len(self._inventory.rules):
            self._rules.catch_up(self._inventory.rules.listed)
            self._rule_keys.extend(paired(*self._rules.keys.array[first:, :2].T.copy()))
        return self._rule_keys.array, self._rules.bases.array

    def _forest(self, builder: GraphBuilder, graph: SplitGraph, names: Lexeme) -> Forest:
        """The keys are those of keys.item_keys, found without building any term."""
        categories = self._inventory.categories
        if new := categories[len(self._categories) :]:
            self._categories.extend([(name_key(c.text), equivalent_orders(c)) for c in new])
        items = item_columns(
            template_keys(graph.categories, graph.shells, self._categories.array, builder.shells()),
            lexeme_keys(graph, names, self._content_heads),
            graph.groups,
        )
        bases, root = self.known_rules()[1], root_row(categories[graph.categories.item(0)])
        rules = RuleKeys._make(rule_keys(graph.rules, self._rules.keys.array, bases, *root))
        named = tuple(map(names.__getitem__, graph.slots.tolist()))
        lexemes = [named[start:end] for start, end in pairwise(graph.first_slots.tolist())]
        return Forest(graph, _Templates(builder, graph), lexemes, items, rules)


@cache
def forests_under(constraints: Constraints, content_heads: bool) -> Forests:
    return Forests(constraints, content_heads)
