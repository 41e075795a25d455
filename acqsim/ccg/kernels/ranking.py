"""Keeping the best few of many scores, in compiled code. Ties go to the earlier."""

from acqsim.ccg.kernels.arrays import Floats, Integers, inner


@inner
def highest(scores: Floats, kept: Integers) -> int:
    """Fill `kept` with the places of the highest scores, in order, and say how many there are."""
    count = 0
    for place in range(len(scores)):
        count = admit(scores, place, kept, count)
    return count


@inner
def admit(scores: Floats, place: int, kept: Integers, count: int) -> int:
    """Put `place` among the `count` that are kept, if it ranks high enough. Gives their number."""
    rank, count = count, min(count + 1, len(kept))
    while rank and scores[kept[rank - 1]] < scores[place]:
        if rank < count:
            kept[rank] = kept[rank - 1]
        rank -= 1
    if rank < count:
        kept[rank] = place
    return count
