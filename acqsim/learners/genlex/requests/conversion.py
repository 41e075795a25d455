"""From an ATIS form to one with Skolem terms and events (section 4.2).

    λy.exists(x, f(x) ∧ fare(x) = y)    fare(some*(f))
    day_arrival(x, y)                   event*(e, subject*(e, x) ∧ arrival*(e) ∧ day(e, y))
    argmin(f, fare)                     λx.f(x) ∧ bottom*(x, fare)
    λx.λy.f(x) ∧ fare(x) = y            λx.f(x) ∧ beside*(fare(x))

Every training form of ATIS is restored from its converted one, but a repeated conjunct counts once.
"""

from collections.abc import Sequence

from acqsim.learners.genlex import operators as op
from acqsim.learners.genlex.conversion import with_skolem_terms
from acqsim.learners.genlex.operators import head_of
from acqsim.learners.genlex.requests.events import Events
from acqsim.learners.genlex.restoration import RELATION, conjuncts
from acqsim.logic.reduction import apply, shift
from acqsim.logic.terms import (
    Application,
    Constant,
    Term,
    abstraction,
    application,
    junction,
    peel,
    variable,
)
from acqsim.logic.types import ENTITY

_BOUND, _OUTER = variable(0, ENTITY), variable(1, ENTITY)
_ENDS: dict[Term | None, Constant] = {op.ARGMAX: op.TOP, op.ARGMIN: op.BOTTOM}
_ENDS_OF_VALUES: dict[Term | None, Constant] = {op.MAX: op.TOP, op.MIN: op.BOTTOM}


def is_request(form: Term) -> bool:
    """Whether it asks for the things that stand in two or more relations to names."""
    types, body = peel(form)
    named = [
        part
        for part in conjuncts(body)
        if isinstance(part, Application) and part.head.type is RELATION
        if part.arguments[0] is _BOUND and isinstance(part.arguments[1], Constant)
    ]
    return types == [ENTITY] and len(named) > 1


def convert(form: Term, events: Events) -> Term:
    """A form that no rule here fits is left as it is."""
    converted = with_skolem_terms(_with_ends(_asked(form)))
    if head_of(form) in _ENDS and head_of(converted) is op.THE:
        converted = converted.children[1]
    return events.introduced(converted)


def _asked(form: Term) -> Term:
    """λy.∃x.f(x) ∧ fare(x) = y, which asks for a value, becomes fare(some*(f))."""
    end = _ENDS_OF_VALUES.get(head_of(form))
    types, body = peel(form.children[1] if end else form)
    if types == [ENTITY] and head_of(body) is op.EXISTS:
        value, rest = _value(conjuncts(body.children[1].children[0]), _OUTER)
        if value and value.free == 1:
            rest += [application(end, _BOUND, abstraction(ENTITY, value))] if end else []
            skolem = application(op.SOME, abstraction(ENTITY, junction("and", rest)))
            return apply(abstraction(ENTITY, value), skolem)
    if types == [ENTITY] and head_of(body) is op.IS and body.children[2] is _BOUND:
        value = body.children[1]
        if len(value.children) == 2 and head_of(value.children[1]) in _ENDS and not value.free:
            skolem = application(op.SOME, _with_ends(value.children[1]).children[1])
            return application(value.children[0], skolem)
    if types == [ENTITY, ENTITY] and not end:
        value, rest = _value(conjuncts(body), _BOUND)
        if value and value.free == 2:
            both = junction("and", [*rest, application(op.BESIDE, value)])
            return abstraction(ENTITY, shift(both, -1))
    return form


def _value(parts: Sequence[Term], asked: Term) -> tuple[Term | None, list[Term]]:
    """What the asked variable equals, if no other part has it, and the other parts."""
    own = [part for part in parts if part.free & asked.free]
    rest = [part for part in parts if part not in own]
    if rest and len(own) == 1 and head_of(own[0]) is op.IS and own[0].children[2] is asked:
        return own[0].children[1], rest
    return None, rest


def _with_ends(term: Term) -> Term:
    """argmin(f, m) becomes the(λx.f(x) ∧ bottom*(x, m)), so `cheapest` may stand anywhere."""
    term = term.with_children(map(_with_ends, term.children))
    if head_of(term) not in _ENDS:
        return term
    head, restriction, measure = term.children
    end = application(_ENDS[head], _BOUND, shift(measure, 1))
    return application(op.THE, abstraction(ENTITY, junction("and", [restriction.children[0], end])))
