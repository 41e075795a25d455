"""A meaning as a speaker sees it: its constants, and how each stands to each other one."""

from typing import NamedTuple

import numpy as np

from acqsim.ccg.kernels.arrays import Integers, inner, kernel
from acqsim.ccg.kernels.hashing import mix
from acqsim.learners.bayesian.events.places import tree_of
from acqsim.learners.bayesian.store.keys import text_key
from acqsim.logic.constants import SHIFTERS, name_parts
from acqsim.logic.terms import Application, Constant, Junction, Lambda, Term, Variable
from acqsim.logic.types import EVENT
from acqsim.support.caches import cached

EDGE = -1
"""In place of a constant, the start or the end of the utterance."""
_OF_CONSTANT = (
    *("name", "kind", "form", "binder", "gap"),
    *("owner", "place", "inflected_place", "outer_place", "child", "child_form", "twin"),
)
"""A `binder` is the lambdas and junctions over a constant, and a `gap` its variable arguments. Its
`twin` says whether it occurs elsewhere in the meaning, and if so in what phrase."""
_OF_PAIR = ("link", "named_link", "distance", "mood", "asked", "asked_of")
"""A `link` is where two constants' branches meet. What is `asked` is the place of the variable that
the whole meaning abstracts, as in a question."""
_OF_SPEECH = ("word", "last", "last2", "last_empty", "unsaid", "unsaid2", "all_unsaid")
FACTS = (*_OF_CONSTANT, *[f"{name}2" for name in _OF_CONSTANT], *_OF_PAIR, *_OF_SPEECH)
REQUEST = 2 + len(_OF_SPEECH)
"""A request for a row of FACTS names two constants, and then gives the facts of _OF_SPEECH."""
_CONSTANT, _PAIR = len(_OF_CONSTANT), len(_OF_PAIR)
_FAR = 3


class Outline(NamedTuple):
    """Each array has one more row than there are constants, for EDGE."""

    names: list[str]
    parents: Integers
    constants: Integers
    pairs: Integers
    nearness: Integers
    """It grows with the depth of the smallest phrase that holds both constants."""

    def facts(self, requests: Integers) -> Integers:
        return facts_of(self.constants, self.pairs, requests)


@cached(2**8, entry_bytes=5000)
def outline_of(meaning: Term) -> Outline:
    tree, own, asked = tree_of(meaning), list[tuple[int, int, int]](), list[tuple[int, int]]()
    _visit(meaning, "", (), None, own, asked)
    is_question = ("Q", EDGE) in zip(tree.names, tree.parents, strict=True)
    mood = text_key(f"{meaning.type.text} {is_question}"), *(asked[0] if asked else (0, 0))
    described = np.array(own, np.int64).reshape(-1, 3)
    parents = np.array(tree.parents, np.int64)
    return Outline(tree.names, parents, *_tables(tree.fillers, tree.places, described, mood))


@cached(2**14)
def _kind_and_form(constant: Constant) -> tuple[str, int]:
    word_class, _, inflection = name_parts(constant.name)
    kind = f"{word_class or constant.name} {constant.type}"
    return kind, text_key(kind + inflection)


def _visit(
    term: Term,
    binder: str,
    bound_by: tuple[str | None, ...],
    owner: str | None,
    found: list[tuple[int, int, int]],
    asked: list[tuple[int, int]],
) -> None:
    """The form, binder and gap of each constant, in the order of `tree_of`."""
    while type(term) is Lambda:
        binder, bound_by = binder + term.takes.text, (owner, *bound_by)
        term = term.body
    head = term.head if type(term) is Application else term
    if type(head) is not Constant or head.name in SHIFTERS:
        binder += term.operator if type(term) is Junction else "."
        for child in term.children[type(term) is Application :]:
            _visit(child, binder, bound_by, owner, found, asked)
        return
    (kind, form), gap, phrases = _kind_and_form(head), "", []
    for number, argument in enumerate(term.children[1:]):
        if argument.type is EVENT:
            continue
        if type(argument) is not Variable:
            phrases.append(argument)
            continue
        source = bound_by[argument.index] if argument.index < len(bound_by) else None
        gap += f"{number} {source}"
        if source is None:
            asked.append((text_key(f"{kind} {number}"), text_key(f"{head.name} {number}")))
    found.append((form, text_key(binder), text_key(gap)))
    for phrase in phrases:
        _visit(phrase, "", bound_by, kind, found, asked)


