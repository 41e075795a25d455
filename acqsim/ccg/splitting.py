"""Splitting by restricted higher-order unification: the function S of thesis 3.2 and 3.3.

A split of X : h is a functor f and an argument g that a combinator makes into X : h again. The
work is done in two steps. `logical_splits` finds f and g, which do not depend on word order.
`orderings` then gives directions to their categories.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import cache, partial
from itertools import permutations, product
from typing import NamedTuple

from acqsim.ccg.categories import (
    BACKWARD,
    FORWARD,
    VERTICAL,
    Argument,
    Category,
    category,
    directed_arguments,
    directions,
    undirected,
)
from acqsim.ccg.combinators import Combinator, Rules
from acqsim.ccg.constraints import Constraints, TypedConstraints
from acqsim.ccg.naming import (
    QUESTION,
    category_of_type,
    gap_category,
    phrase_category,
    plain_category,
)
from acqsim.ccg.sites import Site, has_constants, sites
from acqsim.logic.reduction import apply, identity, long_variable, rename
from acqsim.logic.shapes import fill, renumber, shape_of
from acqsim.logic.terms import (
    Constant,
    Junction,
    Term,
    abstraction,
    application,
    peel,
    subterms,
    variable,
    wrap,
)
from acqsim.logic.types import ENTITY, EVENT, Type, function


class Cut(NamedTuple):
    """What a split does to its parent's category: X|Z1…|Zn becomes X|Y and Y|Z1…|Zn."""

    degree: int
    goal: Category
    takes: tuple[int | Category, ...]
    """Y is `goal` taking these: arguments of the parent by number, or new undirected ones."""


class LogicalSplit(NamedTuple):
    cut: Cut
    functor: Term
    argument: Term


class Proposal(NamedTuple):
    """A split whose terms are not built yet, so that a search can pass it by cheaply."""

    cut: Cut
    part: Term
    """Holds the constants that the argument gets."""
    copies: int
    """How many occurrences of `part` the functor loses."""
    build: Callable[[], LogicalSplit | None]
    """Gives None if the functor has no constant and is not allowed as an empty word."""


class Ordering(NamedTuple):
    combinator: Combinator
    functor: Category
    argument: Category


class Constituent(NamedTuple):
    category: Category
    meaning: Term


class Split(NamedTuple):
    combinator: Combinator
    left: Constituent
    right: Constituent


def split(parent: Constituent, constraints: Constraints) -> Iterator[Split]:
    """Every split of a constituent. acqsim.ccg.graph does the same for whole forests at once."""
    shape, names = shape_of(parent.meaning)

    def named(part: Term) -> Term:
        shell, slots = renumber(part)
        return fill(shell, tuple(names[slot] for slot in slots))

    for cut, f, g in logical_splits(undirected(parent.category), shape, constraints):
        for combinator, functor, argument in orderings(parent.category, cut, constraints.rules):
            children = Constituent(functor, named(f)), Constituent(argument, named(g))
            yield Split(combinator, *(children if combinator.slash == FORWARD else children[::-1]))


def orderings(parent: Category, cut: Cut, rules: Rules) -> Iterator[Ordering]:
    """The inverted combinators of thesis figure 3.4."""
    passed_up, result = parent.arguments[: cut.degree], parent.after(cut.degree)
    goals = (cut.goal,) if rules.vertical else directions(cut.goal)
    choices = [
        (parent.arguments[taken],) if isinstance(taken, int) else directed_arguments(taken)
        for taken in cut.takes
    ]
    for goal, takes, slash in product(goals, product(*choices), (FORWARD, BACKWARD)):
        if combinator := rules.license(slash, passed_up):
            given = goal.taking(takes)
            functor = result.taking(
                [Argument(slash, undirected(given) if rules.vertical else given)]
            )
            yield Ordering(combinator, functor, given.taking(passed_up))


