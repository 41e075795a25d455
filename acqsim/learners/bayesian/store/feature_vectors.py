"""Features as short vectors, which are learnt from the words that meet.

Each mark has a vector for each part that a word can play, and a word's features are the sum of
those of its marks. Words fit by the dot product of their features. A word that was heard is made to
fit better than its rivals (a softmax over a sample, with AdaGrad).
"""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from acqsim.ccg.kernels.arrays import Floats, Integers, inner, kernel
from acqsim.ccg.kernels.compiling import kernel_with
from acqsim.ccg.kernels.hashing import mix
from acqsim.learners.bayesian.store import instructions
from acqsim.learners.bayesian.store.instructions import SIZE, add_scaled, dot
from acqsim.learners.bayesian.store.rivals import Rivals

Vectors = NDArray[np.float32]
OWN = 0
"""The part of the word that is being chosen. The parts of its partners are numbered from 1."""
_RATE, _CAUTION, _SPREAD = 0.06, 0.3, 0.1
_SMALLEST_ERROR = 0.01
_COMPARED = 24


class Usual(NamedTuple):
    """The features of some rivals in each category, which are summed when they are first needed."""

    samples: NDArray[np.int32]
    counts: Integers
    features: Floats
    is_summed: Integers


class FeatureVectors:
    """In the methods, a mark below 0 is one that was never heard.

    A row of `places` has the row in `marks` of a word's partner in each part, then the word's own
    row, and last its category.
    """

    ARRAYS = ("vectors",)

    def __init__(self, partners: int) -> None:
        self._table: Vectors = np.zeros((0, 1 + partners, SIZE + 1), np.float32)
        """By mark and part. The last number is the sum of the squared errors."""

    def of(self, marks: Integers) -> Floats:
        """For each part, the features of each row of marks."""
        return _summed(self._table, marks)

    def usual(self, rivals: Rivals) -> Usual:
        """It holds until either of them learns."""
        samples, counts = rivals.table
        features = np.empty((len(counts), _COMPARED, SIZE))
        return Usual(samples, counts, features, np.zeros(len(counts), np.int64))

    def leads(self, marks: Integers, places: Integers, usual: Usual, weight: float) -> Floats:
        """The log of how much better each word fits what is wanted than its rivals do."""
        return _leads(self._table, self.of(marks), places, *usual, float(weight))

    def make_room(self, marks: int) -> None:
        if marks > (old := len(self._table)):
            self._table = np.pad(self._table, ((0, marks - old + old // 8 + 32), (0, 0), (0, 0)))
            _start(self._table, old)

    def learn(
        self, marks: Integers, places: Integers, options: Integers, first_mark: int, belief: float
    ) -> None:
        """Each place has the marks of some options. The first is the one that was heard."""
        _learn(self._table, marks, places, options, first_mark, belief)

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
        for i in range(SIZE):
            table[mark, OWN, i] = _SPREAD * ((mix(mix(mark, i), 1) & 0xFFFF) / 0x8000 - 1.0)


@inner
def _sum(table: Vectors, marks: Any, part: int, total: Floats) -> None:
    for own in range(len(marks)):
        if 0 <= marks[own] < len(table):
            add_scaled(total, 1.0, table[marks[own], part])


@inner
def _fits(own: Floats, wanted: Floats, shares: Floats) -> float:
    """Fill in the share of each of these features. Gives the log of the total of their weights."""
    highest, total = -np.inf, 0.0
    for option in range(len(own)):
        shares[option] = dot(wanted, own[option])
        highest = max(highest, shares[option])
    for option in range(len(own)):
        shares[option] = math.exp(shares[option] - highest)
        total += shares[option]
    for option in range(len(own)):
        shares[option] /= total
    return highest + math.log(total)


@inner
def _step(
    table: Vectors, marks: Integers, part: int, way: Floats, length: float, error: float
) -> None:
    for own in range(len(marks)):
        if marks[own] >= 0:
            vector = table[marks[own], part]
            vector[SIZE] += error * error * length / SIZE
            step = _RATE * error / math.sqrt(vector[SIZE] + _CAUTION)
            add_scaled(vector, step, way)


@inner
def _clear(features: Floats) -> None:
    for i in range(SIZE):
        features[i] = 0.0


@kernel_with(instructions)
def _summed(table: Vectors, marks: Integers) -> Floats:
    found = np.zeros((table.shape[1], len(marks), SIZE))
    for part in range(len(found)):
        for row in range(len(marks)):
            _sum(table, marks[row], part, found[part, row])
    return found


@kernel_with(instructions)
def _leads(
    table: Vectors,
    features: Floats,
    places: Integers,
    samples: Any,
    counts: Integers,
    usual: Floats,
    is_summed: Integers,
    weight: float,
) -> Floats:
    leads, wanted, shares = np.empty(len(places)), np.empty(SIZE), np.empty(_COMPARED)
    for row in range(len(places)):
        category = places[row, -1] + 1
        for rival in range(0 if is_summed[category] else _COMPARED):
            marks = samples[category, rival % max(counts[category], 1)]
            _clear(usual[category, rival])
            _sum(table, marks, OWN, usual[category, rival])
        is_summed[category] = 1
        _clear(wanted)
        for part in range(1, len(features)):
            add_scaled(wanted, weight, features[part, places[row, part - 1]])
        rivals = _fits(usual[category], wanted, shares) - math.log(_COMPARED)
        leads[row] = dot(features[OWN, places[row, -2]], wanted) - rivals
    return leads


@kernel_with(instructions)
def _learn(
    table: Vectors, marks: Integers, places: Integers, options: Integers, first: int, belief: float
) -> None:
    count, parts = options.shape[1], table.shape[1]
    wanted, way = np.empty(SIZE), np.empty(SIZE)
    own, shares = np.empty((count, SIZE)), np.empty(count)
    for choice in range(len(options)):
        _clear(wanted)
        _clear(way)
        for part in range(1, parts):
            _sum(table, marks[places[choice, part - 1]], part, wanted)
        for option in range(count):
            _clear(own[option])
            _sum(table, options[choice, option][first:], OWN, own[option])
        _fits(own, wanted, shares)
        length = dot(wanted, wanted)
        for option in range(count):
            error = belief * ((option == 0) - shares[option])
            add_scaled(way, error, own[option])
            if abs(error) > _SMALLEST_ERROR:
                _step(table, options[choice, option][first:], OWN, wanted, length, error)
        length = dot(way, way)
        for part in range(1, parts):
            _step(table, marks[places[choice, part - 1]], part, way, length, 1.0)
