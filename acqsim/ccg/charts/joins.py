"""Numbered categories and the scored rules that join them, as the compiled CKY pass needs."""

import sys
from collections.abc import Iterator, Sequence
from typing import NamedTuple, Protocol

import numpy as np

from acqsim.ccg.categories import BACKWARD, FORWARD, Category
from acqsim.ccg.charts.category_chart import offers_of
from acqsim.ccg.charts.compiled import cky
from acqsim.ccg.combinators import Rules, combine
from acqsim.ccg.kernels.arrays import Floats, Indices, Records, Rows, kernel
from acqsim.ccg.kernels.hashing import empty_index, insert, with_room
from acqsim.ccg.splitting.inventory import Rule

_SLASHES = {FORWARD: cky.FORWARD_SLASH, BACKWARD: cky.BACKWARD_SLASH}
_MOST_MISSING = 4096


class JoinTable:
    """The categories that parsing has met, and the rules that join them. It holds no weights."""

    def __init__(self, combinators: Rules, max_atoms: int) -> None:
        self._combinators, self._max_atoms = combinators, max_atoms
        self.categories: list[Category] = []
        self.rules: list[Rule] = []
        self._numbers: dict[Category, int] = {}
        self._rows, self._offers, self._parents = Rows(cky.CATEGORY), Rows(np.int32), Rows(np.int32)
        self._ways = Rows(np.int32, 2)
        self._pairs, self._pair_count = empty_index(), 0
        self.room = _room(1024)

    def number(self, category: Category) -> int:
        number = self._numbers.get(category)
        if number is None:
            number = self._numbers[category] = len(self.categories)
            self.categories.append(category)
            self._rows.extend([(0, 0, 0, 0, 0, 0)])
            slash, needed = category.arguments[0] if category.arguments else ("", category)
            row = _SLASHES.get(slash, 0), self.number(needed), len(category.arguments)
            offers = [*map(self.number, offers_of(category, self._combinators))]
            self._rows.array[number] = *row, category.atoms, *self._offers.extend(offers)
        return number

    def add(self, pairs: Indices) -> None:
        """Work out how these pairs of categories combine."""
        distinct = list(dict.fromkeys(map(tuple, pairs.tolist())))
        first_rule, firsts = len(self.rules), []
        for one, other in distinct:
            left, right = self.categories[one], self.categories[other]
            firsts.append(len(self.rules))
            for way, parent in combine(left, right, self._combinators):
                if parent.atoms <= self._max_atoms:
                    self.rules.append(Rule(parent, left, right, way))
        self._parents.extend([self.number(rule.parent) for rule in self.rules[first_rule:]])
        ways = [rule.combinator for rule in self.rules[first_rule:]]
        self._ways.extend([(way.slash == FORWARD, way.degree) for way in ways])
        self._pair_count += len(distinct)
        self._pairs = with_room(self._pairs, self._pair_count)
        counts = np.diff([*firsts, len(self.rules)])
        entries = cky.index_entries(np.array(distinct, np.int32), np.array(firsts), counts)
        insert(*self._pairs, *entries)

    @property
    def ways(self) -> Indices:
        """For each rule, whether its functor is the left child, and its degree."""
        return self._ways.array

    def joins(self) -> cky.Joins:
        tables = self._rows.array, self._offers.array, self._pairs, self._parents.array
        return cky.Joins(*tables, self._combinators.max_degree + 1, self._max_atoms)


def _room(edges: int) -> cky.Tables:
    missing = np.empty((_MOST_MISSING, 2), np.int32)
    return cky.Tables(np.empty(edges // 4, cky.ITEM), np.empty(edges, cky.EDGE), missing)


class Scorer(Protocol):
    """The scores of WeightedGrammar, for the rules and categories of a table from `first` on."""

    def rule_scores(self, first: int) -> Floats:
        """A row for each rule, and a column for each value of `lexical`."""

    def merits(self, first: int) -> Floats: ...

    def root_scores(self, first: int) -> Floats: ...


class NumberedGrammar:
    """A table of joins with their scores, which are fetched as the table grows."""

    def __init__(self, table: JoinTable, scorer: Scorer, root_atoms: int = sys.maxsize) -> None:
        """A category of more than `root_atoms` must not have a score as a root."""
        self.table, self._scorer, self._root_atoms = table, scorer, root_atoms
        self._rules, self._merits, self._roots = Rows(float, 4), Rows(float), Rows(float)

    def weights(self) -> cky.Weights:
        if len(self._rules) < len(self.table.rules):
            self._rules.extend(self._scorer.rule_scores(len(self._rules)))
        if (first := len(self._merits)) < len(self.table.categories):
            self._merits.extend(self._scorer.merits(first))
            self._roots.extend(self._scorer.root_scores(first))
        scores = self._rules.array, self._merits.array, self._roots.array
        return cky.Weights(*scores, self._root_atoms)


class Sketch(NamedTuple):
    """A chart of categories. Only the roots have their outside scores yet."""

    items: Records
    edges: Records
    best_score: float


def viterbi(length: int, leaves: Records, grammar: NumberedGrammar, width: int) -> Sketch:
    ((_, (items, edges, best_score)),) = viterbi_each([(length, leaves)], grammar, width)
    return Sketch(copied(items), copied(edges), best_score)


def viterbi_each(
    sentences: Sequence[tuple[int, Records]], grammar: NumberedGrammar, width: int
) -> Iterator[tuple[int, Sketch]]:
    """For each length and its leaves, their number and a sketch, which the next one overwrites.

    Those that lack joins wait, and all are added at once.
    """
    table, waiting = grammar.table, [*range(len(sentences))]
    while waiting:
        joins, weights, wanted = table.joins(), grammar.weights(), {}
        for number in waiting:
            while True:
                (length, leaves), room = sentences[number], table.room
                top, items, edges, missing = cky.fill(length, leaves, joins, weights, width, room)
                if edges >= 0:
                    break
                table.room = _room(4 * len(room.edges))
            if missing:
                wanted[number] = room.missing[:missing].copy()
            else:
                best_score = _root(room.items[top:items], weights.roots)
                yield number, Sketch(room.items[:items], room.edges[:edges], best_score)
        if waiting := [*wanted]:
            table.add(np.concatenate([*wanted.values()]))


def copied(records: Records) -> Records:
    """numpy would copy them a field at a time."""
    return np.frombuffer(bytearray(records.view(np.uint8)), records.dtype)


@kernel
def _root(tops: Records, roots: Floats) -> float:
    """Give the items of the whole sentence their outside scores, and say the best total."""
    best = -np.inf
    for item in tops:
        item.outside = roots[item.category]
        best = max(best, item.score + item.outside)
    return best
