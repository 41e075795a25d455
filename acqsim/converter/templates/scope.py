"""What takes scope over a finished form: negation, connectives, and the lambdas that close it."""

from collections.abc import Callable

from acqsim.converter.nodes import COORDINATORS, Kind, Node
from acqsim.converter.templates.workspace import (
    Question,
    Workspace,
    call,
    finish,
    joined,
    over_entity,
    over_event,
    template,
)
from acqsim.logic.syntax import Syntax


def negated(work: Workspace, node: Node, form: Syntax, *event: Syntax) -> Syntax:
    for word in node.take(kinds={Kind.NEGATION}):
        finish(word)
        form = _negation(work, form, *event)
    return form


@template()
def _negation(work: Workspace, form: Syntax, *event: Syntax) -> Syntax:
    return call("not", form, *event)


def linked(work: Workspace, node: Node, form: Syntax, event: Syntax) -> Syntax:
    """The form under any words that tie it to something outside the utterance."""
    for word in node.take(kinds={Kind.SUBORDINATOR, *COORDINATORS}):
        if word.kind is Kind.DISJUNCTION:
            word.become(Kind.COORDINATOR, "coord")
        if word.kind is not Kind.CONJUNCTION:
            form = _connective_without_main_clause(work, word, form, event)
    return form


@template(thesis=False)
def _connective_without_main_clause(
    work: Workspace, word: Node, form: Syntax, event: Syntax
) -> Syntax:
    """because(…, e)."""
    finish(word)
    return call(word.name, form, event)


def closed(work: Workspace, build: Callable[[Syntax], Syntax]) -> Syntax:
    """λx.λe.body: bind a new event, and whatever the question words inside ask about."""
    outer, work.question = work.question, Question()
    event = work.variable()
    body = build(event)
    form = over_event(event, joined([body, *work.question.restrictions]))
    for variable in reversed(work.question.variables):
        form = over_entity(variable, form)
    work.question = outer
    return form
