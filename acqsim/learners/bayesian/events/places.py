"""Which place in a meaning each constant fills, and the facts of where its word stands.

A place is an argument of another constant, or the top.
"""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from acqsim.ccg.kernels.arrays import Integers, kernel
from acqsim.learners.bayesian.store.keys import Lexeme, text_key
from acqsim.learners.protocol import Words
from acqsim.logic.constants import OPERATORS, SHIFTERS, name_parts
from acqsim.logic.terms import Application, Constant, Lambda, Term, Variable
from acqsim.logic.types import ENTITY, EVENT
from acqsim.support.caches import cached

_OF_FILLER = ("filler", "filler_kind", "before", "after", "beginning", "ending")
_OF_PLACE = ("owner", "place", "inflected_place")
_OF_BOTH = ("side", "distance", "gap", "rivals")
_OF_HOST = ("host", "host_kind", "host_distance", "inner")
"""A place's host is the constant that a modifier there is about, such as the verb under `will`."""
FACTS = _OF_FILLER + _OF_PLACE + _OF_BOTH + _OF_HOST
_COLUMNS = len(FACTS)
_MODIFIER_CLASSES = ("prep", "adv", "adj", "conj")
_TOP = -1
_AFFIX_LETTERS = 2
_FAR = 5
_UNMARKED = 2

Carriers = Sequence[tuple[int, Lexeme]]
"""The position of each lexical item of an utterance, with the constants that it carries."""


class _Tree(NamedTuple):
    """The occurrences of constants in a meaning, each after the one whose argument it is in."""

    names: list[str]
    parents: list[int]
    fillers: Integers
    """A row for each: its name, its kind, the place that it fills, and whether it is a modifier."""
    places: Integers
    """A row for each: the constant that owns it, the facts of _OF_PLACE, and whether its owner
    only wraps what is in it, as a determiner or an auxiliary does."""


class _Found(NamedTuple):
    """A tree that is still growing."""

    names: list[str]
    parents: list[int]
    fillers: list[tuple[int, int, int, bool]]
    places: list[tuple[int, ...]]


@cached(2**14, entry_bytes=900)
def _keys_of(constant: Constant) -> tuple[int, int, bool, list[tuple[int, ...]]]:
    word_class, _, inflection = name_parts(constant.name)
    kind = f"{constant.name if constant.name in OPERATORS else word_class} {constant.type}"
    owners = f"{constant.name} {constant.type}", kind, f"{kind} {inflection}"
    places = [
        tuple(text_key(f"{owner} {number}") for owner in owners)
        for number in range(len(constant.type.arguments))
    ]
    return text_key(constant.name), text_key(kind), word_class in _MODIFIER_CLASSES, places


@cached(2**11, entry_bytes=2500)
def tree_of(meaning: Term) -> _Tree:
    found = _Found([], [], [], [(_TOP, *[text_key(f"top {meaning.type}")] * len(_OF_PLACE), 0)])
    _visit(meaning, 0, found)
    fillers = np.array(found.fillers, np.int64).reshape(-1, 4)
    return _Tree(found.names, found.parents, fillers, np.array(found.places, np.int64))


def _visit(term: Term, place: int, found: _Found) -> None:
    while type(term) is Lambda:
        term = term.body
    head = term.head if type(term) is Application else term
    if type(head) is not Constant or head.name in SHIFTERS:
        for child in term.children[type(term) is Application :]:
            _visit(child, place, found)
        return
    name, kind, is_modifier, own_places = _keys_of(head)
    names, parents, fillers, places = found
    number = len(names)
    names.append(head.name)
    parents.append(places[place][0])
    fillers.append((name, kind, place, is_modifier))
    for argument, keys in zip(term.children[1:], own_places, strict=False):
        if argument.type is not EVENT and type(argument) is not Variable:
            places.append((number, *keys, argument.type is not ENTITY))
            _visit(argument, len(places) - 1, found)


def positions_in(meaning: Term, carriers: Carriers) -> list[int]:
    """For each constant of `tree_of`, the position of the item that carries it."""
    return _positions(tree_of(meaning), carriers)


