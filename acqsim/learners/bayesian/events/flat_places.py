"""The compiled twin of `tree_of` and `positions_in` in places.py, for the parser's flat terms."""

from collections.abc import Sequence
from itertools import accumulate
from typing import Any

import numpy as np

from acqsim.ccg.kernels.arrays import Floats, Integers, inner, packed, stacked
from acqsim.ccg.kernels.compiling import kernel_with
from acqsim.ccg.terms import occurrences
from acqsim.ccg.terms.occurrences import (
    ARGUMENT,
    NONE,
    PARENT,
    SIZE,
    SYMBOL,
    Occurrences,
    Symbol,
    argument_types,
)
from acqsim.learners.bayesian.events.places import Attachments, keys_of, options_of, top_key
from acqsim.learners.bayesian.store.keys import Lexeme, text_key
from acqsim.learners.protocol import Words
from acqsim.logic.constants import SHIFTERS
from acqsim.logic.terms import Constant, Variable
from acqsim.logic.types import ENTITY, EVENT
from acqsim.support.caches import cached

_FILLER, _VARIABLE, _OTHER = range(3)
_PLACE, _EVENT, _PASSED_ON = range(3)
"""An argument is a place; or is ignored; or fills the place of the shifter or variable above."""


def flat_attachments(
    words: Words, spans: Integers, found: Occurrences, lexemes: Sequence[Lexeme], leaves: Integers
) -> tuple[Attachments, Integers]:
    """Each reading has a span of the words. `leaves` has a number for each word of each reading:
    that of the lexeme of the item that starts there, or NONE."""
    symbols, arguments = zip(*map(_rows_of, found.symbols), strict=True)
    tops = np.array([*map(top_key, found.types)], np.int64)
    fillers, places, sizes = _trees(found.rows, stacked(symbols, 4), stacked(arguments, 5), tops)
    sizes[:, 2:] = spans
    # The last count is for NONE.
    counts = np.array([*map(len, lexemes), 0])[leaves]
    starts = np.array([*accumulate(map(len, lexemes), initial=0)])[leaves]
    names = np.array([text_key(name) for lexeme in lexemes for name in lexeme], np.int64)
    positions = _positions(fillers, places, sizes, names, starts, starts + counts)
    is_empty = ((counts == 0) & (leaves != NONE)).astype(np.int64)
    return options_of(words, fillers, places, sizes, positions, is_empty)


@cached(2**14)
def _rows_of(symbol: Symbol) -> tuple[bytes, bytes]:
    """A row for the symbol, and one for each of its arguments. Each begins with what it is."""
    types = argument_types(symbol)
    if not isinstance(symbol, Constant) or symbol.name in SHIFTERS:
        role = _VARIABLE if isinstance(symbol, Variable) else _OTHER
        return packed(role, 0, 0, 0), packed(_PASSED_ON, 0, 0, 0, 0) * len(types)
    name, kind, is_modifier, places = keys_of(symbol)
    arguments = [
        packed(_EVENT if own is EVENT else _PLACE, *keys, own is not ENTITY)
        for own, keys in zip(types, places, strict=True)
    ]
    return packed(_FILLER, name, kind, is_modifier), b"".join(arguments)


