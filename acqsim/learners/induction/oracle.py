r"""The oracle derivation forest of a tree, and its categories (Wang, algorithms 1 to 5).

A head can take its dependents in several orders, and all of them make the forest. Inverse rules
work down from the root: if "goats eat pears" is S and "goats" is N, then "eat pears" is S\N.
Application and composition are both undone in this way. Each pair of categories is then joined
again, and is kept only if it gives the right category and the right head. So every derivation in
the forest gives back its tree.
"""

from collections.abc import Collection, Iterator, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from acqsim.ccg.categories import BACKWARD, FORWARD, Category
from acqsim.converter.trees import Token
from acqsim.learners.induction.forest import Forest, Inventory
from acqsim.learners.induction.inverse import induce
from acqsim.learners.induction.rules import (
    EMPTY,
    OPPOSITE,
    Kind,
    N,
    Step,
    functor,
    is_modifier,
    starred,
    steps_between,
    verb_for_raising,
)
from acqsim.learners.induction.seeds import OBJECTS, SUBJECTS, Gaps, Seed, Seeds, label_of
from acqsim.learners.induction.settings import InductionSettings
from acqsim.learners.induction.trees import ROOT, dependents_of
from acqsim.support.limits import MAX_FOREST_NODES

_SUBJECT_FIRST = 2
"""The cost, in nats, of a verb that takes its subject before an object on its other side."""
_AGAINST_SEED = 4
"""The cost of a dependent that is not what its label suggests."""
_FREE, _UNDER_MARKER = "", "marker"
"""Where a node stands. A main functor has its slash instead, for the normal form."""
_NONE = -1


class _OvergrownError(Exception):
    """A head with dozens of arguments could take them in millions of orders."""


class Vertex(NamedTuple):
    """A word with its nearest dependents: so many on the left, and so many on the right."""

    head: int
    left: int
    right: int


class Split(NamedTuple):
    """A vertex as a smaller one and the whole phrase of one dependent."""

    rest: Vertex
    dependent: int
    side: str
    """The slash that points from the head to the dependent."""


class Skeleton:
    """Every way to make a projective tree binary, with no categories yet (figure 6.4)."""

    def __init__(self, heads: Sequence[int]) -> None:
        dependents = list(enumerate(dependents_of(heads)))
        self._left = [[each for each in own[::-1] if each < head] for head, own in dependents]
        self._right = [[each for each in own if each > head] for head, own in dependents]
        self.root = self.whole(heads.index(ROOT))

    def whole(self, word: int) -> Vertex:
        return Vertex(word, len(self._left[word]), len(self._right[word]))

    def taken(self, vertex: Vertex) -> list[int]:
        return self._left[vertex.head][: vertex.left] + self._right[vertex.head][: vertex.right]

    def splits(self, vertex: Vertex) -> Iterator[Split]:
        """Algorithm 3. Only an outermost dependent can come off, or a part would have no head."""
        head, left, right = vertex
        if left:
            yield Split(Vertex(head, left - 1, right), self._left[head][left - 1], BACKWARD)
        if right:
            yield Split(Vertex(head, left, right - 1), self._right[head][right - 1], FORWARD)


class _Choice(NamedTuple):
    """Categories for the two children of a node, and where each then stands."""

    step: Step
    head: Category
    head_place: str
    dependent: Category
    dependent_place: str


class Oracle:
    """Builds the forests of one treebank. Their categories and steps are numbered together."""

    def __init__(self, gaps: Gaps, settings: InductionSettings) -> None:
        self.gaps, self.settings = gaps, settings
        self.inventory = Inventory()
        self.seeded = cache(self._seeded)
        self.beside = cache(self._beside)

    def forest(
        self, tokens: Sequence[Token], lexicon: Sequence[Collection[Category]] = ()
    ) -> Forest | None:
        """All derivations of a projective tree, if it has any and they are not too many.

        `lexicon` has the categories that each word is known to have. They suggest categories
        for its dependents, beyond those of the seeds.
        """
        try:
            return _Growth(self, tokens, lexicon).forest()
        except _OvergrownError:
            return None

    def _seeded(self, parent: Category, place: str, side: str, seed: Seed) -> list[_Choice]:
        """The dependent's seed is known, and the inverse rules give the rest."""

        def choices(pairs: list[tuple[Category, Category]], *kinds: Kind) -> list[_Choice]:
            return [
                each for pair in pairs for each in self._checked(parent, place, side, *pair, kinds)
            ]

        rules, back = self.settings.rules, OPPOSITE[side]
        conjunct = [parent.after(1)] if seed.coordinates and is_modifier(parent) else []
        marked = dict.fromkeys([*conjunct, *seed.marks])
        found = choices([(y, starred(functor(parent, back, y))) for y in marked], Kind.MARKER)
        if seed.is_empty:
            return found + choices([(parent, EMPTY)], Kind.ABSORPTION)
        if found and is_modifier(parent):
            return found  # A function word that can make its phrase a modifier does so.
        takers = [(head, y) for y in seed.arguments for head in induce(parent, y, side, rules)]
        if self.settings.special:
            # A control verb looks like a modifier, and a star makes it the head again.
            takers = [(starred(head) if is_modifier(head) else head, y) for head, y in takers]
        found += choices(takers, Kind.ARGUMENT)
        if place == _UNDER_MARKER and N in seed.arguments:
            found += choices([(verb_for_raising(back), N)], Kind.RAISING)
        if seed.modifies or not found:
            modifiers = [(parent, each) for each in induce(parent, parent, back, rules)]
            found += choices(modifiers, Kind.MODIFIER, Kind.COMPOSITION)
        if seed.shifts_from:
            found += choices([(parent, seed.shifts_from)], Kind.SHIFT)
        return found

    def _beside(self, parent: Category, place: str, side: str, head: Category) -> list[_Choice]:
        """The head's category is known, and the inverse rules give the dependent's."""
        kinds = Kind.ARGUMENT, Kind.MODIFIER, Kind.COMPOSITION
        return [
            choice
            for dependent in induce(parent, head, OPPOSITE[side], self.settings.rules)
            for choice in self._checked(parent, place, side, head, dependent, kinds)
        ]

    def _checked(
        self,
        parent: Category,
        place: str,
        side: str,
        head: Category,
        dependent: Category,
        kinds: Sequence[Kind],
    ) -> Iterator[_Choice]:
        """Join the children again. They must give the parent and the arc, in normal form."""
        limits = self.settings
        for child in (head, dependent):
            if len(child.arguments) > limits.max_arity or child.atoms > limits.max_atoms:
                return
        head_is_left = side == FORWARD
        pair = (head, dependent) if head_is_left else (dependent, head)
        for step in steps_between(*pair, limits.rules):
            is_right = step.result is parent and step.head_is_left == head_is_left
            if is_right and step.kind in kinds and not (step.composes and step.slash == place):
                if step.kind is Kind.ARGUMENT:
                    yield _Choice(step, head, step.slash, dependent, _FREE)
                elif step.kind is Kind.MARKER and head.arguments:
                    yield _Choice(step, head, _UNDER_MARKER, dependent, step.slash)
                else:
                    # No composition gives an atom or a modifier, so these need no constraint.
                    its = step.slash if step.kind is Kind.MARKER else _FREE
                    yield _Choice(step, head, _FREE, dependent, its)


