"""What stands under what in a meaning: the material of scope and argument preferences."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from acqsim.ccg.arrays import Integers
from acqsim.learners.bayesian.keys import text_key
from acqsim.logic.constants import OPERATORS, SHIFTERS, name_parts
from acqsim.logic.terms import Application, Constant, Junction, Lambda, Term
from acqsim.logic.types import EVENT


class Link(NamedTuple):
    """A place in a meaning, such as the first argument of an auxiliary, and the kind it holds."""

    place: str
    filler: str


def link_keys(links: Sequence[Link]) -> Integers:
    """A row of places and a row of fillers."""
    return np.array([[text_key(link[side]) for link in links] for side in (0, 1)], np.int64)


@lru_cache(maxsize=2**12)
def links_in(meaning: Term) -> tuple[Link, ...]:
    return tuple(_links(meaning, f"top {meaning.type}"))


def _links(term: Term, place: str) -> Iterator[Link]:
    while isinstance(term, Lambda):
        term = term.body
    if isinstance(term, Junction):
        yield Link(place, term.operator)
        for part in term.children:
            yield from _links(part, f"{place} {term.operator}")
        return
    kind = _kind(term.head if isinstance(term, Application) else term)
    yield Link(place, kind)
    for number, argument in enumerate(term.children[1:]):
        if argument.type is not EVENT:
            yield from _links(argument, f"{kind} {number}")


def _kind(head: Term) -> str:
    """A constant's class and type. An operator is a class of its own."""
    if not isinstance(head, Constant):
        return f"variable {head.type}"
    is_logical = head.name in OPERATORS or head.name in SHIFTERS
    return f"{head.name if is_logical else name_parts(head.name).word_class} {head.type}"
