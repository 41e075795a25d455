"""For each context, the few words that have come there most often. Both are fingerprints."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from acqsim.ccg.kernels.arrays import Integers, inner, kernel
from acqsim.ccg.kernels.hashing import EMPTY, place_of

WORD, COUNT = range(2)


class Favourites:
    """A full list gives its last place to a newcomer, so that a later habit can still get in."""

    ARRAYS = "contexts", "lists"

    def __init__(self, kept: int) -> None:
        self._kept = kept
        self.clear()

    def clear(self) -> None:
        self.restore(np.zeros(0, np.int64), np.zeros((0, self._kept, 2), np.int64))

    @property
    def table(self) -> tuple[Integers, Integers]:
        """Contexts, each beside its list of a WORD and a COUNT, the commonest first."""
        return self._contexts, self._lists

    def with_room(self, room: int) -> tuple[Integers, Integers]:
        """For compiled code to `favour` words in. The caller adds its new contexts to `used`."""
        if 2 * (self.used + room) > len(self._contexts):
            self._rebuild(*self.stored(), room)
        return self.table

    def of(self, context: int) -> dict[int, int]:
        return {word: count for word, count in _list_of(*self.table, context).tolist() if count}

    def stored(self) -> tuple[Integers, Integers]:
        filled = np.flatnonzero(self._contexts)
        filled = filled[self._contexts[filled].argsort()]
        return self._contexts[filled], self._lists[filled]

    def restore(self, contexts: NDArray[Any], lists: NDArray[Any]) -> None:
        if contexts.ndim != 1 or lists.shape != (len(contexts), self._kept, 2):
            raise ValueError("its contexts and their words do not match")
        self._rebuild(contexts.astype(np.int64), lists.astype(np.int64), 0)

    def _rebuild(self, contexts: Integers, lists: Integers, room: int) -> None:
        size = 1 << (2 * (len(contexts) + room)).bit_length()
        self._contexts: Integers = np.zeros(size, np.int64)
        self._lists: Integers = np.zeros((size, self._kept, 2), np.int64)
        self.used = len(contexts)
        self._lists[_claim(self._contexts, contexts)] = lists


@inner
def favour(contexts: Integers, lists: Integers, context: int, word: int) -> int:
    """Count one more use. Gives 1 if the context is new."""
    place = place_of(contexts, context)
    is_new, own, rank = contexts[place] == EMPTY, lists[place], 0
    contexts[place] = context
    while rank < len(own) - 1 and own[rank, COUNT] and own[rank, WORD] != word:
        rank += 1
    count = own[rank, COUNT] + 1 if own[rank, WORD] == word else 1
    while rank and own[rank - 1, COUNT] < count:
        own[rank, WORD], own[rank, COUNT] = own[rank - 1, WORD], own[rank - 1, COUNT]
        rank -= 1
    own[rank, WORD], own[rank, COUNT] = word, count
    return 1 if is_new else 0


@kernel
def _claim(contexts: Integers, new: Integers) -> Integers:
    places = np.empty(len(new), np.int64)
    for i in range(len(new)):
        places[i] = place_of(contexts, new[i])
        contexts[places[i]] = new[i]
    return places


@kernel
def _list_of(contexts: Integers, lists: Integers, context: int) -> Integers:
    return lists[place_of(contexts, context)]  # type: ignore[no-any-return]
