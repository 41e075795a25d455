"""The oracle for the kernels: every derivation, listed one by one from the plain splitter."""

from functools import cache

from acqsim.ccg.splitting.naming import root_category
from acqsim.ccg.splitting.splits import Constituent, split
from acqsim.logic.shapes import shape_of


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
