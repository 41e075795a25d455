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

from acqsim.ccg.constraints import Constraints
from acqsim.ccg.kernels.arrays import Floats, Integers, Rows
from acqsim.ccg.splitting.graph import GraphBuilder, Guide, SplitGraph
from acqsim.ccg.splitting.inventory import Inventory, Template
from acqsim.learners.bayesian.base import category_base, equivalent_orders
from acqsim.learners.bayesian.counts import fingerprint, paired
from acqsim.learners.bayesian.keys import (
    Lexeme,
    RuleKeys,
    item_columns,
    lexeme_rows,
    rule_row,
    text_key,
)
from acqsim.logic.shapes import shape_of
from acqsim.logic.terms import Term

START = text_key("START")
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
    templates: Sequence[Template]
    template_rows: Integers
    rules: RuleKeys


class Forest(NamedTuple):
    """All the derivations of one meaning, whatever the words."""

    graph: SplitGraph
    templates: Sequence[Template]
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
        self._rule_pairs, self._rule_bases = Rows(np.int64, 2), Rows(np.float64)
        self._rule_keys = Rows(np.int64)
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
        inventory = self._inventory
        if new := inventory.rules.listed[len(self._rule_keys) :]:
            heads, outcomes, bases = RuleKeys.of(
                [rule_row(r, inventory.constraints.rules) for r in new]
            )
            self._rule_pairs.extend(np.column_stack([heads, outcomes]))
            self._rule_bases.extend(bases.ravel())
            self._rule_keys.extend(paired(heads, outcomes.ravel()))
        return self._rule_keys.array, self._rule_bases.array

    def _with_keys(self, parts: _Parts, graph: SplitGraph) -> _Compiled:
        """The keys are those of keys.item_keys, found without building any term."""
        new_categories = self._inventory.categories[len(self._categories) :]
        self._categories.extend([(text_key(c.text), equivalent_orders(c)) for c in new_categories])
        rows = np.empty((len(graph.shells), 4), np.int64)
        rows[:, ::3] = self._categories.array.take(graph.categories, axis=0)
        rows[:, 1:3] = parts.shell_rows(graph)

        templates = _Templates(parts.builder, graph)
        root = self._inventory.categories[graph.categories[0]]
        bases = np.append(self.known_rules()[1].take(graph.rules), category_base(root))
        pairs = np.empty((2, len(bases)), np.int64)
        pairs[:, :-1] = self._rule_pairs.array.take(graph.rules, axis=0).T
        pairs[:, -1] = START, text_key(root.text)
        return _Compiled(
            graph, templates, rows, RuleKeys(pairs[0], pairs[1, :, None], bases[:, None])
        )


def _filled(compiled: _Compiled, names: Lexeme, content_heads: bool) -> Forest:
    graph, templates, rows, rules = compiled
    named = tuple(map(names.__getitem__, graph.slots))
    lexemes = [named[start:end] for start, end in pairwise(graph.first_slots)]
    items = item_columns(rows, lexeme_rows(lexemes, content_heads), graph.groups)
    return Forest(graph, templates, lexemes, items, rules)


@cache
def forests_under(constraints: Constraints, content_heads: bool = False) -> Forests:
    return Forests(constraints, content_heads)
