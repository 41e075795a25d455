"""Splitting with lookahead: a beam search for the best way to split a whole parse, to the leaves.

One split at a time must choose among halves that are all new and score alike. Looking further down
shows which of them fall apart into items that the lexicon already has.
"""

from __future__ import annotations

from heapq import nlargest
from itertools import accumulate
from operator import attrgetter

import numpy as np

from acqsim.ccg.charts.category_chart import Leaf
from acqsim.ccg.charts.chart import Item
from acqsim.learners.loglinear.expansion import Proposal
from acqsim.learners.loglinear.initial import InitialWeights, Names, fits_of_halves
from acqsim.learners.loglinear.lexicon import Frame, factor
from acqsim.learners.loglinear.model import Model
from acqsim.learners.loglinear.splits import splits_of
from acqsim.learners.protocol import Words

_TIE = 1e-6
_COST_PER_ATOM = 0.3
"""Simpler categories are explored first."""


class _Node:
    __slots__ = ("best", "choice", "hope", "item", "promise", "splits", "start")

    def __init__(self, start: int, item: Proposal, score: float, hope: float) -> None:
        self.start, self.item = start, item
        self.best = score
        """Its score as a lexical item, until a split is found to be better."""
        self.hope = hope
        """What it may score once it is fully split."""
        self.promise = -float("inf")
        """The best hope of a whole parse that has it."""
        self.splits: list[tuple[_Node, _Node]] = []
        self.choice: tuple[_Node, _Node] | None = None

    def leaves(self) -> list[_Node]:
        return [self] if self.choice is None else self.choice[0].leaves() + self.choice[1].leaves()


class _Search:
    def __init__(self, model: Model, initial: InitialWeights, words: Words, names: Names) -> None:
        self._model, self._initial, self._words = model, initial, words
        self._constraints = model.settings.constraints
        self._nodes: dict[tuple[int, int, Frame, Names], _Node] = {}
        self.by_length: list[list[_Node]] = [[] for _ in range(len(words) + 1)]
        self._rows = {name: row for row, name in enumerate(names)}
        self._tables = initial.tables(words, names)
        # What each word can add beyond its first weight, by being an item that is in use.
        leaves = model.leaves(words, frozenset(names))
        gains = [
            max(
                [0.0, *[x.score - initial.of((word,), x.names) for x in leaves.get((i, i + 1), ())]]
            )
            for i, word in enumerate(words)
        ]
        self._gains = list(accumulate([g + model.settings.item_weight for g in gains], initial=0.0))

    def node(self, start: int, end: int, frame: Frame, names: Names, fit: float) -> _Node:
        key = start, end, frame, names
        if key not in self._nodes:
            item = Proposal(self._words[start:end], frame, names)
            hope = score = self._model.lexicon.score(
                *item, self._initial.of(item.words, names, fit)
            )
            if end - start > 1:
                gains = self._gains[end] - self._gains[start]
                hope = max(score, fit + gains - _COST_PER_ATOM * frame.category.atoms)
            self._nodes[key] = _Node(start, item, score, hope)
            self.by_length[end - start].append(self._nodes[key])
        return self._nodes[key]

    def expand(self, node: _Node, width: int) -> None:
        """Split a node in the `width` best-aligned ways of sharing out its words and constants."""
        words, frame, names = node.item
        start, end = node.start, node.start + len(words)
        splits = splits_of(frame, self._constraints)
        rows = np.array([self._rows[name] for name in names], np.int64)
        fits = fits_of_halves(*self._tables, rows, splits.sharings, start, end)
        for place in np.argsort(-(fits[0] + fits[1]), axis=None, kind="stable")[:width].tolist():
            way, step = divmod(place, len(words) - 1)
            middle, (left_fit, right_fit) = start + step + 1, fits[:, way, step].tolist()
            for (left, left_slots), (right, right_slots) in splits.halves(way):
                halves = (
                    self.node(start, middle, left, tuple([names[i] for i in left_slots]), left_fit),
                    self.node(
                        middle, end, right, tuple([names[i] for i in right_slots]), right_fit
                    ),
                )
                node.splits.append(halves)
                promise = node.promise - node.hope + halves[0].hope + halves[1].hope
                for half in halves:
                    half.promise = max(half.promise, promise)


def best_analysis(
    model: Model, initial: InitialWeights, words: Words, root: Item
) -> list[Proposal]:
    """The items of the best derivation found, or else those that improve on a phrase of `root`."""
    whole = Proposal(words, *factor(root.category, root.meaning))
    score, items = _split_fully(model, initial, whole)
    if score > model.out_of_context(words, root) + _TIE:
        return items
    items = []
    for node in root.nodes():
        if isinstance(node.way, Leaf) and node is not root and node.span[1] - node.span[0] > 1:
            phrase = Proposal(words[slice(*node.span)], *factor(node.category, node.meaning))
            score, parts = _split_fully(model, initial, phrase)
            items += parts if score > model.out_of_context(words, node) + _TIE else []
    return items


def _split_fully(
    model: Model, initial: InitialWeights, item: Proposal
) -> tuple[float, list[Proposal]]:
    """The beam may pass over a phrase that is worth splitting, so each left whole gets its own."""
    top = _search(model, initial, item)
    if top.choice is None:
        return top.best, [item]
    parts = [
        _split_fully(model, initial, leaf.item) if leaf.item.words[1:] else (leaf.best, [leaf.item])
        for leaf in top.leaves()
    ]
    return sum(score for score, _ in parts), [each for _, items in parts for each in items]


def _search(model: Model, initial: InitialWeights, item: Proposal) -> _Node:
    width = model.settings.lookahead
    words, frame, names = item
    search = _Search(model, initial, words, names)
    top = search.node(0, len(words), frame, names, initial.fit(words, names))
    top.promise = top.hope
    for nodes in search.by_length[:1:-1]:
        for node in nlargest(width, nodes, key=attrgetter("promise")):
            search.expand(node, width)
    for nodes in search.by_length:
        for node in nodes:
            for left, right in node.splits:
                if left.best + right.best > node.best + _TIE:
                    node.best, node.choice = left.best + right.best, (left, right)
    return top
