"""How well a split suits a sentence, if each constant falls on a word independently.

Each table here has a cell for each span, at start * (words + 1) + end.
"""

from typing import Any

import numpy as np

from acqsim.ccg.kernels.arrays import Floats, Integers, inner


def span_shares(alignment: Floats) -> Floats:
    """From P(word | slot), a table for each slot of the probability that it falls in each span."""
    before = np.zeros((len(alignment), alignment.shape[1] + 1))
    before[:, 1:] = alignment.cumsum(axis=1)
    shares: Floats = np.maximum(before[:, None, :] - before[:, :, None], 0)
    return np.minimum(shares, 1).reshape(len(alignment), -1)


@inner
def all_of(shares: Floats, tally: Integers, table: Floats) -> None:
    """The product of the tables of the slots, each as many times as `tally` says."""
    for cell in range(len(table)):
        table[cell] = 1.0
    for slot in range(len(tally)):
        own = shares[slot]
        for _ in range(tally[slot]):
            for cell in range(len(table)):
                table[cell] *= own[cell]


@inner
def contiguity(words: Any, outside: Floats, functor: Floats, argument: Floats) -> float:
    """The probability that the constants fall as a split requires, summed over the spans.

    The functor's and the argument's must fall in neighbouring spans, in either order, and the
    form's others outside both.
    """
    fit, ends = 0.0, np.uint64(words + 1)
    for start in range(np.uint64(words)):
        for end in range(start + np.uint64(2), ends):
            total = 0.0
            for middle in range(start + np.uint64(1), end):
                left, right = start * ends + middle, middle * ends + end
                total += functor[left] * argument[right] + argument[left] * functor[right]
            fit += outside[start * ends + end] * total
    return fit
