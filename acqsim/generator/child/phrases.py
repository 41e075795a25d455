"""Noun phrases and adjuncts."""

from random import Random
from typing import NamedTuple

from acqsim.generator.chance import Choice, zipf
from acqsim.generator.child import morphology
from acqsim.generator.child.discourse import Referent, new_referent
from acqsim.generator.child.morphology import Agreement
from acqsim.generator.child.tree import Node, Relation, uninflected
from acqsim.generator.child.vocabulary import KINDS, NAMES, TIME_ADVERBS, Verb

PRONOUN_IF_GIVEN = 0.4
ATTRIBUTIVE_ADJECTIVE = 0.14
SELECTED_ADJUNCT = 0.3
TIME_ADVERB = 0.05
ANY_IF_LICENSED = 0.25

# The empty string leaves the noun bare.
_SINGULAR = Choice(
    {"a": 38, "the": 30, "your": 15, "my": 4, "that": 4, "another": 3.5, "this": 2, "his": 1}
)
_PLURAL = Choice(
    {"the": 28, "": 18, "your": 18, "some": 14, "two": 7, "more": 6, "those": 4, "three": 2}
)
_MASS = Choice({"": 28, "some": 22, "your": 18, "the": 16, "more": 14, "my": 2})
_DEFINITE = Choice({"the": 66, "your": 24, "my": 6, "her": 2, "our": 2})
_DETERMINER_CLASSES = (
    ("det", Relation.DETERMINER, "a the that this those"),
    ("pro:poss:det", Relation.MODIFIER, "your my his her our"),
    ("qn", Relation.QUANTIFIER, "another any some more"),
    ("det:num", Relation.QUANTIFIER, "two three"),
)
_DETERMINERS = {
    word: (relation, uninflected(tag, word))
    for tag, relation, words in _DETERMINER_CLASSES
    for word in words.split()
}
_AGENTS = {"I": 16, "we": 8, "he": 6, "she": 5, "they": 3, "name": 22, "noun": 8}
_STATEMENT_AGENTS = Choice({"you": 32, **_AGENTS})
_QUESTION_AGENTS = Choice({"you": 110, **_AGENTS, "I": 3})
_RECIPIENTS = Choice({"me": 8, "you": 5, "him": 2, "her": 2, "us": 1, "name": 6})
_SUBJECT_FORMS = {"me": "I", "us": "we", "him": "he", "her": "she"}
_NAMES = zipf(NAMES.split())
_TIME_ADVERBS = zipf(TIME_ADVERBS.split())
_ADJECTIVES = {name: zipf(kind.adjectives.split()) for name, kind in KINDS.items()}
_ADVERB_TAGS = {"today": "adv:tem"} | dict.fromkeys(
    ("up", "down", "out", "back", "here", "there", "outside", "upstairs"), "adv:loc"
)


class Subject(NamedTuple):
    node: Node
    agreement: Agreement


def _pronoun(word: str, case: str) -> Node:
    return uninflected("pro" if word in ("you", "it") else f"pro:{case}", word)


YOU = Subject(_pronoun("you", "sub"), Agreement.OTHER)
WHO = Subject(uninflected("pro:wh", "who"), Agreement.THIRD_SINGULAR)
WHAT = uninflected("pro:wh", "what")
WHERE = uninflected("adv:wh", "where")


def _third_person(node: Node, plural: bool) -> Subject:
    return Subject(node, Agreement.OTHER if plural else Agreement.THIRD_SINGULAR)


def name(random: Random) -> Node:
    return uninflected("n:prop", _NAMES.draw(random))


def adjective(random: Random, kind: str) -> Node:
    return uninflected("adj", _ADJECTIVES[kind].draw(random))


def adverb(word: str) -> Node:
    return uninflected(_ADVERB_TAGS.get(word, "adv"), word)


