"""The constituents of a form and their splits: all of them, or those that a beam search keeps.

In the search, the root has a share of 1. Each place divides its share among its splits by their
merit, and both children inherit it. So a share estimates the posterior probability of being in the
derivation. Larger places go first, which lets a place collect from its parents before it is split.
"""

from typing import Any, NamedTuple

import numpy as np

from acqsim.ccg.kernels.arrays import (
    Floats,
    Indices,
    Integers,
    Records,
    inner,
    kernel,
    record,
    wide,
)
from acqsim.ccg.kernels.hashing import EMPTY, Index, mix, mix_all, setdefault
from acqsim.ccg.kernels.ranking import admit
from acqsim.ccg.splitting.compiled.merits import (
    Familiarity,
    Merits,
    count_occurrences,
    fresh_merits,
    weigh,
)
from acqsim.ccg.splitting.compiled.splitter import Splitter, build, propose
from acqsim.ccg.splitting.compiled.tables import Store

SMALL_PART = 3
"""Parts with this few constants keep all their splits, which many forms share."""
NEGLIGIBLE = 0.01
"""A split stays out of the beam if a whole beam of its like would have a smaller share."""
MOST_GROUPS = 70
"""Conjuncts leave a wide conjunction in groups of some size only if there are this few such."""

_PLACE = record("part", "group", "size", "first_branch", "last_branch", "state", share=np.float64)
"""A part, with the group of slots of the whole shape that fill its own."""
_WAITING, _IN_HAND, _SPLIT = range(3)
_BRANCH = record("cut", "functor", "argument")
_COUNTS = record("places", "branches", "groups", "is_full")
_GROUP_SALT, _PLACE_SALT = 1, 2


class Found(NamedTuple):
    places: Records
    branches: Records
    slots: Indices
    first_slots: Indices
    """Group n is the `slots` from first_slots[n] to first_slots[n + 1]."""
    shares: Floats
    """Of the proposals of the places in hand."""
    numbers: Index
    """Of groups and places."""
    counts: Records


def room_for(places: int) -> Found:
    """`places` must be a power of two. The room may be used for one search after another."""
    return Found(
        np.empty(places, _PLACE),
        np.empty(8 * places, _BRANCH),
        np.empty(8 * places, np.int32),
        np.zeros(places + 1, np.int32),
        np.empty(8 * places),
        Index(np.empty(4 * places, np.int64), np.empty(4 * places, np.int64)),
        np.empty(1, _COUNTS),
    )


class Beam(NamedTuple):
    width: int
    """How many splits are kept for each size, besides the best of every place."""
    alignment: Floats
    """For each slot, a distribution over the words."""
    familiarity: Familiarity


NO_BEAM = Beam(
    0,
    np.zeros((0, 0)),
    Familiarity(
        np.zeros(0, np.int64), np.zeros(0), 0.0, np.zeros(0, np.int64), np.zeros(0), 0.0, 0.0
    ),
)


class _Room(NamedTuple):
    """What the beam search writes as it goes."""

    in_hand: Integers
    firsts: Integers
    picks: Integers


@kernel
def find(splitter: Splitter, root: int, found: Found, beam: Beam) -> bool:
    """False if it had to stop, or ran out of room.

    A beam over no words keeps every split. One kernel serves both, as it is slow to compile.
    """
    _start(splitter.store, root, found)
    if beam.alignment.shape[1]:
        room = _Room(
            np.empty(len(found.places), np.int64),
            np.empty(len(found.places) + 1, np.int64),
            np.empty(beam.width, np.int64),
        )
        merits = fresh_merits(beam.alignment, len(splitter.catalogue.cuts))
        _find_best(splitter, found, beam.familiarity, merits, room)
    if not splitter.store.used[0].stopped:
        _find_all(splitter, found)
    return not (splitter.store.used[0].stopped or found.counts[0].is_full)