class _Growth:
    """Algorithm 5 for one tree: from the root's category down to those of the words."""

    def __init__(
        self, oracle: Oracle, tokens: Sequence[Token], lexicon: Sequence[Collection[Category]]
    ) -> None:
        self._oracle, self._lexicon = oracle, lexicon
        self._labels = [label_of(token) for token in tokens]
        self._skeleton = Skeleton([token.head - 1 for token in tokens])
        self._seeds = Seeds(tokens, oracle.gaps, oracle.settings)
        self._nodes: dict[tuple[Vertex, Category, str], int] = {}
        self._splits: dict[Vertex, list[tuple[Split, Vertex, Seed, int]]] = {}
        self._known: dict[Vertex, dict[Category, None]] = {}
        self._size = 0
        self._leaves: list[tuple[int, int, int]] = []
        self._edges: list[tuple[int, ...]] = []

    def forest(self) -> Forest | None:
        if self._node(self._skeleton.root, self._seeds.root(), _FREE) == _NONE:
            return None
        edges = np.array(self._edges, np.int32).reshape(-1, 7)
        return Forest(self._size, np.array(self._leaves, np.int32), edges)

    def _node(self, vertex: Vertex, category: Category, place: str) -> int:
        """The number of a node, which comes after those of its children, or _NONE."""
        is_word = not (vertex.left or vertex.right)
        key = vertex, category, _FREE if is_word else place
        if (number := self._nodes.get(key)) is not None:
            return number
        if len(self._nodes) > MAX_FOREST_NODES:
            raise _OvergrownError
        edges = [] if is_word else list(self._edges_below(vertex, category, place))
        number = self._nodes[key] = self._size if is_word or edges else _NONE
        self._size += number != _NONE
        if is_word:
            self._leaves.append((number, vertex.head, self._oracle.inventory.categories[category]))
        self._edges += [(number, *edge) for edge in edges]
        return number

    def _edges_below(
        self, vertex: Vertex, category: Category, place: str
    ) -> Iterator[tuple[int, ...]]:
        oracle = self._oracle
        for (rest, word, side), phrase, seed, cost in self._splits_of(vertex):
            costs = dict.fromkeys(oracle.seeded(category, place, side, seed), cost)
            if self._lexicon and not (seed.is_empty or seed.marks):
                for head in self._parsed(rest):
                    for choice in oracle.beside(category, place, side, head):
                        costs.setdefault(choice, cost + _AGAINST_SEED)
            for choice, its_cost in costs.items():
                dependent = self._node(phrase, choice.dependent, choice.dependent_place)
                if dependent == _NONE:
                    continue
                if (inner := self._node(rest, choice.head, choice.head_place)) != _NONE:
                    step = oracle.inventory.steps[choice.step]
                    yield inner, dependent, step, vertex.head, word, its_cost

    def _splits_of(self, vertex: Vertex) -> list[tuple[Split, Vertex, Seed, int]]:
        """Each with the dependent's whole phrase, its seed, and the cost of splitting there."""
        if vertex not in self._splits:
            self._splits[vertex] = []
            for split in self._skeleton.splits(vertex):
                word, inner = split.dependent, self._skeleton.taken(split.rest)
                is_late = self._labels[word] in OBJECTS and any(
                    self._labels[each] in SUBJECTS for each in inner
                )
                phrase, seed = self._skeleton.whole(word), self._seeds.of(word, inner)
                self._splits[vertex].append((split, phrase, seed, _SUBJECT_FIRST * is_late))
        return self._splits[vertex]

    def _parsed(self, vertex: Vertex) -> dict[Category, None]:
        """Line 2 of algorithm 5: what the lexicon makes of a vertex, from the head upwards."""
        if not (vertex.left or vertex.right):
            return dict.fromkeys(self._lexicon[vertex.head])
        if vertex not in self._known:
            known = self._known[vertex] = {}
            for rest, _, side in self._skeleton.splits(vertex):
                for each in self._parsed(rest):
                    known[each] = None
                    if each.arguments and each.arguments[0].slash == side:
                        known[each.after(1)] = None
        return self._known[vertex]
