"""The oracle for the kernels: every derivation, listed one by one from the plain splitter."""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from acqsim.ccg.categories import FORWARD, Category, undirected
from acqsim.ccg.combinators import Combinator
from acqsim.ccg.constraints import Constraints
from acqsim.ccg.splitting.naming import root_category
from acqsim.ccg.splitting.splits import logical_splits, orderings
from acqsim.logic.shapes import fill, renumber, shape_of
from acqsim.logic.terms import Term


class Constituent(NamedTuple):
    category: Category
    meaning: Term


class Split(NamedTuple):
    combinator: Combinator
    left: Constituent
    right: Constituent


def split(parent: Constituent, constraints: Constraints) -> Iterator[Split]:
    """Every split of a constituent. A SplitGraph has the same for a whole forest at once."""
    shape, names = shape_of(parent.meaning)

    def named(part: Term) -> Term:
        shell, slots = renumber(part)
        return fill(shell, tuple(names[slot] for slot in slots))

    for cut, f, g in logical_splits(undirected(parent.category), shape, constraints):
        for combinator, functor, argument in orderings(parent.category, cut, constraints.rules):
            children = Constituent(functor, named(f)), Constituent(argument, named(g))
            yield Split(combinator, *(children if combinator.slash == FORWARD else children[::-1]))


def slots_of(graph, group):
    return tuple(graph.slots[graph.first_slots[group] : graph.first_slots[group + 1]])


def root_of(meaning):
    return Constituent(root_category(shape_of(meaning)[0]), meaning)


@cache
def splits_of(constituent, constraints):
    return list(split(constituent, constraints))


def derivations(constituent, start, end, constraints, longest_item=1):
    """Each derivation as a list of productions: ("rule", ...) or ("leaf", ...)."""
    if end - start <= longest_item:
        yield [("leaf", constituent, start, end)]
    for _, left, right in splits_of(constituent, constraints):
        rule = ("rule", constituent.category, left.category, right.category)
        for middle in range(start + 1, end):
            rights = list(derivations(right, middle, end, constraints, longest_item))
            for first in derivations(left, start, middle, constraints, longest_item):
                for second in rights:
                    yield [rule, *first, *second]
