"""CKY over categories alone. It finds where meanings are worth building, at little cost."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple, Protocol

from acqsim.ccg.categories import BACKWARD, FORWARD, Category, undirected
from acqsim.ccg.combinators import Combinator, Rules
from acqsim.logic.terms import Term
from acqsim.support.caches import cached

Span = tuple[int, int]
Scores = dict[Category, float]
Join = tuple[Combinator, Category, float]


class Leaf(NamedTuple):
    """A lexical item for a span. All scores are logarithms of weights."""

    score: float
    category: Category
    shell: Term
    names: tuple[str, ...]
    source: Any = None
    """Whatever the grammar needs to know the item again."""
    span: tuple[int, int] | None = None
    """Where its own words are, if it may be stretched over words that are skipped."""


Leaves = dict[Span, list[Leaf]]


class WeightedGrammar(Protocol):
    @property
    def rules(self) -> Rules: ...

    def joins(self, left: Category, right: Category, lexical: int = 0) -> Sequence[Join]:
        """Each way in which two categories combine, with the result and the rule's score.

        `lexical` is 1 if the left one covers a single word, plus 2 if the right one does.
        """

    def root_score(self, category: Category) -> float:
        """Minus infinity if no sentence has this category."""

    def merit(self, category: Category) -> float:
        """A guess at the score of the rest of a parse, which makes categories comparable."""


class _Cell(NamedTuple):
    """A span's categories, indexed by what they need and what they can be to a functor."""

    scores: Scores
    forward: list[tuple[Category, Category]]
    backward: list[tuple[Category, Category]]
    offers: dict[Category, list[Category]]


Edge = tuple[float, Category, Combinator, float, int, Category, Category]
"""Best score, parent, combinator, the rule's score, the middle of the span, left and right."""


@cached(2**16)
def offers_of(category: Category, rules: Rules) -> tuple[Category, ...]:
    """A category itself, and what is left of it for composition of each degree."""
    whole = undirected(category) if rules.vertical else category
    return tuple(whole.after(n) for n in range(min(rules.max_degree, len(whole.arguments)) + 1))


class CategoryChart:
    def __init__(self, length: int, leaves: Leaves, grammar: WeightedGrammar, width: int) -> None:
        """Keeps `width` categories for each span."""
        self.length, self.leaves = length, leaves
        self.spans = [(i, i + n) for n in range(1, length + 1) for i in range(length - n + 1)]
        self.edges: dict[Span, list[Edge]] = {}
        self._cells: dict[Span, _Cell] = {}
        for span in self.spans:
            is_top = span == (0, length)
            scores = self._combine(span, grammar)
            if len(scores) > width and not is_top:
                ranked = [(s + grammar.merit(c), -i, c) for i, (c, s) in enumerate(scores.items())]
                scores = {c: scores[c] for _, _, c in sorted(ranked, reverse=True)[:width]}
            # Nothing combines with the whole sentence, so it needs no index.
            self._cells[span] = (
                _Cell(scores, [], [], {}) if is_top else _indexed(scores, grammar.rules)
            )
        self._top = self._cells[0, length].scores
        self.roots = {c: score for c in self._top if (score := grammar.root_score(c)) > -math.inf}

    @property
    def best_score(self) -> float:
        return max((self._top[c] + score for c, score in self.roots.items()), default=-math.inf)

    def require_root(self, skeleton: Category) -> None:
        """Keep only the parses whose root is this undirected category, in some direction."""
        self.roots = {c: score for c, score in self.roots.items() if undirected(c) is skeleton}

    def _combine(self, span: Span, grammar: WeightedGrammar) -> Scores:
        start, end = span
        scores: Scores = {}
        edges = self.edges[span] = []
        for leaf in self.leaves.get(span, ()):
            if leaf.score > scores.get(leaf.category, -math.inf):
                scores[leaf.category] = leaf.score
        joins, lowest = grammar.joins, -math.inf
        for middle in range(start + 1, end):
            lefts, forward, _, left_offers = self._cells[start, middle]
            rights, _, backward, right_offers = self._cells[middle, end]
            pairs = {(f, a): 0 for f, needed in forward for a in right_offers.get(needed, ())}
            pairs |= {(a, f): 0 for f, needed in backward for a in left_offers.get(needed, ())}
            lexical = (middle - start == 1) + 2 * (end - middle == 1)
            for left, right in pairs:
                for combinator, parent, rule in joins(left, right, lexical):
                    score = lefts[left] + rights[right] + rule
                    edges.append((score, parent, combinator, rule, middle, left, right))
                    if score > scores.get(parent, lowest):
                        scores[parent] = score
        return scores

    def outside(self, floor: float) -> dict[Span, Scores]:
        """The best score that the rest of a parse adds, for whatever can reach `floor`."""
        outside: dict[Span, Scores] = {span: {} for span in self.spans}
        outside[0, self.length] = self.roots
        for start, end in reversed(self.spans):
            above = outside[start, end]
            for score, parent, _, _, middle, left, right in self.edges[start, end] if above else ():
                if parent not in above or (total := score + above[parent]) < floor:
                    continue
                for span, child in (((start, middle), left), ((middle, end), right)):
                    rest = total - self._cells[span].scores[child]
                    if rest > outside[span].get(child, -math.inf):
                        outside[span][child] = rest
        return outside


def _indexed(scores: Scores, rules: Rules) -> _Cell:
    cell = _Cell(scores, [], [], {})
    for category in scores:
        for slash, needed in category.arguments[:1]:
            if slash in (FORWARD, BACKWARD):
                (cell.forward if slash == FORWARD else cell.backward).append((category, needed))
        for offer in offers_of(category, rules):
            cell.offers.setdefault(offer, []).append(category)
    return cell
