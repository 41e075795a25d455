"""Terms in one array, and acqsim.logic.reduction for them in compiled code.

A node is a place in the array. Equal terms are the same node, as they are the same object in
Python. Conjuncts are in the order of their fingerprints, which only serves to make them equal.
"""

from typing import Any, NamedTuple

import numpy as np

from acqsim.ccg.kernels.arrays import Integers, inner, kernel, wide
from acqsim.ccg.kernels.hashing import EMPTY, mix, place_of

CONSTANT, VARIABLE, LAMBDA, APPLY, JUNCTION = range(5)
KEY, KIND, LABEL, REACH, COUNT, CHILDREN = range(6)
"""The fields of a node. Its reach is 1 + the highest index of a free variable, or else 0."""
FAILED = -1
"""In place of a node: there was no room, or the types did not fit."""
_NONE, _BUILD = -1, -2


class Heap(NamedTuple):
    nodes: Integers
    """The first number is where the next node goes."""
    keys: Integers
    places: Integers
    """With `keys`, an index of the nodes. It has a place for every third number of `nodes`."""
    values: Integers
    """A stack of nodes."""
    tasks: Integers
    """A stack of rows: term, bindings, depth, arguments. Or _BUILD, kind, label, count."""
    cells: Integers
    """Linked lists, in rows: term, its bindings, next. Or for a variable, _NONE, level, next."""


@inner
def make(heap: Heap, kind: int, label: int, reach: int, children: Integers) -> Any:
    """The node with these children. Only a variable has a `reach` of its own."""
    nodes = heap.nodes
    node, count = nodes[0], 0
    for child in children:
        is_nested = kind == JUNCTION == nodes[child + KIND] and nodes[child + LABEL] == label
        parts = nodes[child + COUNT] if is_nested else 1
        if node + CHILDREN + count + parts > len(nodes):
            return FAILED
        for part in range(parts):
            new, place = nodes[child + CHILDREN + part] if is_nested else child, count
            own = nodes[node + CHILDREN :]
            while kind == JUNCTION and place and nodes[own[place - 1] + KEY] > nodes[new + KEY]:
                own[place] = own[place - 1]
                place -= 1
            own[place] = new
            count += 1
    if node + CHILDREN > len(nodes):
        return FAILED
    key = mix(mix(kind + 1, label), reach)
    for child in nodes[node + CHILDREN : node + CHILDREN + count]:
        key = mix(key, nodes[child + KEY])
        reach = max(reach, nodes[child + REACH] - (kind == LAMBDA))
    place = place_of(heap.keys, key)
    if heap.keys[place] == EMPTY:
        heap.keys[place], heap.places[place] = key, node
        nodes[node + KEY], nodes[node + KIND], nodes[node + LABEL] = key, kind, label
        nodes[node + REACH], nodes[node + COUNT], nodes[0] = reach, count, node + CHILDREN + count
    return heap.places[place]


@inner
def read(heap: Heap, rows: Integers) -> Any:
    """The node of a term whose rows of kind, label, reach and count come children first."""
    values, top = heap.values, 0
    if len(rows) > len(values):
        return FAILED
    for i in range(len(rows)):
        first = top - rows[i, 3]
        values[first] = make(heap, rows[i, 0], rows[i, 1], rows[i, 2], values[first:top])
        if values[first] == FAILED:
            return FAILED
        top = first + 1
    return values[0]


@inner
def _put(table: Integers, row: Any, first: Any, second: Any, third: Any) -> Any:
    table[row, 0], table[row, 1], table[row, 2] = first, second, third
    return row + 1


@inner
def _push(tasks: Integers, row: Any, first: Any, second: Any, third: Any, fourth: Any) -> Any:
    tasks[row, 3] = fourth
    return _put(tasks, row, first, second, third)


