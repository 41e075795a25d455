"""The compiled charts, seen as a Chart. An item is made in Python only when it is asked for."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import accumulate
from typing import Any

import numpy as np

from acqsim.ccg.categories import Category, undirected
from acqsim.ccg.charts.category_chart import Leaf, Leaves, Span
from acqsim.ccg.charts.chart import Chart, Item
from acqsim.ccg.charts.compiled import cky
from acqsim.ccg.charts.joins import JoinTable, NumberedGrammar, viterbi
from acqsim.ccg.combinators import Rules
from acqsim.ccg.kernels.arrays import Floats, Integers, Rows, stacked
from acqsim.ccg.terms.flattening import ROW_BYTES, Unflattener, flattened
from acqsim.learners.loglinear.compiled import leaves as leaf_arrays
from acqsim.learners.loglinear.compiled import meanings
from acqsim.learners.loglinear.compiled.analysis import Goal, Tables
from acqsim.learners.loglinear.compiled.judge import NO_GOAL

_NODES_PER_ITEM, _LEAST_ROOM, _MOST_ROOM = 2, 4096, 2**23


class Joins:
    """The categories met so far, for a grammar whose rules carry no weight."""

    def __init__(self, rules: Rules) -> None:
        self.table = JoinTable(rules, sys.maxsize)
        self.grammar = NumberedGrammar(self.table, self)
        self._skeletons = Rows(np.int64)

    def rule_scores(self, first: int) -> Floats:
        return np.zeros((len(self.table.rules) - first, 4))

    def merits(self, first: int) -> Floats:
        return np.zeros(len(self.table.categories) - first)

    root_scores = merits

    def skeletons(self) -> Integers:
        """For each category, the number of its undirected one."""
        while new := self.table.categories[len(self._skeletons) :]:
            self._skeletons.extend([self.table.number(undirected(each)) for each in new])
        return self._skeletons.array


class Sketch:
    """A chart of categories. With `skips`, the score of skipping each word, leaves stretch."""

    def __init__(
        self,
        joins: Joins,
        length: int,
        leaves: Leaves,
        roots: Iterable[Category],
        width: int,
        skips: Sequence[float] = (),
        most_cost: float = np.inf,
    ) -> None:
        self.table, self.length, number = joins.table, length, joins.table.number
        spans = sorted(leaves)
        self.entries = [leaf for span in spans for leaf in leaves[span]]
        self.spans = [span for span in spans for _ in leaves[span]]
        rows = [
            (start * (length + 1) + end, number(leaf.category), leaf.score, 0.0)
            for start, end in spans
            for leaf in leaves[start, end]
        ]
        self.leaves, self.origins = np.array(rows, cky.ITEM), np.arange(len(rows))
        if skips:
            costs = np.array(skips, float)
            self.leaves, self.origins = leaf_arrays.stretched(self.leaves, costs, most_cost)
        self.cells, self.edges, _ = viterbi(length, self.leaves, joins.grammar, width)
        wanted = np.array([*map(number, roots)], np.int64)
        self.best_score = leaf_arrays.root(self.cells, length, joins.skeletons(), wanted)


class FlatChart(Chart):
    """A root's `own` is the sum of the weights that its features have, short of root_feature."""

    roots: list[Item]

    def __init__(
        self,
        sketch: Sketch,
        limits: meanings.Limits,
        tables: Callable[[], Tables],
        goal: Goal = NO_GOAL,
        novelty: float = 0.0,
    ) -> None:
        """`novelty` is added to a root's `own` for each feature that has no weight."""
        length, cells = sketch.length, sketch.cells.copy()
        kept, edges = cky.hopeful(cells, sketch.edges, limits.floor)
        given = length, sketch.leaves, sketch.origins, cells, kept, limits.floor
        leaves, scores, origins = leaf_arrays.hopeful(*given)
        entries = [sketch.entries[origin] for origin in origins.tolist()]
        self._spans = [sketch.spans[origin] for origin in origins.tolist()]
        terms = [flattened(leaf.shell, leaf.names) for leaf in entries]
        ends = np.array([*accumulate([len(rows) // ROW_BYTES for rows in terms])], np.int64)
        joined = cells, kept, sketch.edges.take(edges), sketch.table.ways
        guide = meanings.Guide(length, *joined, leaves, scores, stacked(terms, 4), ends)
        # Terms are flattened first, so that the tables have their constants.
        room = max(_LEAST_ROOM, 1 << (_NODES_PER_ITEM * limits.beam * length**2).bit_length())
        while True:
            items, self._sources, first, nodes = meanings.fill(guide, tables(), goal, limits, room)
            if len(nodes):
                break
            if (room := 4 * room) > _MOST_ROOM:
                raise MemoryError("the meanings of the sentence outgrow the chart")
        self._store = _Store(sketch, entries, items, Unflattener(nodes))
        made = [FlatItem(self._store, place) for place in range(first, len(items))]
        self.roots = [root for root in made if root.own > -np.inf]
        for root in made:
            root.own += novelty * root.novel

    def expectations(self, shares: dict[Item, float]) -> Iterator[tuple[Leaf, Span, float]]:
        items, entries = self._store.items, self._store.entries
        given = np.zeros(len(items))
        for root, share in shares.items():
            assert isinstance(root, FlatItem)
            given[root.place] = share
        found = meanings.expectations(items, self._sources, given, len(entries)).tolist()
        return (each for each in zip(entries, self._spans, found, strict=True) if each[2])


class _Store:
    """What items need of their chart. They do not refer to the chart, which would make a cycle."""

    def __init__(self, sketch: Sketch, entries: list[Leaf], items: Any, terms: Unflattener) -> None:
        self.cells, self.table, self.ends = sketch.cells, sketch.table, sketch.length + 1
        self.entries, self.items, self.terms = entries, items, terms


class FlatItem(Item):
    __slots__ = ("_row", "_store", "novel", "place", "repeats")

    def __init__(self, store: _Store, place: int) -> None:
        self._store, self.place = store, place
        cell, *self._row, self.novel, self.repeats, self.inside, self.best, self.own = (
            store.items.item(place)
        )
        span, number, _, _ = store.cells.item(cell)
        self.span, self.category = divmod(span, store.ends), store.table.categories[number]

    def __getattr__(self, name: str) -> Any:
        """`meaning` and `way` are filled in on first use."""
        store, (term, way, left, right) = self._store, self._row
        if name == "meaning":
            self.meaning = store.terms.term(term)
        elif name == "way" and left < 0:
            self.way = store.entries[way]
        elif name == "way":
            children = FlatItem(store, left), FlatItem(store, right)
            self.way = store.table.rules[way].combinator, *children
        return object.__getattribute__(self, name)
