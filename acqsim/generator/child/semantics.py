"""The logical form of a generated tree, by the conventions of the Eve pairs."""

from acqsim.generator.child.tree import Node, Relation
from acqsim.logic.syntax import Syntax
from acqsim.logic.types import ENTITY, EVENT, Type

# Noun phrases never nest, so one name serves for all their variables.
_EVENT, _ASKED, _THING = Syntax("$event"), Syntax("$asked"), Syntax("$thing")
# The Eve pairs were made from an older, coarser tag set.
_CLASS_OF_TAG = {"pro:sub": "pro", "pro:obj": "pro", "mod": "aux"}


def logical_form(tree: Node, is_question: bool) -> Syntax:
    """Vocatives and communicators add nothing to it, and nor does the copula's tense."""
    is_wh = any(node.is_wh for node in tree.dependents)
    is_denied = bool(tree.find(Relation.NEGATION))
    # `shouldn't` says what should not be, except in a yes/no question.
    modals = tree.find(Relation.AUXILIARY) if is_denied and (is_wh or not is_question) else []
    wide = [node for node in modals if node.lemma == "should"]
    inner = tuple(node for node in tree.dependents if node not in wide)
    body, has_event = _proposition(tree._replace(dependents=inner))
    if is_denied:
        body, has_event = Syntax("not", (body, _EVENT)), True
    for modal in wide:
        body = _constant(modal, body, _EVENT)
    if is_question and not is_wh:
        body, has_event = Syntax("Q", (body, _EVENT)), True
    if has_event:
        body = _abstract(_EVENT, EVENT, body)
    return _abstract(_ASKED, ENTITY, body) if is_wh else body


def _proposition(root: Node) -> tuple[Syntax, bool]:
    """The form without negation and mood, and whether it mentions the event."""
    if root.tag == "v:cop":
        return _copular(root)
    if root.tag in ("v", "part"):
        return _verbal(root), True
    return _entity(root), False


def _verbal(verb: Node) -> Syntax:
    # An imperative has no subject, but its meaning does.
    subject = [_entity(node) for node in verb.find(Relation.SUBJECT)] or [Syntax("pro|you")]
    objects = [_entity(node) for node in verb.find(Relation.OBJECT, Relation.SECOND_OBJECT)]
    form = _constant(verb, *subject, *objects, _EVENT)
    for auxiliary in verb.find(Relation.AUXILIARY):
        form = _constant(auxiliary, form, _EVENT)
    return _conjoin(form, *[_predicated(node, _EVENT) for node in verb.find(Relation.ADJUNCT)])


def _copular(copula: Node) -> tuple[Syntax, bool]:
    subject_node, predicate = copula.find(Relation.SUBJECT, Relation.PREDICATE)
    subject = _entity(subject_node)
    if predicate.tag == "adv:wh":
        return Syntax("eqLoc", (subject, _ASKED)), False
    if predicate.tag == "pro:wh":
        return Syntax("eq", (_ASKED, subject, _EVENT)), True
    if predicate.tag in ("n", "n:prop"):
        return Syntax("eq", (subject, _entity(predicate), _EVENT)), True
    return _predicated(predicate, subject), False


def _predicated(modifier: Node, argument: Syntax) -> Syntax:
    """An adjective, adverb or prepositional phrase, said of an entity or an event."""
    return _constant(modifier, *map(_entity, modifier.find(Relation.PREPOSITION_OBJECT)), argument)


def _entity(head: Node) -> Syntax:
    if head.is_wh:
        return _ASKED
    if head.tag != "n":
        return _constant(head)
    dependents = head.find(Relation.DETERMINER, Relation.QUANTIFIER, Relation.MODIFIER)
    properties = [head, *[node for node in dependents if node.tag == "adj"]]
    body = _conjoin(*[_constant(node, _THING) for node in properties])
    determiner = next((node for node in dependents if node.tag != "adj"), None)
    return _constant(determiner, _THING, body) if determiner else _abstract(_THING, ENTITY, body)


def _constant(node: Node, *arguments: Syntax) -> Syntax:
    word_class = _CLASS_OF_TAG.get(node.tag, node.tag)
    return Syntax(f"{word_class}|{node.lemma}{node.inflection}", arguments)


def _conjoin(*parts: Syntax) -> Syntax:
    return Syntax("and", parts) if len(parts) > 1 else parts[0]


def _abstract(variable: Syntax, takes: Type, body: Syntax) -> Syntax:
    return Syntax(variable.name, (body,), takes)