@kernel
def _tables(
    fillers: Integers, places: Integers, described: Integers, mood: tuple[int, int, int]
) -> tuple[Integers, Integers, Integers]:
    size = len(fillers) + 1
    constants, depths = np.zeros((size, _CONSTANT), np.int64), np.zeros(size, np.int64)
    pairs, nearness = np.zeros((size, size, _PAIR), np.int64), np.zeros((size, size), np.int64)
    for node in range(size - 1):
        place = fillers[node, 2]
        parent, own = places[place, 0], constants[node]
        own[0], own[1], depths[node] = fillers[node, 0], fillers[node, 1], depths[parent] + 1
        for column in range(3):
            own[2 + column], own[5 + column] = described[node, column], places[place, 1 + column]
        own[8] = constants[parent, 6]
        if parent != EDGE and not constants[parent, 9]:
            constants[parent, 9], constants[parent, 10] = own[0], own[2]
    for node in range(size - 1):
        for other in range(size - 2, -1, -1):
            if other != node and constants[other, 0] == constants[node, 0]:
                is_same = _same_phrase(constants, depths, node, other)
                if is_same or not constants[node, 11]:
                    constants[node, 11] = 1 + (other < node) + 2 * is_same
    for first in range(size):
        for second in range(size):
            own = pairs[first, second]
            own[3], own[4], own[5] = mood
            if first != second and max(first, second) < size - 1:
                nearness[first, second] = _link(fillers, places, depths, first, second, own)
    return constants, pairs, nearness


@inner
def _same_phrase(constants: Integers, depths: Integers, first: int, second: int) -> bool:
    for step in range(1, len(depths)):
        inside = depths[first + step] > depths[first], depths[second + step] > depths[second]
        if not (inside[0] and inside[1]):
            return bool(inside[0] == inside[1])
        if constants[first + step, 0] != constants[second + step, 0]:
            break
    return False


@inner
def _link(
    fillers: Integers, places: Integers, depths: Integers, first: int, second: int, facts: Integers
) -> int:
    """Climb from both constants until they meet, or fill one place. Gives their nearness."""
    left, right, left_place, right_place = first, second, 0, 0
    while left != right and fillers[left, 2] != fillers[right, 2]:
        if depths[left] >= depths[right]:
            left_place = fillers[left, 2]
            left = places[left_place, 0]
        else:
            right_place = fillers[right, 2]
            right = places[right_place, 0]
    for named in range(2):
        if left == right:
            one = places[left_place, 2 - named] if left != first else 0
            other = places[right_place, 2 - named] if right != second else 0
        else:
            one, other = fillers[left, 1 - named], fillers[right, 1 - named]
        facts[named] = mix(one, other)
    up, down = min(depths[first] - depths[left], _FAR), min(depths[second] - depths[right], _FAR)
    facts[2] = 1 + (left == right) + 2 * (up + (_FAR + 1) * down)
    return int(2 * depths[left] + (left == right))


@kernel
def facts_of(constants: Integers, pairs: Integers, requests: Integers) -> Integers:
    facts = np.empty((len(requests), 2 * _CONSTANT + _PAIR + REQUEST - 2), np.int64)
    for row in range(len(requests)):
        first, second = requests[row, 0], requests[row, 1]
        for column in range(_CONSTANT):
            facts[row, column] = constants[first, column]
            facts[row, _CONSTANT + column] = constants[second, column]
        for column in range(_PAIR):
            facts[row, 2 * _CONSTANT + column] = pairs[first, second, column]
        for column in range(2, REQUEST):
            facts[row, 2 * _CONSTANT + _PAIR + column - 2] = requests[row, column]
    return facts
