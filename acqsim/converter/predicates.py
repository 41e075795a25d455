"""Templates for the core of a clause: a verb or a copula with its arguments."""

from acqsim.converter import clauses, modifiers, nominals
from acqsim.converter.nodes import (
    ADVERBIAL,
    NOMINAL,
    QUESTION_WORDS,
    VERBAL,
    Kind,
    Node,
    Rejection,
    Role,
)
from acqsim.converter.tag_sets import WORDS
from acqsim.converter.workspace import Workspace, call, finish, joined, template
from acqsim.logic.syntax import Syntax

_ARGUMENTS = (Role.SUBJECT, Role.PREDICATE, Role.OBJECT, Role.RECIPIENT)


def subject_of(work: Workspace, node: Node) -> Syntax | None:
    """Takes the subject from a clause that has one."""
    subjects = node.find(Role.SUBJECT)
    if node.kind is Kind.COPULA:
        subjects = _copular_subjects(node)
    if len(subjects) > 1:
        raise Rejection("two subjects", " and ".join(subject.name for subject in subjects))
    for subject in subjects:
        node.dependents.remove(subject)
        return nominals.entity(work, subject)
    return None


def _copular_subjects(node: Node) -> list[Node]:
    """Parsers label the two sides of a copula by position, so their kinds must decide."""
    sides = node.find(*_ARGUMENTS, kinds=NOMINAL)
    asked = [side for side in sides if side.kind is Kind.WHAT or side.find(kinds={Kind.WHAT})]
    pronouns = [side for side in sides if side.kind is Kind.PRONOUN and not side.dependents]
    labelled = node.find(Role.SUBJECT)
    is_predicated = node.find(kinds=modifiers.PREDICATIVE) and not node.find(kinds={Kind.PARTICLE})
    if len(sides) == 2 and (asked or len(labelled) != 1):
        return (asked or pronouns or labelled)[:1]
    is_open = (
        not node.find(Role.SUBJECT, kinds=NOMINAL | VERBAL) and node.role is not Role.INFINITIVE
    )
    if len(sides) == 1 and is_open and (is_predicated or asked):
        return sides
    return labelled


def core(work: Workspace, node: Node, subject: Syntax, event: Syntax) -> Syntax:
    if node.kind is not Kind.COPULA:
        return _verb(work, node, subject, event)
    infinitives = node.take(Role.INFINITIVE, kinds=VERBAL)
    further = [_serial_verb_or_infinitive(work, verb, subject, event) for verb in infinitives]
    return joined([_copula(work, node, subject, event), *further])


def _copula(work: Workspace, node: Node, subject: Syntax, event: Syntax) -> Syntax:
    """The first of these that is present is what the copula says of its subject."""
    adverbs = node.find(kinds={Kind.ADVERB})
    places = [w for w in adverbs if w.word_class == "adv:loc" or w.lemma in WORDS["place"]]
    for complements, build in (
        (node.find(*_ARGUMENTS, kinds=NOMINAL), _copula_of_identity),
        (node.find(kinds={Kind.WHERE}), _copula_of_place),
        (node.find(kinds={Kind.ADJECTIVE}), _copula_of_predication),
        (node.find(Role.PREDICATE, Role.COMPLEMENT, kinds=VERBAL), _copula_of_identity),
        (node.find(Role.PREDICATE, kinds=ADVERBIAL), _copula_of_predication),
        (node.find(kinds={Kind.PREPOSITION}), _copula_of_predication),
        (places or node.find(kinds={Kind.WHY}), _copula_of_predication),
    ):
        if complements:
            node.dependents.remove(complements[0])
            return build(work, complements[0], subject, event)
    return _elliptical_copula(work, node, subject, event)


@template()
def _copula_of_identity(work: Workspace, other: Node, subject: Syntax, event: Syntax) -> Syntax:
    """eq(Bonzo, a dog, e)."""
    return call("eq", subject, nominals.entity(work, other), event)


@template()
def _copula_of_predication(work: Workspace, word: Node, subject: Syntax, event: Syntax) -> Syntax:
    """brown(Bonzo)."""
    return modifiers.predicate(work, word, subject)


@template()
def _copula_of_place(work: Workspace, where: Node, subject: Syntax, event: Syntax) -> Syntax:
    """eqLoc(the bicycle, x)."""
    return call("eqLoc", subject, nominals.entity(work, where))


@template(thesis=False)
def _elliptical_copula(work: Workspace, node: Node, subject: Syntax, event: Syntax) -> Syntax:
    """be(it, e) for `it is`."""
    return call(f"v|{node.lemma}", subject, event)


@template()
def _verb(work: Workspace, node: Node, subject: Syntax, event: Syntax) -> Syntax:
    """give(you, me, it, e): subject, recipient, object and complement, as far as there are any."""
    objects = []
    for role in (Role.RECIPIENT, Role.OBJECT):
        found = node.take(role, kinds=NOMINAL | VERBAL | {Kind.ADJECTIVE})
        if len(found) > 1:
            raise Rejection("two objects of one kind", " and ".join(word.name for word in found))
        objects += [nominals.entity(work, word) for word in found]
    controller = objects[0] if objects else subject
    serial = node.take(Role.SERIAL, kinds=VERBAL)
    further = [_serial_verb_or_infinitive(work, verb, subject, event) for verb in serial]
    for word in node.take(Role.INFINITIVE, Role.COMPLEMENT, Role.BRIDGED, Role.PREDICATE):
        if word.kind in VERBAL and not word.find(Role.SUBJECT) and not _asks(work, word):
            further.append(_serial_verb_or_infinitive(work, word, controller, event))
        elif word.kind in ADVERBIAL:
            node.adopt([word], Role.MODIFIER)
        elif word.kind is Kind.ADJECTIVE:
            further.append(_secondary_predicate(work, word, controller))
        else:
            objects.append(nominals.entity(work, word))
    if len(objects) > 2:
        raise Rejection("more than two objects", node.name)
    return joined([call(node.name, subject, *objects, event), *further])


def _asks(work: Workspace, verb: Node) -> bool:
    """Whether this is an embedded question, as in `you know how to swim`."""
    return not work.is_question and bool(verb.find(kinds=QUESTION_WORDS))


@template()
def _serial_verb_or_infinitive(
    work: Workspace, verb: Node, subject: Syntax, event: Syntax
) -> Syntax:
    """go(you, e) ∧ get(you, it, e). After an object, that is the second verb's subject."""
    return clauses.clause(work, verb, event, subject)


@template(thesis=False)
def _secondary_predicate(work: Workspace, word: Node, about: Syntax) -> Syntax:
    """keep(it, me, e) ∧ warm(me)."""
    for particle in word.take(kinds={Kind.PARTICLE}):
        finish(particle)
    return modifiers.predicate(work, word, about)
