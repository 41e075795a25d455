"""A beam CKY chart that sums over the derivations of each meaning (thesis 2.2.4 and 4.2).

Meanings cost far more than categories. So they are built best first, guided by a chart of
categories, and never for an item that cannot reach a floor.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator
from heapq import heapify, heappop, heappush
from operator import attrgetter

from acqsim.ccg.categories import Category
from acqsim.ccg.charts.category_chart import CategoryChart, Leaf, Scores, Span
from acqsim.ccg.charts.compiled.cube_pruning import TRIES_PER_ITEM
from acqsim.ccg.combinators import Combinator
from acqsim.ccg.derivation import Derivation, Parse
from acqsim.logic.shapes import fill
from acqsim.logic.terms import Term

Judge = Callable[[Term, Span], float | None]
"""Gives the score of a meaning's own features, or None to keep it out of the chart."""
_NEGLIGIBLE = 1e-7


class Item:
    """All the derivations of one category and meaning over one span."""

    __slots__ = ("best", "category", "inside", "meaning", "own", "share", "sources", "span", "way")

    def __init__(self, category: Category, meaning: Term, span: Span, own: float) -> None:
        self.category, self.meaning, self.span = category, meaning, span
        self.own = own
        """The score of the meaning itself. It ranks the item, but counts only at the root."""
        self.inside = self.best = -math.inf
        self.sources: list[tuple[float, Way]] = []
        self.way: Way
        """How the best derivation is made."""
        self.share = 0.0

    @property
    def score(self) -> float:
        return self.inside + self.own

    def add(self, inside: float, best: float, way: Way) -> None:
        self.sources.append((inside, way))
        high, low = (inside, self.inside) if inside > self.inside else (self.inside, inside)
        self.inside = high + math.log1p(math.exp(low - high))
        if best > self.best:
            self.best, self.way = best, way

    def nodes(self) -> Iterator[Item]:
        """The nodes of the best derivation."""
        yield self
        if not isinstance(self.way, Leaf):
            yield from self.way[1].nodes()
            yield from self.way[2].nodes()

    def derivation(self, words: tuple[str, ...]) -> Derivation:
        covered = words[slice(*self.span)]
        if isinstance(self.way, Leaf):
            own = range(*(self.way.span or self.span))
            skipped = tuple(i for i, place in enumerate(range(*self.span)) if place not in own)
            return Derivation(self.category, self.meaning, covered, skipped=skipped)
        combinator, left, right = self.way
        children = left.derivation(words), right.derivation(words)
        return Derivation(self.category, self.meaning, covered, combinator.symbol, children)


Way = Leaf | tuple[Combinator, Item, Item]


def log_sum(scores: Iterable[float]) -> float:
    scores = list(scores)
    highest = max(scores, default=-math.inf)
    return highest + math.log(sum(math.exp(s - highest) for s in scores)) if scores else highest


class Chart:
    def __init__(
        self, guide: CategoryChart, beam: int, floor: float, judge: Judge = lambda *_: 0.0
    ) -> None:
        """Builds at most `beam` items for each span, besides lexical ones."""
        self._guide, self._beam, self._floor, self._judge = guide, beam, floor, judge
        self._cells: dict[Span, dict[Category, list[Item]]] = {}
        self._items: list[Item] = []
        for span, outside in guide.outside(floor).items():
            cell = self._cells[span] = {}
            items = self._fill(span, outside) if outside else []
            self._items += items
            for item in sorted(items, key=attrgetter("score"), reverse=True):
                cell.setdefault(item.category, []).append(item)
        self.roots = [item for items in self._cells[0, guide.length].values() for item in items]
        for root in self.roots:
            root.own += guide.roots[root.category]

    def _fill(self, span: Span, outside: Scores) -> list[Item]:
        items: dict[tuple[Category, Term], Item | None] = {}

        def item_for(category: Category, meaning: Term) -> Item | None:
            key = category, meaning
            if key not in items:
                own = self._judge(meaning, span)
                items[key] = None if own is None else Item(category, meaning, span, own)
            return items[key]

        for leaf in self._guide.leaves.get(span, ()):
            is_hopeful = (
                leaf.category in outside and leaf.score + outside[leaf.category] >= self._floor
            )
            if is_hopeful and (item := item_for(leaf.category, fill(leaf.shell, leaf.names))):
                item.add(leaf.score, leaf.score, leaf)
        most = len(items) + self._beam
        proposals = self._best_first(span, outside)
        for _, (parent, combinator, rule, left, right) in zip(
            range(TRIES_PER_ITEM * self._beam), proposals, strict=False
        ):
            if item := item_for(parent, combinator.meaning(left.meaning, right.meaning)):
                way = combinator, left, right
                item.add(rule + left.inside + right.inside, rule + left.best + right.best, way)
            if len(items) == most:
                break
        return [item for item in items.values() if item]

    def _best_first(
        self, span: Span, outside: Scores
    ) -> Iterator[tuple[Category, Combinator, float, Item, Item]]:
        """Cube pruning: an edge is a grid of left by right items, explored from its best corner."""
        grids = []
        queue: list[tuple[float, int, int, int]] = []
        for _, parent, combinator, rule, middle, left, right in self._guide.edges[span]:
            if parent in outside:
                lefts = self._cells[span[0], middle].get(left)
                if lefts and (rights := self._cells[middle, span[1]].get(right)):
                    hope = rule + lefts[0].score + rights[0].score + outside[parent]
                    queue.append((-hope, len(queue), 0, 0))
                    grids.append((parent, combinator, rule, lefts, rights))
        heapify(queue)
        while queue and -queue[0][0] >= self._floor:
            _, number, row, column = heappop(queue)
            parent, combinator, rule, lefts, rights = grids[number]
            yield parent, combinator, rule, lefts[row], rights[column]
            for i, j in ((row, column + 1), (row + 1, 0))[: 1 if column else 2]:
                if i < len(lefts) and j < len(rights):
                    hope = rule + lefts[i].score + rights[j].score + outside[parent]
                    heappush(queue, (-hope, number, i, j))

    def parses(
        self, words: tuple[str, ...], best: int, tidy: Callable[[Term], Term] = lambda term: term
    ) -> list[Parse]:
        """The most probable meanings, each summed over its categories and derivations."""
        by_meaning: dict[Term, list[Item]] = {}
        for root in self.roots:
            by_meaning.setdefault(tidy(root.meaning), []).append(root)
        total = log_sum(root.score for root in self.roots)
        scored = [(log_sum(item.score for item in items), items) for items in by_meaning.values()]
        parses = []
        for score, items in sorted(scored, key=lambda each: -each[0])[:best]:
            top = max(items, key=lambda item: item.best + item.own)
            parses.append(Parse(tidy(top.meaning), math.exp(score - total), top.derivation(words)))
        return parses

    def expectations(self, shares: dict[Item, float]) -> Iterator[tuple[Leaf, Span, float]]:
        """Pass each root's share down to the leaves, by the weights of its derivations."""
        for item in self._items:
            item.share = shares.get(item, 0.0)
        for item in reversed(self._items):
            if abs(item.share) < _NEGLIGIBLE:
                continue
            for inside, way in item.sources:
                part = item.share * math.exp(inside - item.inside)
                if isinstance(way, Leaf):
                    yield way, item.span, part
                else:
                    way[1].share += part
                    way[2].share += part
