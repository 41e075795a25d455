"""The fingerprint of a text that compiled code puts together from pieces.

It is BLAKE2b (RFC 7693) with a digest of eight bytes, and so the same as `hashlib` gives in Python.
"""

from collections.abc import Sequence
from itertools import accumulate
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from acqsim.ccg.kernels.arrays import Integers, inner

Digest = NDArray[np.uint64]
"""The state of one fingerprint: `DIGEST_SIZE` numbers, which start as zeros."""
_CHAIN, _BLOCK, _WORK, _LENGTH, DIGEST_SIZE = 0, 8, 24, 40, 41
_BLOCK_BYTES = 128
_PARAMETERS = np.uint64(0x01010008)
_INITIAL = np.frombuffer(
    bytes.fromhex(
        "6a09e667f3bcc908 bb67ae8584caa73b 3c6ef372fe94f82b a54ff53a5f1d36f1"
        "510e527fade682d1 9b05688c2b3e6c1f 1f83d9abfb41bd6b 5be0cd19137e2179"
    ),
    ">u8",
).astype(np.uint64)
_SCHEDULE = (
    "0123456789abcdef ea489fd61c02b753 b8c052fdae367194 7931dcbe265a40f8 905724afe1bc683d "
    "2c6a0b834d75fe19 c51fed4a0763928b db7ec13950f4862a 6fe9b308c2d714a5 a2847615fb9e3cd0 "
    "0123456789abcdef ea489fd61c02b753"
)
_QUARTETS = "048c 159d 26ae 37bf 05af 16bc 278d 349e"
_STEPS = np.array(
    [
        [_WORK + int(digit, 16) for digit in quartet]
        + [_BLOCK + int(digit, 16) for digit in order[2 * i : 2 * i + 2]]
        for order in _SCHEDULE.split()
        for i, quartet in enumerate(_QUARTETS.split())
    ],
    np.uint8,
)
"""For each step of mixing, the places of its four working numbers and of two from the block."""


class Pieces(NamedTuple):
    """Numbered texts. The nth is the `letters` from starts[n] to starts[n + 1]."""

    letters: NDArray[np.uint8]
    starts: Integers


def pieces(texts: Sequence[str]) -> Pieces:
    encoded = [text.encode("utf-8", "surrogatepass") for text in texts]
    starts = np.array([0, *accumulate(map(len, encoded))], np.int64)
    return Pieces(np.frombuffer(bytearray().join(encoded), np.uint8), starts)


@inner
def add_letters(digest: Digest, letters: NDArray[np.uint8], start: int, end: int) -> None:
    length = np.int64(digest[_LENGTH])
    for i in range(start, end):
        if length and not length & _BLOCK_BYTES - 1:
            _compress(digest, length, np.uint64(0))
        word = np.uint64(_BLOCK + (length >> 3 & 15))
        digest[word] |= np.uint64(letters[np.uint64(i)]) << np.uint64(8 * (length & 7))
        length += 1
    digest[_LENGTH] = length


@inner
def finish(digest: Digest) -> Any:
    """The fingerprint of all that was added. The digest is then ready for another text."""
    _compress(digest, np.int64(digest[_LENGTH]), ~np.uint64(0))
    digest[_LENGTH] = 0
    return np.int64(digest[_CHAIN])


@inner
def _compress(digest: Digest, length: Any, last: Any) -> None:
    """Take in the block, and empty it. All the bits of `last` are set if no other follows."""
    if length <= _BLOCK_BYTES:
        for i in range(8):
            digest[_CHAIN + i] = _INITIAL[i]
        digest[_CHAIN] ^= _PARAMETERS
    for i in range(8):
        digest[_WORK + i], digest[_WORK + 8 + i] = digest[_CHAIN + i], _INITIAL[i]
    digest[_WORK + 12] ^= np.uint64(length)
    digest[_WORK + 14] ^= last
    for step in range(len(_STEPS)):
        i, j, k, m = _STEPS[step, 0], _STEPS[step, 1], _STEPS[step, 2], _STEPS[step, 3]
        a = digest[i] + digest[j] + digest[_STEPS[step, 4]]
        d = _rotated(digest[m] ^ a, np.uint64(32))
        c = digest[k] + d
        b = _rotated(digest[j] ^ c, np.uint64(24))
        a += b + digest[_STEPS[step, 5]]
        d = _rotated(d ^ a, np.uint64(16))
        c += d
        digest[i], digest[j], digest[k], digest[m] = a, _rotated(b ^ c, np.uint64(63)), c, d
    for i in range(8):
        digest[_CHAIN + i] ^= digest[_WORK + i] ^ digest[_WORK + 8 + i]
        digest[_BLOCK + i] = digest[_BLOCK + 8 + i] = 0


@inner
def _rotated(bits: Any, by: Any) -> Any:
    return bits >> by | bits << np.uint64(64) - by
