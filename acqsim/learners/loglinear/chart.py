"""A pruned, packed CKY chart for a log-linear CCG, with expectations (thesis 4.2).

Meanings cost far more than categories. So the sentence is first parsed with categories alone,
which gives each span and category the best score that the rest of a parse can add. Meanings are
then built best first, and never for an item that cannot reach the floor.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Collection, Iterator
from functools import cache
from heapq import heapify, heappop, heappush, nlargest
from operator import attrgetter

from acqsim.ccg.categories import BACKWARD, FORWARD, Category, undirected
from acqsim.ccg.combinators import Combinator, Rules, combine
from acqsim.learners.loglinear.lexicon import Option
from acqsim.logic.terms import Term

Span = tuple[int, int]
Options = dict[Span, list[Option]]
Judge = Callable[[Term, Span], float | None]
"""Gives the score of a meaning's own features, or None to keep it out of the chart."""
_Edge = tuple[float, Category, Combinator, int, Category, Category]
_NEGLIGIBLE = 1e-7


class Item:
    """All the derivations of one category and meaning over one span. Scores are logarithms."""

    __slots__ = ("best", "category", "inside", "meaning", "own", "share", "sources", "span", "way")

    def __init__(self, category: Category, meaning: Term, span: Span, own: float) -> None:
        self.category, self.meaning, self.span = category, meaning, span
        self.own = own
        """The score of the meaning's features, which counts only at the root."""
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
        if not isinstance(self.way, Option):
            yield from self.way[1].nodes()
            yield from self.way[2].nodes()


Way = Option | tuple[Combinator, Item, Item]


@cache
def _offers(category: Category) -> tuple[Category, ...]:
    """What a category can be to a functor: itself, or by composition its result."""
    whole = undirected(category)
    return (whole, whole.after(1)) if category.arguments else (whole,)


