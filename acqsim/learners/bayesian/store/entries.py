"""Each word's items and counts as one stretch of two long arrays, and the kernels that use them.

A common word has thousands of items and is heard all the time.
"""

import numpy as np

from acqsim.ccg.kernels.arrays import Floats, Integers, kernel
from acqsim.ccg.kernels.ranking import highest

START, SIZE, ROOM = range(3)
"""The columns of `stretches`, which has a row for the number of each word."""


@kernel
def add(
    stretches: Integers, items: Integers, counts: Floats, used: int, new: Integers, more: Floats
) -> tuple[int, int]:
    """`new` has a row of words and a row of items. A word that is full moves to the end.

    Gives how many were added before the arrays ran out, and how much of them is now used.
    """
    for entry in range(len(more)):
        own = stretches[new[0, entry]]
        place, end = own[START], own[START] + own[SIZE]
        while place < end and items[place] != new[1, entry]:
            place += 1
        if place == end and own[SIZE] == own[ROOM]:
            room = 2 * own[SIZE] + 4
            if used + room > len(items):
                return entry, used
            for i in range(own[SIZE]):
                items[used + i], counts[used + i] = items[own[START] + i], counts[own[START] + i]
            own[START], own[ROOM] = used, room
            place = end = used + own[SIZE]
            used += room
        if place == end:
            items[place], counts[place] = new[1, entry], 0.0
            own[SIZE] += 1
        counts[place] += more[entry]
    return len(more), used


@kernel
def pruned(
    stretches: Integers, items: Integers, counts: Floats, scale: float, least: float, share: float
) -> tuple[Integers, Floats, int]:
    """New arrays with no waste between the stretches, which are changed to suit; and their use."""
    size = used = 0
    for word in range(len(stretches)):
        size += stretches[word, SIZE] + stretches[word, SIZE] // 4
    new_items, new_counts = np.zeros(size + size // 2, np.int64), np.zeros(size + size // 2)
    for word in range(len(stretches)):
        own, total, kept = stretches[word], 0.0, 0
        for place in range(own[START], own[START] + own[SIZE]):
            total += counts[place] * scale
        for place in range(own[START], own[START] + own[SIZE]):
            count = counts[place] * scale
            if count >= least and count >= share * total:
                new_items[used + kept], new_counts[used + kept] = items[place], count
                kept += 1
        own[START], own[SIZE], own[ROOM] = used, kept, kept + kept // 4
        used += own[ROOM]
    return new_items, new_counts, used


@kernel
def commonest(
    stretches: Integers, items: Integers, counts: Floats, words: Integers, most: int
) -> tuple[Integers, Floats]:
    """A row of items for each word, which -1 fills; and their counts. Ties go to the older."""
    found, own_counts = np.empty((len(words), most), np.int64), np.zeros((len(words), most))
    for row in range(len(words)):
        start, own = stretches[words[row], START], found[row]
        size = highest(counts[start : start + stretches[words[row], SIZE]], own)
        for rank in range(most):
            if rank < size:
                own_counts[row, rank] = counts[start + own[rank]]
            own[rank] = items[start + own[rank]] if rank < size else -1
    return found, own_counts


@kernel
def faint_but_clear(
    stretches: Integers,
    items: Integers,
    counts: Floats,
    heads: Integers,
    words: Integers,
    scale: float,
    floor: float,
    share: float,
) -> tuple[Integers, Floats]:
    """For each word its best item, or -1 if it is not both faint and clear; and its total."""
    found, totals = np.empty(len(words), np.int64), np.empty(len(words))
    agreeing = np.empty(len(items))
    for word in range(len(words)):
        best = start = stretches[words[word], START]
        end, total = start + stretches[words[word], SIZE], 0.0
        for place in range(start, end):
            total += counts[place]
            if counts[place] * scale > counts[best] * scale:
                best = place
        found[word], totals[word], size = -1, total * scale, 0
        if not 0 < totals[word] < floor:
            continue
        # The counts with the best item's head are sorted, and added from the largest down.
        for place in range(start, end):
            if heads[items[place]] == heads[items[best]]:
                rank, count = size, counts[place] * scale
                while rank and agreeing[rank - 1] < count:
                    agreeing[rank] = agreeing[rank - 1]
                    rank -= 1
                agreeing[rank], size = count, size + 1
        total = 0.0
        for rank in range(size):
            total += agreeing[rank]
        if total > share * totals[word]:
            found[word] = items[best]
    return found, totals


@kernel
def carried(
    stretches: Integers,
    items: Integers,
    counts: Floats,
    constants: Integers,
    firsts: Integers,
    words: Integers,
    names: Integers,
    scale: float,
) -> Floats:
    table = np.zeros((len(words), len(names) + 2))
    for word in range(len(words)):
        start, total = stretches[words[word], START], 1.0
        for place in range(start, start + stretches[words[word], SIZE]):
            count, item = counts[place] * scale, items[place]
            total += count
            end = firsts[item + 1] if item + 1 < len(firsts) else len(constants)
            if firsts[item] == end:
                table[word, -2] += count
            for own in range(firsts[item], end):
                for name in range(len(names)):
                    if names[name] == constants[own]:
                        table[word, name] += count
        table[word, -1] = total
    return table
