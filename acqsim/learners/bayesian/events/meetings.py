"""Where two phrases meet: which earlier words a word must agree with.

A phrase has the features of one of its words, its bearer. Every word but the first opens the right
child of one rule. It meets the bearer of that rule's left child, which is its sibling, and the
sibling of that left child's own first word, which is its aunt. In "is the dog", the sibling of
"dog" is "the" and its aunt is "is". In "the dog on the logs is", the sibling of "is" is "dog".
"""

from collections.abc import Iterable
from typing import NamedTuple

from acqsim.ccg.categories import Category
from acqsim.ccg.derivation import Derivation
from acqsim.ccg.kernels.arrays import Floats, Integers
from acqsim.learners.protocol import Words
from acqsim.support.caches import cached

NONE = -1


class Meetings(NamedTuple):
    """Places in a sentence. One that has several analyses is there several times."""

    words: Words
    places: Integers
    siblings: Integers
    """The position of each one's sibling, or NONE."""
    aunts: Floats
    """A row for each, with the probability that each word of the sentence is its aunt."""


class Join(NamedTuple):
    start: int
    middle: int
    end: int
    is_right_borne: bool


class Tree(NamedTuple):
    """A derivation, with the category of each word."""

    joins: list[Join]
    categories: list[str]


class Relatives(NamedTuple):
    """Columns for the words of several derivations. A word is given by its position, or is NONE."""

    places: Integers
    firsts: Integers
    """The first word of its sentence."""
    aunts: Integers
    siblings: Integers
    categories: Integers
    names: list[str]
    """Of those categories, by their numbers."""


@cached(2**16)
def is_right_borne(parent: Category, left: Category, right: Category) -> bool:
    """A functor bears the features, unless it only modifies its argument or takes a noun."""
    if left.text == "N" or right.text == "N":
        return right.text == "N"
    if parent in (left, right):
        return parent is not left
    return right.atoms > left.atoms


def relatives_in(length: int, joins: Iterable[Join]) -> tuple[list[int], list[int]]:
    """The position of each word's aunt, and of its sibling, in one derivation."""
    bearers: dict[tuple[int, int], int] = {}
    siblings, aunts = [NONE] * length, [NONE] * length
    upwards = sorted(joins, key=lambda join: join[2] - join[0])
    for start, middle, end, is_right in upwards:
        siblings[middle] = bearers.get((start, middle), start)
        bearers[start, end] = bearers.get((middle, end), middle) if is_right else siblings[middle]
    for start, middle, _, _ in upwards:
        aunts[middle] = siblings[start]
    return aunts, siblings


def tree_of(derivation: Derivation) -> Tree:
    def joins(node: Derivation, start: int) -> list[Join]:
        if not node.children:
            return []
        left, right = node.children
        middle, end = start + len(left.words), start + len(node.words)
        own = Join(start, middle, end, is_right_borne(node.category, left.category, right.category))
        return [own, *joins(left, start), *joins(right, middle)]

    categories = [leaf.category.text for leaf in derivation.leaves() for _ in leaf.words]
    return Tree(joins(derivation, 0), categories)
