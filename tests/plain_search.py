"""The oracle for the compiled splitter and search: the same work on terms, in plain Python."""

from collections import Counter, defaultdict
from dataclasses import replace
from functools import cache
from math import comb, prod

import numpy as np

from acqsim.ccg.categories import FORWARD, directions, undirected
from acqsim.ccg.splitting.compiled.search import MOST_GROUPS, NEGLIGIBLE, SMALL_PART
from acqsim.ccg.splitting.inventory import Rule
from acqsim.ccg.splitting.naming import root_category
from acqsim.ccg.splitting.splits import logical_splits, orderings, skeletons
from acqsim.logic.constants import constants_in
from acqsim.logic.shapes import renumber, slot_number, slots_of
from acqsim.logic.terms import Junction, subterms


def root_place(shape):
    """A place is a category, a shell, and the slots of the whole shape that fill the shell."""
    return root_category(shape), shape, tuple(range(len(slots_of(shape))))


@cache
def branches(place, constraints):
    """Each split of an undirected place, as its cut and the places of the two children."""
    skeleton, shell, slots = place
    found = []
    for cut, *terms in logical_splits(skeleton, shell, constraints):
        children = zip(skeletons(skeleton, cut), map(renumber, terms), strict=True)
        found.append((cut, *[(c, s, tuple(slots[i] for i in own)) for c, (s, own) in children]))
    return found


def productions(shape, constraints, chosen=None):
    """Every (parent, left, right) below the root. Places not `chosen` for split in every way."""
    pending, found = [root_place(shape)], Counter()
    seen = set(pending)
    for parent in pending:
        place = undirected(parent[0]), *parent[1:]
        own = chosen[place] if place in (chosen or ()) else branches(place, constraints)
        for cut, f, g in own:
            for combinator, functor, argument in orderings(parent[0], cut, constraints.rules):
                pair = (functor, *f[1:]), (argument, *g[1:])
                found[parent, *(pair if combinator.slash == FORWARD else pair[::-1])] += 1
                pending += [child for child in dict.fromkeys(pair) if child not in seen]
                seen.update(pair)
    return found


def rules_of(skeleton, cut, rules):
    for parent in directions(skeleton):
        for combinator, *pair in orderings(parent, cut, rules):
            yield Rule(parent, *(pair if combinator.slash == FORWARD else pair[::-1]), combinator)


def occurrences(place):
    return Counter(place[2][slot_number(slot)] for slot in constants_in(place[1]))


def contiguity(alignment, outside, functor, argument):
    @cache
    def within(slot, start, end):
        return alignment[slot, start:end].sum()

    def all_within(slots, start, end):
        return prod(within(slot, start, end) for slot in slots.elements())

    words = alignment.shape[1]
    return sum(
        prod(1 - within(slot, start, end) for slot in outside.elements())
        * all_within(left, start, middle)
        * all_within(right, middle, end)
        for start in range(words)
        for middle in range(start + 1, words)
        for end in range(middle + 1, words + 1)
        for left, right in ((functor, argument), (argument, functor))
    )


def narrowed(constraints, shell):
    widest = max((len(t.children) for t in subterms(shell) if isinstance(t, Junction)), default=0)
    sizes = range(3, constraints.max_conjuncts + 1)
    too_many = [size - 1 for size in sizes if comb(widest, size) > MOST_GROUPS]
    return replace(constraints, max_conjuncts=min([constraints.max_conjuncts, *too_many]))


def choose_branches(shape, constraints, alignment, familiarity, beam):
    """The beam search that docs/models/bayesian.md describes."""
    root, chosen, waiting = root_place(shape), {}, defaultdict(Counter)

    def reach(place, share):
        if occurrences(place).total() > SMALL_PART and place not in chosen:
            waiting[occurrences(place).total()][place] += share

    def divide(place, share):
        own = branches(place, narrowed(constraints, place[1]))
        outside = occurrences(root) - occurrences(place)
        merits = [
            familiarity(place[0], cut) * contiguity(alignment, outside, *map(occurrences, pair))
            if occurrences(pair[0])
            else 0.0
            for cut, *pair in own
        ]
        shares = [np.float32(share * merit / (sum(merits) or 1)).item() for merit in merits]
        return dict(zip(own, shares, strict=True))

    reach(root, 1.0)
    while waiting:
        level = waiting.pop(max(waiting))
        chosen.update({place: [] for place in level})
        shares = {place: divide(place, share) for place, share in level.items()}
        rivals = [(s, p, b) for p in level for b, s in shares[p].items() if s * beam >= NEGLIGIBLE]
        picks = sorted(rivals, key=lambda rival: -rival[0])[:beam]
        for place, own in shares.items():
            best = [max(own, key=own.get)] if own else []
            kept = {branch: own[branch] for branch in best + [b for _, p, b in picks if p == place]}
            kept |= {branch: level[place] for branch in own if not occurrences(branch[1])}
            for branch, share in kept.items():
                chosen[place].append(branch)
                reach(branch[1], share)
                reach(branch[2], share)
    return chosen
