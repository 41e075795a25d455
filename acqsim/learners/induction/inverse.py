"""The inverse combinators (Wang 6.2.3): from a parent and one child to the other child."""

from collections.abc import Iterator

from acqsim.ccg.categories import Category
from acqsim.ccg.combinators import Rules
from acqsim.learners.induction.rules import OPPOSITE, functor, unstarred


def induce(parent: Category, sibling: Category, side: str, rules: Rules) -> Iterator[Category]:
    """What the unknown child may be. `side` is the slash that points from it to its sibling.

    Application is composition of degree 0, so the two cases here are all eight of Wang's rules.
    """
    plain = unstarred(sibling)
    for degree in range(min(rules.max_degree, len(parent.arguments)) + 1):
        passed_up, result = parent.arguments[:degree], parent.after(degree)
        # The unknown child is the functor: ? Y|Z ⇒ X|Z gives X/Y.
        if sibling.arguments[:degree] == passed_up and rules.license(side, passed_up):
            yield functor(result, side, sibling.after(degree))
        # The sibling is the functor: X/Y ? ⇒ X|Z gives Y|Z.
        if plain.arguments and plain.after(1) is result:
            slash, wanted = plain.arguments[0]
            if slash == OPPOSITE[side] and rules.license(slash, passed_up):
                yield wanted.taking(passed_up)
