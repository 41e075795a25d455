"""The mapping `cat` from meanings to undirected categories (thesis 6.4.2, table 6.1)."""

from functools import cache

from acqsim.ccg.categories import GAP, VERTICAL, Argument, Category, category
from acqsim.logic.shapes import ADJUNCT, slot_role
from acqsim.logic.terms import Application, Constant, Junction, Term, Variable, peel
from acqsim.logic.types import ENTITY, EVENT, TRUTH, Type, function

PROPOSITION, PROPERTY = function(EVENT, TRUTH), function(ENTITY, TRUTH)
QUESTION = "Swh"
_ATOMS = {PROPOSITION: "S", TRUTH: "St", PROPERTY: "N", ENTITY: "NP"}
_QUESTIONS = {function(ENTITY, PROPOSITION): QUESTION, PROPERTY: f"{QUESTION}t"}
_HEADED = {"Q": "Sq", ADJUNCT: "PP"}
ATOM_COUNT = 8
"""S, St, Sq, Swh, Swht, N, NP and PP."""


@cache
def category_of_type(type: Type) -> Category:
    if type in _ATOMS or not type.arguments:
        return category(_ATOMS.get(type, type.text.upper()))
    taken = Argument(VERTICAL, category_of_type(type.arguments[0]))
    return category_of_type(type.result).taking([taken])


@cache
def plain_category(type: Type) -> Category:
    """Equation 4.11: S for a truth value, NP for an entity, and vertical slashes."""
    if not type.arguments:
        return category({TRUTH: "S", ENTITY: "NP"}.get(type, type.text.upper()))
    return plain_category(type.result).taking(
        [Argument(VERTICAL, plain_category(type.arguments[0]))]
    )


def gap_category(type: Type) -> Category:
    return category(GAP if type is ENTITY else f"{GAP}{type}")


def phrase_category(type: Type, body: Term) -> Category:
    """The category of a phrase, from its type and the body of its shape."""
    return headed_category(type, shared_role(body))


def headed_category(type: Type, role: str | None) -> Category:
    """The category of a phrase, from its type and the role that all its heads share."""
    if type is PROPOSITION and role in _HEADED:
        return category(_HEADED[role])
    return category_of_type(type)


def shared_role(body: Term) -> str | None:
    roles = {_head_role(part) for part in _conjuncts(body)}
    return roles.pop() if len(roles) == 1 else None


def root_category(shape: Term) -> Category:
    """The category of a whole utterance. One that abstracts over more than an event asks."""
    types, body = peel(shape)
    if all(type is EVENT for type in types) or (shape.type is PROPERTY and _is_nominal(body)):
        return phrase_category(shape.type, body)
    return category(_QUESTIONS.get(shape.type, f"{QUESTION}{shape.type}"))


def _conjuncts(body: Term) -> tuple[Term, ...]:
    return body.children if isinstance(body, Junction) else (body,)


def _head_role(term: Term) -> str | None:
    if isinstance(term, Application) and isinstance(term.head, Constant):
        return slot_role(term.head)
    return None


def _is_nominal(body: Term) -> bool:
    return any(
        len(part.children) == 2 and isinstance(part.children[1], Variable)
        for part in _conjuncts(body)
    )
