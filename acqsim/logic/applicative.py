"""The notation of Sem: lines: `lambda $0_{ev}.v|see(pro|you,det|a($1,n|fly($1)),$0)`."""

import re
from collections.abc import Iterator
from itertools import count

from acqsim.logic.inference import infer
from acqsim.logic.reduction import long_variable
from acqsim.logic.syntax import Syntax
from acqsim.logic.terms import (
    TO_ENTITY,
    TO_PREDICATE,
    Application,
    Constant,
    Junction,
    Lambda,
    Term,
    Variable,
)
from acqsim.logic.types import read_type
from acqsim.support.errors import InputError, LimitError
from acqsim.support.limits import MAX_FORM_DEPTH, MAX_FORM_SYMBOLS

_LAMBDA = re.compile(r"lambda\s+(\$\d+)_\{([^}]*)\}\s*\.")
_NAME = re.compile(r"[^\s(),]+")
_SPACE = re.compile(r"\s*")
# Some corpora number each constant with the place of its word, which would give away word order.
_WORD_POSITION = re.compile(r"(?<=.)_\d+(?=$|[_'])")


def read_form(text: str) -> Term:
    """A term from the notation of Sem: lines. Raises InputError, which points at the fault.

    >>> acqsim.read_form("lambda $0_{ev}.v|see(pro|you,pro|it,$0)")
    λe.v|see(pro|you, pro|it, e)
    """
    if not isinstance(text, str):
        raise InputError(f"a form is text, not {type(text).__name__}")
    try:
        return infer(_Reader(text).whole())
    except InputError as error:
        raise type(error)(error.problem, text=text, column=error.column) from None


def read_syntax(text: str) -> Syntax:
    """The form as written, with its variables' names and without types."""
    return _Reader(text).whole()


class _Reader:
    def __init__(self, text: str) -> None:
        self.text, self.position, self.symbols = text, 0, 0

    def whole(self) -> Syntax:
        form = self._form(0)
        if self._next():
            raise InputError("expected the form to end here", column=self.position)
        return form

    def _next(self) -> str:
        """Skip spaces and return the next character, which is empty at the end."""
        if space := _SPACE.match(self.text, self.position):
            self.position = space.end()
        return self.text[self.position : self.position + 1]

    def _form(self, depth: int) -> Syntax:
        self._next()
        start = self.position
        self.symbols += 1
        if depth > MAX_FORM_DEPTH:
            raise LimitError(f"the form is nested over {MAX_FORM_DEPTH} deep", column=start)
        if self.symbols > MAX_FORM_SYMBOLS:
            raise LimitError(f"the form has over {MAX_FORM_SYMBOLS} symbols", column=start)
        if binder := _LAMBDA.match(self.text, start):
            if binder[2].count("<") > MAX_FORM_DEPTH:
                problem = f"the type has over {MAX_FORM_DEPTH} function types in it"
                raise LimitError(problem, column=binder.start(2))
            try:
                takes = read_type(re.sub(r"\br\b", "ev", binder[2]))
            except InputError as error:
                raise InputError(error.problem, column=binder.start(2)) from None
            self.position = binder.end()
            return Syntax(binder[1], (self._form(depth + 1),), takes, start)
        name = _NAME.match(self.text, start)
        if name is None:
            raise InputError("expected a constant, a variable or a lambda", column=start)
        if name[0] == "lambda":
            raise InputError("expected a typed variable, as in 'lambda $0_{e}.'", column=start)
        if name[0] in (TO_ENTITY, TO_PREDICATE):
            raise InputError(f"the name {name[0]} is reserved", column=start)
        self.position = name.end()
        return Syntax(_WORD_POSITION.sub("", name[0]), self._arguments(depth), None, start)

    def _arguments(self, depth: int) -> tuple[Syntax, ...]:
        if self._next() != "(":
            return ()
        arguments = []
        while True:
            self.position += 1
            arguments.append(self._form(depth + 1))
            if self._next() == ")":
                self.position += 1
                return tuple(arguments)
            if self._next() != ",":
                raise InputError("expected ',' or ')'", column=self.position)


def write_form(term: Term, event: str = "ev") -> str:
    """Write a closed term, spelling the event type as `event`."""
    text = _write(term, (), count())
    if event == "ev":
        return text
    return re.sub(r"_\{[^}]*\}", lambda type: re.sub(r"\bev\b", event, type[0]), text)


def _write(term: Term, names: tuple[str, ...], numbers: Iterator[int]) -> str:
    if isinstance(term, Constant):
        return term.name
    if isinstance(term, Variable):
        return names[term.index]
    if isinstance(term, Lambda):
        index = term.free.bit_length() - 1
        if term.free and term is long_variable(index, term.type):
            return names[index]
        name = f"${next(numbers)}"
        return f"lambda {name}_{{{term.takes}}}.{_write(term.body, (name, *names), numbers)}"
    if isinstance(term, Junction):
        return f"{term.operator}({','.join(_write(c, names, numbers) for c in term.children)})"
    assert isinstance(term, Application)
    head, arguments = _write(term.head, names, numbers), term.arguments
    if head == TO_ENTITY:
        return _write(arguments[0], names, numbers)
    if head == TO_PREDICATE:
        head, arguments = _write(arguments[0], names, numbers), arguments[1:]
    if isinstance(term.head, Constant) and term.head.binds:
        name = f"${next(numbers)}"
        bodies = [_write(body.children[0], (name, *names), numbers) for body in arguments]
        return f"{head}({name},{','.join(bodies)})"
    return f"{head}({','.join(_write(argument, names, numbers) for argument in arguments)})"
