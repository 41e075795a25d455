"""Features as short vectors, which are learnt from the words that meet.

Each mark has a vector for each part that a word can play, and a word's features are the sum of
those of its marks. Words fit by the dot product of their features. A word that was heard is made to
fit better than its rivals (a softmax over a sample, with AdaGrad).
"""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from acqsim.ccg.kernels.arrays import Floats, Integers, inner, kernel
from acqsim.ccg.kernels.hashing import mix
from acqsim.learners.bayesian.store.rivals import Rivals

Vectors = NDArray[np.float32]
OWN = 0
"""The part of the word that is being chosen. The parts of its partners are numbered from 1."""
_SIZE = 32
_RATE, _CAUTION, _SPREAD = 0.06, 0.3, 0.1
_SMALLEST_ERROR = 0.01
_COMPARED = 24


class FeatureVectors:
    """In the methods, a mark below 0 is one that was never heard."""

    ARRAYS = ("vectors",)

    def __init__(self, partners: int) -> None:
        self._table: Vectors = np.zeros((0, 1 + partners, _SIZE + 1), np.float32)
        """By mark and part. The last number is the sum of the squared errors."""

    def of(self, marks: Integers) -> Floats:
        """For each part, the features of each row of marks."""
        return _summed(self._table, marks)

    def leads(self, own: Floats, wanted: Floats, rivals: Rivals, categories: Integers) -> Floats:
        """The log of how much better each word fits what is wanted than its rivals do."""
        return _leads(self._table, own, wanted, rivals.of(categories, _COMPARED))

    def learn(self, partners: Integers, options: Integers, belief: float) -> None:
        """For each choice, the marks of its partner in each part, and those of its options.

        The first option is the one that was heard.
        """
        marks, old = 1 + int(max(partners.max(), options.max())), len(self._table)
        if marks > old:
            self._table = np.pad(self._table, ((0, marks - old + old // 8 + 32), (0, 0), (0, 0)))
            _start(self._table, old)
        _learn(self._table, partners, options, belief)

    def clear(self) -> None:
        self._table = self._table[:0].copy()

    def stored(self) -> tuple[Vectors]:
        return (self._table.copy(),)

    def restore(self, table: NDArray[Any]) -> None:
        if table.shape[1:] != self._table.shape[1:] or not np.all(np.isfinite(table)):
            raise ValueError("its features are not those of this learner")
        self._table = table.astype(np.float32)


@kernel
def _start(table: Vectors, first: int) -> None:
    """Features must differ a little at first. They depend only on the number of their mark."""
    for mark in range(first, len(table)):
        for i in range(_SIZE):
            table[mark, OWN, i] = _SPREAD * ((mix(mix(mark, i), 1) & 0xFFFF) / 0x8000 - 1.0)


@inner
def _sum(table: Vectors, marks: Integers, part: int, total: Floats) -> None:
    for mark in marks:
        if 0 <= mark < len(table):
            for i in range(_SIZE):
                total[i] += table[mark, part, i]


@inner
def _dot(first: Floats, second: Floats) -> float:
    total = 0.0
    for i in range(_SIZE):
        total += first[i] * second[i]
    return total


@inner
def _fits(table: Vectors, options: Integers, wanted: Floats, own: Floats, shares: Floats) -> float:
    """Fill in each option's features and its share. Gives the log of the total of their weights."""
    highest, total = -np.inf, 0.0
    for option in range(len(options)):
        _sum(table, options[option], OWN, own[option])
        shares[option] = _dot(wanted, own[option])
        highest = max(highest, shares[option])
    for option in range(len(options)):
        shares[option] = math.exp(shares[option] - highest)
        total += shares[option]
    for option in range(len(options)):
        shares[option] /= total
    return highest + math.log(total)


@inner
def _step(table: Vectors, marks: Integers, part: int, way: Floats, error: float) -> None:
    square = error * error * _dot(way, way) / _SIZE
    for mark in marks:
        if mark >= 0:
            table[mark, part, _SIZE] += square
            step = _RATE * error / math.sqrt(table[mark, part, _SIZE] + _CAUTION)
            for i in range(_SIZE):
                table[mark, part, i] += step * way[i]


@kernel
def _summed(table: Vectors, marks: Integers) -> Floats:
    found = np.zeros((table.shape[1], len(marks), _SIZE))
    for part in range(len(found)):
        for row in range(len(marks)):
            _sum(table, marks[row], part, found[part, row])
    return found


@kernel
def _leads(table: Vectors, own: Floats, wanted: Floats, rivals: Integers) -> Floats:
    count, leads = rivals.shape[1], np.zeros(len(rivals))
    for word in range(len(rivals)):
        usual = _fits(table, rivals[word], wanted[word], np.zeros((count, _SIZE)), np.zeros(count))
        leads[word] = _dot(own[word], wanted[word]) - usual + math.log(count)
    return leads


@kernel
def _learn(table: Vectors, partners: Integers, options: Integers, belief: float) -> None:
    count = options.shape[1]
    for choice in range(len(options)):
        wanted, way = np.zeros(_SIZE), np.zeros(_SIZE)
        own, shares = np.zeros((count, _SIZE)), np.zeros(count)
        for part in range(partners.shape[1]):
            _sum(table, partners[choice, part], part + 1, wanted)
        _fits(table, options[choice], wanted, own, shares)
        for option in range(count):
            error = belief * ((option == 0) - shares[option])
            for i in range(_SIZE):
                way[i] += error * own[option, i]
            if abs(error) > _SMALLEST_ERROR:
                _step(table, options[choice, option], OWN, wanted, error)
        for part in range(partners.shape[1]):
            _step(table, partners[choice, part], part + 1, way, 1.0)