@cache
def skeletons(parent: Category, cut: Cut) -> tuple[Category, Category]:
    """The undirected categories of the functor and the argument."""
    wanted = cut.goal.taking(
        parent.arguments[taken] if isinstance(taken, int) else Argument(VERTICAL, taken)
        for taken in cut.takes
    )
    functor = parent.after(cut.degree).taking([Argument(VERTICAL, wanted)])
    return functor, wanted.taking(parent.arguments[: cut.degree])


def logical_splits(parent: Category, shape: Term, constraints: Constraints) -> list[LogicalSplit]:
    """Every (f, g) with h = f(g) or h = λx….f(g(x…)), for a shape h of an undirected category."""
    built = [proposal.build() for proposal in proposals(parent, shape, constraints)]
    splits = list(dict.fromkeys(filter(None, built)))
    if isinstance(constraints, TypedConstraints) and constraints.type_raising:
        raised = [_type_raised(each) for each in splits if not each.cut.degree]
        splits += [each for each in raised if _fits(parent, each.cut, constraints)]
    return splits


def _type_raised(split: LogicalSplit) -> LogicalSplit:
    """(λx.x(g), f) for (f, g)."""
    wanted = split.functor.type
    functor = abstraction(wanted, apply(long_variable(0, wanted), split.argument))
    return LogicalSplit(Cut(0, plain_category(wanted), ()), functor, split.functor)


def _fits(parent: Category, cut: Cut, limits: Constraints) -> bool:
    functor, argument = skeletons(parent, cut)
    return (
        max(functor.atoms, argument.atoms) <= limits.max_atoms
        and max(len(functor.arguments), len(argument.arguments)) <= limits.max_valence
    )


def proposals(parent: Category, shape: Term, constraints: Constraints) -> Iterator[Proposal]:
    """The same splits, not yet built. Some may turn out equal."""
    if has_constants(shape):
        yield from _Splitter(parent, shape, constraints).splits()


