"""The chart of meanings in compiled code. A term is built only when it is asked for."""

import math
from collections.abc import Callable, Sequence
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from acqsim.ccg.charts.chart import log_sum
from acqsim.ccg.charts.compiled import cube_pruning
from acqsim.ccg.charts.joins import JoinTable, NumberedGrammar, Sketch, copied, viterbi_each
from acqsim.ccg.derivation import Derivation, Parse
from acqsim.ccg.kernels.arrays import Integers, Records, kernel, stacked
from acqsim.ccg.splitting.inventory import Template
from acqsim.ccg.terms.flattening import ROW_BYTES, Unflattener, flattened
from acqsim.ccg.terms.occurrences import listed
from acqsim.logic.terms import Term

_NODES_PER_SPAN, _LEAST_ROOM, _MOST_ROOM = 32, 1024, 2**24
LEAF, CATEGORY, RULE, START, END = range(5)
"""Of a word in a derivation: the entry that starts there, and its leaf's category; and the rule
whose right child it opens, with that rule's span. What it lacks is -1."""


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
        self._length, self.table = length, table
        self._roots: Integers = np.zeros(0, np.int64)
        """The items that cover the whole sentence."""
        self.entries: list[tuple[Template, tuple[str, ...]]] = []
        """Of the leaves that a parse may have."""
        if sketch.best_score == -math.inf:
            return
        floor = sketch.best_score - margin
        part = cube_pruning.hopeful_part(sketch.items, sketch.edges, leaves.items, floor)
        self.entries = [*map(leaves.entry, part[2]["place"].tolist())]
        terms = [flattened(template.shell, names) for template, names in self.entries]
        ends = np.array([*accumulate([len(rows) // ROW_BYTES for rows in terms])], np.int64)
        given = *part, stacked(terms, 4), ends, table.ways, beam, floor
        room = max(_LEAST_ROOM, 1 << (_NODES_PER_SPAN * length**2).bit_length())
        while True:
            items, roots, nodes = cube_pruning.fill(*given, room)
            if len(nodes):
                break
            if (room := 4 * room) > _MOST_ROOM:
                raise MemoryError("the meanings of the sentence outgrow the chart")
        # Copies give the spare room back, for the next sentence to find in the processor's cache.
        self._cells, self._items, self._roots = part[0], copied(items), roots.copy()
        self._nodes = nodes[: nodes[0]].copy()

    def __len__(self) -> int:
        """The number of roots."""
        return len(self._roots)

    def meaning(self, root: int) -> Term:
        return self._term(self._roots.item(root))

    def _term(self, item: int) -> Term:
        return Unflattener(self._nodes).term(self._items.item(item)[1])

    def occurrences(self) -> Integers:
        """Those of each root's meaning, for Occurrences."""
        return listed(self._nodes, self._items["term"][self._roots].astype(np.int64))

    def bracketings(self) -> Integers:
        """A row for each word, in each root's best derivation."""
        return _bracketings(self._items, self._cells, self._roots, self._length)

    def carriers(self) -> list[list[tuple[int, tuple[str, ...]]]]:
        """For each root, where each leaf of its best derivation starts, and its constants."""
        found = self.bracketings()[:, LEAF].reshape(-1, self._length).tolist() if self else []
        return [
            [(start, self.entries[leaf][1]) for start, leaf in enumerate(leaves) if leaf >= 0]
            for leaves in found
        ]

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
            return Parse(self._term(top), share)
        return None

    def _ranked(self, best: int, bonuses: list[float]) -> list[tuple[int, float]]:
        """The best item of each of those meanings, and the meaning's probability."""
        items = self._roots.tolist()
        if len(items) < 2:
            return [(item, 1.0) for item in items]
        scores, peaks = [], []
        by_meaning: dict[int, list[int]] = {}
        for root, (cell, term, _, _, _, inside, peak) in enumerate(map(self._items.item, items)):
            own = self._cells.item(cell)[-1] + bonuses[root]
            scores.append(inside + own)
            peaks.append(peak + own)
            by_meaning.setdefault(term, []).append(root)
        total = log_sum(scores)
        scored = [
            (log_sum([scores[root] for root in roots]) if roots[1:] else scores[roots[0]], roots)
            for roots in by_meaning.values()
        ]
        return [
            (items[max(roots, key=peaks.__getitem__)], math.exp(score - total))
            for score, roots in sorted(scored, key=lambda each: -each[0])[:best]
        ]

    def _derivation(self, item: int, words: tuple[str, ...]) -> Derivation:
        cell, _, way, left, right, _, _ = self._items.item(item)
        span, number, _, _ = self._cells.item(cell)
        start, end = divmod(span, self._length + 1)
        own = self.table.categories[number], self._term(item), words[start:end]
        if left < 0:
            return Derivation(*own)
        children = self._derivation(left, words), self._derivation(right, words)
        return Derivation(*own, self.table.rules[way].combinator.symbol, children)


def meaning_charts(
    sentences: Sequence[tuple[int, NumberedLeaves]],
    grammar: NumberedGrammar,
    beam: int,
    margin: float,
) -> list[MeaningChart]:
    """A chart for each length and its leaves."""
    sketches = viterbi_each([(length, own.items) for length, own in sentences], grammar, beam)
    charts = {
        number: MeaningChart(*sentences[number], sketch, grammar.table, beam, margin)
        for number, sketch in sketches
    }
    return [charts[number] for number in range(len(sentences))]


@kernel
def _bracketings(items: Records, cells: Records, roots: Integers, length: int) -> Integers:
    rows, waiting = np.empty((len(roots) * length, END + 1), np.int64), np.empty(length, np.int64)
    for number in range(len(roots)):
        first, waiting[0], count = number * length, roots[number], 1
        for row in range(first, first + length):
            rows[row, LEAF] = rows[row, RULE] = rows[row, START] = rows[row, END] = -1
        while count:
            count -= 1
            item = items[waiting[count]]
            start, end = divmod(cells[item.cell].span, length + 1)
            if item.left < 0:
                rows[first + start, LEAF] = item.way
                for row in range(first + start, first + end):
                    rows[row, CATEGORY] = cells[item.cell].category
            else:
                row = first + cells[items[item.right].cell].span // (length + 1)
                rows[row, RULE], rows[row, START], rows[row, END] = item.way, start, end
                waiting[count], waiting[count + 1] = item.left, item.right
                count += 2
    return rows
