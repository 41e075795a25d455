"""The places in a form where a part can be cut out (thesis 3.2.2 and 3.2.5.1)."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import combinations
from typing import NamedTuple

from acqsim.ccg.constraints import Constraints
from acqsim.logic.constants import SHIFTERS
from acqsim.logic.terms import (
    Application,
    Constant,
    Junction,
    Lambda,
    Term,
    junction,
    subterms,
)
from acqsim.logic.types import Type
from acqsim.support.caches import cached

Filler = Callable[[int], Term]
"""Makes what goes in a hole, given the number of binders between the hole and the top."""


class Site(NamedTuple):
    part: Term
    binders: tuple[Type, ...]
    """The binders between the top of the form and the part, outermost first."""
    elsewhere: int
    """The form's free variables that occur outside the part, as bits like `Term.free`."""
    replace: Callable[[Filler], Term]
    """Gives the form with something else in the place of the part."""
    copies: int = 1
    """How many occurrences of the part are replaced."""


@cached(2**14)
def has_constants(term: Term) -> bool:
    if isinstance(term, Constant):
        return term.name not in SHIFTERS
    return any(map(has_constants, term.children))


def sites(body: Term, constraints: Constraints) -> Iterator[Site]:
    """Every part of `body` that holds a constant, itself first."""
    yield from _sites(body, (), 0, lambda term: term, constraints)
    yield from _shared_sites(body)


def _sites(
    term: Term,
    binders: tuple[Type, ...],
    elsewhere: int,
    above: Callable[[Term], Term],
    limits: Constraints,
) -> Iterator[Site]:
    def beside(siblings: Iterable[Term]) -> int:
        free = 0
        for sibling in siblings:
            free |= sibling.free
        return elsewhere | free >> len(binders)

    def site(part: Term, siblings: Iterable[Term], rebuild: Callable[[Term], Term]) -> Site:
        return Site(part, binders, beside(siblings), lambda filler: rebuild(filler(len(binders))))

    def with_child(place: int, child: Term) -> Term:
        children = term.children
        return above(term.with_children((*children[:place], child, *children[place + 1 :])))

    if not has_constants(term):
        return
    if isinstance(term, Lambda):
        inner = (*binders, term.takes)
        yield from _sites(term.body, inner, elsewhere, partial(with_child, 0), limits)
        return
    yield site(term, (), above)
    if isinstance(term, Junction):
        island = limits.across_the_board and sum(map(has_constants, term.children)) > 1
        for part, rest in _groups(term, 1 if island else 2, limits.max_conjuncts):
            yield site(part, rest, partial(_rejoin, above, term.operator, rest))
        if island:
            return
    for place in range(isinstance(term, Application), len(term.children)):
        child, outside = (
            term.children[place],
            beside(term.children[:place] + term.children[place + 1 :]),
        )
        yield from _sites(child, binders, outside, partial(with_child, place), limits)


def _groups(whole: Junction, fewest: int, most: int) -> Iterator[tuple[Term, list[Term]]]:
    parts = whole.children
    for size in range(fewest, min(most, len(parts) - 1) + 1):
        for chosen in combinations(range(len(parts)), size):
            group = junction(whole.operator, [parts[i] for i in chosen])
            if has_constants(group):
                yield group, [part for i, part in enumerate(parts) if i not in chosen]


def _rejoin(above: Callable[[Term], Term], operator: str, rest: list[Term], new: Term) -> Term:
    return above(junction(operator, [*rest, new]))


def _shared_sites(body: Term) -> Iterator[Site]:
    """An argument that occurs several times can leave all its places at once."""
    closed = [part for part in subterms(body) if not part.free and not part.type.arguments]
    for part in dict.fromkeys(closed):
        if (copies := closed.count(part)) > 1:
            yield Site(part, (), body.free, partial(_replace_all, body, part, 0), copies)


def _replace_all(term: Term, part: Term, depth: int, filler: Filler) -> Term:
    if term is part:
        return filler(depth)
    depth += isinstance(term, Lambda)
    return term.with_children([_replace_all(c, part, depth, filler) for c in term.children])
