"""Leaves as arrays: stretching them over skipped words, and finding those worth building."""

import numpy as np

from acqsim.ccg.kernels.arrays import Floats, Integers, Records, kernel


@kernel
def stretched(leaves: Records, costs: Floats, most_cost: float) -> tuple[Records, Integers]:
    """Each leaf also over skipped words after it, and over all those before it.

    A stretch that ends before the sentence does may cost `most_cost`. Gives the new leaves in the
    order of their spans, and the place of each one's original.
    """
    words = len(costs)
    ends, sums = words + 1, np.zeros(words + 1)
    for word in range(words):
        sums[word + 1] = sums[word] + costs[word]
    # The first round counts the leaves of each span, and the second puts them in place.
    places = np.zeros(ends * ends + 1, np.int64)
    found, origins = leaves[:0].copy(), places[:0].copy()
    for round in range(2):
        for number in range(len(leaves)):
            leaf = leaves[number]
            start, end = leaf.span // ends, leaf.span % ends
            for first in range(0, start + 1, max(1, start)):
                for last in range(end, ends):
                    if last < words and sums[end] - sums[last] > most_cost:
                        continue
                    span = first * ends + last
                    if not round:
                        places[span + 1] += 1
                        continue
                    new = found[places[span]]
                    new.span, new.category, origins[places[span]] = span, leaf.category, number
                    new.score = leaf.score + sums[start] - sums[first] + sums[last] - sums[end]
                    places[span] += 1
        if not round:
            for span in range(ends * ends):
                places[span + 1] += places[span]
            found, origins = np.empty(places[-1], leaves.dtype), np.empty(places[-1], np.int64)
    return found, origins


@kernel
def root(cells: Records, words: int, skeletons: Integers, wanted: Integers) -> float:
    """Let only the cells with a wanted undirected category be roots. Gives the best score."""
    best = -np.inf
    for cell in cells:
        cell.outside = -np.inf
        for skeleton in wanted[: len(wanted) if cell.span == words else 0]:
            if skeletons[cell.category] == skeleton:
                cell.outside, best = 0.0, max(best, cell.score)
    return best


@kernel
def hopeful(
    words: int, leaves: Records, origins: Integers, cells: Records, kept: Integers, floor: float
) -> tuple[Integers, Floats, Integers]:
    """The `leaves` and `scores` of a Guide, and the original leaf of each of its entries."""
    firsts = np.full((words + 1) ** 2, len(leaves))
    for number in range(len(leaves) - 1, -1, -1):
        firsts[leaves[number].span] = number
    rows, scores = np.empty((len(leaves), 2), np.int64), np.empty(len(leaves))
    entry_of, entries = np.full(len(leaves), -1), np.empty(len(leaves), np.int64)
    count = entry_count = last = 0
    while last < len(kept):
        first, span = last, cells[kept[last]].span
        while last < len(kept) and cells[kept[last]].span == span:
            last += 1
        number = firsts[span]
        while number < len(leaves) and leaves[number].span == span:
            leaf, origin = leaves[number], origins[number]
            number += 1
            for cell in kept[first:last]:
                own = cells[cell]
                if own.category == leaf.category and leaf.score + own.outside >= floor:
                    if entry_of[origin] < 0:
                        entry_of[origin], entries[entry_count] = entry_count, origin
                        entry_count += 1
                    rows[count, 0], rows[count, 1] = cell, entry_of[origin]
                    scores[count] = leaf.score
                    count += 1
    return rows[:count], scores[:count], entries[:entry_count]
