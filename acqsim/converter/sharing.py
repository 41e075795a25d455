"""Arguments that a tree gives to a second verb, as the DEPS column of CoNLL-U does."""

from typing import NamedTuple

from acqsim.converter.nodes import CORE, NOMINAL, QUESTION_WORDS, VERBAL, Kind, Node, Role
from acqsim.converter.tag_sets import UD
from acqsim.converter.trees import Token


class Share(NamedTuple):
    predicate: Node
    role: Role
    phrase: Node


def shares_of(tokens: tuple[Token, ...], nodes: list[Node]) -> list[Share]:
    """A later conjunct is passed over, since it comes with the first."""
    shares = [
        Share(nodes[head - 1], role, node)
        for token, node in zip(tokens, nodes, strict=True)
        for head, relation in token.further_heads
        if (role := UD.role(relation)) in CORE and node.role is not Role.CONJUNCT
    ]
    return sorted(shares, key=lambda share: share.phrase.name)


def share_arguments(tree: Node, shares: list[Share]) -> None:
    """Fill the places that are still open, after repairs and restructuring."""
    if not shares:
        return
    heads = {below: node for node in tree.walk() for below in node.dependents} | {tree: tree}
    for predicate, role, phrase in shares:
        if predicate not in heads or phrase not in heads or phrase.kind not in NOMINAL:
            continue
        verb = _with_its_copula(predicate, heads)
        if verb.find(role) or phrase in verb.walk():
            continue
        is_asked = any(word.kind in QUESTION_WORDS for word in phrase.walk())
        if is_asked and verb not in heads[phrase].walk():
            continue  # Its variable is bound no higher than its own clause.
        if verb in phrase.walk():
            is_own = heads[verb] is phrase and verb.kind is Kind.VERB
            verb.gap = role if is_own else verb.gap
        elif role is Role.SUBJECT:
            verb.controller = verb.controller or phrase
        elif verb.kind is Kind.VERB:
            verb.adopt([Node(Kind.PRONOUN, "pro", "", is_spent=True, stands_for=phrase)], role)


def _with_its_copula(predicate: Node, heads: dict[Node, Node]) -> Node:
    if predicate.kind in VERBAL:
        return predicate
    if predicate.role is Role.OBJECT:
        predicate = heads[predicate]
    return heads[predicate] if predicate.role is Role.PREDICATE else predicate
