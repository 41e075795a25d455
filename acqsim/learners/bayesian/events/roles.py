"""The verbs of a meaning, and the constants of their subjects, objects and adjuncts."""

from typing import NamedTuple

from acqsim.learners.bayesian.store.keys import STRUCTURAL, UNSPOKEN, Lexeme
from acqsim.logic.constants import SHIFTERS, constants_in, name_parts
from acqsim.logic.terms import Application, Constant, Junction, Lambda, Term, peel
from acqsim.logic.types import ENTITY, EVENT
from acqsim.support.caches import cached

_MODIFIERS = ("prep", "adv")
_NOT_VERBS = (*_MODIFIERS, "adj", "conj", "expl", "n")


class Roles(NamedTuple):
    """Each part has the constants that occur nowhere else in the meaning, and may have none."""

    verb: Lexeme
    subject: Lexeme
    object: Lexeme
    adjuncts: Lexeme


def class_of(name: str) -> str:
    """Without its subclass: `pro` for `pro:dem|that`."""
    return name_parts(name).word_class.partition(":")[0]


def may_be_verb(name: str) -> bool:
    """Corpora name the class of verbs in several ways, or give no classes."""
    return name not in STRUCTURAL and name not in SHIFTERS and class_of(name) not in _NOT_VERBS


@cached(2**10, entry_bytes=3000)
def roles_in(meaning: Term) -> list[Roles]:
    """For each verb: a constant that takes an entity first, and then an event or more entities."""
    verbs: list[tuple[Application, list[Term]]] = []
    _gather(meaning, [], verbs)
    everywhere = [constant.name for constant in constants_in(meaning)] if verbs else []
    once = {name for name in everywhere if everywhere.count(name) == 1 and name not in STRUCTURAL}
    once.discard(UNSPOKEN)

    def own(*parts: Term) -> Lexeme:
        return tuple([c.name for part in parts for c in constants_in(part) if c.name in once])

    found = []
    for verb, adjuncts in verbs:
        subject, *others = [each for each in verb.arguments if each.type is ENTITY]
        objects = [each for each in others[-1:] if not _is_clause(each)]
        found.append(Roles(own(verb.head), own(subject), own(*objects), own(*adjuncts)))
    return found


def _gather(term: Term, adjuncts: list[Term], verbs: list[tuple[Application, list[Term]]]) -> None:
    if type(term) is Junction:
        adjuncts = adjuncts + [p for p in term.children if class_of(_head(p)) in _MODIFIERS]
    elif type(term) is Application and _is_verb(term.head):
        verbs.append((term, adjuncts))
    for child in term.children:
        if child.children:
            _gather(child, [] if child.type is ENTITY else adjuncts, verbs)


@cached(2**14)
def _is_verb(head: Term) -> bool:
    first, *others = head.type.arguments
    takes_roles = first is ENTITY and bool(others) and {*others} <= {ENTITY, EVENT}
    return takes_roles and isinstance(head, Constant) and may_be_verb(head.name)


def _head(term: Term) -> str:
    is_named = isinstance(term, Application) and isinstance(term.head, Constant)
    return term.head.name if is_named else ""  # type: ignore[attr-defined]


def _is_clause(entity: Term) -> bool:
    inner = entity.children[-1] if _head(entity) in SHIFTERS else entity
    return isinstance(inner, Lambda) and EVENT in peel(inner)[0]