class Chart:
    def __init__(
        self, length: int, options: Options, rules: Rules, roots: Collection[Category], width: int
    ):
        self._options, self._length = options, length
        self._spans = [(i, i + n) for n in range(1, length + 1) for i in range(length - n + 1)]
        self._edges: dict[Span, list[_Edge]] = {}
        self._best: dict[Span, dict[Category, float]] = {}
        self._parse_categories(rules, width)
        top = self._best[0, length]
        self._roots = {c: score for c, score in top.items() if undirected(c) in roots}
        self.best_lexical_score = max(self._roots.values(), default=-math.inf)
        self._items: list[Item] = []

    def _parse_categories(self, rules: Rules, width: int) -> None:
        # For each span: functors by direction with what they want, and categories by what they offer.
        index: dict[
            Span, tuple[list[Category], list[Category], dict[Category, list[Category]]]
        ] = {}
        for span in self._spans:
            start, end = span
            best: dict[Category, float] = {}
            edges: list[_Edge] = []
            for option in self._options.get(span, ()):
                category = option.template.frame.category
                if option.score > best.get(category, -math.inf):
                    best[category] = option.score
            for middle in range(start + 1, end):
                lefts, rights = self._best[start, middle], self._best[middle, end]
                if not lefts or not rights:
                    continue
                forward, _, left_offers = index[start, middle]
                _, backward, right_offers = index[middle, end]
                pairs = {
                    (f, a): 0 for f in forward for a in right_offers.get(f.arguments[0][1], ())
                }
                pairs |= {
                    (a, f): 0 for f in backward for a in left_offers.get(f.arguments[0][1], ())
                }
                for left, right in pairs:
                    for combinator, parent in combine(left, right, rules):
                        score = lefts[left] + rights[right]
                        edges.append((score, parent, combinator, middle, left, right))
                        if score > best.get(parent, -math.inf):
                            best[parent] = score
            if len(best) > width and end - start < self._length:
                best = {c: best[c] for c in nlargest(width, best, key=best.__getitem__)}
            self._best[span], self._edges[span] = best, edges
            forward, backward, offers = index[span] = [], [], {}
            for category in best:
                slash = category.arguments[0].slash if category.arguments else ""
                if slash in (FORWARD, BACKWARD):
                    (forward if slash == FORWARD else backward).append(category)
                for offer in _offers(category):
                    offers.setdefault(offer, []).append(category)

    def _outside(self, floor: float) -> dict[Span, dict[Category, float]]:
        outside: dict[Span, dict[Category, float]] = {span: {} for span in self._spans}
        outside[0, self._length] = dict.fromkeys(self._roots, 0.0)
        for start, end in reversed(self._spans):
            above = outside[start, end]
            for score, parent, _, middle, left, right in self._edges[start, end] if above else ():
                if parent not in above or (total := score + above[parent]) < floor:
                    continue
                for span, child in (((start, middle), left), ((middle, end), right)):
                    rest = total - self._best[span][child]
                    if rest > outside[span].get(child, -math.inf):
                        outside[span][child] = rest
        return outside

    def build(self, judge: Judge, beam: int, floor: float = -math.inf) -> list[Item]:
        """Build the meanings, with at most `beam` combinations a span. Returns the root items."""
        outside = self._outside(floor)
        cells: dict[Span, dict[Category, list[Item]]] = {}
        self._items = []
        for span in self._spans:
            cell = cells[span] = {}
            if outside[span]:
                items = self._fill(span, cells, outside[span], judge, beam, floor)
                self._items += items
                for item in sorted(items, key=attrgetter("score"), reverse=True):
                    cell.setdefault(item.category, []).append(item)
        return [item for items in cells[0, self._length].values() for item in items]

    def _fill(
        self,
        span: Span,
        cells: dict[Span, dict[Category, list[Item]]],
        outside: dict[Category, float],
        judge: Judge,
        beam: int,
        floor: float,
    ) -> list[Item]:
        items: dict[tuple[Category, Term], Item | None] = {}

        def item_for(category: Category, meaning: Term) -> Item | None:
            if (category, meaning) not in items:
                own = judge(meaning, span)
                items[category, meaning] = (
                    None if own is None else Item(category, meaning, span, own)
                )
            return items[category, meaning]

        for option in self._options.get(span, ()):
            frame = option.template.frame
            if frame.category in outside and option.score + outside[frame.category] >= floor:
                if item := item_for(frame.category, frame.meaning(option.lexeme.names)):
                    item.add(option.score, option.score, option)

        # Cube pruning: each edge is a grid of left by right items, explored from its best corner.
        grids, queue = [], []
        for _, parent, combinator, middle, left, right in self._edges[span]:
            if parent in outside:
                lefts, rights = cells[span[0], middle].get(left), cells[middle, span[1]].get(right)
                if lefts and rights:
                    hope = lefts[0].score + rights[0].score + outside[parent]
                    queue.append((-hope, len(grids), 0, 0))
                    grids.append((parent, combinator, lefts, rights))
        heapify(queue)
        tries = 0
        while (
            queue
            and -queue[0][0] >= floor
            and tries < 4 * beam
            and len(items) < 2 * beam + len(self._options.get(span, ()))
        ):
            tries += 1
            _, number, row, column = heappop(queue)
            parent, combinator, lefts, rights = grids[number]
            first, second = lefts[row], rights[column]
            if item := item_for(parent, combinator.meaning(first.meaning, second.meaning)):
                way = combinator, first, second
                item.add(first.inside + second.inside, first.best + second.best, way)
            for i, j in ((row, column + 1), (row + 1, 0))[: 1 if column else 2]:
                if i < len(lefts) and j < len(rights):
                    hope = lefts[i].score + rights[j].score + outside[parent]
                    heappush(queue, (-hope, number, i, j))
        return [item for item in items.values() if item]

    def expectations(self, shares: dict[Item, float]) -> Iterator[tuple[Option, float]]:
        """Pass each root's share down to the lexical options, by the weights of its derivations."""
        for item in self._items:
            item.share = shares.get(item, 0.0)
        for item in reversed(self._items):
            if abs(item.share) < _NEGLIGIBLE:
                continue
            for inside, way in item.sources:
                part = item.share * math.exp(inside - item.inside)
                if isinstance(way, Option):
                    yield way, part
                else:
                    way[1].share += part
                    way[2].share += part