@inner
def _find_all(splitter: Splitter, found: Found) -> None:
    """Split each place in every way, but for those that a search has dealt with."""
    catalogue, store, _ = splitter
    counts = found.counts[0]
    number = 0
    while number < counts.places and not counts.is_full:
        place = found.places[number]
        if place.state != _SPLIT:
            place.first_branch = counts.branches
            if _list(splitter, place.part, catalogue.limits.max_conjuncts):
                part = store.parts[place.part]
                for proposal in range(part.first_proposal, part.last_proposal):
                    _keep(splitter, found, number, wide(proposal), 0.0)
            place.last_branch = counts.branches
        number += 1


@inner
def _start(store: Store, root: int, found: Found) -> None:
    counts = found.counts[0]
    counts.places = counts.branches = counts.groups = counts.is_full = 0
    for i in range(len(found.numbers.keys)):
        found.numbers.keys[i] = EMPTY
    slots = store.shells[store.parts[root].shell].slots
    for slot in range(slots):
        found.slots[slot] = slot
    _reach(store, found, root, 1.0)


@inner
def _reach(store: Store, found: Found, part: int, share: float) -> Any:
    """The number of the place for this part, whose slots are written after the last group."""
    counts, shell = found.counts[0], store.shells[store.parts[part].shell]
    start = found.first_slots[counts.groups]
    key = mix_all(_GROUP_SALT, found.slots[start : start + shell.slots])
    group = setdefault(found.numbers, key, counts.groups)
    if group == counts.groups:
        counts.groups += 1
        found.first_slots[counts.groups] = start + shell.slots
    number = setdefault(found.numbers, mix(mix(_PLACE_SALT, part), group), counts.places)
    place = found.places[number]
    if number == counts.places:
        counts.places += 1
        place.part, place.group, place.size = part, group, shell.constants
        place.state, place.share = _WAITING, 0.0
    place.share += share
    return number


@inner
def _list(splitter: Splitter, number: int, max_conjuncts: int) -> bool:
    part = splitter.store.parts[number]
    return bool(part.max_conjuncts == max_conjuncts or propose(splitter, number, max_conjuncts))


@inner
def _keep(splitter: Splitter, found: Found, parent: int, number: int, share: float) -> None:
    """Add the branch that a proposal makes, unless the place has it already."""
    store, counts, place = splitter.store, found.counts[0], found.places[parent]
    proposal = store.proposals[number]
    first, last = found.first_slots[place.group], found.first_slots[place.group + 1]
    if (
        counts.places + 2 > len(found.places)
        or counts.branches == len(found.branches)
        or found.first_slots[counts.groups] + 2 * (last - first) > len(found.slots)
    ):
        counts.is_full = True
        return
    if proposal.functor < 0 and not build(splitter, place.part, number):
        return
    branch = found.branches[counts.branches]
    branch.cut = splitter.catalogue.ways[proposal.way].cut
    for is_argument in range(2):
        child = wide(proposal.argument if is_argument else proposal.functor)
        inherited = proposal.argument_slots if is_argument else proposal.functor_slots
        start = found.first_slots[counts.groups]
        for i in range(store.shells[store.parts[child].shell].slots):
            found.slots[start + i] = found.slots[first + store.slots[inherited + i]]
        reached = _reach(store, found, child, 0.0)
        if is_argument:
            branch.argument = reached
        else:
            branch.functor = reached
    for other in found.branches[place.first_branch : counts.branches]:
        same_children = other.functor == branch.functor and other.argument == branch.argument
        if same_children and other.cut == branch.cut:
            return
    counts.branches += 1
    found.places[branch.functor].share += share
    found.places[branch.argument].share += share


@inner
def _find_best(
    splitter: Splitter, found: Found, familiarity: Familiarity, merits: Merits, room: _Room
) -> None:
    """Split the places that are not small, each size under the beam."""
    store, counts = splitter.store, found.counts[0]
    in_hand, firsts, picks = room.in_hand, room.firsts, room.picks
    firsts[0] = 0
    count_occurrences(store, wide(found.places[0].part), found.slots, merits.tallies[0])
    while not store.used[0].stopped and not counts.is_full:
        count = _take_largest(splitter, found, in_hand, firsts)
        if not count or store.used[0].stopped or counts.is_full:
            return
        for i in range(count):
            shares = found.shares[firsts[i] : firsts[i + 1]]
            _divide(splitter, found, in_hand[i], familiarity, merits, shares)
        picked = _pick(found.shares[: firsts[count]], picks)
        for i in range(count):
            _split(splitter, found, in_hand[i], firsts[i], picks[:picked])