class _Splitter:
    """Variables are numbered here by level: 0 is the outermost binder of the shape."""

    def __init__(self, parent: Category, shape: Term, constraints: Constraints) -> None:
        self.parent, self.shape, self.constraints = parent, shape, constraints
        self.types, self.body = peel(shape)
        self.arity = len(parent.arguments)
        self.asks = parent.goal.startswith(QUESTION)

    def splits(self) -> Iterator[Proposal]:
        # With vertical slashes an empty word keeps its neighbour's directions by composing.
        composed = min(self.arity, self.constraints.max_degree) * self.constraints.rules.vertical
        for degree in range(composed + 1) if self.constraints.empty_words else ():
            cut = Cut(degree, category(self.parent.goal), tuple(range(degree, self.arity)))
            if _fits(self.parent, cut, self.constraints):
                empty = identity(function(*self.types[degree:], self.body.type))
                yield Proposal(cut, self.shape, 1, partial(LogicalSplit, cut, empty, self.shape))
        for site in sites(self.body, self.constraints):
            binds_question = self.asks and site.part is self.body and not self.arity
            if site.part is not self.body or binds_question:
                yield from self._splits_at(site, None)
            if binds_question and self.constraints.gaps:
                return
            if self.constraints.substitution:
                for kept in sites(site.part, self.constraints):
                    if kept.part.type is ENTITY and not kept.part.free:
                        yield from self._splits_at(site, kept)

    def _splits_at(self, site: Site, kept: Site | None) -> Iterator[Proposal]:
        """Splits whose argument is the site's part, less the subtree `kept` for the functor."""
        types = [*self.types, *site.binders]
        used = [level for level in range(len(types)) if _occurs(level, len(types), site.part.free)]
        arguments = [level for level in used if level < self.arity]
        asked = [level for level in used if self._is_asked(level, types[level])]
        own = [level for level in used if level >= self.arity and level not in asked]
        own.sort(key=lambda level: types[level] is EVENT)
        part = site.part
        if kept is not None:
            # The kept subtree leaves a hole, bound outside all the other variables.
            part = _with_hole(kept, len(types))
            if not has_constants(part):
                return
        type = function(*[types[level] for level in own], part.type)
        by_type = isinstance(self.constraints, TypedConstraints)
        goal = plain_category(type) if by_type else phrase_category(type, part)
        name = gap_category if self.constraints.gaps else category_of_type
        new = [category_of_type(ENTITY)] * (kept is not None) + [name(types[i]) for i in asked]
        for degree in range(self._highest_degree(site, arguments) + 1):
            for inherited in self._orders(arguments[degree:]):
                cut = Cut(degree, goal, (*map(self._taken, inherited), *new))
                if not _fits(self.parent, cut, self.constraints):
                    continue
                passed = [*inherited, *[_HOLE] * (kept is not None), *asked, *own]
                build = partial(self._build, cut, site, kept, part, passed)
                yield Proposal(cut, part, site.copies, build)

    def _build(
        self, cut: Cut, site: Site, kept: Site | None, part: Term, passed: list[int]
    ) -> LogicalSplit | None:
        types = [*self.types, *site.binders]
        functor = self._functor(site, types, cut.degree, passed, kept)
        if not has_constants(functor) and not self._is_empty_word(functor, site):
            return None
        limits = self.constraints
        if isinstance(limits, TypedConstraints) and not limits.joining_items and _joins(functor):
            return None
        return LogicalSplit(cut, functor, _abstract(part, types, [*range(cut.degree), *passed]))

    def _is_asked(self, level: int, type: Type) -> bool:
        return self.asks and self.arity <= level < len(self.types) and type is not EVENT

    def _orders(self, levels: list[int]) -> Sequence[Sequence[int]]:
        return [levels] if self.constraints.inheritance else list(permutations(levels))

    def _taken(self, level: int) -> int | Category:
        return level if self.constraints.inheritance else self.parent.arguments[level].category

    def _highest_degree(self, site: Site, arguments: list[int]) -> int:
        """Composition can pass up those outermost arguments that occur only inside the part."""
        degree = 0
        while degree in arguments and not _occurs(degree, len(self.types), site.elsewhere):
            degree += 1
        return min(degree, self.constraints.max_degree)

    def _functor(
        self, site: Site, types: list[Type], degree: int, passed: list[int], kept: Site | None
    ) -> Term:
        """λv.h[part/v(passed)], without the binders that composition passes up."""
        wanted = function(*[ENTITY if i == _HOLE else types[i] for i in passed], site.part.type)

        def filler(binders_inside: int) -> Term:
            depth = len(self.types) + binders_inside
            arguments = [
                kept.part if kept and i == _HOLE else long_variable(depth - 1 - i, types[i])
                for i in passed
            ]
            return application(variable(depth - degree, wanted), *arguments)

        return abstraction(wanted, wrap(self.types[degree:], site.replace(filler)))

    def _is_empty_word(self, functor: Term, site: Site) -> bool:
        """A functor without constants must do something: bind a question, join, or shift type."""
        if not self.constraints.empty_words:
            return False
        if site.part is self.body:
            return True
        return any(isinstance(term, Junction | Constant) for term in subterms(functor))


_HOLE = -1
"""The level of a binder outside all the others."""


def _joins(functor: Term) -> bool:
    return any(
        term.operator == "and" and sum(not has_constants(part) for part in term.children) > 1
        for term in subterms(functor)
        if isinstance(term, Junction)
    )


def _occurs(level: int, depth: int, free: int) -> bool:
    return bool(free >> (depth - 1 - level) & 1)


def _with_hole(kept: Site, depth: int) -> Term:
    return kept.replace(lambda binders_inside: variable(depth + binders_inside, ENTITY))


def _abstract(part: Term, types: list[Type], levels: list[int]) -> Term:
    """Close `part` with a lambda for each of `levels`, in that order."""
    indices = {len(types) - 1 - level: len(levels) - 1 - i for i, level in enumerate(levels)}
    return wrap([ENTITY if i == _HOLE else types[i] for i in levels], rename(part, indices))
