"""What templates share while one utterance is converted."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import wraps
from typing import Concatenate, NamedTuple, ParamSpec, TypeVar

from acqsim.converter.language import Language
from acqsim.converter.nodes import COORDINATORS, Kind, Node, Rejection
from acqsim.converter.reasons import uninterpretable
from acqsim.logic.syntax import Syntax
from acqsim.logic.types import ENTITY, EVENT

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")
BEYOND_THE_THESIS: set[str] = set()


@dataclass
class Question:
    """The variables that a clause asks about, and what its question words say of them."""

    variables: list[Syntax] = field(default_factory=list)
    restrictions: list[Syntax] = field(default_factory=list)


class Nested(NamedTuple):
    """The recursive steps: how to convert a clause or a noun phrase inside another phrase."""

    clause: Callable[[Workspace, Node, Syntax, Syntax | None], Syntax]
    """Takes the verb, its event, and the subject that it may share."""
    entity: Callable[[Workspace, Node], Syntax]


@dataclass
class Workspace:
    language: Language
    is_question: bool
    nested: Nested
    templates: list[str] = field(default_factory=list)
    question: Question = field(default_factory=Question)
    variables_made: int = 0
    entities: dict[Node, Syntax] = field(default_factory=dict)
    """What each noun phrase has become, since several verbs may share it."""

    def variable(self) -> Syntax:
        self.variables_made += 1
        return Syntax(f"${self.variables_made}")

    def ask(self, *words: Node) -> Syntax:
        """A variable for these question words, which the nearest question will bind."""
        self.question.variables.append(x := self.variable())
        for word in words:
            word.variable = x.name
        return x


Template = Callable[Concatenate[Workspace, Arguments], Result]


def template(
    thesis: bool = True,
) -> Callable[[Template[Arguments, Result]], Template[Arguments, Result]]:
    """Makes a function a template, which is recorded by name whenever it is used."""

    def decorate(build: Template[Arguments, Result]) -> Template[Arguments, Result]:
        name = build.__name__.strip("_").replace("_", " ")
        if not thesis:
            BEYOND_THE_THESIS.add(name)

        @wraps(build)
        def recorded(
            work: Workspace, /, *args: Arguments.args, **kwargs: Arguments.kwargs
        ) -> Result:
            work.templates.append(name)
            return build(work, *args, **kwargs)

        return recorded

    return decorate


def call(name: str, *arguments: Syntax) -> Syntax:
    return Syntax(name, arguments)


def joined(parts: Iterable[Syntax], operator: str = "and") -> Syntax:
    parts = tuple(parts)
    return parts[0] if len(parts) == 1 else Syntax(operator, parts)


def take_coordinators(head: Node, conjuncts: list[Node]) -> list[Node]:
    """The words that join them. One on the head counts only if it fits the others."""
    if not conjuncts:
        return []
    words = [word for conjunct in conjuncts for word in conjunct.take(kinds=COORDINATORS)]
    kinds = {word.kind for word in words}
    if {Kind.CONJUNCTION, Kind.DISJUNCTION} <= kinds:
        raise Rejection("'and' and 'or' are mixed in one coordination", head.name)
    return words + head.take(kinds=kinds or COORDINATORS)


def operator_of(coordinators: list[Node]) -> str:
    return "or" if any(word.kind is Kind.DISJUNCTION for word in coordinators) else "and"


def coordinated(parts: list[Syntax], coordinators: list[Node], about: Syntax) -> Syntax:
    """p ∧ q, p ∨ q, or word(p ∧ q, about) for a word that is not known to mean either."""
    if not coordinators:
        return joined(parts)
    form = joined(parts, operator_of(coordinators))
    named: dict[str, Node] = {}
    for word in coordinators:
        if word.kind is Kind.COORDINATOR:
            word.is_spent = named.setdefault(word.name, word) is not word
    for name in sorted(named):
        form = call(name, form, about)
    return form


def over_entity(variable: Syntax, body: Syntax) -> Syntax:
    return Syntax(variable.name, (body,), ENTITY)


def over_event(event: Syntax, body: Syntax) -> Syntax:
    """λe.body, or just the body if it has no use for the event."""
    return Syntax(event.name, (body,), EVENT) if _mentions(body, event.name) else body


def _mentions(form: Syntax, name: str) -> bool:
    # An event is a last argument, so the search starts there.
    waiting = [form]
    while waiting:
        if (part := waiting.pop()).name == name:
            return True
        waiting += part.arguments
    return False


def finish(node: Node) -> None:
    """Reject the utterance if any dependent of `node` was not used."""
    for left in node.dependents:
        if left.kind not in (Kind.PARTICLE, Kind.CONJUNCTION) or left.dependents:
            raise uninterpretable(left, node)
