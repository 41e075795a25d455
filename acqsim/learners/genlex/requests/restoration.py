"""From the meanings that templates build back to the forms of ATIS."""

from acqsim.learners.genlex import operators as op
from acqsim.learners.genlex.formulas import PROPERTY
from acqsim.learners.genlex.operators import head_of
from acqsim.learners.genlex.requests.events import Events
from acqsim.learners.genlex.restoration import conjuncts, restore_part
from acqsim.logic.constants import constants_in
from acqsim.logic.reduction import shift, without_repeats
from acqsim.logic.terms import (
    Application,
    Constant,
    Junction,
    Term,
    abstraction,
    application,
    junction,
    variable,
)
from acqsim.logic.types import ENTITY

_BOUND, _OUTER = variable(0, ENTITY), variable(1, ENTITY)
_OF_VALUES: dict[Term | None, Constant] = {op.ARGMAX: op.MAX, op.ARGMIN: op.MIN}


def restore(meaning: Term, events: Events) -> Term | None:
    """The form of a whole sentence. None if some part finds no place to take scope."""
    form = without_repeats(_distributed(events.removed(meaning)))
    if form.type is PROPERTY:
        form = restore_part(application(op.SOME, form))
        form = _with_second_answer(form.children[1]) if head_of(form) is op.SOME else form
    elif len(form.children) == 2 and head_of(form.children[1]) is op.SOME:
        form = _values(form.children[0], restore_part(form.children[1]))
    else:
        form = restore_part(form)
    return None if any(c.name.endswith(op.MARK) for c in constants_in(form)) else form


def _distributed(term: Term) -> Term:
    """from(x, a ∨ b) becomes from(x, a) ∨ from(x, b)."""
    children = [*map(_distributed, term.children)]
    for place, child in enumerate(children if isinstance(term, Application) else ()):
        if isinstance(child, Junction) and child.type is ENTITY:
            before, after = children[:place], children[place + 1 :]
            each = [_distributed(application(*before, name, *after)) for name in child.children]
            return junction(child.operator, each)
    return term.with_children(children)


def _with_second_answer(answer: Term) -> Term:
    """λx.f(x) ∧ beside*(fare(x)) becomes λx.λy.f(x) ∧ fare(x) = y."""
    parts = conjuncts(shift(answer.children[0], 1))
    if sum(head_of(part) is op.BESIDE for part in parts) != 1:
        return answer
    said = [
        application(op.IS, p.children[1], _BOUND) if head_of(p) is op.BESIDE else p for p in parts
    ]
    return abstraction(ENTITY, abstraction(ENTITY, junction("and", said)))


def _values(function: Term, owner: Term) -> Term:
    """The form for function(owner). The owner is a Skolem term, or the superlative that it was."""
    value, extreme = application(function, _BOUND), _OF_VALUES.get(head_of(owner))
    if extreme and owner.children[2].children[0] is not value:
        return abstraction(ENTITY, application(op.IS, application(function, owner), _BOUND))
    body = junction("and", [owner.children[1].children[0], application(op.IS, value, _OUTER)])
    values = abstraction(ENTITY, application(op.EXISTS, abstraction(ENTITY, body)))
    return application(extreme, values) if extreme else values
