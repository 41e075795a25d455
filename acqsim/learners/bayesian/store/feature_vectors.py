"""Features as short vectors, which are learnt from the words that meet.

A word is known by a few marks, such as its inflection and its last letter. Each mark has a vector
for each part that a word can play, and the word's features are the sum of those of its marks. Words
fit by the dot product of their features. A word that was heard is made to fit better than rivals
that are drawn from other utterances (a softmax over a sample, with AdaGrad).
"""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from acqsim.ccg.kernels.arrays import Floats, Integers, inner, kernel
from acqsim.ccg.kernels.hashing import mix

Vectors = NDArray[np.float32]
OWN = 0
"""The part of the word that is being chosen. The parts of its partners are numbered from 1."""
SIZE = 32
RATE, CAUTION, SPREAD = 0.15, 0.3, 0.1


class FeatureVectors:
    def __init__(self, parts: int) -> None:
        self.table: Vectors = np.zeros((0, parts, SIZE + 1), np.float32)
        """By mark and part. The last number is the sum of the squared errors."""

    def make_room(self, marks: int) -> None:
        if marks > (old := len(self.table)):
            self.table = np.resize(self.table, (max(marks, 2 * old), *self.table.shape[1:]))
            _start(self.table, old, SPREAD)

    def of(self, marks: Integers, part: int) -> Floats:
        """The features of each row of marks, in which -1 is a mark that was never heard."""
        return _summed(self.table, marks, part)

    def learn(self, partners: Integers, options: Integers, belief: float) -> None:
        """For each choice, the marks of its partner in each part, and those of its options.

        The first option is the one that was heard.
        """
        _learn(self.table, partners, options, belief, RATE, CAUTION)


@inner
def _noise(mark: int, place: int) -> Any:
    return (mix(mix(mark, place), 1) & 0xFFFF) / 0x8000 - 1.0


@kernel
def _start(table: Vectors, first: int, spread: float) -> None:
    """Features must differ a little at first. They depend only on the order of first hearing."""
    _, parts, width = table.shape
    for mark in range(first, len(table)):
        for part in range(parts):
            for i in range(width - 1):
                table[mark, part, i] = spread * _noise(mark, i) if part == OWN else 0.0
            table[mark, part, width - 1] = 0.0


@inner
def _add(table: Vectors, marks: Integers, part: int, total: Floats) -> None:
    for mark in marks:
        if mark >= 0:
            for i in range(len(total)):
                total[i] += table[mark, part, i]


@kernel
def _summed(table: Vectors, marks: Integers, part: int) -> Floats:
    found = np.zeros((len(marks), table.shape[2] - 1))
    for row in range(len(marks)):
        _add(table, marks[row], part, found[row])
    return found


@inner
def _step(table: Vectors, marks: Integers, part: int, way: Floats, error: float, rate: float, caution: float) -> None:
    size, square = len(way), 0.0
    for i in range(size):
        square += way[i] * way[i]
    for mark in marks:
        if mark >= 0:
            table[mark, part, size] += error * error * square / size
            step = rate * error / math.sqrt(table[mark, part, size] + caution)
            for i in range(size):
                table[mark, part, i] += step * way[i]


@kernel
def _learn(
    table: Vectors, partners: Integers, options: Integers, belief: float, rate: float, caution: float
) -> None:
    size, count = table.shape[2] - 1, options.shape[1]
    for choice in range(len(options)):
        context, way, own = np.zeros(size), np.zeros(size), np.zeros((count, size))
        for part in range(partners.shape[1]):
            _add(table, partners[choice, part], part + 1, context)
        fits, highest, total = np.zeros(count), -np.inf, 0.0
        for option in range(count):
            _add(table, options[choice, option], OWN, own[option])
            for i in range(size):
                fits[option] += context[i] * own[option, i]
            highest = max(highest, fits[option])
        for option in range(count):
            fits[option] = math.exp(fits[option] - highest)
            total += fits[option]
        for option in range(count):
            error = belief * ((option == 0) - fits[option] / total)
            for i in range(size):
                way[i] += error * own[option, i]
            if abs(error) > 0.01:
                _step(table, options[choice, option], OWN, context, error, rate, caution)
        for part in range(partners.shape[1]):
            _step(table, partners[choice, part], part + 1, way, 1.0, rate, caution)
