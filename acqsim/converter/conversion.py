"""Converting one utterance, and checking that none of its content was lost."""

from typing import Literal, NamedTuple

from acqsim.converter import clauses, modifiers, nominals
from acqsim.converter.nodes import QUESTION_WORDS, VERBAL, Kind, Node, Rejection, Role
from acqsim.converter.repairs import repair
from acqsim.converter.restructuring import restructured, without_asides
from acqsim.converter.tag_sets import WORDS, trees_of
from acqsim.converter.trees import Utterance
from acqsim.converter.workspace import (
    BEYOND_THE_THESIS,
    Workspace,
    call,
    joined,
    over_entity,
    template,
)
from acqsim.limits import MAX_CONVERTED_TOKENS
from acqsim.logic.constants import constants_in
from acqsim.logic.inference import infer
from acqsim.logic.syntax import Syntax
from acqsim.logic.terms import Term

_CONTENT = {Kind.NOUN, Kind.NAME, Kind.PRONOUN, Kind.DETERMINER, Kind.VERB, Kind.AUXILIARY}
_CONTENT |= {Kind.ADJECTIVE, Kind.ADVERB, Kind.PREPOSITION, Kind.WHY, Kind.UNKNOWN}


class Conversion(NamedTuple):
    meaning: Term
    templates: tuple[str, ...]
    tree: str
    """A drawing of the tree that the templates worked on."""


def convert(utterance: Utterance, coverage: Literal["full", "thesis"] = "full") -> Conversion:
    """Raises Rejection unless every content word is in the form."""
    if utterance.problem:
        raise Rejection(utterance.problem)
    if len(utterance.tokens) > MAX_CONVERTED_TOKENS:
        raise Rejection(f"over {MAX_CONVERTED_TOKENS} words")
    tree = without_asides(trees_of(utterance.tokens))
    content = [n.lemma for n in tree.walk() if n.kind in _CONTENT and not _is_grammatical(n)]
    tree = repair(restructured(tree))
    drawing, work = tree.drawing(), Workspace(utterance.is_question)
    try:
        meaning = infer(clauses.closed(work, lambda event: _utterance(work, tree, event)))
    except Rejection as rejection:
        raise Rejection(rejection.reason, rejection.detail, drawing) from None
    names = " ".join(constant.name for constant in constants_in(meaning))
    if lost := [lemma for lemma in content if lemma not in names]:
        raise Rejection("a content word has no place in the form", lost[0], drawing)
    templates = tuple(dict.fromkeys(work.templates))
    if coverage == "thesis" and (beyond := [t for t in templates if t in BEYOND_THE_THESIS]):
        raise Rejection(f"beyond the thesis: {beyond[0]}", "", drawing)
    return Conversion(meaning, templates, drawing)


def _is_grammatical(node: Node) -> bool:
    """A copula may become `eq`, and a relative pronoun becomes a variable."""
    is_copula = node.role is Role.COPULA or node.lemma in WORDS["copula"]
    return is_copula or node.lemma in WORDS["complementiser"]


def _utterance(work: Workspace, root: Node, event: Syntax) -> Syntax:
    if root.kind in VERBAL:
        form = clauses.clause(work, root, event)
    elif root.kind in QUESTION_WORDS | {Kind.NEGATION} and not root.dependents:
        form = _word_alone(work, root)
    else:
        form = _fragment(work, root, event)
    if work.is_question and not work.question.variables:
        return _yes_no_question(work, form, event)
    return form


@template()
def _yes_no_question(work: Workspace, form: Syntax, event: Syntax) -> Syntax:
    return call("Q", form, event)


@template(thesis=False)
def _word_alone(work: Workspace, root: Node) -> Syntax:
    """`what?` asks about nothing in a form, so it is a constant, as in eve-pairs."""
    if root.kind is Kind.NEGATION:
        raise Rejection("only communicators or vocatives")
    return call(root.name)


@template()
def _fragment(work: Workspace, root: Node, event: Syntax) -> Syntax:
    """A noun phrase is an entity, an adjective a property, and an adverbial describes an event."""
    negations = Node(root.kind, "", "", dependents=root.take(kinds={Kind.NEGATION}))
    sentences = root.take(Role.CONJUNCT, kinds=VERBAL)
    if root.kind not in modifiers.PREDICATIVE or root.find(kinds={Kind.DETERMINER}):
        form = nominals.entity(work, root)
    elif root.kind is Kind.ADJECTIVE:
        x = work.variable()
        form = over_entity(x, modifiers.predicate(work, root, x))
    else:
        form = modifiers.predicate(work, root, event)
    if sentences:
        raise Rejection("a fragment joined to a clause", sentences[0].name)
    if form in work.question.variables and work.question.restrictions:
        form = joined(work.question.restrictions)
        work.question.restrictions = []
    return clauses.negated(work, negations, form, event)
