"""Terms as flat arrays of tokens, in prefix order.

A lambda, an application or a junction is its token, then its children, then CLOSE. A token packs
five fields into one integer. Besides its de Bruijn index, a variable has a *name*, which its lambda
shares. So pieces of terms can be copied about freely, and `close_up` then puts the indices right.
In a closed term the names are the levels, 0 for the outermost lambda.
"""

from typing import NamedTuple

import numpy as np

from acqsim.ccg.kernels.arrays import Integers, inner

APPLY, AND, BINDER, CONSTANT, LAMBDA, OR, VARIABLE, CLOSE = range(8)
"""The kinds of token, in the order in which Term.order sorts them."""
NUMBERS = 1 << 12
FIRST_SHIFTER = 1000
"""A constant's number is its slot, or from here on says which type shifter it is."""
_NUMBER, _ROLE, _TYPE, _NAME = 4, 16, 24, 44
_DIGIT_RANKS = np.argsort(np.argsort([str(number) for number in range(NUMBERS)]))
"""Term.order compares indices as text."""


@inner
def token_of(kind: int, type: int, number: int, role: int, name: int) -> int:
    """The type is that of the whole subterm, but for a lambda that of its variable."""
    return kind | number << _NUMBER | role << _ROLE | type << _TYPE | name << _NAME


@inner
def kind_of(token: int) -> int:
    return token & 15


@inner
def number_of(token: int) -> int:
    return token >> _NUMBER & NUMBERS - 1


@inner
def role_of(token: int) -> int:
    return token >> _ROLE & 255


@inner
def type_of(token: int) -> int:
    return token >> _TYPE & (1 << _NAME - _TYPE) - 1


@inner
def name_of(token: int) -> int:
    return token >> _NAME


@inner
def renamed(token: int, name: int) -> int:
    return token & (1 << _NAME) - 1 | name << _NAME


@inner
def _renumbered(token: int, number: int) -> int:
    return token & ~(NUMBERS - 1 << _NUMBER) | number << _NUMBER


@inner
def is_constant(token: int) -> bool:
    return kind_of(token) == CONSTANT or kind_of(token) == BINDER


@inner
def is_slot(token: int) -> bool:
    return is_constant(token) and number_of(token) < FIRST_SHIFTER


@inner
def is_junction(token: int) -> bool:
    return kind_of(token) == AND or kind_of(token) == OR


@inner
def copy(source: Integers, start: int, end: int, target: Integers, at: int) -> int:
    """Gives the place in `target` after what was copied."""
    for i in range(start, end):
        target[at + i - start] = source[i]
    return at + end - start


class Outline(NamedTuple):
    """A term, with a row in each array for each of its tokens."""

    tokens: Integers
    ends: Integers
    """Where the subterm that starts here ends."""
    depths: Integers
    """How many lambdas lie above."""


@inner
def outline(term: Outline, length: int, depth: int) -> None:
    """Work out the ends and the depths, for a term that lies under `depth` lambdas."""
    tokens, ends, depths = term
    opened = -1
    for i in range(length):
        depths[i], ends[i] = depth, i + 1
        if tokens[i] == CLOSE:
            # Until a subterm closes, its end holds the start of its parent.
            parent = ends[opened]
            ends[opened], depth, opened = i + 1, depths[opened], parent
        elif not is_constant(tokens[i]) and kind_of(tokens[i]) != VARIABLE:
            ends[i], opened = opened, i
            depth += kind_of(tokens[i]) == LAMBDA


@inner
def close_up(
    term: Outline, length: int, type_ranks: Integers, spare: Integers, slots: Integers
) -> int:
    """Make a closed term with named variables into a shape, as shapes.renumber does.

    Gives the number of its slots, and puts in `slots` the numbers that they had before.
    """
    tokens = term.tokens
    outline(term, length, 0)
    for i in range(length):
        if kind_of(tokens[i]) == LAMBDA:
            spare[term.depths[i]] = name_of(tokens[i])
            tokens[i] = renamed(tokens[i], term.depths[i])
        elif kind_of(tokens[i]) == VARIABLE:
            level = term.depths[i] - 1
            while spare[level] != name_of(tokens[i]):
                level -= 1
            tokens[i] = _renumbered(renamed(tokens[i], level), term.depths[i] - 1 - level)
    _sort_junctions(term, length, type_ranks, spare)
    count, has_repeats = 0, False
    for i in range(length):
        if is_slot(tokens[i]):
            slot = 0
            while slot < count and slots[slot] != number_of(tokens[i]):
                slot += 1
            has_repeats |= slot < count
            slots[slot], count = number_of(tokens[i]), max(count, slot + 1)
            tokens[i] = _renumbered(tokens[i], slot)
    if has_repeats:
        outline(term, length, 0)
        _sort_junctions(term, length, type_ranks, spare)
    return count


@inner
def _sort_junctions(term: Outline, length: int, type_ranks: Integers, spare: Integers) -> None:
    """An insertion sort of each junction, inner ones first. It spoils the ends inside them."""
    tokens, ends, _ = term
    for junction in range(length - 1, -1, -1):
        if not is_junction(tokens[junction]):
            continue
        child = ends[junction + 1]
        while tokens[child] != CLOSE:
            size, place = ends[child] - child, junction + 1
            while place < child and not _precedes(tokens, child, place, size, type_ranks):
                place = ends[place]
            if place < child:
                copy(tokens, child, child + size, spare, 0)
                for i in range(child - 1, place - 1, -1):
                    tokens[i + size], ends[i + size] = tokens[i], ends[i] + size
                ends[place] = copy(spare, 0, size, tokens, place)
            child += size


@inner
def _precedes(tokens: Integers, first: int, second: int, size: int, type_ranks: Integers) -> bool:
    """Term.order: by structure, and then by the names of the constants."""
    by_names = 0
    for i in range(size):
        one, other = tokens[first + i], tokens[second + i]
        by_structure = _rank(one, type_ranks) - _rank(other, type_ranks)
        if by_structure:
            return by_structure < 0
        by_names = by_names or number_of(one) - number_of(other)
    return by_names < 0


@inner
def _rank(token: int, type_ranks: Integers) -> int:
    rank = kind_of(token) << 32
    if kind_of(token) == VARIABLE:
        rank += _DIGIT_RANKS[number_of(token)]
    elif is_constant(token) or kind_of(token) == LAMBDA:
        rank += type_ranks[type_of(token)]
    return rank
