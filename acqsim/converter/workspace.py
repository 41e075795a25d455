"""What templates share while one utterance is converted."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import wraps
from typing import Concatenate, ParamSpec, TypeVar

from acqsim.converter.nodes import Kind, Node, Rejection, Role
from acqsim.converter.tag_sets import WORDS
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


@dataclass
class Workspace:
    is_question: bool
    templates: list[str] = field(default_factory=list)
    question: Question = field(default_factory=Question)
    variables_made: int = 0

    def variable(self) -> Syntax:
        self.variables_made += 1
        return Syntax(f"${self.variables_made}")

    def ask(self) -> Syntax:
        """A variable that the nearest question will bind."""
        self.question.variables.append(self.variable())
        return self.question.variables[-1]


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


def connective(*conjuncts: Node) -> str:
    """Takes any `or` from the conjuncts. No `and` is left in the tree by now."""
    words = [word for conjunct in conjuncts for word in conjunct.take(kinds={Kind.COORDINATOR})]
    return "or" if any(word.lemma in WORDS["disjunction"] for word in words) else "and"


def over_entity(variable: Syntax, body: Syntax) -> Syntax:
    return Syntax(variable.name, (body,), ENTITY)


def over_event(event: Syntax, body: Syntax) -> Syntax:
    """λe.body, or just the body if it has no use for the event."""
    return Syntax(event.name, (body,), EVENT) if _mentions(body, event.name) else body


def _mentions(form: Syntax, name: str) -> bool:
    return form.name == name or any(_mentions(argument, name) for argument in form.arguments)


def finish(node: Node) -> None:
    """Reject the utterance if any dependent of `node` was not used."""
    for left in node.dependents:
        raise no_template(left, f" of {node.name}")


def no_template(node: Node, where: str = "") -> Rejection:
    if node.kind is Kind.UNKNOWN:
        return Rejection("unknown part of speech", node.name)
    what = "a word with no known role" if node.role is Role.UNKNOWN else f"this {node.role}"
    return Rejection(f"no template for {what}", f"{node.name} ({node.kind}){where}")
