"""The hash table that holds the weights of cues.

Most cues that are looked up are absent. So the keys are kept in falling order, with free slots
between them, and a search ends at the first smaller one (Amble and Knuth's ordered hashing). That
keeps searches short in a table that is three quarters full.
"""

from typing import Any

import numpy as np

from acqsim.ccg.kernels.arrays import Records, inner, kernel, record
from acqsim.learners.bayesian.store.instructions import prefetch

SLOT = record(key=np.uint64, weight=np.float32, squares=np.float32)
"""One read fetches all of it. A free slot is all zeros."""
_AT_FIRST, _FULLEST = 0.55, 0.75
_SPARE = 1024
"""Slots at the end, where no search starts. Random keys fill them once in 10^16 tables."""
_FREE, _ONE, _TWO, _THREE, _HALF = map(np.uint64, (0, 1, 2, 3, 32))


def with_room(table: Records, cues: int) -> Records:
    """The table itself if it can hold so many cues in all, or else one that takes its contents."""
    if cues < _FULLEST * (len(table) - _SPARE):
        return table
    larger = np.zeros(int(cues / _AT_FIRST) + 2 * _SPARE, SLOT)
    _move(table, larger)
    return larger


def forget(table: Records, are_weak: Any) -> None:
    """In place, since a copy of a large table would be the peak of a long run's memory."""
    table["key"][are_weak] = _FREE
    _move(table, table)


@inner
def _home(table: Records, key: Any) -> Any:
    return (~key >> _HALF) * np.uint64(len(table) - _SPARE) >> _HALF


@inner
def expect(table: Records, key: Any) -> None:
    """The key will soon be looked up."""
    home = _home(table, key)
    prefetch(table, home)
    prefetch(table, home + _THREE)


@inner
def place_of(table: Records, key: Any) -> Any:
    """Where the key is, or else where it would go."""
    home = _home(table, key)
    # The first steps take no branch, since the processor would often guess it wrongly.
    place = home + np.uint64(table[home].key > key) + np.uint64(table[home + _ONE].key > key)
    place += np.uint64(table[home + _TWO].key > key) + np.uint64(table[home + _THREE].key > key)
    while table[place].key > key:
        place += _ONE
    return place


@inner
def weight_of(table: Records, key: Any) -> Any:
    slot = table[place_of(table, key)]
    return slot.weight * np.float32(slot.key == key)


@inner
def insert(table: Records, place: Any, key: Any, weight: Any, squares: Any) -> None:
    """At the key's `place_of`. Smaller keys move along, and the last slot stays free."""
    while key != _FREE and place < np.uint64(len(table) - 1):
        slot = table[place]
        key, slot.key = slot.key, key
        weight, slot.weight = slot.weight, weight
        squares, slot.squares = slot.squares, squares
        place += _ONE


@kernel
def _move(source: Records, table: Records) -> None:
    for place in range(len(source)):
        slot = source[place]
        key, weight, squares = slot.key, slot.weight, slot.squares
        slot.key, slot.weight, slot.squares = _FREE, 0.0, 0.0
        if key != _FREE:
            insert(table, place_of(table, key), key, weight, squares)
