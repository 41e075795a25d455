"""What a change may depend on: a word's letters, and the two kinds of letter that alternate."""

from collections.abc import Iterable
from itertools import pairwise

import numpy as np

from acqsim.support.caches import cached

_EDGE = "\n"


def alternating_letters(words: Iterable[str]) -> frozenset[str]:
    """The smaller of the two sets of letters that most often stand side by side.

    In an alphabet these are the vowels. The cut is by the lowest eigenvector of the letters'
    adjacency, and it needs no list of letters.
    """
    numbers: dict[str, int] = {}
    pairs = [
        (numbers.setdefault(a, len(numbers)), numbers.setdefault(b, len(numbers)))
        for word in words
        for a, b in pairwise(word)
        if a != b
    ]
    if not pairs or len(numbers) > 500:
        return frozenset()
    counts = np.zeros((len(numbers), len(numbers)))
    np.add.at(counts, tuple(np.array(pairs).T), 1)
    counts += counts.T
    scale = counts.sum(axis=0) ** -0.5
    sides = np.linalg.eigh(counts * scale * scale[:, None])[1][:, 0].round(9)
    sides *= np.sign(sides[0]) or 1
    halves = [[letter for letter, n in numbers.items() if sign * sides[n] > 0] for sign in (1, -1)]
    return frozenset(halves[len(halves[1]) < len(halves[0])])


@cached(2**14, entry_bytes=700)
def views_of(word: str, vowels: frozenset[str]) -> tuple[str, ...]:
    """Ways of reading a word, each from its most telling symbol on."""
    back = (_EDGE + word)[::-1]
    kinds = "".join("V" if letter in vowels else "C" for letter in back[:-1]) + _EDGE
    own = "".join(letter for letter in back if letter in vowels) + _EDGE
    coda = str(min(max(kinds.find("V"), 0), 2))
    syllables = kinds.count("VC") + kinds.count("V" + _EDGE)
    return (
        back[:5],  # its last letters
        kinds[:6],  # their kinds
        back[0] + kinds[1:5],  # the last, after the kinds of those before it
        own[0] + coda + own[1:2],  # its last vowels, as in harmony
        str(min(syllables, 3)) + kinds[:3],  # its length
        (word + _EDGE)[:3],  # its first letters
    )
