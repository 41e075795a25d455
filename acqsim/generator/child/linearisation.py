"""Puts the words of an unordered tree in one of the six orders of subject, verb and object.

- Verb-object orders have prepositions, auxiliaries before the verb and wh-words first. Object-verb
  orders have postpositions, auxiliaries after the verb and wh-words in place.
- A copula stands where a verb would, and its predicate where an object would. Only SVO inverts
  questions.
- In every order determiners precede their noun, a recipient precedes the thing given, and negation
  follows the auxiliary or copula.
- Spelling is settled once, for English order: `an` and clitics such as `'s` stay as they are,
  whatever comes next to them.
"""

from typing import NamedTuple

from acqsim.generator.child.grammar import Utterance
from acqsim.generator.child.tree import Node, Relation
from acqsim.support.errors import unknown


class WordOrder(NamedTuple):
    """The order of a clause, and the habits that languages with that order tend to have."""

    clause: str
    """Subject, Verb, Objects, and X for adjuncts."""
    head_initial: bool
    """Prepositions, auxiliaries before the verb and wh-words first; or else postpositions,
    auxiliaries after the verb and wh-words in place."""
    adjective_follows: bool = False
    inverts: bool = False
    """Whether a question puts the auxiliary or copula before the subject, as English does."""


_WORD_ORDERS = {
    "SVO": WordOrder("SVOX", head_initial=True, inverts=True),
    "SOV": WordOrder("SXOV", head_initial=False),
    "VSO": WordOrder("VSOX", head_initial=True, adjective_follows=True),
    "VOS": WordOrder("VOSX", head_initial=True, adjective_follows=True),
    "OSV": WordOrder("XOSV", head_initial=False),
    "OVS": WordOrder("XOVS", head_initial=False),
}
ORDERS = tuple(_WORD_ORDERS)


def word_order(order: str) -> WordOrder:
    if order not in ORDERS:
        raise unknown("word order", str(order), ORDERS)
    return _WORD_ORDERS[order]


def linearise(utterance: Utterance, order: str) -> list[Node]:
    """The tree's own nodes in spoken order, so that a caller can number heads and dependents."""
    rules, root = word_order(order), utterance.tree
    core = _clause(root, utterance.is_question, rules) if root.is_verb else _phrase(root, rules)
    return [*root.find(Relation.COMMUNICATOR), *core, *root.find(Relation.VOCATIVE)]


def _clause(verb: Node, is_question: bool, rules: WordOrder) -> list[Node]:
    subject = verb.find(Relation.SUBJECT)
    objects = verb.find(Relation.OBJECT, Relation.SECOND_OBJECT, Relation.PREDICATE)
    # In "what is that ?" the wh-word is the first argument of eq, so it takes the subject's place.
    if verb.tag == "v:cop" and objects[0].tag == "pro:wh":
        subject, objects = objects, subject

    # Negation always follows the finite word, which "'t" needs as its host.
    auxiliary = verb.find(Relation.AUXILIARY)
    finite = [*(auxiliary or [verb]), *verb.find(Relation.NEGATION)]
    nonfinite = [verb] if auxiliary else []

    fronted: list[Node] = []
    if rules.head_initial:
        fronted = [node for node in (*subject, *objects) if node.is_wh]
        subject = [node for node in subject if not node.is_wh]
        objects = [node for node in objects if not node.is_wh]
    if rules.inverts and is_question and subject:
        fronted, finite = fronted + finite, []

    slots = {
        "S": _phrases(subject, rules),
        "V": finite + nonfinite if rules.head_initial else nonfinite + finite,
        "O": _phrases(objects, rules),
        "X": _phrases(verb.find(Relation.ADJUNCT), rules),
    }
    return fronted + [node for slot in rules.clause for node in slots[slot]]


def _phrases(heads: list[Node], rules: WordOrder) -> list[Node]:
    return [node for head in heads for node in _phrase(head, rules)]


def _phrase(head: Node, rules: WordOrder) -> list[Node]:
    if not head.dependents:
        return [head]
    if head.tag == "prep":
        complement = _phrases(head.find(Relation.PREPOSITION_OBJECT), rules)
        return [head, *complement] if rules.head_initial else [*complement, head]
    dependents = head.find(Relation.DETERMINER, Relation.QUANTIFIER, Relation.MODIFIER)
    determiners = [node for node in dependents if node.tag != "adj"]
    adjectives = [node for node in dependents if node.tag == "adj"]
    return determiners + ([head, *adjectives] if rules.adjective_follows else [*adjectives, head])
