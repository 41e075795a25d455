"""From the meanings that templates build back to the forms of GeoQuery."""

from acqsim.learners.genlex import operators as op
from acqsim.learners.genlex.formulas import PROPERTY
from acqsim.learners.genlex.operators import head_of
from acqsim.logic.constants import constants_in
from acqsim.logic.reduction import apply, shift
from acqsim.logic.terms import (
    Constant,
    Junction,
    Term,
    Variable,
    abstraction,
    application,
    constant,
    junction,
    variable,
)
from acqsim.logic.types import ENTITY, TRUTH, function
from acqsim.support.caches import cached

RELATION = function(ENTITY, ENTITY, TRUTH)
_BOUND = variable(0, ENTITY)
_SUPERLATIVES: dict[Term | None, Constant] = {op.TOP: op.ARGMAX, op.BOTTOM: op.ARGMIN}
_COUNTING: dict[Term | None, Constant] = {op.MOST: op.TOP, op.FEWEST: op.BOTTOM}


def conjuncts(term: Term) -> tuple[Term, ...]:
    return term.children if isinstance(term, Junction) and term.operator == "and" else (term,)


def relation_of(function: Constant) -> Constant:
    return constant(f"{function.name.rpartition(':')[0] or function.name}:t", RELATION)


@cached(2**16)
def restore(meaning: Term) -> Term | None:
    """The form of a whole sentence. None if some part finds no place to take scope."""
    form = restore_part(application(op.SOME, meaning) if meaning.type is PROPERTY else meaning)
    form = form.children[1] if head_of(form) is op.SOME else form
    return None if any(c.name.endswith(op.MARK) for c in constants_in(form)) else form


@cached(2**17)
def restore_part(term: Term) -> Term:
    """Restore as much as can be, without knowing what the meaning will be a part of."""
    head = head_of(term)
    if head is op.EVENT:
        return restore_part(_without_event(term.children[1].children[0]))
    if not term.children:
        return term
    term = term.with_children(map(restore_part, term.children))
    if head is op.SOME or head is op.THE:
        return _superlative(term)
    if head is op.VALUE and isinstance(named := head_of(term.children[1]), Constant):
        term = application(relation_of(named), term.children[1].children[1], term.children[2])
    is_relation = isinstance(head, Constant) and head.type is RELATION
    return _scoped(term) if is_relation else term


def _without_event(body: Term) -> Term:
    """What is said of an event is said of its subject."""
    [role] = [part for part in conjuncts(body) if head_of(part) is op.SUBJECT]
    rest = junction("and", [part for part in conjuncts(body) if part is not role])
    return apply(abstraction(ENTITY, rest), shift(role.children[2], -1))


def _superlative(phrase: Term) -> Term:
    """the(λx.f(x) ∧ top*(x, m)) becomes argmax(f, m)."""
    parts = conjuncts(phrase.children[1].children[0])
    extremes = [part for part in parts if head_of(part) in _SUPERLATIVES]
    if len(extremes) != 1 or len(parts) == 1:
        return phrase
    head, holder, measure = extremes[0].children
    if holder is not _BOUND or measure.free & 1:
        return phrase
    rest = junction("and", [part for part in parts if part is not extremes[0]])
    return application(_SUPERLATIVES[head], abstraction(ENTITY, rest), shift(measure, -1))


def _scoped(atom: Term) -> Term:
    """Give a quantifier among the arguments of a relation scope over it."""
    for place in (1, 2):
        head, other = head_of(atom.children[place]), atom.children[3 - place]
        if head is op.SOME or head is op.NO:
            exists = application(op.EXISTS, _members(atom, place))
            return exists if head is op.SOME else application(op.NOT, exists)
        if head in _COUNTING and isinstance(other, Variable):
            children = [shift(child, 1) for child in atom.children]
            children[3 - place] = _BOUND
            count = application(op.COUNT, _members(application(*children), place))
            return application(_COUNTING[head], other, abstraction(ENTITY, count))
    return atom


def _members(atom: Term, place: int) -> Term:
    """λy.f(y) ∧ r(x, y), for r(x, some*(f))."""
    children = [shift(child, 1) for child in atom.children]
    children[place] = _BOUND
    restriction = atom.children[place].children[1].children[0]
    return abstraction(ENTITY, _innermost(restriction, _scoped(application(*children))))


def _innermost(body: Term, link: Term) -> Term:
    """GeoQuery writes the relations of a chain of existentials inside the last of them."""
    parts = list(conjuncts(body))
    for place, part in enumerate(parts):
        if head_of(part) is op.EXISTS:
            inner = _innermost(part.children[1].children[0], shift(link, 1))
            parts[place] = application(op.EXISTS, abstraction(ENTITY, inner))
            return junction("and", parts)
    return junction("and", [*parts, link])
