"""How well a split suits a sentence, if each constant falls on a word independently."""

import numpy as np

from acqsim.ccg.arrays import Floats, Indices, kernel


def span_shares(alignment: Floats) -> Floats:
    """From P(word | slot), the probability that each slot falls between each start and end."""
    before = np.zeros((len(alignment), alignment.shape[1] + 1))
    before[:, 1:] = alignment.cumsum(axis=1)
    shares: Floats = np.clip(before[:, None, :] - before[:, :, None], 0, 1)
    return shares


@kernel
def contiguity(
    shares: Floats,
    whole: Indices,
    slots: Indices,
    part: Indices,
    functors: Indices,
    arguments: Indices,
) -> Floats:
    """For each split of a part, the probability that its constants fall as the split requires.

    The functor's and the argument's must fall in neighbouring spans, in either order, and the
    form's others outside both. It is summed over the spans. `whole` tallies the constants of the
    form; `part`, `functors` and `arguments` tally them by the part's own `slots`.
    """
    others = whole.copy()
    for i in range(len(slots)):
        others[slots[i]] -= part[i]
    outside = _all_of(1 - shares, np.arange(len(whole)).astype(np.int32), others)
    ends = len(outside)
    fits = np.zeros(len(functors))
    for split in range(len(functors)):
        f, g = _all_of(shares, slots, functors[split]), _all_of(shares, slots, arguments[split])
        for start in range(ends):
            for end in range(start + 2, ends):
                total = 0.0
                for middle in range(start + 1, end):
                    total += f[start, middle] * g[middle, end] + g[start, middle] * f[middle, end]
                fits[split] += outside[start, end] * total
    return fits


@kernel
def _all_of(shares: Floats, slots: Indices, tally: Indices) -> Floats:
    ends = shares.shape[1]
    table = np.ones((ends, ends))
    for i in range(len(slots)):
        for _ in range(tally[i]):
            for start in range(ends):
                for end in range(start + 1, ends):
                    table[start, end] *= shares[slots[i], start, end]
    return table
