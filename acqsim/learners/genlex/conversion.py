"""From a GeoQuery form to one with Skolem terms, events and relational nouns (section 4.2).

The forms on the left become those on the right.

    exists(y, river(y) ∧ loc(y, x))    loc(some*(y, river(y)), x)
    next_to(x, y)                      event*(e, subject*(e, x) ∧ next_to(e, y))
    population:t(x, y)                 value*(population:i(x), y)
"""

from collections.abc import Iterable, Mapping

from acqsim.learners.genlex.formulas import PROPERTY
from acqsim.learners.genlex.operators import (
    EVENT,
    EXISTS,
    OPERATORS,
    SOME,
    SUBJECT,
    VALUE,
    head_of,
)
from acqsim.learners.genlex.restoration import RELATION, conjuncts, relation_of
from acqsim.logic.constants import constants_in
from acqsim.logic.reduction import apply, shift
from acqsim.logic.terms import Constant, Term, abstraction, application, junction, variable
from acqsim.logic.types import ENTITY, function

_BOUND = variable(0, ENTITY)
Functions = Mapping[Term, Constant]
"""For a relation such as population:t, the function of the same name: population:i."""


def functions_in(forms: Iterable[Term]) -> Functions:
    found = [c for form in forms for c in constants_in(form) if c.type is function(ENTITY, ENTITY)]
    return {relation_of(c): c for c in reversed(found) if ":" in c.name}


def convert(form: Term, functions: Functions) -> Term:
    """A question about a set becomes a Skolem term, like any other indefinite."""
    converted = _with_events(with_skolem_terms(with_relational_nouns(form, functions)))
    return application(SOME, converted) if form.type is PROPERTY else converted


def with_relational_nouns(term: Term, functions: Functions) -> Term:
    """One lexeme then serves for a noun's function and for its relation."""
    children = [with_relational_nouns(child, functions) for child in term.children]
    if head_of(term) in functions:
        relation, owner, value = children
        return application(VALUE, application(functions[relation], owner), value)
    return term.with_children(children)


def with_skolem_terms(term: Term) -> Term:
    """∃y.f(y) ∧ r(x, y) becomes r(x, some*(f)), if one conjunct alone links y to the outside."""
    if head_of(term) is EXISTS:
        body = term.children[1].children[0]
        parts = [part for each in conjuncts(body) for part in _released(each)]
        links = [part for part in parts if part.free >> 1]
        rest = [with_skolem_terms(part) for part in parts if not part.free >> 1]
        if len(links) == 1 and rest and links[0].children.count(_BOUND) + _is_owner(links[0]) == 1:
            skolem = application(SOME, abstraction(ENTITY, junction("and", rest)))
            return apply(abstraction(ENTITY, with_skolem_terms(links[0])), skolem)
    return term.with_children(map(with_skolem_terms, term.children))


def _is_owner(link: Term) -> bool:
    return head_of(link) is VALUE and _BOUND in link.children[1].children


def _released(term: Term) -> list[Term]:
    """An existential, and beside it those of its conjuncts that do not need its variable."""
    if head_of(term) is not EXISTS:
        return [term]
    parts = [part for each in conjuncts(term.children[1].children[0]) for part in _released(each)]
    inside = [part for part in parts if part.free & 1]
    if not inside:
        return [term]
    outside = [shift(part, -1) for part in parts if not part.free & 1]
    return [application(EXISTS, abstraction(ENTITY, junction("and", inside))), *outside]


def _with_events(term: Term) -> Term:
    """r(x, y) becomes event*(λe.subject*(e, x) ∧ r(e, y))."""
    children, head = [*map(_with_events, term.children)], head_of(term)
    if not isinstance(head, Constant) or head.type is not RELATION or head in OPERATORS:
        return term.with_children(children)
    subject, other = (shift(child, 1) for child in children[1:])
    parts = application(SUBJECT, _BOUND, subject), application(head, _BOUND, other)
    return application(EVENT, abstraction(ENTITY, junction("and", parts)))
