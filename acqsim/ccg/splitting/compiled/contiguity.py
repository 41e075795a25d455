"""How well a split suits a sentence, if each constant falls on a word independently.

Each table here has a cell for each span: first those that start at the first word, and so on.
"""

from typing import Any

import numpy as np

from acqsim.ccg.kernels.arrays import Floats, Integers, inner


@inner
def fill_shares(alignment: Floats, inside: Floats, outside: Floats) -> None:
    """From P(word | slot), tables for each slot of the chance that it is in each span, or not."""
    slots, words = alignment.shape
    for slot in range(slots):
        cell, before = 0, 0.0
        for start in range(words):
            up_to_end = before
            for word in range(start, words):
                up_to_end += alignment[slot, word]
                inside[slot, cell] = min(up_to_end - before, 1.0)
                outside[slot, cell] = 1 - inside[slot, cell]
                cell += 1
            before += alignment[slot, start]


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
    fit, first = 0.0, 0
    for left_over in range(words, 1, -1):
        for whole in range(1, left_over):
            total, right = 0.0, first + whole
            for i in range(whole):
                right += left_over - 1 - i
                one, other = np.uint64(first + i), np.uint64(right)
                total += functor[one] * argument[other] + argument[one] * functor[other]
            fit += outside[first + whole] * total
        first += left_over
    return fit