@inner
def compose(heap: Heap, function: int, argument: int, degree: int) -> Any:
    """As reduction.compose, for closed terms. An argument is reduced only where it ends up."""
    nodes, values, tasks, cells = heap.nodes, heap.values, heap.tasks, heap.cells
    none, build, zero = wide(_NONE), wide(_BUILD), wide(0)
    waiting, used, top, bound = zero, zero, zero, none
    for level in range(degree):
        if nodes[argument + KIND] != LAMBDA:
            return FAILED
        waiting = _push(tasks, waiting, build, wide(LAMBDA), nodes[argument + LABEL], wide(1))
        bound, used = used, _put(cells, used, none, level, bound)
        argument = nodes[argument + CHILDREN]
    waiting = _push(tasks, waiting, function, none, degree, used)
    used = _put(cells, used, argument, bound, none)
    while waiting:
        waiting -= 1
        task = tasks[waiting]
        term, bound, depth, given = task[0], task[1], task[2], task[3]
        if term == _BUILD:
            first = top - given
            values[first] = make(heap, bound, depth, zero, values[first:top])
            top = first + 1
            if values[first] == FAILED:
                return FAILED
            continue
        kind, count = nodes[term + KIND], nodes[term + COUNT]
        if max(waiting, used, top) + count + 2 > len(values):
            return FAILED
        if given == _NONE and not nodes[term + REACH]:
            values[top] = term
            top += 1
        elif kind == LAMBDA and given == _NONE:
            waiting = _push(tasks, waiting, build, kind, nodes[term + LABEL], count)
            waiting = _push(tasks, waiting, nodes[term + CHILDREN], used, depth + 1, none)
            used = _put(cells, used, none, depth, bound)
        elif kind == LAMBDA:
            waiting = _push(tasks, waiting, nodes[term + CHILDREN], used, depth, cells[given, 2])
            used = _put(cells, used, cells[given, 0], cells[given, 1], bound)
        elif kind == APPLY:
            for i in range(count - 1, 0, -1):
                given, used = used, _put(cells, used, nodes[term + CHILDREN + i], bound, given)
            waiting = _push(tasks, waiting, nodes[term + CHILDREN], bound, depth, given)
        elif kind == JUNCTION:
            if given != _NONE:
                return FAILED
            waiting = _push(tasks, waiting, build, kind, nodes[term + LABEL], count)
            for i in range(count):
                waiting = _push(tasks, waiting, nodes[term + CHILDREN + i], bound, depth, none)
        else:
            if kind == VARIABLE:
                for _ in range(nodes[term + REACH] - 1):
                    bound = cells[bound, 2]
                if cells[bound, 0] != _NONE:
                    waiting = _push(tasks, waiting, cells[bound, 0], cells[bound, 1], depth, given)
                    continue
                term = make(heap, kind, nodes[term + LABEL], depth - cells[bound, 1], values[:0])
            values[top] = term
            top += 1
            waiting = _apply(heap, waiting, depth, given)
            if term == FAILED or waiting == FAILED:
                return FAILED
    return values[0]


@inner
def _apply(heap: Heap, waiting: int, depth: int, given: int) -> Any:
    """Add the tasks that apply the latest value to these arguments. Gives the number of tasks."""
    tasks, cells, count, cell = heap.tasks, heap.cells, 0, given
    while cell != _NONE:
        count, cell = count + 1, cells[cell, 2]
    if not count:
        return waiting
    if waiting + count >= len(tasks):
        return FAILED
    _push(tasks, waiting, wide(_BUILD), wide(APPLY), wide(0), count + 1)
    for row in range(waiting + count, waiting, -1):
        _push(tasks, row, cells[given, 0], cells[given, 1], depth, wide(_NONE))
        given = cells[given, 2]
    return waiting + count + 1


@kernel
def empty_heap(size: int) -> Heap:
    """Room for about `size` nodes. It must be a power of two."""
    nodes = np.empty(6 * size, np.int64)
    nodes[0] = 1
    return Heap(
        nodes,
        np.zeros(2 * size, np.int64),
        np.empty(2 * size, np.int64),
        np.empty(size, np.int64),
        np.empty((size, 4), np.int64),
        np.empty((size, 3), np.int64),
    )
