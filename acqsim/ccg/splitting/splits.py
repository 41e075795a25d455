"""Splitting by restricted higher-order unification: the function S of thesis 3.2 and 3.3.

A split of X : h is a functor f and an argument g that a combinator makes into X : h again. The
work is done in two steps. `logical_splits` finds f and g, which do not depend on word order.
`orderings` then gives directions to their categories.

Its twin, compiled/splitter.py, finds the same terms faster, and takes all its categories from here.
"""

from collections.abc import Iterator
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
from acqsim.ccg.splitting.naming import (
    QUESTION,
    category_of_type,
    gap_category,
    headed_category,
    plain_category,
    shared_role,
)
from acqsim.ccg.splitting.sites import Site, has_constants, sites
from acqsim.logic.reduction import apply, identity, long_variable, rename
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
from acqsim.support.caches import cached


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


class Opening(NamedTuple):
    """All that the categories of a split depend on, besides the category of its parent."""

    type: Type
    """Of the part that is cut out."""
    role: str | None
    """The role that the heads of the part share."""
    variables: tuple[tuple[int | None, Type], ...]
    """The part's free variables, outermost first. Those of leading lambdas have levels."""
    confined: int
    """How many of the leading lambdas bind a variable that occurs only inside the part."""
    has_hole: bool
    """Whether the functor keeps a subtree of the part, and passes it to the argument."""


HOLE = -1
"""Stands for the hole among the variables that a functor passes to its argument."""


class Ordering(NamedTuple):
    combinator: Combinator
    functor: Category
    argument: Category


def orderings(parent: Category, cut: Cut, rules: Rules) -> Iterator[Ordering]:
    """The inverted combinators of thesis figure 3.4."""
    passed_up, result = parent.arguments[: cut.degree], parent.after(cut.degree)
    combinators = _licensed(passed_up, rules)
    goals = (cut.goal,) if rules.vertical else directions(cut.goal)
    choices = [
        (parent.arguments[taken],) if isinstance(taken, int) else directed_arguments(taken)
        for taken in cut.takes
    ]
    for goal, takes in product(goals, product(*choices)) if combinators else ():
        given = goal.taking(takes)
        wanted, argument = undirected(given) if rules.vertical else given, given.taking(passed_up)
        for combinator in combinators:
            functor = result.taking([Argument(combinator.slash, wanted)])
            yield Ordering(combinator, functor, argument)


@cached(2**12)
def _licensed(passed_up: tuple[Argument, ...], rules: Rules) -> list[Combinator]:
    return [found for slash in (FORWARD, BACKWARD) if (found := rules.license(slash, passed_up))]


@cached(2**13, entry_bytes=450)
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
    if not has_constants(shape):
        return []
    splits = list(dict.fromkeys(_Splitter(parent, shape, constraints).splits()))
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


def empty_word_cuts(parent: Category, constraints: Constraints) -> list[Cut]:
    """The cuts that take the identity off a form."""
    arity = len(parent.arguments)
    # With vertical slashes an empty word keeps its neighbour's directions by composing.
    composed = min(arity, constraints.max_degree) * constraints.rules.vertical
    degrees = range(composed + 1) if constraints.empty_words else ()
    cuts = [Cut(degree, category(parent.goal), tuple(range(degree, arity))) for degree in degrees]
    return [cut for cut in cuts if _fits(parent, cut, constraints)]


def binds_question(parent: Category) -> bool:
    """Whether the whole body of a form can be split from the lambda of what it asks."""
    return parent.goal.startswith(QUESTION) and not parent.arguments


