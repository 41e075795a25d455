"""Templates for the core of a clause: a verb or a copula with its arguments."""

from acqsim.converter.nodes import (
    ADVERBIAL,
    ARGUMENTS,
    NOMINAL,
    PREDICATIVE,
    QUESTION_WORDS,
    VERBAL,
    Kind,
    Node,
    Rejection,
    Role,
)
from acqsim.converter.templates import modifiers, nominals
from acqsim.converter.templates.subjects import agreement
from acqsim.converter.templates.workspace import Workspace, call, joined, template
from acqsim.logic.syntax import Syntax

_PHRASES = NOMINAL | VERBAL | PREDICATIVE
_OBJECTS = NOMINAL | VERBAL | {Kind.ADJECTIVE, Kind.ADVERB, Kind.WHY}
_GOVERNED = ("obl:arg", "obl:prep", "obl:dat")


def subject_of(work: Workspace, node: Node) -> Syntax | None:
    """Takes the subject from a clause that has one."""
    subjects = node.find(Role.SUBJECT, kinds=_PHRASES)
    if node.kind is Kind.COPULA:
        subjects = _copular_subjects(work, node, subjects)
    if len(subjects) > 1:
        raise Rejection("two subjects", " and ".join(sorted(word.name for word in subjects)))
    subjects = subjects or [word for word in node.find(Role.EXPLETIVE) if _is_dummy(word)][:1]
    return nominals.entity(work, node.drop(subjects)[0]) if subjects else None


def _is_dummy(expletive: Node) -> bool:
    """Whether it is like the `it` of `it rains`, and unlike a reflexive."""
    is_clitic = expletive.has("Reflex", "Yes") or expletive.has("Clitic", "Yes")
    is_object = expletive.has("Case", "Acc", "Dat") or expletive.has("Person", "1", "2")
    is_plain = expletive.label in ("expl", "esubj") and not is_clitic and not is_object
    return expletive.kind is Kind.PRONOUN and (is_plain or expletive.label == "expl:subj")


def _copular_subjects(work: Workspace, node: Node, labelled: list[Node]) -> list[Node]:
    """Parsers label the two sides of a copula by position, so their kinds must decide."""
    sides = node.find(*ARGUMENTS, kinds=NOMINAL)
    asked = [side for side in sides if side.kind is Kind.WHAT or side.find(kinds={Kind.WHAT})]
    pronouns = [side for side in sides if side.kind is Kind.PRONOUN and not side.dependents]
    is_owned = any(side.find(kinds={Kind.WHOSE}) for side in sides)
    if len(sides) == 2 and (asked or is_owned or len(labelled) != 1):
        return (asked or pronouns or labelled or sides)[:1]
    is_predicated = node.find(kinds=PREDICATIVE) and not node.find(kinds={Kind.PARTICLE})
    is_open = not labelled and node.role is not Role.INFINITIVE
    if len(sides) == 1 and is_open and not work.language.drops_subjects:
        is_existential = any(work.language.lists("expletive", word) for word in node.dependents)
        is_described = is_predicated and sides[0].label != "root"
        return sides if asked or is_existential or is_described else []
    return labelled


def core(work: Workspace, node: Node, subject: Syntax, event: Syntax) -> Syntax:
    if node.kind is not Kind.COPULA:
        return _verb(work, node, subject, event)
    verbs = node.take(Role.INFINITIVE, Role.SERIAL, kinds=VERBAL)
    further = [_serial_verb_or_infinitive(work, verb, subject, event) for verb in verbs]
    form = _copula(work, node, subject, event)
    node.adopt(node.take(Role.COMPLEMENT, Role.RECIPIENT, Role.INFINITIVE), Role.MODIFIER)
    return joined([form, *further])


def _copula(work: Workspace, node: Node, subject: Syntax, event: Syntax) -> Syntax:
    """The first of these that is present is what the copula says of its subject."""
    adverbs = node.find(kinds={Kind.ADVERB})
    places = [w for w in adverbs if w.word_class == "adv:loc" or work.language.lists("place", w)]
    for roles, kinds, build in _COMPLEMENTS:
        complements = node.find(*roles, kinds=kinds)
        if kinds == {Kind.ADVERB}:
            complements = places
        if complements:
            node.is_spent = True
            return build(
                work, node.drop([min(complements, key=lambda w: w.lemma)])[0], subject, event
            )
    return _elliptical_copula(work, node, subject, event)


@template()
def _copula_of_identity(work: Workspace, other: Node, subject: Syntax, event: Syntax) -> Syntax:
    """eq(Bonzo, a dog, e)."""
    return call("eq", subject, nominals.entity(work, other), event)


@template()
def _copula_of_predication(work: Workspace, word: Node, subject: Syntax, event: Syntax) -> Syntax:
    """brown(Bonzo)."""
    if word.kind is Kind.ADJECTIVE and any(below.label == "det" for below in word.dependents):
        return _copula_of_identity(work, word, subject, event)
    return modifiers.predicate(work, word, subject)


@template()
def _copula_of_place(work: Workspace, where: Node, subject: Syntax, event: Syntax) -> Syntax:
    """eqLoc(the bicycle, x)."""
    return call("eqLoc", subject, nominals.entity(work, where))


