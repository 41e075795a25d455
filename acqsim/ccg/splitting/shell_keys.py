"""The fingerprints of shells, found from their tokens without building a term or a text."""

import numpy as np
from numpy.typing import NDArray

from acqsim.ccg.kernels.arrays import Integers, Records, Rows, kernel
from acqsim.ccg.kernels.fingerprints import DIGEST_SIZE, add_letters, finish
from acqsim.ccg.kernels.hashing import Index, empty_index, insert, look_up, mix, with_room
from acqsim.ccg.splitting.compiled.packing import Packer
from acqsim.ccg.splitting.compiled.tokens import CLOSE, renamed

_SEPARATOR = b", "
_SKIPPED = len(_SEPARATOR)
_TOKEN_SALT = 1


class ShellKeys:
    """A shell's key is the fingerprint of json.dumps(encode(shell))."""

    def __init__(self, packer: Packer) -> None:
        self._packer, self._numbers = packer, empty_index()
        self._letters, self._starts = Rows(np.uint8), Rows(np.int64)
        """What each numbered token adds to the JSON of a term, and where that starts and ends."""
        self._starts.extend([0])

    def fill_in(self, shells: Records, tokens: Integers) -> None:
        """Give each of these shells its `key`."""
        while True:
            texts = self._numbers, self._letters.array, self._starts.array
            done, token, key = _fill_in(shells, tokens, *texts)
            if done == len(shells):
                return
            shells, number = shells[done:], len(self._starts) - 1
            text = _SEPARATOR + self._packer.json(token).encode()
            self._starts.extend([self._letters.extend(np.frombuffer(text, np.uint8))[1]])
            self._numbers = with_room(self._numbers, number + 1)
            insert(*self._numbers, np.array([key], np.int64), np.array([number], np.int64))


@kernel
def _fill_in(
    shells: Records, tokens: Integers, numbers: Index, letters: NDArray[np.uint8], starts: Integers
) -> tuple[int, int, int]:
    """Says how many are done. If not all, it also gives a token that lacks a text, and its key."""
    digest = np.zeros(DIGEST_SIZE, np.uint64)
    for done in range(len(shells)):
        shell = shells[done]
        for i in range(shell.start, shell.end):
            key = mix(_TOKEN_SALT, renamed(tokens[i], 0))
            number = look_up(numbers, key)
            if number < 0:
                return done, tokens[i], key
            is_bare = i == shell.start or tokens[i] == CLOSE
            add_letters(digest, letters, starts[number] + _SKIPPED * is_bare, starts[number + 1])
        shell.key = finish(digest)
    return len(shells), 0, 0
