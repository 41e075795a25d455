"""The hash table that holds the weights of cues.

Most cues that are looked up are absent. So each run of slots is kept in falling order of keys, and
a search ends at the first smaller one (Amble and Knuth's ordered hashing). That keeps searches
short in a table that is three quarters full.
"""

from typing import Any

import numpy as np

from acqsim.ccg.kernels.arrays import Records, inner, kernel, record
from acqsim.learners.bayesian.store.instructions import prefetch

SLOT = record(key=np.uint64, weight=np.float32, squares=np.float32)
"""One read fetches all of it. A free slot is all zeros."""
FULLEST = 0.75
_AT_FIRST = 0.55
_HALF, _ONE, _FREE = np.uint64(32), np.uint64(1), np.uint64(0)


def table_of(slots: Records, cues: int) -> Records:
    """A table with room for so many cues. It takes these slots' contents, and leaves them free."""
    table = np.zeros(int(cues / _AT_FIRST) + 1024, SLOT)
    _move(slots, table, 0)
    return table


def forget(table: Records, are_weak: Any) -> None:
    """In place, since a copy of a large table would be the peak of a long run's memory."""
    start_of_run = int(table["key"].argmin())
    table["key"][are_weak] = _FREE
    _move(table, table, start_of_run)


@inner
def _home(table: Records, key: Any) -> Any:
    return (~key >> _HALF) * np.uint64(len(table)) >> _HALF


@inner
def _onward(table: Records, place: Any, is_moving: Any) -> Any:
    place += np.uint64(is_moving)
    return place if place < np.uint64(len(table)) else _FREE


@inner
def expect(table: Records, key: Any) -> None:
    """The key will soon be looked up."""
    home = _home(table, key)
    prefetch(table, home)
    prefetch(table, home + _ONE + _ONE)


@inner
def place_of(table: Records, key: Any) -> Any:
    """Where the key is, or else where it would go."""
    place = _home(table, key)
    # The first steps take no branch, since the processor would often guess it wrongly.
    place = _onward(table, place, table[place].key > key)
    place = _onward(table, place, table[place].key > key)
    while table[place].key > key:
        place = _onward(table, place, True)
    return place


@inner
def weight_of(table: Records, key: Any) -> Any:
    slot = table[place_of(table, key)]
    return slot.weight * np.float32(slot.key == key)


@inner
def insert(table: Records, place: Any, key: Any, weight: Any, squares: Any) -> None:
    """At the key's `place_of`. Smaller keys move along."""
    while key != _FREE:
        slot = table[place]
        if slot.key < key:
            key, slot.key = slot.key, key
            weight, slot.weight = slot.weight, weight
            squares, slot.squares = slot.squares, squares
        place = _onward(table, place, True)


@kernel
def _move(source: Records, table: Records, first: int) -> None:
    place = np.uint64(first)
    for _ in range(len(source)):
        slot = source[place]
        key, weight, squares = slot.key, slot.weight, slot.squares
        slot.key, slot.weight, slot.squares = _FREE, 0.0, 0.0
        if key != _FREE:
            insert(table, place_of(table, key), key, weight, squares)
        place = _onward(source, place, True)
