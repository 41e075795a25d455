"""A logical form as a predicate and up to two arguments, each of which is one concept."""

from functools import reduce
from typing import NamedTuple

from acqsim.logic.reduction import apply
from acqsim.logic.terms import (
    Application,
    Constant,
    Junction,
    Term,
    Variable,
    application,
    peel,
    variable,
    wrap,
)
from acqsim.logic.types import ENTITY, EVENT
from acqsim.support.caches import cached

MAX_ARGUMENTS = 2


class Flat(NamedTuple):
    predicate: Term
    """A function of the arguments. With none, it is the whole meaning."""
    arguments: tuple[Term, ...] = ()

    @property
    def meaning(self) -> Term:
        return reduce(apply, self.arguments, self.predicate)


def why_not_flat(form: Term) -> str:
    """Empty if the form can be flattened."""
    if form.type is ENTITY:
        return ""
    body = peel(form)[1]
    if isinstance(body, Junction):
        return "not flat: a conjunction or disjunction"
    if not isinstance(body, Application) or not isinstance(body.head, Constant):
        return "not flat: no predicate"
    filled = [each for each in body.arguments if not isinstance(each, Variable)]
    if any(each.type is not ENTITY or each.free for each in filled):
        return "not flat: one predicate inside another"
    if len(filled) > MAX_ARGUMENTS:
        return f"not flat: over {MAX_ARGUMENTS} arguments"
    # The object of "who sees it ?" would count as a subject, and mislead about word order.
    if filled and any(each.free and each.type is not EVENT for each in body.arguments):
        return "not flat: an argument is asked for"
    return ""


@cached(2**15)
def flatten(form: Term) -> Flat:
    """λe.see(you, a(x, duck(x)), e) gives λxλyλe.see(x, y, e), you and a(x, duck(x))."""
    if problem := why_not_flat(form):
        raise ValueError(problem)
    if form.type is ENTITY:
        return Flat(form)
    lambdas, body = peel(form)
    head, *parts = body.children
    places = [place for place, part in enumerate(parts) if not part.free]
    arguments = tuple(parts[place] for place in places)
    for index, place in enumerate(reversed(places), len(lambdas)):
        parts[place] = variable(index, ENTITY)
    return Flat(wrap([ENTITY] * len(places) + lambdas, application(head, *parts)), arguments)