_COMPLEMENTS = (
    ((Role.PREDICATE, Role.OBJECT, Role.SUBJECT), NOMINAL, _copula_of_identity),
    ((Role.PREDICATE,), {Kind.WHERE}, _copula_of_place),
    ((Role.PREDICATE,), {Kind.ADJECTIVE}, _copula_of_predication),
    ((Role.INFINITIVE, Role.RECIPIENT), NOMINAL, _copula_of_identity),
    ((), {Kind.WHERE}, _copula_of_place),
    ((Role.PREDICATE,), ADVERBIAL, _copula_of_predication),
    ((), {Kind.ADJECTIVE}, _copula_of_predication),
    ((Role.PREDICATE, Role.COMPLEMENT), VERBAL, _copula_of_identity),
    ((), {Kind.PREPOSITION}, _copula_of_predication),
    ((), {Kind.ADVERB}, _copula_of_predication),
    ((), {Kind.WHY}, _copula_of_predication),
)


@template(thesis=False)
def _elliptical_copula(work: Workspace, node: Node, subject: Syntax, event: Syntax) -> Syntax:
    """be(it, e) for `it is`."""
    node.inflection = ""
    return call(node.name, subject, event)


@template()
def _verb(work: Workspace, node: Node, subject: Syntax, event: Syntax) -> Syntax:
    """give(you, me, it, e): subject, recipient, object and complement, as far as there are any."""
    objects = []
    for role in (Role.RECIPIENT, Role.OBJECT):
        found = node.take(role, kinds=_OBJECTS)
        if len(found) > 1:
            names = " and ".join(sorted(word.name for word in found))
            raise Rejection(f"two {'direct' if role is Role.OBJECT else 'indirect'} objects", names)
        objects += [nominals.entity(work, word) for word in found]
    node.adopt(node.take(Role.OBJECT, Role.RECIPIENT, kinds=ADVERBIAL), Role.MODIFIER)
    controller = _controller(work, node, subject, objects)
    serial = node.take(Role.SERIAL, kinds=VERBAL)
    further = [_serial_verb_or_infinitive(work, verb, subject, event) for verb in serial]
    roles = Role.INFINITIVE, Role.COMPLEMENT, Role.BRIDGED, Role.PREDICATE, Role.SERIAL
    for word in node.take(*roles, kinds=_PHRASES):
        if word.kind in VERBAL and _is_controlled(work, word, node):
            further.append(_serial_verb_or_infinitive(work, word, controller, event))
        elif word.kind in ADVERBIAL:
            node.adopt([word], Role.MODIFIER)
        elif word.kind is Kind.ADJECTIVE:
            about = nominals.entity(work, word.controller) if word.controller else controller
            further.append(_secondary_predicate(work, word, about))
        else:
            objects.append(nominals.entity(work, word))
    if len(objects) > 3:
        raise Rejection("more than three objects", node.name)
    return joined([call(node.name, subject, *objects, event), *further])


def _controller(work: Workspace, verb: Node, subject: Syntax, objects: list[Syntax]) -> Syntax:
    """Who does what the verb's infinitive says: its dative, its object, or else its subject."""
    lists = work.language.lists
    if not verb.find(Role.INFINITIVE, Role.COMPLEMENT, Role.PREDICATE, Role.BRIDGED):
        return subject
    if lists("subject_control", verb):
        return subject
    infinitives = [
        w for w in verb.find(Role.INFINITIVE, kinds=VERBAL) if not w.has("VerbForm", "Vnoun")
    ]
    for word in verb.find(Role.MODIFIER, kinds={Kind.PREPOSITION}):
        is_dative = word.lemma == "DAT" or lists("dative", word)
        if is_dative and word.label in _GOVERNED and infinitives:
            for phrase in word.find(Role.OBJECT, kinds=NOMINAL):
                return nominals.entity(work, phrase)
    return objects[0] if objects else subject


def _is_embedded_question(work: Workspace, verb: Node, above: Node) -> bool:
    """`tell me how to play` has one. In `what I want to do`, the question is the outer verb's."""
    words = verb.find(kinds=QUESTION_WORDS)
    asks_how = any(word.kind is Kind.WHY for word in words)
    can_ask = work.language.lists("asking", above)
    if work.is_question:
        return bool(words) and can_ask and (asks_how or verb.label == "ccomp")
    is_open = verb.role is Role.INFINITIVE and work.language.knows("asking")
    return bool(words) and (can_ask or asks_how or not is_open)


def _is_controlled(work: Workspace, verb: Node, above: Node) -> bool:
    """Whether a verb shares the event of the one above, and takes its subject from it."""
    is_question = verb.find(kinds={Kind.QUESTION}) or _is_embedded_question(work, verb, above)
    has_expletive = any(work.language.lists("expletive", word) for word in verb.dependents)
    is_existential = has_expletive and verb.kind is Kind.COPULA and verb.find(Role.PREDICATE)
    if verb.find(Role.SUBJECT) or is_question or (is_existential and verb.role is Role.COMPLEMENT):
        return False
    if verb.role is Role.INFINITIVE or not work.language.drops_subjects:
        return True
    is_finite = agreement([verb, *verb.find(Role.AUXILIARY)]) or verb.has("Mood", "Imp")
    return not is_finite and (verb.label != "ccomp" or verb.has("VerbForm", "Inf"))


@template()
def _serial_verb_or_infinitive(
    work: Workspace, verb: Node, subject: Syntax, event: Syntax
) -> Syntax:
    """go(you, e) ∧ get(you, it, e). After an object, that is the second verb's subject."""
    return work.nested.clause(work, verb, event, subject)


@template(thesis=False)
def _secondary_predicate(work: Workspace, word: Node, about: Syntax) -> Syntax:
    """keep(it, me, e) ∧ warm(me)."""
    return modifiers.predicate(work, word, about)