def _positions(tree: _Tree, carriers: Carriers) -> list[int]:
    """Where each occurrence is said. Those of one constant go by where their relatives are."""
    once = {name: position for position, lexeme in carriers for name in lexeme}
    if len(once) == sum([len(lexeme) for _, lexeme in carriers]) and once.keys() >= {*tree.names}:
        return [once[name] for name in tree.names]
    said: defaultdict[str, list[int]] = defaultdict(list)
    for position, lexeme in carriers:
        for name in lexeme:
            said[name].append(position)
    positions = [said[name][0] if len(said[name]) == 1 else -1 for name in tree.names]
    # Inner constants first: a noun settles its determiner, and that its preposition.
    open_names = [name for name, at in zip(tree.names, positions, strict=True) if at < 0]
    for name in dict.fromkeys(reversed(open_names)):
        own = [node for node, other in enumerate(tree.names) if other == name]
        anchors = sorted((_anchor(tree, positions, node), node) for node in own)
        choices = sorted(said[name]) or [0]
        for rank, (anchor, node) in enumerate(anchors):
            nearest = min((abs(choice - anchor), choice) for choice in choices)[1]
            positions[node] = choices[rank] if len(choices) == len(own) else nearest
    return positions


def _anchor(tree: _Tree, positions: list[int], node: int) -> float:
    """The position of a node's children, or else of its nearest ancestor that has one."""
    below = [at for at, up in zip(positions, tree.parents, strict=True) if up == node and at >= 0]
    if below:
        return sum(below) / len(below)
    while node != _TOP and positions[node] < 0:
        node = tree.parents[node]
    return 0 if node == _TOP else positions[node]


@cached(2**15)
def _word_facts(word: str) -> tuple[int, int, int]:
    return text_key(word), text_key(word[:_AFFIX_LETTERS]), text_key(word[-_AFFIX_LETTERS:])


class Attachments(NamedTuple):
    """A choice of place for each constant, as CueWeights takes it, and the markers of phrases."""

    facts: Integers
    starts: Integers
    chosen: Integers
    marks: Integers
    """Rows of kinds, places and markers, with a column for each edge of each phrase."""


def attachments_of(
    words: Words, meanings: Sequence[Term], carriers: Sequence[Carriers]
) -> tuple[Attachments, Integers]:
    """Those of several readings of a sentence, end to end, and the reading of each choice."""
    trees = [tree_of(meaning) for meaning in meanings]
    positions = [at for own in zip(trees, carriers, strict=True) for at in _positions(*own)]
    is_empty = np.zeros((len(trees), len(words)), np.int64)
    for reading, own in enumerate(carriers):
        for position, lexeme in own:
            if not lexeme:
                is_empty[reading, position] = 1
    facts, starts, chosen, marks, owners = _all_options(
        np.concatenate([tree.fillers for tree in trees]),
        np.concatenate([tree.places for tree in trees]),
        np.array([(len(tree.fillers), len(tree.places)) for tree in trees], np.int64),
        np.array(positions, np.int64),
        np.array([_word_facts(word) for word in words], np.int64),
        is_empty,
    )
    return Attachments(facts, starts, chosen, marks), owners


@kernel
def _all_options(
    fillers: Integers,
    places: Integers,
    sizes: Integers,
    positions: Integers,
    words: Integers,
    is_empty: Integers,
) -> tuple[Integers, Integers, Integers, Integers, Integers]:
    """`sizes` has a row for each reading, with its numbers of fillers and of places."""
    most, count = 0, len(fillers)
    for reading in range(len(sizes)):
        most += sizes[reading, 0] * sizes[reading, 1]
    facts, marks = np.zeros((most, _COLUMNS), np.int64), np.zeros((3, 2 * count), np.int64)
    starts, chosen = np.zeros(count + 1, np.int64), np.zeros(count, np.int64)
    owners, first, first_place = np.zeros(count, np.int64), 0, 0
    for reading in range(len(sizes)):
        last, last_place = first + sizes[reading, 0], first_place + sizes[reading, 1]
        own = fillers[first:last], places[first_place:last_place], positions[first:last]
        found = facts, starts[first:], chosen[first:], marks[:, 2 * first :]
        _options(own[0], own[1], own[2], words, is_empty[reading], found)
        for node in range(first, last):
            owners[node] = reading
        first, first_place = last, last_place
    return facts[: starts[count]], starts, chosen, marks, owners