def noun_phrase(random: Random, referent: Referent, determiner: str | None = None) -> Node:
    """A noun, perhaps with an adjective, under this determiner or one that suits it."""
    if determiner is None:
        choice = _MASS if KINDS[referent.kind].mass else _PLURAL if referent.plural else _SINGULAR
        determiner = choice.draw(random)
    phrase = morphology.noun(referent.noun, referent.plural)
    following = phrase.word
    if random.random() < ATTRIBUTIVE_ADJECTIVE:
        modifier = adjective(random, referent.kind)
        phrase, following = phrase.attach(Relation.MODIFIER, modifier), modifier.word
    if not determiner:
        return phrase
    relation, node = _DETERMINERS[determiner]
    # Settled here, by English order, so that every word order has the very same words.
    if determiner == "a" and following[0] in "aeiou":
        node = node._replace(word="an")
    return phrase.attach(relation, node)


def definite_phrase(random: Random, referent: Referent) -> Node:
    return noun_phrase(random, referent, _DEFINITE.draw(random))


def object_phrase(random: Random, referent: Referent, licenses_any: bool) -> Node:
    if referent.given and random.random() < PRONOUN_IF_GIVEN:
        if referent.plural:
            return _pronoun("them", "obj")
        if referent.kind != "person":
            return _pronoun("it", "obj") if random.random() < 0.75 else demonstrative(random).node
    cumulative = referent.plural or KINDS[referent.kind].mass
    if licenses_any and cumulative and random.random() < ANY_IF_LICENSED:
        return noun_phrase(random, referent, "any")
    return noun_phrase(random, referent)


def subject_phrase(random: Random, referent: Referent) -> Subject:
    if referent.given and random.random() < PRONOUN_IF_GIVEN:
        feminine = referent.noun in ("girl", "lady")
        singular = "she" if feminine else "he" if KINDS[referent.kind].animate else "it"
        node = _pronoun("they" if referent.plural else singular, "sub")
    else:
        node = definite_phrase(random, referent)
    return _third_person(node, referent.plural)


def demonstrative(random: Random, plural: bool = False) -> Subject:
    far, near = ("those", "these") if plural else ("that", "this")
    return _third_person(uninflected("pro:dem", far if random.random() < 0.8 else near), plural)


def agent(random: Random, question: bool) -> Subject:
    """Someone who acts. Questions are mostly about the child."""
    choice = (_QUESTION_AGENTS if question else _STATEMENT_AGENTS).draw(random)
    if choice == "name":
        return _third_person(name(random), plural=False)
    if choice == "noun":
        return subject_phrase(random, new_referent(random, "person"))
    if choice == "I":
        return Subject(_pronoun(choice, "sub"), Agreement.FIRST_SINGULAR)
    return _third_person(_pronoun(choice, "sub"), plural=choice not in ("he", "she"))


def recipient(random: Random, giver: Node) -> Node:
    """Someone other than the giver."""
    while True:
        choice = _RECIPIENTS.draw(random)
        node = name(random) if choice == "name" else _pronoun(choice, "obj")
        if _SUBJECT_FORMS.get(node.word, node.word) != giver.word:
            return node


def prepositional_phrase(random: Random, preposition: str, kind: str) -> Node:
    if kind == "person":
        complement = name(random)
    else:
        complement = noun_phrase(random, new_referent(random, kind)._replace(plural=False), "the")
    return uninflected("prep", preposition).attach(Relation.PREPOSITION_OBJECT, complement)


def adjunct(random: Random, verb: Verb) -> Node | None:
    """A particle or prepositional phrase that the verb selects, a time adverb, or nothing."""
    options = verb.adjuncts.split()
    if options and (verb.lemma == "put" or random.random() < SELECTED_ADJUNCT):
        word, _, kind = options[int(random.random() * len(options))].partition(":")
        return prepositional_phrase(random, word, kind) if kind else adverb(word)
    return adverb(_TIME_ADVERBS.draw(random)) if random.random() < TIME_ADVERB else None
