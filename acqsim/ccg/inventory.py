"""Everything that split graphs share: rules, lexical templates and the splits of each shape."""

from __future__ import annotations

from functools import cache
from typing import NamedTuple

import numpy as np

from acqsim.ccg.arrays import Rows
from acqsim.ccg.categories import FORWARD, Category, directions
from acqsim.ccg.combinators import Combinator
from acqsim.ccg.constraints import Constraints
from acqsim.ccg.splitting import Cut, logical_splits, orderings, skeletons
from acqsim.logic.shapes import renumber
from acqsim.logic.terms import Term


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


class Branch(NamedTuple):
    """A split of a part, with the slots of the part that each child inherits."""

    block: tuple[int, int]
    functor: Part
    functor_slots: tuple[int, ...]
    argument: Part
    argument_slots: tuple[int, ...]


class Part:
    """A shell with an undirected category. It stands for a template in each direction."""

    __slots__ = ("branches", "first_template", "shell", "skeleton", "variants")

    def __init__(self, skeleton: Category, shell: Term, first_template: int) -> None:
        self.skeleton, self.shell, self.first_template = skeleton, shell, first_template
        self.variants = len(directions(skeleton))
        self.branches: list[Branch] | None = None


class Inventory:
    """Grows as new shapes are met. Its numbering depends on history, so results must not."""

    def __init__(self, constraints: Constraints) -> None:
        self.constraints = constraints
        self.rules: list[Rule] = []
        self.templates: list[Template] = []
        self.orderings = Rows(5, np.int32)
        """Blocks of rows: variant of parent, functor and argument; functor is left; rule."""
        self._rule_numbers: dict[Rule, int] = {}
        self._parts: dict[tuple[Category, Term], Part] = {}
        self._blocks: dict[tuple[Category, Cut], tuple[int, int]] = {}

    def part(self, skeleton: Category, shell: Term) -> Part:
        part = self._parts.get((skeleton, shell))
        if part is None:
            part = self._parts[skeleton, shell] = Part(skeleton, shell, len(self.templates))
            self.templates.extend(Template(variant, shell) for variant in directions(skeleton))
        return part

    def branches(self, part: Part) -> list[Branch]:
        if part.branches is None:
            splits = logical_splits(part.skeleton, part.shell, self.constraints)
            part.branches = [self.branch(part.skeleton, *split) for split in splits]
        return part.branches

    def branch(self, parent: Category, cut: Cut, functor: Term, argument: Term) -> Branch:
        functor_skeleton, argument_skeleton = skeletons(parent, cut)
        functor, functor_slots = renumber(functor)
        argument, argument_slots = renumber(argument)
        return Branch(
            self._blocks.get((parent, cut)) or self._block(parent, cut),
            self.part(functor_skeleton, functor),
            functor_slots,
            self.part(argument_skeleton, argument),
            argument_slots,
        )

    def _block(self, skeleton: Category, cut: Cut) -> tuple[int, int]:
        functors, arguments = map(_variant_numbers, skeletons(skeleton, cut))
        rows = []
        for variant, parent in enumerate(directions(skeleton)):
            for combinator, functor, argument in orderings(parent, cut, self.constraints.rules):
                forward = combinator.slash == FORWARD
                left, right = (functor, argument) if forward else (argument, functor)
                rule = self._rule_number(Rule(parent, left, right, combinator))
                rows.append((variant, functors[functor], arguments[argument], forward, rule))
        start = len(self.orderings)
        self.orderings.extend(rows)
        self._blocks[skeleton, cut] = start, len(self.orderings)
        return self._blocks[skeleton, cut]

    def _rule_number(self, rule: Rule) -> int:
        if rule not in self._rule_numbers:
            self._rule_numbers[rule] = len(self.rules)
            self.rules.append(rule)
        return self._rule_numbers[rule]


@cache
def _variant_numbers(skeleton: Category) -> dict[Category, int]:
    return {variant: number for number, variant in enumerate(directions(skeleton))}
