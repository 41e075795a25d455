"""Dirichlet processes over pseudocounts, looked up and updated a whole forest at a time.

A production is known by two fingerprints, of its head and of its outcome. Its count sits in an
open-addressed hash table, and so does the total of each head.
"""

import math
from hashlib import blake2b
from typing import Any

import numpy as np
from numpy.typing import NDArray

from acqsim.ccg.kernels.arrays import Floats, Integers, inner, kernel
from acqsim.ccg.kernels.hashing import EMPTY, insert, mix, place_of

MEAN, VARIATIONAL, LITERAL = 0, 1, 2
EXPECTATIONS = {"mean": MEAN, "variational": VARIATIONAL, "literal": LITERAL}
TOTAL = 1
"""The outcome under which a head's total is kept."""
SMALLEST_EXPECTATION = 1e-5


def fingerprint(text: str) -> int:
    """A 64-bit name for `text`. Model files hold these, so the function must never change."""
    digest = blake2b(text.encode("utf-8", "surrogatepass"), digest_size=8).digest()
    return int.from_bytes(digest, "little", signed=True)


@kernel
def paired(firsts: Integers, seconds: Integers) -> Integers:
    pairs = np.empty(len(firsts), np.int64)
    for i in range(len(firsts)):
        pairs[i] = mix(firsts[i], seconds[i])
    return pairs


class Decay:
    """The factor by which every stored count has shrunk, so that none needs to be touched."""

    def __init__(self) -> None:
        self.scale = 1.0


class DirichletProcesses:
    """One Dirichlet process for each head in a family of productions.

    In the methods, `heads` has one value a row. `outcomes` and `base` are tables that broadcast
    against it: one column for one outcome a head, or one row of outcomes for every head. An array
    of one dimension is a column.
    """

    ARRAYS = "keys", "counts"
    """What model files call the arrays of `stored`."""

    def __init__(self, concentration: float, decay: Decay) -> None:
        self.concentration, self.decay = concentration, decay
        self.clear()

    def clear(self) -> None:
        self.restore(np.zeros(0, np.int64), np.zeros(0))

    @property
    def table(self) -> tuple[Integers, Floats, float]:
        """For compiled code to read: the keys, the stored counts, and the factor on those."""
        return self._keys, self._counts, self.decay.scale

    def weights(
        self, heads: Integers, outcomes: Integers, base: Floats, kind: int = MEAN
    ) -> Floats:
        """The weight of each production: equation 16, or the posterior mean."""
        return _weights(
            self._keys,
            self._counts,
            self.decay.scale,
            self.concentration,
            heads,
            outcomes.reshape(-1, 1) if outcomes.ndim == 1 else outcomes,
            base.reshape(-1, 1) if base.ndim == 1 else base,
            kind,
        )

    def observe(self, heads: Integers, outcomes: Integers, expected: Floats, gain: float) -> None:
        """Add `gain` times the expected counts. One row of those may stand for every head."""
        room = 2 * len(heads) * expected.shape[1]
        if 2 * (self.used + room) > len(self._keys):
            if len(expected) == len(heads):
                # A large forest has millions of leaves, of which few are expected enough to keep.
                room = 2 * int(np.count_nonzero(expected >= SMALLEST_EXPECTATION))
            self.with_room(room)
        outcomes = outcomes.reshape(-1, 1) if outcomes.ndim == 1 else outcomes
        step = gain / self.decay.scale
        self.used += _observe(self._keys, self._counts, heads, outcomes, expected, step)

    def with_room(self, room: int) -> tuple[Integers, Floats]:
        """For compiled code to `add` so many keys to. The caller adds their number to `used`."""
        if 2 * (self.used + room) > len(self._keys):
            self._rebuild(*self._filled(), room=room)
        return self._keys, self._counts

    def counts(self, heads: Integers, outcomes: Integers) -> Floats:
        """The pseudocount of each head with the outcome beside it."""
        return _look_up(self._keys, self._counts, heads, outcomes) * self.decay.scale

    def totals(self, heads: Integers) -> Floats:
        return self.counts(heads, np.full(len(heads), TOTAL, np.int64))

    def prune(self, threshold: float) -> None:
        """Apply the decay and forget small counts. The caller then resets the decay."""
        keys, counts = self._filled()
        counts = counts * self.decay.scale
        self.restore(keys[counts >= threshold], counts[counts >= threshold])

    def stored(self) -> tuple[Integers, Floats]:
        keys, counts = self._filled()
        order = np.argsort(keys)
        return keys[order], counts[order]

    def restore(self, keys: NDArray[Any], counts: NDArray[Any]) -> None:
        if keys.ndim != 1 or keys.shape != counts.shape or not np.all(np.isfinite(counts)):
            raise ValueError("its keys and counts do not match")
        self._rebuild(keys.astype(np.int64), counts.astype(np.float64), room=0)

    def _filled(self) -> tuple[Integers, Floats]:
        filled = self._keys != EMPTY
        return self._keys[filled], self._counts[filled]

    def _rebuild(self, keys: Integers, counts: Floats, room: int) -> None:
        size = 1 << (3 * (len(keys) + room) + 4096).bit_length()
        self._keys: Integers = np.zeros(size, np.int64)
        self._counts: Floats = np.zeros(size)
        self.used = len(keys)
        insert(self._keys, self._counts, keys, counts)