@kernel_with(occurrences)
def _trees(
    rows: Integers, symbols: Integers, arguments: Integers, tops: Integers
) -> tuple[Integers, Integers, Integers]:
    """The fillers and the places of all the meanings, and how many of those each one has."""
    fillers = np.empty((len(rows), 4), np.int64)
    places, sizes = np.empty((len(rows), 5), np.int64), np.empty((len(tops), 4), np.int64)
    own_places, own_fillers = np.empty(len(rows), np.int64), np.empty(len(rows), np.int64)
    row = filler = place = 0
    for meaning in range(len(tops)):
        end, first_filler, first_place = row + rows[row, SIZE], filler, place
        places[place, 0], places[place, 4] = NONE, 0
        places[place, 1] = places[place, 2] = places[place, 3] = tops[meaning]
        place += 1
        while row < end:
            symbol, parent, argument = rows[row, SYMBOL], rows[row, PARENT], rows[row, ARGUMENT]
            role = _PASSED_ON if argument == NONE else arguments[argument, 0]
            if role == _PASSED_ON:
                own_places[row] = 0 if parent == NONE else own_places[parent]
            elif role == _EVENT or (symbols[symbol, 0] == _VARIABLE and rows[row, SIZE] == 1):
                row += rows[row, SIZE]
                continue
            else:
                places[place, 0], own_places[row] = own_fillers[parent], place - first_place
                for field in range(1, 5):
                    places[place, field] = arguments[argument, field]
                place += 1
            if symbols[symbol, 0] == _FILLER:
                fillers[filler, 0], fillers[filler, 1] = symbols[symbol, 1], symbols[symbol, 2]
                fillers[filler, 2], fillers[filler, 3] = own_places[row], symbols[symbol, 3]
                own_fillers[row] = filler - first_filler
                filler += 1
            row += 1
        sizes[meaning, 0], sizes[meaning, 1] = filler - first_filler, place - first_place
    return fillers[:filler], places[:place], sizes


@kernel_with(occurrences)
def _positions(
    fillers: Integers,
    places: Integers,
    sizes: Integers,
    names: Integers,
    starts: Integers,
    ends: Integers,
) -> Integers:
    """Word i of all the readings says the names from starts[i] to ends[i]."""
    positions, parents = np.empty(len(fillers), np.int64), np.empty(len(fillers), np.int64)
    anchors, choices = np.empty(len(fillers)), np.empty(len(names) + 1, np.int64)
    first = first_place = first_word = 0
    for reading in range(len(sizes)):
        last, length = first + sizes[reading, 0], sizes[reading, 3] - sizes[reading, 2]
        own = fillers[first:last], parents[first:last], positions[first:last]
        for node in range(first, last):
            parents[node] = places[first_place + fillers[node, 2], 0]
        # First the constants that are said once. Then the others, the inner ones first.
        for turn in range(2):
            for node in range(last - 1, first - 1, -1):
                if turn and positions[node] >= 0:
                    continue
                count, choices[0] = 0, 0
                for position in range(length):
                    for i in range(starts[first_word + position], ends[first_word + position]):
                        if names[i] == fillers[node, 0]:
                            choices[count] = position
                            count += 1
                if turn:
                    _share_out(own, fillers[node, 0], choices[: max(count, 1)], anchors)
                else:
                    positions[node] = choices[0] if count == 1 else NONE
        first, first_place, first_word = last, first_place + sizes[reading, 1], first_word + length
    return positions


@inner
def _share_out(
    tree: tuple[Integers, Integers, Integers], name: int, choices: Integers, anchors: Floats
) -> None:
    """Give the occurrences of a name their positions, by where their relatives are."""
    fillers, parents, positions = tree
    count = 0
    for node in range(len(fillers)):
        if fillers[node, 0] == name:
            anchors[node] = _anchor(parents, positions, node)
            count += 1
    for node in range(len(fillers)):
        if fillers[node, 0] != name:
            continue
        choice, anchor = 0, anchors[node]
        if count == len(choices):
            for other in range(len(fillers)):
                if fillers[other, 0] == name:
                    choice += anchors[other] < anchor or (anchors[other] == anchor and other < node)
        else:
            for i in range(len(choices)):
                choice = i if abs(choices[i] - anchor) < abs(choices[choice] - anchor) else choice
        positions[node] = choices[choice]


@inner
def _anchor(parents: Integers, positions: Integers, node: int) -> Any:
    total = count = 0
    for child in range(len(parents)):
        if parents[child] == node and positions[child] >= 0:
            total, count = total + positions[child], count + 1
    if count:
        return total / count
    while node != NONE and positions[node] < 0:
        node = parents[node]
    return 0.0 if node == NONE else float(positions[node])
