"""The uses that a converted form makes of its constants. Each template serves one of them."""

import re
from collections.abc import Container, Iterator
from itertools import combinations

from acqsim.learners.genlex import operators as op
from acqsim.learners.genlex.lexicon import Trigger
from acqsim.learners.genlex.operators import head_of
from acqsim.learners.genlex.requests.events import KINDS
from acqsim.logic import types
from acqsim.logic.terms import Application, Constant, Junction, Term, Variable, subterms
from acqsim.logic.types import ENTITY, TRUTH
from acqsim.support.caches import cached

_OF_FUNCTIONS: dict[Term | None, str] = {op.LESS: "below", op.MORE: "above", op.BESIDE: "beside"}
_OF_MEASURES: dict[Term | None, str] = {op.TOP: "top", op.BOTTOM: "bottom"}
_ALONE: dict[Term | None, str] = {op.NOT: "not", op.COUNT: "count"}
_USES = {
    TRUTH: {
        "variable": "property",
        "variable name": "relation",
        "name variable": "inverse",
        "name name": "fact",
        "some* variable": "link",
        "the variable": "definite link",
        "variable some*": "indefinite",
    },
    ENTITY: {"some*": "value", "the": "function", "name": "of name", "name name": "of names"},
}
"""The use of any other constant, by what it yields and by the shapes of its arguments."""
_MEASURE = types.function(ENTITY, ENTITY)


@cached(2**12)
def sort_of(name: Term) -> str:
    """The ci of `boston:ci`."""
    suffix = re.search(r":(\w+)$", name.name) if isinstance(name, Constant) else None
    return suffix[1] if suffix else "e"


def triggers_in(converted: Term, namesakes: Container[tuple[Term, Term]]) -> Iterator[Trigger]:
    """`namesakes` are the pairs of names that one phrase can stand for."""
    if isinstance(converted, Constant):
        yield Trigger("answer", None, (sort_of(converted),))
    for term in subterms(converted):
        if isinstance(term, Junction):
            yield from _of_junction(term, namesakes)
        elif isinstance(term, Application) and (trigger := _trigger(term)):
            yield trigger


def _of_junction(term: Junction, namesakes: Container[tuple[Term, Term]]) -> Iterator[Trigger]:
    is_or = term.operator == "or"
    yield from [Trigger("or"), Trigger("list")][: is_or * (len(term.children) - 1)]
    atoms = [(part, _trigger(part)) for part in term.children if isinstance(part, Application)]
    for (one, first), (other, second) in combinations([(p, t) for p, t in atoms if t], 2):
        uses, names = (first.use, second.use), (one.arguments[-1], other.arguments[-1])
        if uses == ("relation", "relation") and one.head is not other.head:
            if names[0] is names[1] or (names in namesakes and not is_or):
                use = "either" if is_or else "both"
                yield Trigger(use, first.constant, first.sorts + second.sorts, second.constant)
        elif set(uses) == {"property", "link"} and not is_or:
            noun, link = (first, second) if first.use == "property" else (second, first)
            yield Trigger("noun with link", noun.constant, (), link.constant)


@cached(2**13)
def _trigger(term: Application) -> Trigger | None:
    head, first, last = term.head, term.arguments[0], term.arguments[-1]
    sorts = tuple(sort_of(each) for each in term.arguments if isinstance(each, Constant))
    if head in _ALONE:
        return Trigger(_ALONE[head])
    if head in _OF_FUNCTIONS or head in _OF_MEASURES:
        function = head_of(first if head in _OF_FUNCTIONS else last.children[0])
        use = _OF_FUNCTIONS.get(head) or _OF_MEASURES[head]
        is_plain = len(sorts) == (head is op.LESS or head is op.MORE)
        if is_plain and isinstance(function, Constant) and function.type is _MEASURE:
            return Trigger(use, function, sorts)
        return None
    if not isinstance(head, Constant) or head in op.OPERATORS or head.binds:
        return None
    if any(argument.type is not ENTITY for argument in term.arguments):
        return None
    if head in KINDS.values():
        return Trigger("event", head)
    shape = " ".join(map(_shape, term.arguments))
    uses = _USES.get(term.type, {})
    return Trigger(uses[shape], head, sorts) if shape in uses else None


def _shape(argument: Term) -> str:
    if isinstance(argument, Variable | Constant):
        return "variable" if isinstance(argument, Variable) else "name"
    return head.name if isinstance(head := head_of(argument), Constant) else ""