@inner
def _exp_digamma(x: float) -> float:
    if x < 1e-3:
        return 0.0
    shift = 0.0
    while x < 4.0:
        shift += 1.0 / x
        x += 1.0
    y = x - 0.5
    series = y + 1 / (24 * y) - 37 / (5760 * y**3) + 10313 / (2903040 * y**5)
    return series * math.exp(-shift) if shift else series


@inner
def count_of(keys: Integers, counts: Floats, head: int, outcome: int) -> float:
    return counts[place_of(keys, mix(head, outcome))]  # type: ignore[no-any-return]


@inner
def add(keys: Integers, counts: Floats, head: int, outcome: int, count: float) -> int:
    """Add to a production and to its head's total. Gives the number of new keys."""
    added = 0
    for own in (TOTAL, outcome):
        key = mix(head, own)
        place = place_of(keys, key)
        if keys[place] == EMPTY:
            keys[place] = key
            added += 1
        counts[place] += count
    return added


@kernel
def _look_up(keys: Integers, counts: Floats, heads: Integers, outcomes: Integers) -> Floats:
    found = np.empty(len(heads))
    for i in range(len(heads)):
        found[i] = count_of(keys, counts, heads[i], outcomes[i])
    return found


@inner
def _cell(table: Any, row: int, column: int) -> Any:
    return table[min(row, table.shape[0] - 1), min(column, table.shape[1] - 1)]


@kernel
def _weights(
    keys: Integers,
    counts: Floats,
    scale: float,
    alpha: float,
    heads: Integers,
    outcomes: Integers,
    base: Floats,
    kind: int,
) -> Floats:
    weights = np.empty((len(heads), outcomes.shape[1]))
    prior = _exp_digamma(alpha) if kind == VARIATIONAL else alpha
    total = whole = 0.0
    for row in range(len(heads)):
        if row == 0 or heads[row] != heads[row - 1]:
            total = counts[place_of(keys, mix(heads[row], TOTAL))] * scale
            if kind == MEAN:
                whole = total + alpha
            else:
                whole = _exp_digamma(total + alpha) if total or kind == LITERAL else prior
        for column in range(outcomes.shape[1]):
            count = 0.0
            if total:
                key = mix(heads[row], _cell(outcomes, row, column))
                count = counts[place_of(keys, key)] * scale
            unseen = prior * _cell(base, row, column)
            if kind == LITERAL:
                weights[row, column] = _exp_digamma(count + unseen) / whole
            elif kind == VARIATIONAL:
                weights[row, column] = (_exp_digamma(count) + unseen) / whole
            else:
                weights[row, column] = (count + unseen) / whole
    return weights


@kernel
def _observe(
    keys: Integers,
    counts: Floats,
    heads: Integers,
    outcomes: Integers,
    expected: Floats,
    step: float,
) -> int:
    """Returns the number of new keys."""
    added = 0
    for row in range(len(heads)):
        for column in range(expected.shape[1]):
            count = _cell(expected, row, column)
            if count >= SMALLEST_EXPECTATION:
                added += add(keys, counts, heads[row], _cell(outcomes, row, column), count * step)
    return added
