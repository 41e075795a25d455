"""The constructions. Each says something about a referent, in a given mood."""

from enum import Enum, auto
from functools import cache
from random import Random

from acqsim.generator.chance import Choice, zipf
from acqsim.generator.child import morphology, phrases
from acqsim.generator.child.discourse import Referent
from acqsim.generator.child.morphology import Agreement, VerbForm
from acqsim.generator.child.phrases import Subject
from acqsim.generator.child.tree import Node, Relation
from acqsim.generator.child.vocabulary import (
    DITRANSITIVE_VERBS,
    INTRANSITIVE_VERBS,
    KINDS,
    TRANSITIVE_VERBS,
    Verb,
)


class Mood(Enum):
    STATEMENT = auto()
    DENIAL = auto()
    YES_NO = auto()
    WH = auto()
    COMMAND = auto()
    PROHIBITION = auto()

    @property
    def is_question(self) -> bool:
        return self in (Mood.YES_NO, Mood.WH)

    @property
    def is_negative(self) -> bool:
        return self in (Mood.DENIAL, Mood.PROHIBITION)

    @property
    def is_imperative(self) -> bool:
        return self in (Mood.COMMAND, Mood.PROHIBITION)


CONTRACTION = 0.8

# A tense, an aspect or a modal: a clause has just one.
_ACTION_TENSES = Choice(
    {"past": 40, "progressive": 20, "present": 14, "can": 12, "will": 11, "should": 2, "may": 1}
)
_STATE_TENSES = Choice({"present": 85, "past": 15})
_VERBS = (INTRANSITIVE_VERBS, TRANSITIVE_VERBS, DITRANSITIVE_VERBS)
_LOCATIONS = Choice(
    {"in:container": 4, "on:furniture": 4, "in:place": 2, "under:furniture": 1, "here": 2}
)


@cache
def _verbs(objects: int, kind: str, imperative: bool) -> Choice[Verb]:
    return zipf(
        verb
        for verb in _VERBS[objects]
        if kind in verb.selects.split() and not (imperative and verb.stative)
    )


def _contracts(random: Random, subject: Subject, mood: Mood) -> bool:
    """Whether an auxiliary or copula is a clitic, as it can be after a pronoun or a name."""
    return (
        not mood.is_question
        and subject.node.tag != "n"
        and subject.node.word not in ("this", "these", "those")
        and random.random() < CONTRACTION
    )


def _verb_group(
    random: Random, lemma: str, tense: str, subject: Subject, mood: Mood
) -> tuple[Node, Node | None]:
    """The inflected verb, and its auxiliary if it needs one."""
    base = morphology.verb(lemma, VerbForm.BASE)
    if tense == "progressive":
        auxiliary = morphology.be("aux", subject.agreement, _contracts(random, subject, mood))
        return morphology.verb(lemma, VerbForm.PROGRESSIVE), auxiliary
    if tense not in ("present", "past"):
        contracted = not mood.is_negative and _contracts(random, subject, mood)
        return base, morphology.modal(tense, contracted)
    if mood.is_negative or (mood.is_question and not subject.node.is_wh):
        return base, morphology.supporting_do(subject.agreement, past=tense == "past")
    if tense == "past":
        return morphology.verb(lemma, VerbForm.PAST), None
    if subject.agreement is Agreement.THIRD_SINGULAR:
        return morphology.verb(lemma, VerbForm.THIRD_SINGULAR), None
    return base, None


def _verbal_clause(random: Random, verb: Verb, subject: Subject, mood: Mood) -> Node:
    """A verb with its subject, auxiliary and negation."""
    tenses = _STATE_TENSES if verb.stative else _ACTION_TENSES
    tense = "present" if mood.is_imperative else tenses.draw(random)
    clause, auxiliary = _verb_group(random, verb.lemma, tense, subject, mood)
    if auxiliary and mood.is_negative:
        auxiliary, negation = morphology.negate(auxiliary)
        clause = clause.attach(Relation.NEGATION, negation)
    clause = clause.attach(Relation.AUXILIARY, auxiliary)
    return clause if mood.is_imperative else clause.attach(Relation.SUBJECT, subject.node)


