"""Giving coordination one analysis: a conjunct heads the others, and the coordinators."""

from copy import deepcopy

from acqsim.converter.asides import conjoined
from acqsim.converter.language import Language
from acqsim.converter.nodes import COORDINATORS, VERBAL, Kind, Node, Role


def conjunct_is_head(node: Node, language: Language) -> Node:
    """MOR hangs the conjuncts from their coordinator."""
    for word in node.find(kinds=COORDINATORS):
        if not word.dependents:
            word.role = Role.COORDINATOR
    if node.kind not in COORDINATORS or node.role is Role.COORDINATOR:
        return node
    words = [node, *node.take(Role.COORDINATOR)]
    conjuncts = node.take(Role.CONJUNCT) or node.take(kinds=VERBAL) or node.take()
    if not conjuncts:
        node.adopt(words[1:])
        return node
    for shared in node.take(Role.OBJECT):
        lacking = [conjunct for conjunct in conjuncts if not conjunct.find(Role.OBJECT)]
        for conjunct in lacking:
            conjunct.adopt([shared if conjunct is lacking[0] else deepcopy(shared)])
        if not lacking:
            conjuncts.append(shared)
    for conjunct in conjuncts:
        conjunct.role = Role.CONJUNCT
    head = conjoined(conjuncts)
    head.role = node.role
    head.adopt(node.take())
    others = [each for each in conjuncts if each is not head and each.role is Role.CONJUNCT]
    bearer = others[0] if others and not node.has("Polarity", "Neg") else head
    bearer.adopt(words, Role.COORDINATOR)
    return head


def alternatives(node: Node) -> None:
    """Conjuncts that each bear a question particle are the choices of one question."""
    if not node.find(kinds={Kind.QUESTION}):
        return
    for conjunct in node.find(Role.CONJUNCT):
        particles = conjunct.find(kinds={Kind.QUESTION})
        if conjunct.label != "conj" or not particles:
            continue
        for word in conjunct.drop(particles):
            conjunct.adopt(word.take())
            if word.has("Person", "1", "2") and conjunct.kind in VERBAL:
                conjunct.features = {**word.features, **conjunct.features}
        if not conjunct.find(kinds=COORDINATORS):
            conjunct.adopt([Node(Kind.DISJUNCTION, "coord", "or")], Role.COORDINATOR)


def is_negative(word: Node) -> bool:
    """Whether this is a `neither` or a `nor`."""
    return word.kind in (Kind.DISJUNCTION, Kind.COORDINATOR) and word.has("Polarity", "Neg")
