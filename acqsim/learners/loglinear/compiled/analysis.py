"""acqsim.learners.loglinear.semantics for flat terms. It sums the weights of the features.

A feature is a row of its kind and three numbers, which are places or numbered names.
"""

from typing import Any, NamedTuple

import numpy as np

from acqsim.ccg.kernels.arrays import Floats, Integers, Records, inner, kernel, record, wide
from acqsim.ccg.kernels.hashing import EMPTY, mix, place_of
from acqsim.ccg.terms.flat_terms import (
    APPLY,
    CHILDREN,
    CONSTANT,
    COUNT,
    FAILED,
    JUNCTION,
    KIND,
    LABEL,
    LAMBDA,
    REACH,
    VARIABLE,
)
from acqsim.logic.ontology import ANY

ILL_TYPED, TAKES_VARIABLE, TAKES_HEAD, TAKES_TYPE, SHARES = range(1, 6)
TOP = 1
"""The number of the name of the widest sort."""
PLACES_PER_NAME = 1024
"""Argument n of a predicate is the place name * PLACES_PER_NAME + n."""
SYMBOL = record("name", "type", "binds", "picks", "is_entity", "first", "last", sort=np.int64)
"""A constant. Its signatures lie from `first` to `last`, one after another."""
FACTS = record("head", "novel", "repeats", "stray", "first", "last", sort=np.int64, own=np.float64)
"""Of a term: how many of its features have no weight, whether it repeats a conjunct, whether it
has a link that the goal lacks, and which `uses` are its own."""
_USE = record("index", place=np.int64, sort=np.int64)


class Tables(NamedTuple):
    symbols: Records
    signatures: Integers
    sorts: Integers
    """A row for each subtype, narrowest first: its bits and its name."""
    keys: Integers
    weights: Floats


class Goal(NamedTuple):
    """What the parts of one form may hold. Without `links`, any meaning will do."""

    links: Integers
    """A hash table of keys."""
    names: Integers
    """A row for each constant: its name, how often it may occur, the first end of a leaf that
    has it, and the last start."""
    is_loose: bool
    """Only the links of a predicate to a name must be those of the form."""


class Notes(NamedTuple):
    facts: Records
    """That of a node is at node // CHILDREN, since no node is shorter."""
    uses: Records
    """The places that the free variables of each term fill."""
    ends: Integers
    """The first node that is not analysed yet, and the first free row of `uses`."""
    scratch: Integers


@inner
def _located(keys: Integers, kind: Any, first: Any, second: Any, third: Any) -> Any:
    """The key of a feature, and where a table has it or would put it."""
    key = mix(mix(mix(wide(kind), wide(first)), wide(second)), wide(third))
    return key, place_of(keys, key)


@kernel
def store(keys: Integers, weights: Floats, features: Integers, values: Floats) -> None:
    for i in range(len(features)):
        row = features[i]
        key, place = _located(keys, row[0], row[1], row[2], row[3])
        keys[place], weights[place] = key, values[i]


@kernel
def empty_notes(room: int) -> Notes:
    ends = np.zeros(2, np.int64)
    ends[0] = 1
    facts, uses = np.empty(2 * room, FACTS), np.empty(8 * room, _USE)
    return Notes(facts, uses, ends, np.empty(room, np.int64))


@inner
def _fire(tables: Tables, facts: Any, kind: int, first: int, second: int, third: int) -> None:
    place = _located(tables.keys, kind, first, second, third)[1]
    if tables.keys[place] == EMPTY:
        facts.novel += 1
    else:
        facts.own += tables.weights[place]


@inner
def _link(goal: Goal, facts: Any, kind: int, first: int, second: int) -> None:
    if len(goal.links):
        facts.stray |= goal.links[_located(goal.links, kind, first, second, wide(0))[1]] == EMPTY


@inner
def _name_of(tables: Tables, sort: int) -> Any:
    for row in range(len(tables.sorts)):
        if sort & ~tables.sorts[row, 0] == 0:
            return tables.sorts[row, 1]
    return wide(TOP)


