"""How probable a word is when nothing is known of its place."""

import math
from collections import Counter

import numpy as np

_BYTES = 257
"""A word is spelt in bytes of UTF-8, and then comes a mark for its end."""


class AnyWord:
    """P(word) whatever its place: by frequency, or else by spelling (Witten and Bell 1991)."""

    def __init__(self, heard: Counter[str]) -> None:
        self._heard, self._new = heard, len(heard) + 1
        self._total = heard.total() + self._new
        counts = np.ones(_BYTES)
        np.add.at(counts, list(_spelling("".join(heard))), 1)
        counts[-1] += len(heard)
        self._logs = np.log(counts / counts.sum())

    def log(self, word: str) -> float:
        spelt = math.log(self._new) + self._logs[[*_spelling(word), -1]].sum()
        count = self._heard[word]
        return float(np.logaddexp(math.log(count), spelt) if count else spelt) - math.log(
            self._total
        )


def _spelling(word: str) -> bytes:
    return word.encode("utf-8", "surrogatepass")
