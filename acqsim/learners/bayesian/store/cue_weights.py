"""Cues that compete to predict a choice, with weights that are learnt from their errors.

The probability of an option is the softmax of its prior and the weights of its cues. Each choice
moves the weights by the delta rule, in steps that shrink as a cue gathers evidence (AdaGrad).
"""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from acqsim.ccg.kernels.arrays import Floats, Indices, Integers, inner, kernel
from acqsim.ccg.kernels.hashing import EMPTY

_SMALLEST_ERROR = 0.02
"""An option whose probability is off by less than this changes no weight."""
_CAUTION = 1.0
"""Added to a cue's sum of squared errors, so that its first steps are in proportion to them."""
_SMALLEST_WEIGHT = 0.02
_MOST_CUES = 1_300_000
"""Pruning keeps no more than this many, which bounds the memory that a long corpus needs."""
_PRUNE_EVERY = 5000
_WEIGHT, _SQUARES = 2, 3
"""A slot holds a key and then these two in single precision, so that one read fetches them all."""


def conjunctions(columns: Sequence[str], cues: Sequence[str]) -> Indices:
    """For each cue, such as "before frame", the columns of facts that it joins; -1 fills a row."""
    rows = [[columns.index(name) for name in cue.split()] for cue in cues]
    widest = max(map(len, rows))
    return np.array([row + [-1] * (widest - len(row)) for row in rows], np.int32)


class CueWeights:
    """In the methods, `facts` has a row of fingerprints for each option.

    The options of choice i are the rows from starts[i] to starts[i + 1].
    """

    ARRAYS = "cues", "weights"
    """What model files call the arrays of `stored`."""

    def __init__(self, cues: Indices, rate: float, most: int = _MOST_CUES) -> None:
        self._cues, self._rate, self._most = cues, rate, most
        self.clear()

    def clear(self) -> None:
        self.restore(np.zeros(0, np.int64), np.zeros((0, 2)))

    def scores(self, facts: Integers) -> Floats:
        """The summed weights of each option's cues."""
        return _scores(self._keys, self._values, self._cues, facts)

    def log_probabilities(self, facts: Integers, starts: Integers, chosen: Integers) -> Floats:
        """Of each of the `chosen` options, when the options have equal priors."""
        return _log_probabilities(self.scores(facts), starts, chosen)

    def learn(
        self, facts: Integers, priors: Floats, starts: Integers, chosen: Integers, belief: float
    ) -> Floats:
        """Gives what the options scored before, with their priors."""
        return self._learn(facts, priors, starts, chosen, belief, False)

    def learn_whether(self, facts: Integers, prior: float, chosen: Integers, belief: float) -> None:
        """Each row is a yes or a no, with the log odds `prior`. For a no, `chosen` has -1."""
        rows = len(facts)
        self._learn(facts, np.full(rows, prior), np.arange(rows + 1), chosen, belief, True)

    def _learn(
        self,
        facts: Integers,
        priors: Floats,
        starts: Integers,
        chosen: Integers,
        belief: float,
        or_none: bool,
    ) -> Floats:
        room = len(facts) * len(self._cues)
        if 3 * (self._used + room) > 2 * len(self._keys):
            self._rebuild(*self._filled(), room)
        table = self._keys, self._values, self._cues, facts
        scores = _scores(*table)
        self._used += _update(*table, scores, priors, starts, chosen, or_none, belief, self._rate)
        return scores

    def prune(self, updates: int) -> None:
        """Now and then, forget the cues that have come to predict next to nothing."""
        if updates % _PRUNE_EVERY:
            return
        keys, values = self._filled()
        strengths = np.abs(values[:, 0])
        strong = strengths >= _SMALLEST_WEIGHT
        if len(keys) > self._most:
            strong &= strengths > np.partition(strengths, -self._most)[-self._most]
        self._rebuild(keys[strong], values[strong], 0)

    def stored(self) -> tuple[Integers, NDArray[np.float32]]:
        keys, values = self._filled()
        order = np.argsort(keys)
        return keys[order], values[order]

    def restore(self, keys: NDArray[Any], values: NDArray[Any]) -> None:
        if keys.ndim != 1 or values.shape != (len(keys), 2) or not np.all(np.isfinite(values)):
            raise ValueError("its cues and weights do not match")
        self._rebuild(keys.astype(np.int64), values.astype(np.float32), 0)

    def _filled(self) -> tuple[Integers, NDArray[np.float32]]:
        filled = self._keys[:, 0] != EMPTY
        return self._keys[filled, 0], self._values[filled, _WEIGHT:]

    def _rebuild(self, keys: Integers, values: NDArray[np.float32], room: int) -> None:
        size = 1 << (2 * (len(keys) + room) + 1024).bit_length()
        self._keys: Integers = np.zeros((size, 2), np.int64)
        self._values = self._keys.view(np.float32)
        self._used = len(keys)
        _insert(self._keys, self._values, keys, np.ascontiguousarray(values))


