"""The verbs of a meaning, and the constants of their subjects, objects and adjuncts."""

from collections import Counter
from collections.abc import Iterator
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
    times = Counter(constant.name for constant in constants_in(meaning))

    def own(*parts: Term) -> Lexeme:
        names = [constant.name for part in parts for constant in constants_in(part)]
        return tuple(n for n in names if times[n] == 1 and n not in STRUCTURAL and n != UNSPOKEN)

    found = []
    for verb, adjuncts in _verbs(meaning, []):
        subject, *others = [each for each in verb.arguments if each.type is ENTITY]
        objects = [each for each in others[-1:] if not _is_clause(each)]
        found.append(Roles(own(verb.head), own(subject), own(*objects), own(*adjuncts)))
    return found


def _verbs(term: Term, adjuncts: list[Term]) -> Iterator[tuple[Application, list[Term]]]:
    if isinstance(term, Junction):
        adjuncts = adjuncts + [p for p in term.children if class_of(_head(p)) in _MODIFIERS]
    elif isinstance(term, Application) and _head(term) and may_be_verb(_head(term)):
        first, *others = [argument.type for argument in term.arguments]
        if first is ENTITY and others and {*others} <= {ENTITY, EVENT}:
            yield term, adjuncts
    for child in term.children:
        yield from _verbs(child, [] if child.type is ENTITY else adjuncts)


def _head(term: Term) -> str:
    is_named = isinstance(term, Application) and isinstance(term.head, Constant)
    return term.head.name if is_named else ""  # type: ignore[attr-defined]


def _is_clause(entity: Term) -> bool:
    inner = entity.children[-1] if _head(entity) in SHIFTERS else entity
    return isinstance(inner, Lambda) and EVENT in peel(inner)[0]
