"""What stands under what in a meaning: the material of scope and argument preferences."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from acqsim.ccg.kernels.arrays import Integers, packed, stacked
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
    return stacked(map(_link_row, links), 2).T.copy()


@lru_cache(maxsize=2**13)
def _link_row(link: Link) -> bytes:
    return packed(text_key(link.place), text_key(link.filler))


@lru_cache(maxsize=2**12)
def links_in(meaning: Term) -> tuple[Link, ...]:
    found: list[Link] = []
    _gather(meaning, f"top {meaning.type}", found)
    return tuple(found)


def _gather(term: Term, place: str, found: list[Link]) -> None:
    while type(term) is Lambda:
        term = term.body
    if type(term) is Junction:
        found.append(Link(place, term.operator))
        for part in term.children:
            _gather(part, f"{place} {term.operator}", found)
        return
    kind = _kind(term.head if type(term) is Application else term)
    found.append(Link(place, kind))
    for number, argument in enumerate(term.children[1:]):
        if argument.type is not EVENT:
            _gather(argument, f"{kind} {number}", found)


@lru_cache(maxsize=2**14)
def _kind(head: Term) -> str:
    """A constant's class and type. An operator is a class of its own."""
    if not isinstance(head, Constant):
        return f"variable {head.type}"
    is_logical = head.name in OPERATORS or head.name in SHIFTERS
    return f"{head.name if is_logical else name_parts(head.name).word_class} {head.type}"
