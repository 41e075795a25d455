"""The splits of a part as a search sees them: who gets which constants, before terms are built."""

from dataclasses import replace
from functools import lru_cache
from math import comb

import numpy as np

from acqsim.ccg.constraints import Constraints
from acqsim.ccg.inventory import Branch, Inventory, Part
from acqsim.ccg.splitting import Proposal, proposals
from acqsim.logic.constants import constants_in
from acqsim.logic.shapes import slot_number
from acqsim.logic.terms import Junction, Term, subterms

_MOST_GROUPS = 70
"""Conjuncts leave a wide conjunction in groups of some size only if there are this few such."""


@lru_cache(maxsize=2**15)
def occurrences(term: Term) -> tuple[int, ...]:
    """The slot of each occurrence of a constant in a shape, or in a piece of one."""
    return tuple(map(slot_number, constants_in(term)))


class Options:
    """The splits of one part, by number. Tallies have a column for each of its slots."""

    def __init__(self, part: Part, inventory: Inventory) -> None:
        self._part, self._inventory = part, inventory
        self._proposals = self._propose()
        self._built: dict[int, Branch | None] = {}
        self.cuts = [proposal.cut for proposal in self._proposals]

        whole = occurrences(part.shell)
        slots = range(max(whole, default=-1) + 1)
        rows = [[*map(occurrences(proposal.part).count, slots)] for proposal in self._proposals]
        copies = np.array([proposal.copies for proposal in self._proposals], np.int32)
        self.tally = np.array([*map(whole.count, slots)], np.int32)
        self.argument_tallies = np.array(rows, np.int32).reshape(len(rows), len(slots))
        self.functor_tallies = self.tally - copies[:, None] * self.argument_tallies
        self.empty: list[int] = np.flatnonzero(~self.functor_tallies.any(axis=1)).tolist()
        """The splits whose functor has no constant."""

    def branches(self, numbers: list[int]) -> list[Branch | None]:
        """Build these splits. None stands for a proposal that turns out not to be one."""
        for number in numbers:
            if number not in self._built:
                self._proposals = self._proposals or self._propose()
                split = self._proposals[number].build()
                self._built[number] = split and self._inventory.branch(self._part.skeleton, *split)
        # Proposals take far more memory than tallies, and are seldom wanted again.
        self._proposals = []
        return [self._built[number] for number in numbers]

    def _propose(self) -> list[Proposal]:
        part = self._part
        constraints = _narrowed(self._inventory.constraints, part.shell)
        return list(proposals(part.skeleton, part.shell, constraints))


def _narrowed(constraints: Constraints, shell: Term) -> Constraints:
    widest = max((len(t.children) for t in subterms(shell) if isinstance(t, Junction)), default=0)
    # Pairs always stay: composition needs them to take a conjunction apart one word at a time.
    for size in range(3, constraints.max_conjuncts + 1):
        if comb(widest, size) > _MOST_GROUPS:
            return replace(constraints, max_conjuncts=size - 1)
    return constraints