def _copular_clause(random: Random, subject: Subject, predicate: Node, mood: Mood) -> Node:
    after_wh = predicate.is_wh and subject.agreement is Agreement.THIRD_SINGULAR
    contracted = random.random() < CONTRACTION if after_wh else _contracts(random, subject, mood)
    clause = morphology.be("v:cop", subject.agreement, contracted)
    if mood.is_negative:
        clause, negation = morphology.negate(clause)
        clause = clause.attach(Relation.NEGATION, negation)
    return clause.attach(Relation.SUBJECT, subject.node).attach(Relation.PREDICATE, predicate)


def _agent(random: Random, mood: Mood) -> Subject:
    return phrases.YOU if mood.is_imperative else phrases.agent(random, mood.is_question)


def transitive(random: Random, referent: Referent, mood: Mood) -> Node:
    """you dropped the ball; what do you want ?; who found it ?"""
    verb = _verbs(1, referent.kind, mood.is_imperative).draw(random)
    if mood is Mood.WH and random.random() < 0.75:
        subject = _agent(random, mood)
        theme = phrases.WHO.node if referent.kind == "person" else phrases.WHAT
    else:
        subject = phrases.WHO if mood is Mood.WH else _agent(random, mood)
        licenses_any = mood.is_negative or mood is Mood.YES_NO
        theme = phrases.object_phrase(random, referent, licenses_any)
    clause = _verbal_clause(random, verb, subject, mood).attach(Relation.OBJECT, theme)
    return clause.attach(Relation.ADJUNCT, phrases.adjunct(random, verb))


def ditransitive(random: Random, referent: Referent, mood: Mood) -> Node:
    """give me the cup. What cannot be given gets a transitive verb instead."""
    verbs = _verbs(2, referent.kind, mood.is_imperative)
    if not verbs.items:
        return transitive(random, referent, mood)
    subject = _agent(random, mood)
    clause = _verbal_clause(random, verbs.draw(random), subject, mood)
    clause = clause.attach(Relation.OBJECT, phrases.recipient(random, subject.node))
    return clause.attach(Relation.SECOND_OBJECT, phrases.noun_phrase(random, referent))


def intransitive(random: Random, referent: Referent, mood: Mood) -> Node:
    """the dog is sleeping; sit down. A person acts where the referent cannot."""
    if mood is Mood.WH:
        subject, kind = phrases.WHO, "person"
    elif mood.is_imperative or not _verbs(0, referent.kind, False).items:
        subject, kind = _agent(random, mood), "person"
    else:
        subject, kind = phrases.subject_phrase(random, referent), referent.kind
    verb = _verbs(0, kind, mood.is_imperative).draw(random)
    clause = _verbal_clause(random, verb, subject, mood)
    return clause.attach(Relation.ADJUNCT, phrases.adjunct(random, verb))


def naming(random: Random, referent: Referent, mood: Mood) -> Node:
    """that 's a duck; what 's this ?"""
    subject = phrases.demonstrative(random, referent.plural)
    is_someone = referent.kind == "person" and not referent.plural
    if mood is Mood.WH:
        predicate = phrases.WHO.node if is_someone else phrases.WHAT
    elif is_someone and random.random() < 0.5:
        predicate = phrases.name(random)
    elif referent.plural or KINDS[referent.kind].mass:
        predicate = phrases.noun_phrase(random, referent, "" if random.random() < 0.7 else "your")
    else:
        predicate = phrases.noun_phrase(random, referent, "a" if random.random() < 0.4 else None)
    return _copular_clause(random, subject, predicate, mood)


def describing(random: Random, referent: Referent, mood: Mood) -> Node:
    """your soup is hot"""
    subject = phrases.subject_phrase(random, referent)
    return _copular_clause(random, subject, phrases.adjective(random, referent.kind), mood)


def locating(random: Random, referent: Referent, mood: Mood) -> Node:
    """where 's your hat ?; it 's in the box"""
    word, _, kind = _LOCATIONS.draw(random).partition(":")
    if mood is Mood.WH:
        place = phrases.WHERE
    elif not kind or referent.kind in ("place", "furniture", "person"):
        place = phrases.adverb("there" if kind else word)
    else:
        place = phrases.prepositional_phrase(random, word, kind)
    return _copular_clause(random, phrases.subject_phrase(random, referent), place, mood)


def fragment(random: Random, referent: Referent, mood: Mood) -> Node:
    """another cookie ?; milk; Grandma"""
    if random.random() < 0.1:
        return phrases.name(random)
    bare = mood is Mood.STATEMENT and random.random() < 0.25
    return phrases.noun_phrase(random, referent, "" if bare else None)
