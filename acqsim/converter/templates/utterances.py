"""Templates for a whole utterance: a clause or a fragment, and perhaps a question."""

from acqsim.converter.negation_scope import has_contrast
from acqsim.converter.nodes import (
    COORDINATORS,
    PREDICATIVE,
    QUESTION_WORDS,
    VERBAL,
    Kind,
    Node,
    Role,
)
from acqsim.converter.templates import clauses, modifiers, nominals
from acqsim.converter.templates.scope import closed, linked, negated
from acqsim.converter.templates.workspace import Workspace, call, joined, over_entity, template
from acqsim.logic.syntax import Syntax


def utterance_form(work: Workspace, root: Node) -> Syntax:
    return closed(work, lambda event: _utterance(work, root, event))


def _utterance(work: Workspace, root: Node, event: Syntax) -> Syntax:
    if particles := root.find(kinds={Kind.QUESTION}):
        work.is_question = True
        root.drop([] if root.kind in VERBAL else particles)  # A verb's may show its subject.
    if not root.find(Role.CONJUNCT):
        root.take(kinds={Kind.CONJUNCTION})
    if root.kind in VERBAL:
        form = clauses.clause(work, root, event)
    elif root.kind in QUESTION_WORDS and not root.dependents:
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
    return call(root.name)


@template()
def _fragment(work: Workspace, root: Node, event: Syntax) -> Syntax:
    """A noun phrase is an entity, an adjective a property, and an adverbial describes an event."""
    outer = Node(root.kind, "", "", dependents=root.take(Role.MARKER, kinds={Kind.SUBORDINATOR}))
    is_neither = any(word.kind is Kind.DISJUNCTION and word.is_spent for word in root.dependents)
    is_corrected = any(word.label == "parataxis" for word in root.find(Role.CONJUNCT))
    if not (is_neither or is_corrected or has_contrast(root, work.language)):
        outer.adopt(root.take(kinds={Kind.NEGATION}))
    if not root.find(Role.CONJUNCT):
        outer.adopt(root.take(kinds=COORDINATORS))
    if root.kind not in PREDICATIVE or (
        root.kind is Kind.ADJECTIVE and root.find(kinds={Kind.DETERMINER})
    ):
        form = nominals.entity(work, root)
    elif root.kind is Kind.ADJECTIVE:
        x = work.variable()
        form = over_entity(x, modifiers.predicate(work, root, x))
    else:
        form = modifiers.predicate(work, root, event)
    if form in work.question.variables and work.question.restrictions:
        form = joined(work.question.restrictions)
        work.question.restrictions = []
    return linked(work, outer, negated(work, outer, form, event), event)
