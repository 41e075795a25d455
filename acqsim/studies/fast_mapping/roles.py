"""Telling a word's right meaning from one with the same constant and other roles."""

from collections.abc import Callable, Mapping, Sequence

from acqsim.logic.constants import constants_in
from acqsim.logic.terms import Application, Constant, Term, peel, subterms
from acqsim.logic.types import ENTITY

Beliefs = Mapping[Term, float]


def with_true_roles(
    meanings: Beliefs,
    name: str,
    candidates: Sequence[Term],
    posterior: Beliefs,
    taught_by: Callable[[Term], Beliefs],
) -> float:
    """The mass of `meanings`, which hold the constant `name`, that has the first candidate's roles.

    A meaning alone does not say who does what: that also depends on the side from which it takes
    each argument. So its mass is shared among the candidates by Bayes' rule, where `taught_by`
    gives the word's meanings after an exposure with that candidate alone. The share of candidates
    that swap the participants is wrong, so two trials that differ only in which is true sum to at
    most 1. A meaning with another number of arguments is wrong too.
    """
    true, holders = candidates[0], [form for form in candidates if _uses(form, name)]
    other_valences = set().union(*(_uses(form, name) for form in holders)) - _uses(true, name)
    swapped = [form for form in holders if _moves_a_participant(true, form)]
    taught = {form: taught_by(form) for form in holders} if swapped else {}

    def share(meaning: Term) -> float:
        if _uses(meaning, name) & other_valences:
            return 0.0
        if not swapped or peel(meaning)[0].count(ENTITY) < 2:
            return 1.0
        joint = {f: posterior.get(f, 0.0) * its.get(meaning, 0.0) for f, its in taught.items()}
        total = sum(joint.values())
        return sum(p for form, p in joint.items() if form not in swapped) / total if total else 0.0

    return sum((probability * share(meaning) for meaning, probability in meanings.items()), 0.0)


def _uses(form: Term, name: str) -> set[Constant]:
    return {found for found in constants_in(form) if found.name == name}


def _moves_a_participant(one: Term, other: Term) -> bool:
    ours, theirs = _roles(one), _roles(other)
    return any(roles.isdisjoint(theirs[each]) for each, roles in ours.items() if each in theirs)


def _roles(form: Term) -> dict[tuple[Constant, ...], set[tuple[Term, int]]]:
    """The places that each participant fills. It is known by its constants."""
    roles: dict[tuple[Constant, ...], set[tuple[Term, int]]] = {}
    for part in subterms(form):
        if isinstance(part, Application):
            for place, argument in enumerate(part.arguments):
                if argument.type is ENTITY and (participant := tuple(constants_in(argument))):
                    roles.setdefault(participant, set()).add((part.head, place))
    return roles
