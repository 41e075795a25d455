"""Cues that compete to predict a choice, with weights that are learnt from their errors.

The probability of an option is the softmax of its prior and the weights of its cues. Each choice
moves the weights by the delta rule, in steps that shrink as a cue gathers evidence (AdaGrad).
"""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from acqsim.ccg.kernels.arrays import Floats, Indices, Integers, Records, inner, kernel
from acqsim.ccg.kernels.compiling import kernel_with
from acqsim.learners.bayesian.store import cue_slots, instructions
from acqsim.learners.bayesian.store.cue_slots import SLOT, expect, insert, place_of, weight_of

_SMALLEST_ERROR = 0.02
"""An option whose probability is off by less than this changes no weight."""
_CAUTION = 1.0
"""Added to a cue's sum of squared errors, so that its first steps are in proportion to them."""
_SMALLEST_WEIGHT = 0.02
_MOST_CUES = 1_300_000
"""Pruning keeps no more than this many, which bounds the memory that a long corpus needs."""
_PRUNE_EVERY = 5000
_ROWS_AT_ONCE = 32
"""The slots of so many options fit in the processor's cache."""

Learning = tuple[Records, Indices, float]
"""The table, the cues and the rate, as `update` takes them."""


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
        self._table: Records
        self.used: int
        self.clear()

    def clear(self) -> None:
        self.restore(np.zeros(0, np.int64), np.zeros((0, 2)))

    def scores(self, facts: Integers) -> Floats:
        """The summed weights of each option's cues."""
        return _scores(self._table, self._cues, facts)

    def log_probabilities(self, facts: Integers, starts: Integers, chosen: Integers) -> Floats:
        """Of each of the `chosen` options, when the options have equal priors."""
        return _log_probabilities(self.scores(facts), starts, chosen)

    def scores_in_contexts(self, contexts: Integers, sizes: Integers, options: Integers) -> Floats:
        """The same for runs of options that share all but the first few columns of their facts.

        `contexts` has a row of facts for each run, and `options` a row for each of those columns.
        Every cue must end with one of those, and have no other.
        """
        return _scores_in_contexts(self._table, self._cues, contexts, sizes, options)

    def learn(
        self, facts: Integers, priors: Floats, starts: Integers, chosen: Integers, belief: float
    ) -> None:
        learning = self.with_room(len(facts))
        self.used += update(learning, facts, priors, starts, chosen, False, belief)[1]

    def with_room(self, options: int) -> Learning:
        """For compiled code to `update`. The caller adds the number of new cues to `used`."""
        self._table = cue_slots.with_room(self._table, self.used + options * len(self._cues))
        return self._table, self._cues, self._rate

    def prune(self, updates: int) -> None:
        """Now and then, forget the cues that have come to predict next to nothing."""
        if updates % _PRUNE_EVERY:
            return
        strengths = np.abs(self._table["weight"])
        are_weak = strengths < _SMALLEST_WEIGHT
        if self.used > self._most:
            are_weak |= strengths <= np.partition(strengths, -self._most)[-self._most]
        cue_slots.forget(self._table, are_weak)
        self.used = len(are_weak) - int(np.count_nonzero(are_weak))

    def stored(self) -> tuple[Integers, NDArray[np.float32]]:
        keys = self._table["key"].view(np.int64)
        places = np.flatnonzero(keys)
        places = places[keys[places].argsort()]
        return keys[places], self._table.view(np.float32).reshape(-1, 4)[places, 2:]

    def restore(self, keys: NDArray[Any], values: NDArray[Any]) -> None:
        if keys.ndim != 1 or values.shape != (len(keys), 2) or not np.all(np.isfinite(values)):
            raise ValueError("its cues and weights do not match")
        slots = np.empty(len(keys), SLOT)
        slots["key"], (slots["weight"], slots["squares"]) = keys.astype(np.int64), values.T
        self._table, self.used = cue_slots.with_room(slots, len(keys)), len(keys)
        if np.count_nonzero(self._table["key"]) < self.used:
            raise ValueError("its cues are not fingerprints")


@inner
def _fingerprint(table: Records, cues: Indices, facts: Integers, keys: Any) -> None:
    """Fill in each option's key for each cue. Model files hold these, so they must never change."""
    for cue in range(len(cues)):
        width = _width(cues, cue)
        for row in range(len(facts)):
            keys[row, cue] = key = _finished(_joined(cues, cue, width, facts, row))
            expect(table, key)


@inner
def _width(cues: Indices, cue: int) -> int:
    width = 0
    while width < cues.shape[1] and cues[cue, width] >= 0:
        width += 1
    return width