@kernel
def _hosts(fillers: Integers, places: Integers, positions: Integers) -> tuple[Integers, Integers]:
    """The host of each place, or -1; and for each constant, the name of its argument's host."""
    hosts, inner = np.zeros(len(places), np.int64) - 1, np.zeros(len(fillers), np.int64)
    for node in range(len(fillers) - 1, -1, -1):
        place, own = fillers[node, 2], node
        for below in range(len(places)):
            if places[below, 0] == node and hosts[below] >= 0:
                inner[node] = fillers[hosts[below], 0]
                own = hosts[below] if places[below, 4] else own
        if not fillers[node, 3] and (hosts[place] < 0 or positions[own] < positions[hosts[place]]):
            hosts[place] = own
    return hosts, inner


@kernel
def _options(
    fillers: Integers,
    places: Integers,
    positions: Integers,
    words: Integers,
    is_empty: Integers,
    found: tuple[Integers, Integers, Integers, Integers],
) -> None:
    """For each constant, the facts of every place outside its own phrase.

    They go into the fields of Attachments in `found`, from the first of its starts on.
    """
    count = len(fillers)
    firsts, lasts, ends = positions.copy(), positions.copy(), np.arange(count) + 1
    for node in range(count - 1, -1, -1):
        parent = places[fillers[node, 2], 0]
        if parent != _TOP:
            ends[parent] = max(ends[parent], ends[node])
            firsts[parent] = min(firsts[parent], firsts[node])
            lasts[parent] = max(lasts[parent], lasts[node])
    hosts, inner = _hosts(fillers, places, positions)
    facts, starts, chosen, marks = found
    row = starts[0]
    for node in range(count):
        here, first, last = positions[node], firsts[node], lasts[node]
        for place in range(len(places)):
            owner = places[place, 0]
            if node <= owner < ends[node]:
                continue
            if place == fillers[node, 2]:
                chosen[node] = row
            facts[row, 0], facts[row, 1] = fillers[node, 0], fillers[node, 1]
            facts[row, 2] = words[first - 1, 0] if first else 0
            facts[row, 3] = words[last + 1, 0] if last + 1 < len(words) else 0
            facts[row, 4], facts[row, 5] = words[here, 1], words[here, 2]
            for column in range(3):
                facts[row, 6 + column] = places[place, 1 + column]
            if owner != _TOP:
                there = positions[owner]
                side = 1 if here > there else -1 if here < there else 0
                rivals = 0
                for other in range(count):
                    between = (positions[other] - here) * (positions[other] - there) < 0
                    rivals += between and fillers[other, 1] == fillers[owner, 1]
                facts[row, 9] = side
                facts[row, 10] = side * min(abs(here - there), _FAR)
                facts[row, 11] = side * min(max(first - there, there - last, 0), _FAR)
                facts[row, 12] = side * (1 + min(rivals, 2))
            host = hosts[place]
            facts[row, 16] = inner[node]
            if host >= 0 and not node <= host < ends[node]:
                facts[row, 13], facts[row, 14] = fillers[host, 0], fillers[host, 1]
                facts[row, 15] = max(min(here - positions[host], _FAR), -_FAR)
            row += 1
        starts[node + 1] = row
    # A marker is the empty word at an edge of a phrase, if any, and whether the phrase adjoins
    # its owner. Sums of fingerprints serve as fingerprints here, since the tables mix them.
    for node in range(count):
        own = facts[chosen[node]]
        for edge in range(2):
            beside = lasts[node] + 1 if edge else firsts[node] - 1
            is_marked = 0 <= beside < len(words) and is_empty[beside]
            column = 2 * node + edge
            marks[0, column], marks[1, column] = own[9] + 3 * edge, own[8] + own[9] + 3 * edge
            marks[2, column] = (words[beside, 0] if is_marked else _UNMARKED) + (abs(own[11]) > 1)
