"""A beam search over the splits of a form that is too large for its whole forest.

The root has a share of 1. Each place divides its share among its splits by their merit, and both
children inherit it. So a share estimates the posterior probability of being in the derivation.
Larger places go first, which lets a place collect from its parents before it is split.
"""

from collections import defaultdict
from collections.abc import Callable
from heapq import nlargest
from typing import NamedTuple

import numpy as np

from acqsim.ccg.arrays import Floats
from acqsim.ccg.categories import Category
from acqsim.ccg.contiguity import contiguity, span_shares
from acqsim.ccg.graph import Place
from acqsim.ccg.inventory import Branch, Part
from acqsim.ccg.options import Options, occurrences
from acqsim.ccg.splitting import Cut

_SMALL_PART = 3
"""Parts with this few constants keep all their splits, which many forms share."""
_NEGLIGIBLE = 0.01
"""A split stays out of the beam if a whole beam of its like would have a smaller share."""


class Guide(NamedTuple):
    """What a learner believes about one form and sentence. It must not prefer a direction."""

    alignment: Floats
    """For each slot, a distribution over the words."""
    familiarity: Callable[[Category, Cut], float]
    """How readily an undirected category is cut in this way."""


def choose_branches(
    root: Place, options_of: Callable[[Part], Options], guide: Guide, beam: int
) -> dict[Place, list[Branch]]:
    """Keep the best `beam` splits of each size, and the best of every place that those reach."""
    return _Search(root, options_of, guide, beam).run()


class _Search:
    def __init__(
        self, root: Place, options_of: Callable[[Part], Options], guide: Guide, beam: int
    ) -> None:
        self._root, self._options_of, self._beam = root, options_of, beam
        self._spans, self._familiarity = span_shares(guide.alignment), guide.familiarity
        self._whole = np.bincount(np.array(occurrences(root[0].shell), np.int32)).astype(np.int32)
        self._chosen: dict[Place, list[Branch]] = {}
        self._waiting: defaultdict[int, dict[Place, float]] = defaultdict(dict)
        """By size, the places that are still to be split, with their shares."""

    def run(self) -> dict[Place, list[Branch]]:
        self._reach(self._root, 1.0)
        while self._waiting:
            self._split(self._waiting.pop(max(self._waiting)))
        return self._chosen

    def _reach(self, place: Place, share: float) -> None:
        size = len(occurrences(place[0].shell))
        if size > _SMALL_PART and place not in self._chosen:
            level = self._waiting[size]
            level[place] = level.get(place, 0.0) + share

    def _split(self, level: dict[Place, float]) -> None:
        self._chosen.update({place: [] for place in level})
        options = {place: self._options_of(place[0]) for place in level}
        shares = {place: self._divide(place, options[place], level[place]) for place in level}
        kept = _within_beam(shares, self._beam)
        for place, own in options.items():
            # Splitting off an empty word divides no constants, so it competes with nothing.
            passed = {number: shares[place][number] for number in kept[place]}
            passed |= dict.fromkeys(own.empty, level[place])
            for branch, share in zip(own.branches([*passed]), passed.values(), strict=True):
                if branch and branch not in self._chosen[place]:
                    self._keep(place, branch, share)

    def _divide(self, place: Place, options: Options, share: float) -> list[float]:
        part, slots = place
        tallies = options.tally, options.functor_tallies, options.argument_tallies
        merits = contiguity(self._spans, self._whole, np.array(slots, np.int32), *tallies)
        merits *= [self._familiarity(part.skeleton, cut) for cut in options.cuts]
        merits[options.empty] = 0
        # Sums in another order, as for a reversed sentence, must not break ties differently.
        rounded = (merits / (merits.sum() or 1) * share).astype(np.float32)
        shares: list[float] = rounded.tolist()
        return shares

    def _keep(self, place: Place, branch: Branch, share: float) -> None:
        self._chosen[place].append(branch)
        slots = place[1]
        self._reach((branch.functor, tuple([slots[i] for i in branch.functor_slots])), share)
        self._reach((branch.argument, tuple([slots[i] for i in branch.argument_slots])), share)


def _within_beam(shares: dict[Place, list[float]], beam: int) -> dict[Place, list[int]]:
    """Each place keeps its best split, so that none is forced to be a word with many constants."""
    kept = {place: [own.index(max(own))] if own else [] for place, own in shares.items()}
    rivals = [
        (share, place, number)
        for place, own in shares.items()
        for number, share in enumerate(own)
        if share * beam >= _NEGLIGIBLE
    ]
    for _, place, number in nlargest(beam, rivals, key=lambda rival: rival[0]):
        if number not in kept[place]:
            kept[place].append(number)
    return kept