@inner
def analyse(nodes: Integers, notes: Notes, tables: Tables, goal: Goal) -> Any:
    """Note the facts of every new node. Children come before their parents."""
    node = notes.ends[0]
    while node < nodes[0]:
        kind, count, facts = nodes[node + KIND], nodes[node + COUNT], notes.facts[node // CHILDREN]
        facts.head, facts.novel, facts.repeats, facts.stray = -1, 0, 0, 0
        facts.sort, facts.own, facts.first, facts.last = ANY, 0.0, notes.ends[1], notes.ends[1]
        for i in range(count):
            child = nodes[node + CHILDREN + i]
            part = notes.facts[child // CHILDREN]
            if facts.last + part.last - part.first + count > len(notes.uses):
                return wide(FAILED)
            facts.own += part.own
            facts.novel += part.novel
            facts.stray |= part.stray
            is_repeat = kind == JUNCTION and i > 0 and child == nodes[node + CHILDREN + i - 1]
            facts.repeats |= part.repeats | is_repeat
            for use in range(part.first, part.last):
                notes.uses[facts.last] = notes.uses[use]
                facts.last += 1
        if kind == CONSTANT:
            facts.head = nodes[node + LABEL]
            facts.sort = tables.symbols[facts.head].sort
        elif kind == LAMBDA:
            facts.head = notes.facts[nodes[node + CHILDREN] // CHILDREN].head
            _bind(notes, tables, goal, facts)
        elif kind == APPLY and nodes[nodes[node + CHILDREN] + KIND] == CONSTANT:
            _apply(nodes, node, notes, tables, goal)
        notes.ends[1] = facts.last
        node += CHILDREN + count
    notes.ends[0] = node
    return wide(0)


@inner
def _apply(nodes: Integers, node: int, notes: Notes, tables: Tables, goal: Goal) -> None:
    facts, arity, zero = notes.facts[node // CHILDREN], nodes[node + COUNT] - 1, wide(0)
    facts.head = nodes[nodes[node + CHILDREN] + LABEL]
    head, first = tables.symbols[facts.head], node + CHILDREN + 1
    given, sorts = notes.scratch, notes.scratch[arity + 1 :]
    for i in range(arity):
        given[i] = notes.facts[nodes[first + i] // CHILDREN].sort
    given[arity] = head.sort
    if not _restrict(tables.signatures[head.first : head.last], given, sorts, arity + 1):
        _fire(tables, facts, wide(ILL_TYPED), zero, zero, zero)
    facts.sort = given[0] if head.binds and arity > 1 else sorts[arity]
    if head.binds and not head.picks:
        facts.sort = ANY
    for i in range(arity):
        argument, place = nodes[first + i], wide(head.name) * PLACES_PER_NAME + i
        part = notes.facts[argument // CHILDREN]
        if nodes[argument + KIND] == VARIABLE:
            use = notes.uses[facts.last]
            use.index, use.place, use.sort = nodes[argument + REACH] - 1, place, sorts[i]
            facts.last += 1
            _fire(tables, facts, wide(TAKES_VARIABLE), place, zero, zero)
        elif part.head >= 0 and tables.symbols[part.head].is_entity:
            taken, is_name = tables.symbols[part.head], not nodes[argument + COUNT]
            if is_name or not goal.is_loose:
                _link(goal, facts, wide(TAKES_HEAD), place, wide(taken.name))
            if not is_name:
                _fire(tables, facts, wide(TAKES_HEAD), place, wide(taken.name), zero)
            type = wide(taken.type) if part.sort == ANY else _name_of(tables, part.sort)
            _fire(tables, facts, wide(TAKES_TYPE), place, type, zero)


@inner
def _restrict(signatures: Integers, given: Integers, sorts: Integers, width: int) -> bool:
    """As Ontology.restrict. Where no signature fits, every sort is left open."""
    is_met = not len(signatures)
    for i in range(width):
        sorts[i] = given[i] if is_met else 0
    for row in range(0, len(signatures), width):
        fits = True
        for i in range(width):
            fits &= signatures[row + i] & given[i] != 0
        for i in range(width if fits else 0):
            sorts[i] |= signatures[row + i] & given[i]
        is_met |= fits
    for i in range(0 if is_met else width):
        sorts[i] = ANY
    return is_met


@inner
def _bind(notes: Notes, tables: Tables, goal: Goal, facts: Any) -> None:
    places, count, sort, kept, zero = notes.scratch, 0, wide(ANY), facts.first, wide(0)
    for row in range(facts.first, facts.last):
        use = notes.uses[row]
        if use.index:
            use.index -= 1
            notes.uses[kept] = use
            kept += 1
        elif count < len(places):
            places[count] = use.place
            count, sort = count + 1, sort & use.sort
    facts.last, name = kept, _name_of(tables, sort)
    for i in range(count):
        _fire(tables, facts, wide(TAKES_TYPE), places[i], name, zero)
        for j in range(i):
            low, high = min(places[i], places[j]), max(places[i], places[j])
            _fire(tables, facts, wide(SHARES), low, high, name)
            if not goal.is_loose:
                _link(goal, facts, wide(SHARES), low, high)
    if sort:
        facts.sort = sort
    else:
        _fire(tables, facts, wide(ILL_TYPED), zero, zero, zero)


@inner
def is_part(
    nodes: Integers, term: int, notes: Notes, tables: Tables, goal: Goal, start: int, end: int
) -> bool:
    """Whether the goal can have this meaning for the span, given what the other words offer."""
    if notes.facts[term // CHILDREN].stray:
        return False
    names = goal.names
    counts, stack = notes.scratch[: len(names)], notes.scratch[len(names) :]
    for row in range(len(names)):
        counts[row] = 0
    stack[0], top = term, 1
    while top:
        top -= 1
        node = stack[top]
        if top + nodes[node + COUNT] > len(stack):
            return False
        for i in range(nodes[node + COUNT]):
            stack[top] = nodes[node + CHILDREN + i]
            top += 1
        for row in range(len(names) if nodes[node + KIND] == CONSTANT else 0):
            counts[row] += names[row, 0] == tables.symbols[nodes[node + LABEL]].name
    for row in range(len(names)):
        is_needed = names[row, 2] > start and names[row, 3] < end
        if counts[row] > names[row, 1] or (is_needed and not counts[row]):
            return False
    return True
