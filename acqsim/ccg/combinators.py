"""Application, composition and generalised composition (thesis 2.2.2), as one rule schema."""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from acqsim.ccg.categories import BACKWARD, FORWARD, VERTICAL, Argument, Category, undirected
from acqsim.logic.reduction import compose
from acqsim.logic.terms import Term
from acqsim.support.caches import cached


class Combinator(NamedTuple):
    """X/Y : f   Y|Z1…|Zn : g   ⇒   X|Z1…|Zn : λz1…λzn.f(g(z1, …, zn)), or its mirror image."""

    slash: str
    degree: int = 0
    """The n above. Application is degree 0."""
    crossed: bool = False
    """Whether some Z lies on the other side from Y."""

    @property
    def symbol(self) -> str:
        arrow = ">" if self.slash == FORWARD else "<"
        composition = "" if not self.degree else "B" if self.degree == 1 else f"B{self.degree}"
        return arrow + composition + "×" * self.crossed

    def meaning(self, left: Term, right: Term) -> Term:
        functor, argument = (left, right) if self.slash == FORWARD else (right, left)
        return compose(functor, argument, self.degree)


_shared_combinator = cache(Combinator)
"""There are few of them, and a great many rules that each hold one."""


class Rules(NamedTuple):
    """Which combinators a grammar has."""

    max_degree: int = 4
    crossed: bool = False
    vertical: bool = False
    """A functor asks for its argument with vertical slashes, which match either direction."""

    def license(self, slash: str, passed_up: Sequence[Argument]) -> Combinator | None:
        """The combinator for a functor with this slash that passes these arguments up, if any."""
        crossed = any(argument.slash not in (slash, VERTICAL) for argument in passed_up)
        if len(passed_up) > self.max_degree or (crossed and not self.crossed):
            return None
        return _shared_combinator(slash, len(passed_up), crossed)


@cached(2**16)
def combine(
    left: Category, right: Category, rules: Rules
) -> tuple[tuple[Combinator, Category], ...]:
    """Every way in which two neighbouring categories combine, with the result."""
    found = []
    for slash, functor, argument in ((FORWARD, left, right), (BACKWARD, right, left)):
        if not functor.arguments or functor.arguments[0].slash != slash:
            continue
        wanted = functor.arguments[0].category
        degree = len(argument.arguments) - len(wanted.arguments)
        if degree < 0:
            continue
        offered = argument.after(degree)
        if wanted is not (undirected(offered) if rules.vertical else offered):
            continue
        passed_up = argument.arguments[:degree]
        if combinator := rules.license(slash, passed_up):
            found.append((combinator, functor.after(1).taking(passed_up)))
    return tuple(found)


def combinator_of(parent: Category, left: Category, right: Category, rules: Rules) -> Combinator:
    """The first way in which `left` and `right` make `parent`. Raises ValueError if none does."""
    for combinator, result in combine(left, right, rules):
        if result is parent:
            return combinator
    raise ValueError(f"{left} and {right} do not combine into {parent}")