@inner
def _key(cues: Indices, cue: int, facts: Integers, row: int) -> int:
    """The fingerprint of a cue. Model files hold these, so it must never change."""
    bits = np.uint64(cue + 1)
    for i in range(cues.shape[1]):
        column = cues[cue, i]
        if column >= 0:
            bits = _stirred(bits, np.uint64(facts[row, column]))
    return _finished(bits)


@inner
def _stirred(bits: Any, fact: Any) -> Any:
    bits = bits * np.uint64(0x9E3779B97F4A7C15) + fact
    return (bits ^ (bits >> np.uint64(32))) * np.uint64(0xD6E8FEB86659FD93)


@inner
def _finished(bits: Any) -> int:
    return np.int64(bits ^ (bits >> np.uint64(29)))  # type: ignore[return-value]


@inner
def _place_of(keys: Integers, key: int) -> int:
    place = key & (len(keys) - 1)
    while keys[place, 0] != key and keys[place, 0] != EMPTY:
        place = (place + 1) & (len(keys) - 1)
    return place


@kernel
def _insert(keys: Integers, values: Any, new_keys: Integers, new_values: Any) -> None:
    for i in range(len(new_keys)):
        place = _place_of(keys, new_keys[i])
        keys[place, 0] = new_keys[i]
        values[place, _WEIGHT], values[place, _SQUARES] = new_values[i, 0], new_values[i, 1]


@kernel
def _scores(keys: Integers, values: Any, cues: Indices, facts: Integers) -> Floats:
    """A cue at a time, so that options are hashed side by side and their reads overlap."""
    options, mask = len(facts), len(keys) - 1
    columns = np.empty((facts.shape[1], options), np.uint64)
    for row in range(options):
        for column in range(facts.shape[1]):
            columns[column, row] = facts[row, column]
    scores, weights = np.zeros(options), np.empty(options)
    bits, met = np.empty(options, np.uint64), np.empty(options, np.int64)
    for cue in range(len(cues)):
        for row in range(options):
            bits[row] = cue + 1
        for i in range(cues.shape[1]):
            column = cues[cue, i]
            for row in range(options if column >= 0 else 0):
                bits[row] = _stirred(bits[row], columns[column, row])
        for row in range(options):
            place = np.uint64(_finished(bits[row]) & mask)
            met[row], weights[row] = keys[place, 0], values[place, _WEIGHT]
        for row in range(options):
            key = _finished(bits[row])
            if (met[row] != key) & (met[row] != EMPTY):
                weights[row] = values[_place_of(keys, key), _WEIGHT]
            scores[row] += weights[row]
    return scores


@inner
def _log_total(scores: Floats, start: int, end: int) -> float:
    highest, total = -np.inf, 0.0
    for row in range(start, end):
        highest = max(highest, scores[row])
    for row in range(start, end):
        total += np.exp(scores[row] - highest)
    return float(highest + np.log(total))


@kernel
def _log_probabilities(scores: Floats, starts: Integers, chosen: Integers) -> Floats:
    found = np.empty(len(chosen))
    for i in range(len(chosen)):
        found[i] = scores[chosen[i]] - _log_total(scores, starts[i], starts[i + 1])
    return found


@kernel
def _update(
    keys: Integers,
    values: Any,
    cues: Indices,
    facts: Integers,
    scores: Floats,
    priors: Floats,
    starts: Integers,
    chosen: Integers,
    or_none: bool,
    belief: float,
    rate: float,
) -> int:
    """By what happened, less what was predicted. Returns the number of new cues."""
    added = 0
    for row in range(len(facts)):
        scores[row] += priors[row]
    for i in range(len(chosen)):
        start, end = starts[i], starts[i + 1]
        total = _log_total(scores, start, end)
        if or_none:
            total = np.log(1 + np.exp(total))
        for row in range(start, end):
            error = belief * ((row == chosen[i]) - np.exp(scores[row] - total))
            if abs(error) >= _SMALLEST_ERROR:
                added += _correct(keys, values, cues, facts, row, error, rate)
    return added


@inner
def _correct(
    keys: Integers, values: Any, cues: Indices, facts: Integers, row: int, error: float, rate: float
) -> int:
    added = 0
    for cue in range(len(cues)):
        key = _key(cues, cue, facts, row)
        place = _place_of(keys, key)
        if keys[place, 0] == EMPTY:
            keys[place, 0] = key
            added += 1
        values[place, _SQUARES] += error * error
        values[place, _WEIGHT] += rate * error / np.sqrt(values[place, _SQUARES] + _CAUTION)
    return added