def cuts_at(
    parent: Category, opening: Opening, constraints: Constraints
) -> Iterator[tuple[Cut, list[int]]]:
    """Each cut, with what the functor passes to the argument, as places in `opening.variables`."""
    arity, asks = len(parent.arguments), parent.goal.startswith(QUESTION)
    types = [type for _, type in opening.variables]
    levels = {i: level for i, (level, _) in enumerate(opening.variables) if level is not None}
    arguments = [i for i, level in levels.items() if level < arity]
    asked = [i for i in levels if asks and i not in arguments and types[i] is not EVENT]
    own = [i for i in range(len(types)) if i not in arguments and i not in asked]
    own.sort(key=lambda i: types[i] is EVENT)

    type = function(*[types[i] for i in own], opening.type)
    by_type = isinstance(constraints, TypedConstraints)
    goal = plain_category(type) if by_type else headed_category(type, opening.role)
    name = gap_category if constraints.gaps else category_of_type
    new = [category_of_type(ENTITY)] * opening.has_hole + [name(types[i]) for i in asked]

    def taken(i: int) -> int | Category:
        return levels[i] if constraints.inheritance else parent.arguments[levels[i]].category

    # Composition can pass up those outermost arguments that occur only inside the part.
    for degree in range(min(opening.confined, arity, constraints.max_degree) + 1):
        left = arguments[degree:]
        for inherited in [left] if constraints.inheritance else permutations(left):
            cut = Cut(degree, goal, (*map(taken, inherited), *new))
            if _fits(parent, cut, constraints):
                yield cut, [*inherited, *[HOLE] * opening.has_hole, *asked, *own]


class _Splitter:
    """Variables are numbered here by level: 0 is the outermost binder of the shape."""

    def __init__(self, parent: Category, shape: Term, constraints: Constraints) -> None:
        self.parent, self.shape, self.constraints = parent, shape, constraints
        self.types, self.body = peel(shape)

    def splits(self) -> Iterator[LogicalSplit]:
        for cut in empty_word_cuts(self.parent, self.constraints):
            empty = identity(function(*self.types[cut.degree :], self.body.type))
            yield LogicalSplit(cut, empty, self.shape)
        for site in sites(self.body, self.constraints):
            is_question = site.part is self.body and binds_question(self.parent)
            if site.part is not self.body or is_question:
                yield from self._splits_at(site, None)
            if is_question and self.constraints.gaps:
                return
            if self.constraints.substitution:
                for kept in sites(site.part, self.constraints):
                    if kept.part.type is ENTITY and not kept.part.free:
                        yield from self._splits_at(site, kept)

    def _splits_at(self, site: Site, kept: Site | None) -> Iterator[LogicalSplit]:
        """Splits whose argument is the site's part, less the subtree `kept` for the functor."""
        types, leading = [*self.types, *site.binders], len(self.types)
        used = [level for level in range(len(types)) if _occurs(level, len(types), site.part.free)]
        part = site.part
        if kept is not None:
            # The kept subtree leaves a hole, bound outside all the other variables.
            part = _with_hole(kept, len(types))
            if not has_constants(part):
                return
        confined = 0
        while confined < leading and confined in used:
            if _occurs(confined, leading, site.elsewhere):
                break
            confined += 1
        variables = tuple([(level if level < leading else None, types[level]) for level in used])
        opening = Opening(part.type, shared_role(part), variables, confined, kept is not None)
        for cut, places in cuts_at(self.parent, opening, self.constraints):
            passed = [HOLE if i == HOLE else used[i] for i in places]
            functor = self._functor(site, types, cut.degree, passed, kept)
            if self._is_allowed(functor, site):
                argument = _abstract(part, types, [*range(cut.degree), *passed])
                yield LogicalSplit(cut, functor, argument)

    def _is_allowed(self, functor: Term, site: Site) -> bool:
        if not has_constants(functor) and not self._is_empty_word(functor, site):
            return False
        limits = self.constraints
        return (
            not isinstance(limits, TypedConstraints) or limits.joining_items or not _joins(functor)
        )

    def _functor(
        self, site: Site, types: list[Type], degree: int, passed: list[int], kept: Site | None
    ) -> Term:
        """λv.h[part/v(passed)], without the binders that composition passes up."""
        wanted = function(*[ENTITY if i == HOLE else types[i] for i in passed], site.part.type)

        def filler(binders_inside: int) -> Term:
            depth = len(self.types) + binders_inside
            arguments = [
                kept.part if kept and i == HOLE else long_variable(depth - 1 - i, types[i])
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
    return wrap([ENTITY if i == HOLE else types[i] for i in levels], rename(part, indices))
