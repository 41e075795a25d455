"""A search among the strings that one derivation gives with other words for its items.

Words that must agree have too many combinations for a speaker's shortlist to hold.
"""

from collections.abc import Callable, Iterator

from acqsim.ccg.charts.yields import Yield
from acqsim.learners.protocol import Words

_ROUNDS = 3
_WORTH_FOLLOWING = 6
"""After so many of the best single changes, the other words are given the chance to follow."""


def leaves_of(found: Yield) -> Iterator[Yield]:
    if not found.children:
        yield found
    for child in found.children:
        yield from leaves_of(child)


def reworded(
    found: Yield,
    others: Callable[[int, Yield], dict[Words, float]],
    bonus: Callable[[Yield], float],
) -> Yield:
    """`others` gives the other words for a place, with their gains. `bonus` judges a string."""
    merits: dict[Words, float] = {}

    def merit(each: Yield) -> float:
        if each.words not in merits:
            merits[each.words] = each.score + bonus(each)
        return merits[each.words]

    def changes(each: Yield, kept: int | None = None) -> list[tuple[Yield, int]]:
        return [
            (_with_leaf(each, place, words, gain), place)
            for place, leaf in enumerate(leaves_of(each))
            if place != kept
            for words, gain in others(place, leaf).items()
        ]

    for _ in range(_ROUNDS):
        firsts = sorted(changes(found), key=lambda change: -merit(change[0]))[:_WORTH_FOLLOWING]
        seconds = [change for first in firsts for change in changes(*first)]
        if (best := max([found, *[each for each, _ in firsts + seconds]], key=merit)) is found:
            break
        found = best
    return found


def _with_leaf(found: Yield, place: int, words: Words, gain: float) -> Yield:
    if not found.children:
        return Yield(found.node, words, found.score + gain)
    left, right = found.children
    if place < (before := len([*leaves_of(left)])):
        left = _with_leaf(left, place, words, gain)
    else:
        right = _with_leaf(right, place - before, words, gain)
    return Yield(found.node, left.words + right.words, found.score + gain, (left, right))
