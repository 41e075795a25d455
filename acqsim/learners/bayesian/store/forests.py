"""Split graphs with the keys of their productions, kept for the shapes and forms met lately.

These caches only save time. They hold nothing learnt, and learners with the same constraints
share them.
"""

from collections import OrderedDict
from collections.abc import Sequence
from functools import cache, lru_cache
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from acqsim.ccg.categories import Category
from acqsim.ccg.constraints import Constraints
from acqsim.ccg.kernels.arrays import Floats, Integers, Rows
from acqsim.ccg.splitting.graph import GraphBuilder, Guide, SplitGraph
from acqsim.ccg.splitting.inventory import Inventory, Template
from acqsim.learners.bayesian.store.base import equivalent_orders
from acqsim.learners.bayesian.store.counts import fingerprint, paired
from acqsim.learners.bayesian.store.keys import (
    Lexeme,
    RuleKeys,
    RuleRows,
    item_columns,
    lexeme_rows,
    name_key,
    root_row,
)
from acqsim.logic.shapes import shape_of
from acqsim.logic.terms import Term

_MOST_MEGABYTES = 56
"""Beyond this, a store of parts starts afresh. Parts refer to each other, so none leaves singly."""
_MOST_EDGES = 1_200_000
"""Beyond this, the exact graphs that have lain unused for longest are dropped."""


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
    """A builder of graphs, with the key and the size of each of its shells."""

    def __init__(self, inventory: Inventory) -> None:
        self.builder, self._shells = GraphBuilder(inventory), Rows(np.int64, 2)

    @property
    def is_full(self) -> bool:
        return self.builder.megabytes > _MOST_MEGABYTES

    def shell_rows(self, graph: SplitGraph) -> Integers:
        new_shells = self.builder.described_shells(len(self._shells))
        self._shells.extend([(fingerprint(text), symbols) for text, symbols in new_shells])
        return self._shells.array.take(graph.shells, axis=0)


class _Compiled(NamedTuple):
    graph: SplitGraph
    templates: _Templates
    template_rows: Integers
    rules: RuleKeys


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
        # The parts of large forms seldom recur, and must not crowd out those of small ones.
        self._small, self._large = _Parts(self._inventory), _Parts(self._inventory)
        self._compiled: OrderedDict[Term, _Compiled] = OrderedDict()
        self._edges = 0
        self.of = lru_cache(maxsize=256)(self._exact)

    def _exact(self, meaning: Term) -> Forest:
        shape, names = shape_of(meaning)
        if shape not in self._compiled:
            self._make_room()
            compiled = self._with_keys(self._small, self._small.builder.exact(shape))
            self._compiled[shape] = compiled
            self._edges += len(compiled.graph.edges)
        self._compiled.move_to_end(shape)
        return _filled(self._compiled[shape], names, self._content_heads)

    def _make_room(self) -> None:
        if self._small.is_full:
            self._small, self._edges = _Parts(self._inventory), 0
            self._compiled.clear()
            self.of.cache_clear()
        while self._edges > _MOST_EDGES:
            self._edges -= len(self._compiled.popitem(last=False)[1].graph.edges)

    def pruned(self, meaning: Term, guide: Guide, beam: int) -> Forest:
        """The derivations that `guide` favours. They depend on the words, so are not kept."""
        if self._large.is_full:
            self._large = _Parts(self._inventory)
        shape, names = shape_of(meaning)
        compiled = self._with_keys(self._large, self._large.builder.pruned(shape, guide, beam))
        return _filled(compiled, names, self._content_heads)

    def known_rules(self) -> tuple[Integers, Floats]:
        """For each rule of the inventory, the key of its pseudocount and its base probability."""
        if (first := len(self._rule_keys)) < len(self._inventory.rules):
            self._rules.catch_up(self._inventory.rules.listed)
            self._rule_keys.extend(paired(*self._rules.keys.array[first:, :2].T.copy()))
        return self._rule_keys.array, self._rules.bases.array

    def _with_keys(self, parts: _Parts, graph: SplitGraph) -> _Compiled:
        """The keys are those of keys.item_keys, found without building any term."""
        new_categories = self._inventory.categories[len(self._categories) :]
        self._categories.extend([(name_key(c.text), equivalent_orders(c)) for c in new_categories])
        rows = np.empty((len(graph.shells), 4), np.int64)
        rows[:, ::3] = self._categories.array.take(graph.categories, axis=0)
        rows[:, 1:3] = parts.shell_rows(graph)

        *root, root_base = root_row(self._inventory.categories[graph.categories[0]])
        bases = np.append(self.known_rules()[1].take(graph.rules), root_base)
        keys = np.empty((len(bases), 4), np.int64)
        keys[:-1], keys[-1] = self._rules.keys.array.take(graph.rules, axis=0), root
        rules = RuleKeys.of_table(keys, bases)
        return _Compiled(graph, _Templates(parts.builder, graph), rows, rules)


def _filled(compiled: _Compiled, names: Lexeme, content_heads: bool) -> Forest:
    graph, templates, rows, rules = compiled
    named = tuple(map(names.__getitem__, graph.slots))
    lexemes = [named[start:end] for start, end in pairwise(graph.first_slots)]
    items = item_columns(rows, lexeme_rows(lexemes, content_heads), graph.groups)
    return Forest(graph, templates, lexemes, items, rules)


@cache
def forests_under(constraints: Constraints, content_heads: bool) -> Forests:
    return Forests(constraints, content_heads)