@inner
def _take_largest(splitter: Splitter, found: Found, in_hand: Integers, firsts: Integers) -> int:
    """Take in hand the largest places that wait, and say how many they are.

    The shares of the proposals of the nth will be those from firsts[n] to firsts[n + 1].
    """
    store, places = splitter.store, found.places[: found.counts[0].places]
    size, count = SMALL_PART + 1, 0
    for place in places:
        if place.state == _WAITING:
            size = max(size, place.size)
    for number in range(len(places)):
        place = places[number]
        if place.state == _WAITING and place.size == size:
            part = store.parts[place.part]
            widest = store.shells[part.shell].widest
            _list(splitter, place.part, _narrowed(splitter.catalogue.limits.max_conjuncts, widest))
            place.state, in_hand[count] = _IN_HAND, number
            firsts[count + 1] = firsts[count] + part.last_proposal - part.first_proposal
            count += 1
    if firsts[count] > len(found.shares):
        found.counts[0].is_full = True
    return count


@inner
def _narrowed(max_conjuncts: int, widest: int) -> int:
    # Pairs always stay: composition needs them to take a conjunction apart one word at a time.
    groups = widest * (widest - 1) // 2
    for size in range(3, max_conjuncts + 1):
        groups = groups * (widest - size + 1) // size
        if groups > MOST_GROUPS:
            return size - 1
    return max_conjuncts


@inner
def _divide(
    splitter: Splitter,
    found: Found,
    number: int,
    familiarity: Familiarity,
    merits: Merits,
    shares: Floats,
) -> None:
    """Divide a place's share among its proposals, by their merit."""
    (catalogue, store, _), place = splitter, found.places[number]
    slots = found.slots[found.first_slots[place.group] :]
    total = weigh(catalogue, store, wide(place.part), slots, familiarity, merits, shares)
    for i in range(len(shares)):
        # Sums in another order, as for a reversed sentence, must not break ties differently.
        shares[i] = np.float32(shares[i] / (total or 1.0) * place.share)


@inner
def _pick(shares: Floats, picks: Integers) -> int:
    """Fill `picks` with the places of the largest shares, in order, and say how many there are."""
    count = 0
    for i in range(len(shares)):
        if shares[i] * len(picks) < NEGLIGIBLE:
            continue
        count = admit(shares, i, picks, count)
    return count


@inner
def _split(splitter: Splitter, found: Found, number: int, offset: int, picks: Integers) -> None:
    """Keep the place's proposals that are among the `picks` of all those in hand, and more."""
    place = found.places[number]
    part = splitter.store.parts[place.part]
    proposals = splitter.store.proposals[part.first_proposal : part.last_proposal]
    shares, whole_share = found.shares[offset : offset + len(proposals)], place.share
    place.state, place.first_branch = _SPLIT, found.counts[0].branches
    # Its best split always stays, so that no place is forced to be a word with many constants.
    best = 0
    for i in range(len(shares)):
        if shares[i] > shares[best]:
            best = i
    for turn in range(1 + len(picks) + len(proposals)):
        i = (
            best
            if not turn
            else picks[turn - 1] - offset
            if turn <= len(picks)
            else turn - 1 - len(picks)
        )
        # Splitting off an empty word divides no constants, so it competes with nothing.
        if 0 <= i < len(proposals) and (turn <= len(picks) or proposals[i].is_empty):
            share = whole_share if proposals[i].is_empty else shares[i]
            _keep(splitter, found, number, part.first_proposal + i, share)
    place.last_branch = found.counts[0].branches
