"""What all split graphs share: numbered categories, rules and cuts."""

from __future__ import annotations

from functools import cache
from typing import NamedTuple

import numpy as np

from acqsim.ccg.categories import FORWARD, Category, directions
from acqsim.ccg.combinators import Combinator
from acqsim.ccg.constraints import Constraints
from acqsim.ccg.kernels.arrays import Rows
from acqsim.ccg.kernels.hashing import empty_index, insert, with_room
from acqsim.ccg.kernels.numbering import Numbering
from acqsim.ccg.splitting.compiled.packing import Packer
from acqsim.ccg.splitting.compiled.splitter import EMPTY_WORD, INNER_LEVEL, WITH_HOLE
from acqsim.ccg.splitting.compiled.tables import CUT, NO_WAY, SKELETON, WAY, Catalogue, Limits
from acqsim.ccg.splitting.shell_keys import ShellKeys
from acqsim.ccg.splitting.splits import (
    HOLE,
    Cut,
    Opening,
    binds_question,
    cuts_at,
    empty_word_cuts,
    orderings,
    skeletons,
)
from acqsim.logic.terms import Term
from acqsim.logic.types import ENTITY, function


class Rule(NamedTuple):
    """The binary production parent → ⟨left, right⟩."""

    parent: Category
    left: Category
    right: Category
    combinator: Combinator


class Template(NamedTuple):
    """A constituent without its constants."""

    category: Category
    shell: Term


class Inventory:
    """Grows as new shapes are met. Its numbering depends on history, so results must not."""

    def __init__(self, constraints: Constraints) -> None:
        self.constraints = constraints
        self.packer = Packer()
        self.categories: list[Category] = []
        self.rules: Numbering[Rule] = Numbering()
        self.shell_keys = ShellKeys(self.packer)
        self._skeletons: Numbering[Category] = Numbering()
        self._cuts: dict[tuple[Category, Cut], int] = {}
        self._skeleton_rows, self._cut_rows = Rows(SKELETON), Rows(CUT)
        self._orderings, self._variant_starts = Rows(np.int32, 4), Rows(np.int32)
        self._variant_starts.extend([0])
        self._ways, self._passed = Rows(WAY), Rows(np.int64)
        self._openings, self._opening_count = empty_index(), 0
        self._catalogue: Catalogue | None = None
        self._is_current = False

    def catalogue(self) -> Catalogue:
        packer, known = self.packer, self._catalogue
        same_types = known is not None and len(known.types) == len(packer.types)
        if known is not None and same_types and self._is_current:
            return known
        limits = Limits(*[getattr(self.constraints, name) for name in Limits._fields])
        self._is_current = True
        self._catalogue = Catalogue(
            limits,
            packer.type_rows.array,
            known.type_ranks if known and same_types else packer.type_ranks(),
            packer.long_variables.array,
            self._skeleton_rows.array,
            self._cut_rows.array,
            self._orderings.array,
            self._variant_starts.array,
            self._ways.array,
            self._passed.array,
            self._openings,
        )
        return self._catalogue

    def skeleton_number(self, skeleton: Category) -> int:
        if skeleton not in self._skeletons:
            variants = directions(skeleton)
            row = len(self.categories), len(variants), binds_question(skeleton)
            self._skeleton_rows.extend([row])
            self.categories += variants
            self._is_current = False
        return self._skeletons[skeleton]

    def answer(self, requests: list[int]) -> None:
        """Work out the openings that the compiled splitter has asked for."""
        first_ways, start = {}, 0
        while start < len(requests):
            key, end = requests[start], start + 2 + requests[start + 1]
            if key not in first_ways:
                first_ways[key] = self._add_ways(*requests[start + 2 : end])
            start = end
        self._opening_count += len(first_ways)
        self._openings = with_room(self._openings, self._opening_count)
        insert(*self._openings, *np.array([[*first_ways], [*first_ways.values()]], np.int64))
        self._is_current = False

    def _add_ways(
        self, skeleton: int, kind: int, type: int, role: int, confined: int, *variables: int
    ) -> int:
        parent, packer = self._skeletons.listed[skeleton], self.packer
        result, types = packer.types.listed[type], [packer.types.listed[n] for n in variables[1::2]]
        if kind == EMPTY_WORD:
            everything = list(range(len(types)))
            cuts = [(cut, everything) for cut in empty_word_cuts(parent, self.constraints)]
        else:
            levels = [None if level == INNER_LEVEL else level for level in variables[::2]]
            free = tuple(zip(levels, types, strict=True))
            opening = Opening(result, packer.roles.listed[role], free, confined, kind == WITH_HOLE)
            cuts = list(cuts_at(parent, opening, self.constraints))
        rows = []
        for number, (cut, passed) in enumerate(cuts, 1):
            wanted = function(*[ENTITY if i == HOLE else types[i] for i in passed], result)
            row = self._cut_number(parent, cut), packer.type_number(wanted)
            rows.append(
                (*row, *self._passed.extend(passed), kind == EMPTY_WORD, number == len(cuts))
            )
        return self._ways.extend(rows)[0] if rows else NO_WAY

    def _cut_number(self, skeleton: Category, cut: Cut) -> int:
        if (number := self._cuts.get((skeleton, cut))) is None:
            children = skeletons(skeleton, cut)
            functors, arguments = map(_variant_numbers, children)
            rows: list[tuple[int, int, bool, int]] = []
            ends, first = [], len(self._orderings)
            for parent in directions(skeleton):
                for combinator, functor, argument in orderings(parent, cut, self.constraints.rules):
                    forward = combinator.slash == FORWARD
                    left, right = (functor, argument) if forward else (argument, functor)
                    rule = self.rules[Rule(parent, left, right, combinator)]
                    rows.append((functors[functor], arguments[argument], forward, rule))
                ends.append(first + len(rows))
            row = cut.degree, *map(self.skeleton_number, children), *self._orderings.extend(rows)
            first_variant = self._variant_starts.extend(ends)[0] - 1
            number = self._cuts[skeleton, cut] = self._cut_rows.extend([(*row, first_variant)])[0]
        return number


@cache
def _variant_numbers(skeleton: Category) -> dict[Category, int]:
    return {variant: number for number, variant in enumerate(directions(skeleton))}
