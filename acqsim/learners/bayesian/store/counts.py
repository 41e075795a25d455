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

Family = tuple[Integers, Floats, float, float]
"""DirichletProcesses for compiled code: its `table`, and then its concentration."""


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
        self.concentration, self.decay = float(concentration), decay
        self.clear()

    def clear(self) -> None:
        self.restore(np.zeros(0, np.int64), np.zeros(0))

    @property
    def table(self) -> tuple[Integers, Floats, float]:
        """For compiled code to read: the keys, the stored counts, and the factor on those."""
        return self._keys, self._counts, self.decay.scale

    @property
    def family(self) -> Family:
        return self._keys, self._counts, self.decay.scale, self.concentration

    def weights(
        self, heads: Integers, outcomes: Integers, base: Floats, kind: int = MEAN
    ) -> Floats:
        """The weight of each production: equation 16, or the posterior mean."""
        return _weights(
            self.family,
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
        self.used = _prune(self._keys, self._counts, self.decay.scale, float(threshold))
        if len(self._keys) != _size_for(self.used):
            self._rebuild(*self._filled(), room=0)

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
        size = _size_for(len(keys) + room)
        self._keys: Integers = np.zeros(size, np.int64)
        self._counts: Floats = np.zeros(size)
        self.used = len(keys)
        insert(self._keys, self._counts, keys, counts)


def _size_for(keys: int) -> int:
    return 1 << (3 * keys + 4096).bit_length()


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
    """No processor can foresee whether a key is there, so nothing branches on that."""
    key, mask = np.uint64(mix(head, outcome)), np.uint64(len(keys) - 1)
    place = key & mask
    while min(np.uint64(keys[place]), np.uint64(keys[place]) ^ key):
        place = (place + np.uint64(1)) & mask
    # The count at a free place is not worth fetching from memory.
    found = np.uint64(keys[place] != EMPTY)
    return counts[place * found] * found  # type: ignore[no-any-return]


@inner
def total_of(family: Family, head: int) -> float:
    keys, counts, scale, _ = family
    return count_of(keys, counts, head, TOTAL) * scale


@inner
def mean(family: Family, head: int, total: float, outcome: int, base: float) -> float:
    """The posterior mean of one production, given the `total_of` its head."""
    keys, counts, scale, alpha = family
    count = count_of(keys, counts, head, outcome) * scale * (total != 0)
    return (count + alpha * base) / (total + alpha)


@inner
def revise(family: Family, heads: Integers, outcomes: Integers, chances: Floats, kind: int) -> None:
    """Turn a row of base probabilities for each head into weights, as `weights` would."""
    keys, counts, scale, alpha = family
    rows, columns = np.uint64(len(heads)), np.uint64(chances.shape[1])
    step = np.uint64(len(outcomes) > 1)
    if kind != MEAN:
        _revise_by_digamma(family, heads, outcomes, chances, kind)
    elif columns == 1:
        for row in range(rows):
            head, outcome = heads[row], outcomes[row * step, 0]
            chances[row, 0] = mean(family, head, total_of(family, head), outcome, chances[row, 0])
    else:
        for row in range(rows):
            total = total_of(family, heads[row])
            # Most items are new. With the usual concentration, their weights are their bases.
            if total or alpha != 1:
                for column in range(columns):
                    outcome = outcomes[row * step, column]
                    count = count_of(keys, counts, heads[row], outcome) * scale if total else 0.0
                    chances[row, column] = (count + alpha * chances[row, column]) / (total + alpha)


@inner
def _revise_by_digamma(
    family: Family, heads: Integers, outcomes: Integers, chances: Floats, kind: int
) -> None:
    keys, counts, scale, alpha = family
    prior = _exp_digamma(alpha) if kind == VARIATIONAL else alpha
    for row in range(len(heads)):
        total = total_of(family, heads[row])
        whole = _exp_digamma(total + alpha) if total or kind == LITERAL else prior
        for column in range(chances.shape[1]):
            outcome, unseen = _cell(outcomes, row, column), prior * chances[row, column]
            count = count_of(keys, counts, heads[row], outcome) * scale if total else 0.0
            if kind == LITERAL:
                chances[row, column] = _exp_digamma(count + unseen) / whole
            else:
                chances[row, column] = (_exp_digamma(count) + unseen) / whole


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
    rows, columns = table.shape
    return table[np.uint64(min(row, rows - 1)), np.uint64(min(column, columns - 1))]


@kernel
def _weights(
    family: Family, heads: Integers, outcomes: Integers, base: Floats, kind: int
) -> Floats:
    weights = np.empty((len(heads), outcomes.shape[1]))
    for column in range(outcomes.shape[1]):
        for row in range(len(heads)):
            weights[row, column] = _cell(base, row, column)
    revise(family, heads, outcomes, weights, kind)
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


@kernel
def _prune(keys: Integers, counts: Floats, scale: float, threshold: float) -> int:
    """Scale the counts where they are, and give the number that are kept.

    Each key is taken out and put in again, so it moves into any gap before it. The sweep begins at
    a free place, so that no search passes its beginning.
    """
    first = kept = 0
    while keys[first] != EMPTY:
        first += 1
    for step in range(len(keys)):
        place = (first + step) & (len(keys) - 1)
        if keys[place] != EMPTY:
            key, count = keys[place], counts[place] * scale
            keys[place], counts[place] = EMPTY, 0.0
            if count >= threshold:
                place = place_of(keys, key)
                keys[place], counts[place] = key, count
                kept += 1
    return kept
