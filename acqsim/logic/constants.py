"""What a constant's name says: its class, stem and inflection, as in `v|take&PAST`."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from acqsim.logic.terms import TO_ENTITY, TO_PREDICATE, Constant, Term, constant
from acqsim.logic.types import ENTITY
from acqsim.support.caches import cached

JUNCTIONS = frozenset({"and", "or"})
OPERATORS = frozenset({"not", "Q", "eq", "eqLoc"})
"""Constants of the logic itself, which are never guessed."""
STRUCTURAL = OPERATORS | {"BARE", "att", "and_comp", "obl", "rel", "topic"}
"""Constants that belong to a notation, and that forms hold whether or not a word is said."""
UNSPOKEN = "pro|unspoken"
"""The converter's name for a participant that the utterance leaves open."""

GUESS = "?"
SHIFTERS = frozenset({TO_ENTITY, TO_PREDICATE})


class NameParts(NamedTuple):
    word_class: str
    stem: str
    inflection: str


@cached(2**16)
def name_parts(name: str) -> NameParts:
    """Split `v|take&PAST` into `v`, `take` and `&PAST`. A missing part is empty."""
    word_class, bar, rest = name.partition("|")
    if not bar:
        word_class, rest = "", name
    stem = re.match(r".?[^&-]*", rest)
    end = stem.end() if stem else 0
    return NameParts(word_class, rest[:end], rest[end:])


def is_guess(name: str) -> bool:
    return name == GUESS or name.endswith(f"|{GUESS}")


def constants_in(term: Term) -> list[Constant]:
    """Each occurrence of a constant that a word could stand for, outermost first.

    >>> acqsim.extend.constants_in(acqsim.read_form("det|a($0,n|duck($0))"))
    [det|a, n|duck]
    """
    found, stack = [], [term]
    while stack:
        if type(term := stack.pop()) is not Constant:
            stack += term.children[::-1]
        elif term.name not in SHIFTERS:
            found.append(term)
    return found


def names_in(terms: Iterable[Term]) -> tuple[str, ...]:
    """Each constant of these terms once, in alphabetical order."""
    return tuple(sorted({found.name for term in terms for found in constants_in(term)}))


def thing(name: str) -> Constant:
    """Something in view, as a meaning."""
    return constant(name, ENTITY)