@inner
def _joined(cues: Indices, cue: int, width: int, facts: Integers, row: int) -> Any:
    """The first `width` facts of a cue."""
    bits = np.uint64(cue + 1)
    for i in range(width):
        bits = _stirred(bits, np.uint64(facts[row, np.uint32(cues[cue, i])]))
    return bits


@inner
def _finished(bits: Any) -> Any:
    return bits ^ (bits >> np.uint64(29))


@inner
def _stirred(bits: Any, fact: Any) -> Any:
    bits = bits * np.uint64(0x9E3779B97F4A7C15) + fact
    return (bits ^ (bits >> np.uint64(32))) * np.uint64(0xD6E8FEB86659FD93)


@inner
def _sum_weights(table: Records, keys: Any, scores: Floats) -> None:
    for row in range(len(keys)):
        score = 0.0
        for cue in range(keys.shape[1]):
            score += weight_of(table, keys[row, cue])
        scores[row] = score


@kernel_with(cue_slots, instructions)
def _scores(table: Records, cues: Indices, facts: Integers) -> Floats:
    scores, keys = np.empty(len(facts)), np.empty((_ROWS_AT_ONCE, len(cues)), np.uint64)
    for first in range(0, len(facts), _ROWS_AT_ONCE):
        own = facts[first : first + _ROWS_AT_ONCE]
        _fingerprint(table, cues, own, keys)
        _sum_weights(table, keys[: len(own)], scores[first:])
    return scores


@kernel_with(cue_slots, instructions)
def _scores_in_contexts(
    table: Records, cues: Indices, contexts: Integers, sizes: Integers, options: Integers
) -> Floats:
    """A context is hashed once for each cue, and looked up once with each distinct fact."""
    scores, first = np.zeros(options.shape[1]), 0
    columns, weights = np.empty(len(cues), np.uint32), np.empty(len(scores))
    for run in range(len(contexts)):
        own = scores[first : first + sizes[run]]
        distinct, counts, which = _distinct(options, first, len(own))
        keys = np.empty((len(cues), len(own)), np.uint64)
        for cue in range(len(cues)):
            last = _width(cues, cue) - 1
            bits, column = _joined(cues, cue, last, contexts, run), np.uint32(cues[cue, last])
            columns[cue] = column
            for i in range(counts[column]):
                keys[cue, i] = key = _finished(_stirred(bits, distinct[column, i]))
                expect(table, key)
        for cue in range(len(cues)):
            column = columns[cue]
            for i in range(counts[column]):
                weights[i] = weight_of(table, keys[cue, i])
            for option in range(len(own)):
                own[option] += weights[which[column, option]]
        first += len(own)
    return scores


@kernel
def _distinct(options: Integers, first: int, size: int) -> tuple[Any, Any, Any]:
    """For each row of a run: its distinct facts, their number, and which each option has."""
    distinct, counts = np.empty((len(options), size), np.uint64), np.empty(len(options), np.int64)
    which, places = np.empty((len(options), size), np.uint64), np.zeros(256, np.int64)
    for row in range(len(options)):
        count = 0
        for option in range(size):
            fact = np.uint64(options[row, first + option])
            distinct[row, count] = fact
            # A fact whose last byte another has had meanwhile is listed again, which does no harm.
            place = min(places[np.uint8(fact)], count)
            place = place if distinct[row, place] == fact else count
            which[row, option], places[np.uint8(fact)] = place, place
            count += place == count
        counts[row] = count
    return distinct, counts, which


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


@kernel_with(cue_slots, instructions)
def update(
    learning: Learning,
    facts: Integers,
    priors: Floats,
    starts: Integers,
    chosen: Integers,
    or_none: bool,
    belief: float,
) -> tuple[Floats, int]:
    """By what happened, less what was predicted. Gives the scores, and the number of new cues.

    With `or_none`, a choice may also be of no option, which scores 0. Then `chosen` has -1.
    """
    table, cues, rate = learning
    scores, keys, added = np.empty(len(facts)), np.empty((len(facts), len(cues)), np.uint64), 0
    _fingerprint(table, cues, facts, keys)
    _sum_weights(table, keys, scores)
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
                added += _correct(table, keys[row], error, rate)
    return scores, added


@inner
def _correct(table: Records, keys: Any, error: float, rate: float) -> int:
    added = 0
    for cue in range(len(keys)):
        place = place_of(table, keys[cue])
        slot = table[place]
        if slot.key != keys[cue]:
            insert(table, place, keys[cue], np.float32(0), np.float32(0))
            added += 1
        slot.squares += error * error
        slot.weight += rate * error / np.sqrt(slot.squares + _CAUTION)
    return added
