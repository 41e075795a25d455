"""A beam CKY parser that sums over the derivations of each meaning (thesis 2.2.4)."""

from __future__ import annotations

from collections.abc import Sequence
from operator import itemgetter
from typing import Protocol

from acqsim.ccg.categories import Category
from acqsim.ccg.combinators import Combinator
from acqsim.ccg.derivation import Derivation, Parse
from acqsim.logic.terms import Term

Words = tuple[str, ...]
_THRESHOLD = 1e-7
"""An item with less than this share of the merit of its cell's best is never built."""


class WeightedGrammar(Protocol):
    def entries(self, words: Words) -> Sequence[tuple[Category, Term, float]]:
        """The weighted lexical items for a span."""

    def joins(
        self, left: Category, right: Category
    ) -> Sequence[tuple[Combinator, Category, float, float]]:
        """Each way two categories combine: the result, the rule's weight and the result's merit.

        Merit estimates the weight of the rest of the parse, which makes categories comparable.
        """

    def root_weight(self, category: Category, meaning: Term) -> float: ...


class _Item:
    """All the derivations of one category and meaning over one span."""

    __slots__ = ("best", "category", "meaning", "source", "total")

    def __init__(self, category: Category, meaning: Term) -> None:
        self.category, self.meaning = category, meaning
        self.total = self.best = 0.0
        self.source: Words | tuple[Combinator, _Item, _Item] = ()

    def add(
        self, total: float, best: float, source: Words | tuple[Combinator, _Item, _Item]
    ) -> None:
        self.total += total
        if best >= self.best:
            self.best, self.source = best, source

    def derivation(self) -> Derivation:
        match self.source:
            case (Combinator() as combinator, _Item() as left, _Item() as right):
                children = left.derivation(), right.derivation()
                words = children[0].words + children[1].words
                return Derivation(self.category, self.meaning, words, combinator.symbol, children)
        return Derivation(self.category, self.meaning, tuple(map(str, self.source)))


_Cell = dict[Category, list[_Item]]


def parse(words: Words, grammar: WeightedGrammar, beam: int, best: int = 1) -> list[Parse]:
    """The `best` most probable meanings of a sentence, keeping `beam` items for each span."""
    if not words:
        return []
    chart: dict[tuple[int, int], _Cell] = {}
    for length in range(1, len(words) + 1):
        for start in range(len(words) - length + 1):
            end = start + length
            halves = [(chart[start, mid], chart[mid, end]) for mid in range(start + 1, end)]
            chart[start, end] = _fill(words[start:end], halves, grammar, beam, length == len(words))
    return _ranked(chart[0, len(words)], grammar, best)


def _fill(
    words: Words,
    halves: list[tuple[_Cell, _Cell]],
    grammar: WeightedGrammar,
    beam: int,
    is_root: bool,
) -> _Cell:
    proposals = []
    for lefts, rights in halves:
        for left_category, left_items in lefts.items():
            for right_category, right_items in rights.items():
                for combinator, parent, rule, merit in grammar.joins(left_category, right_category):
                    if is_root and parent.arguments:
                        continue
                    for left in left_items:
                        for right in right_items:
                            score = merit * rule * left.total * right.total
                            proposals.append((score, combinator, parent, rule, left, right))
    proposals.sort(key=itemgetter(0), reverse=True)

    # Meanings cost far more than weights, so only the proposals inside the beam get one.
    items: dict[tuple[Category, Term], _Item] = {}
    for score, combinator, parent, rule, left, right in proposals[: 3 * beam]:
        if len(items) == beam or score < proposals[0][0] * _THRESHOLD:
            break
        key = parent, combinator.meaning(left.meaning, right.meaning)
        item = items.get(key) or items.setdefault(key, _Item(*key))
        source = combinator, left, right
        item.add(rule * left.total * right.total, rule * left.best * right.best, source)
    for category, meaning, weight in grammar.entries(words):
        key = category, meaning
        (items.get(key) or items.setdefault(key, _Item(*key))).add(weight, weight, words)

    cell: _Cell = {}
    for item in items.values():
        cell.setdefault(item.category, []).append(item)
    return cell


def _ranked(root: _Cell, grammar: WeightedGrammar, best: int) -> list[Parse]:
    totals: dict[Term, float] = {}
    winners: dict[Term, tuple[float, _Item]] = {}
    for items in root.values():
        for item in items:
            weight = grammar.root_weight(item.category, item.meaning)
            if weight * item.total > 0:
                totals[item.meaning] = totals.get(item.meaning, 0.0) + weight * item.total
                if item.meaning not in winners or weight * item.best > winners[item.meaning][0]:
                    winners[item.meaning] = weight * item.best, item
    ranking = sorted(totals.items(), key=itemgetter(1), reverse=True)[:best]
    whole = sum(totals.values())
    return [Parse(form, total / whole, winners[form][1].derivation()) for form, total in ranking]
