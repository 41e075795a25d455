"""Open-addressed hash tables, each an array of 64-bit keys beside an array of values."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from acqsim.ccg.kernels.arrays import Integers, inner, kernel

EMPTY = 0
"""The key of a free place."""


class Index(NamedTuple):
    keys: Integers
    """Their number is a power of two."""
    values: Integers


@inner
def mix(first: Any, second: Any) -> Any:
    """The fingerprint of an ordered pair. Model files hold these, so it must never change."""
    bits = np.uint64(first) * np.uint64(0x9E3779B97F4A7C15) + np.uint64(second)
    bits = (bits ^ (bits >> np.uint64(32))) * np.uint64(0xD6E8FEB86659FD93)
    return np.int64(bits ^ (bits >> np.uint64(29)))


@inner
def mix_all(salt: Any, numbers: NDArray[Any]) -> Any:
    """The fingerprint of a sequence. Different salts keep kinds of key apart in one table."""
    key = mix(salt, len(numbers))
    for i in range(len(numbers)):
        key = mix(key, numbers[i])
    return key


@inner
def place_of(keys: Integers, key: int) -> int:
    """Where the key is, or else where it would go."""
    place = key & (len(keys) - 1)
    while keys[place] != key and keys[place] != EMPTY:
        place = (place + 1) & (len(keys) - 1)
    return place


@inner
def look_up(index: Index, key: int) -> Any:
    """The value of the key, or -1."""
    place = place_of(index.keys, key)
    return -1 if index.keys[place] == EMPTY else index.values[place]


@inner
def setdefault(index: Index, key: int, value: int) -> Any:
    """As for a dict. The caller sees to it that there is room."""
    place = place_of(index.keys, key)
    if index.keys[place] == EMPTY:
        index.keys[place], index.values[place] = key, value
    return index.values[place]


@kernel
def insert(keys: Integers, values: NDArray[Any], new_keys: Integers, new: NDArray[Any]) -> None:
    for i in range(len(new_keys)):
        if new_keys[i] != EMPTY:
            place = place_of(keys, new_keys[i])
            keys[place], values[place] = new_keys[i], new[i]


def empty_index(entries: int = 0) -> Index:
    """An index that so many entries fill by less than half."""
    size = 1 << (2 * entries + 16).bit_length()
    return Index(np.zeros(size, np.int64), np.zeros(size, np.int64))


def with_room(index: Index, entries: int) -> Index:
    """The index itself if it has room for so many entries in all, and else a larger copy."""
    if 2 * entries < len(index.keys):
        return index
    larger = empty_index(entries)
    insert(*larger, *index)
    return larger
