"""The chart of meanings in compiled code. Only the terms of whole parses are ever built."""

import math
from collections.abc import Callable, Sequence
from functools import cached_property
from itertools import accumulate
from typing import NamedTuple, TypeVar

import numpy as np

from acqsim.ccg.categories import Category
from acqsim.ccg.charts.chart import log_sum
from acqsim.ccg.charts.compiled import cky, cube_pruning
from acqsim.ccg.charts.joins import JoinTable, NumberedGrammar, Sketch, viterbi_each
from acqsim.ccg.derivation import Derivation, Parse
from acqsim.ccg.kernels.arrays import Records, stacked
from acqsim.ccg.splitting.inventory import Rule, Template
from acqsim.ccg.terms.flattening import ROW_BYTES, Unflattener, flattened
from acqsim.logic.terms import Term

_NODES_PER_SPAN, _LEAST_ROOM, _MOST_ROOM = 32, 1024, 2**24
Value = TypeVar("Value")


class NumberedLeaves(NamedTuple):
    items: Records
    """Of type cky.ITEM, in order of their spans."""
    entry: Callable[[int], tuple[Template, tuple[str, ...]]]
    """The template and the constants of each."""


class MeaningChart:
    """It finds what a Chart does, if a CategoryChart guides that and no judge does."""

    def __init__(
        self,
        length: int,
        leaves: NumberedLeaves,
        sketch: Sketch,
        table: JoinTable,
        beam: int,
        margin: float,
    ) -> None:
        self._length, self._table = length, table
        self.meanings: list[Term] = []
        """Of the items that cover the whole sentence, which are its roots."""
        self._roots, self._entries = np.zeros(0, np.int64), {}
        cells, edges, best_score = sketch
        if best_score == -math.inf:
            return
        floor = best_score - margin
        kept, kept_edges = cky.hopeful(cells, edges, floor)
        hopeful = cube_pruning.hopeful_leaves(leaves.items, cells, kept, floor)
        self._entries = {leaf: leaves.entry(leaf) for leaf, _ in hopeful.tolist()}
        terms = [flattened(template.shell, names) for template, names in self._entries.values()]
        ends = np.array([*accumulate([len(rows) // ROW_BYTES for rows in terms])], np.int64)
        given = cells, edges.take(kept_edges), kept, leaves.items, hopeful, stacked(terms, 4), ends
        room = max(_LEAST_ROOM, 1 << (_NODES_PER_SPAN * length**2).bit_length())
        while True:
            items, roots, nodes = cube_pruning.fill(*given, self._table.ways, beam, floor, room)
            if len(nodes):
                break
            if (room := 4 * room) > _MOST_ROOM:
                raise MemoryError("the meanings of the sentence outgrow the chart")
        self._cells, self._items, self._roots = cells, items, roots
        self._terms = Unflattener(nodes)
        self._rows = items.take(roots).tolist()
        self.meanings = [self._terms.term(row[1]) for row in self._rows]

    def carriers(self) -> list[list[tuple[int, tuple[str, ...]]]]:
        """For each root, where each leaf of its best derivation starts, and its constants."""
        return self.fold(
            lambda start, end, category, names: [(start, names)],
            lambda start, end, rule, left, right: left + right,
        )

    def fold(
        self,
        of_leaf: Callable[[int, int, Category, tuple[str, ...]], Value],
        of_join: Callable[[int, int, Rule, Value, Value], Value],
    ) -> list[Value]:
        """A value for each root's best derivation, made from the leaves up. Both functions are
        given a span. Readings share most of their parts, and each part is visited once."""
        values: dict[int, Value] = {}
        rules, entries = self._table.rules, self._entries
        for item, (start, end, way, left, right) in self._parts:
            if left < 0:
                template, names = entries[way]
                values[item] = of_leaf(start, end, template.category, names)
            else:
                values[item] = of_join(start, end, rules[way], values[left], values[right])
        return [values[root] for root in self._roots.tolist()]

    @cached_property
    def _parts(self) -> list[tuple[int, tuple[int, ...]]]:
        """The items of those derivations, each after its children."""
        found, waiting = {}, self._roots.tolist()
        while waiting:
            if (item := waiting.pop()) >= 0 and item not in found:
                cell, _, way, left, right, _, _ = self._items.item(item)
                start, end = divmod(self._cells.item(cell)[0], self._length + 1)
                found[item] = start, end, way, left, right
                waiting += left, right
        return sorted(found.items())

    def derivations(self, words: tuple[str, ...]) -> list[Derivation]:
        """The best one of each root."""
        return [self._derivation(root, words) for root in self._roots.tolist()]

    def parses(self, words: tuple[str, ...], best: int, bonuses: list[float]) -> list[Parse]:
        """The most probable meanings, once each root has had its bonus added to its score."""
        return [
            Parse((top := self._derivation(item, words)).meaning, share, top)
            for item, share in self._ranked(best, bonuses)
        ]

    def best(self, bonuses: list[float]) -> Parse | None:
        """The first of those, without its derivation."""
        for top, share in self._ranked(1, bonuses):
            return Parse(self._terms.term(self._items.item(top)[1]), share)
        return None

    def _ranked(self, best: int, bonuses: list[float]) -> list[tuple[int, float]]:
        """The best item of each of those meanings, and the meaning's probability."""
        if len(self.meanings) < 2:
            return [(root, 1.0) for root in self._roots.tolist()]
        scores, peaks = [], []
        by_meaning: dict[Term, list[int]] = {}
        for root, (cell, *_, inside, peak) in enumerate(self._rows):
            own = self._cells.item(cell)[-1] + bonuses[root]
            scores.append(inside + own)
            peaks.append(peak + own)
            by_meaning.setdefault(self.meanings[root], []).append(root)
        total = log_sum(scores)
        scored = [
            (log_sum([scores[root] for root in roots]) if roots[1:] else scores[roots[0]], roots)
            for roots in by_meaning.values()
        ]
        return [
            (self._roots.item(max(roots, key=peaks.__getitem__)), math.exp(score - total))
            for score, roots in sorted(scored, key=lambda each: -each[0])[:best]
        ]

    def _derivation(self, item: int, words: tuple[str, ...]) -> Derivation:
        cell, term, way, left, right, _, _ = self._items.item(item)
        span, number, _, _ = self._cells.item(cell)
        start, end = divmod(span, self._length + 1)
        own = self._table.categories[number], self._terms.term(term), words[start:end]
        if left < 0:
            return Derivation(*own)
        children = self._derivation(left, words), self._derivation(right, words)
        return Derivation(*own, self._table.rules[way].combinator.symbol, children)


def meaning_charts(
    sentences: Sequence[tuple[int, NumberedLeaves]],
    grammar: NumberedGrammar,
    beam: int,
    margin: float,
) -> list[MeaningChart]:
    """A chart for each length and its leaves."""
    sketches = viterbi_each([(length, own.items) for length, own in sentences], grammar, beam)
    return [
        MeaningChart(length, leaves, sketch, grammar.table, beam, margin)
        for (length, leaves), sketch in zip(sentences, sketches, strict=True)
    ]
