"""The bracketed notation of GeoQuery and ATIS: `(lambda $0 e (and (state:t $0) …))`.

Every subtype of entity, numbers included, is the simple type e. An Ontology tells them apart.
"""

import re
from collections.abc import Callable, Iterator
from itertools import count

from acqsim.logic.constants import SHIFTERS
from acqsim.logic.inference import infer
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
from acqsim.logic.types import ENTITY, TRUTH, Type
from acqsim.support.errors import InputError, LimitError
from acqsim.support.limits import MAX_FORM_DEPTH, MAX_FORM_SYMBOLS

_TOKEN = re.compile(r"[()]|[^\s()]+")
_OVER_TRUTHS = frozenset({"and", "or", "not", "implies", "exists", "forall"})
_COMPARISONS = frozenset({"<", ">", "=", "<=", ">=", "equals"})


class UnboundVariableError(InputError):
    """A form that is well bracketed, but has a variable that nothing binds."""


def read_expression(text: str) -> Term:
    """Read and type a form. Raises InputError, whose message points at the fault."""
    try:
        reader = _Reader(text)
        form = reader.form(0)
        if reader.tokens:
            raise InputError("expected the form to end here", column=reader.tokens[-1].start())
    except InputError as error:
        raise type(error)(error.problem, text=text, column=error.column) from None
    try:
        return infer(_with_results(form, ENTITY, frozenset()))
    except InputError as error:
        raise UnboundVariableError(error.problem, text=text, column=error.column) from None


class _Reader:
    def __init__(self, text: str) -> None:
        self.tokens, self.end, self.symbols = list(_TOKEN.finditer(text))[::-1], len(text), 0
        self.bare_variables: list[str] = []
        """Those in scope that have no `$`, as in a few forms of ATIS: (lambda x e …)."""

    def _take(self, pattern: str, wanted: str) -> tuple[str, int]:
        if not self.tokens or not re.fullmatch(pattern, self.tokens[-1][0]):
            column = self.tokens[-1].start() if self.tokens else self.end
            raise InputError(f"expected {wanted}", column=column)
        token = self.tokens.pop()
        if token[0] in SHIFTERS:
            raise InputError(f"the name {token[0]} is reserved", column=token.start())
        return token[0], token.start()

    def form(self, depth: int) -> Syntax:
        token, column = self._take(r"[^)]+", "a constant, a variable or '('")
        self.symbols += 1
        if depth > MAX_FORM_DEPTH:
            raise LimitError(f"the form is nested over {MAX_FORM_DEPTH} deep", column=column)
        if self.symbols > MAX_FORM_SYMBOLS:
            raise LimitError(f"the form has over {MAX_FORM_SYMBOLS} symbols", column=column)
        if token in self.bare_variables:
            return Syntax(f"$:{token}", column=column)
        if token != "(":
            return Syntax(token.replace(":_", ":"), column=column)
        head, column = self._take(r"[^()]+", "a predicate or function")
        # ATIS writes _loc:_t for loc:t.
        head = re.sub(r"^_(?=.)", "", head).replace(":_", ":")
        if head.lower() == "lambda":
            if head != "lambda":
                raise InputError("expected 'lambda' in small letters", column=column)
            name, _ = self._take(r"\$?\w+", "a variable, as in (lambda $0 e …)")
            self._take(r"\w+", "the variable's type, as in (lambda $0 e …)")
            outer = self.bare_variables
            if not name.startswith("$"):
                self.bare_variables, name = [*outer, name], f"$:{name}"
            form = Syntax(name, (self.form(depth + 1),), ENTITY, column)
            self.bare_variables = outer
        else:
            arguments = [self.form(depth + 1)]
            while self.tokens and self.tokens[-1][0] != ")":
                arguments.append(self.form(depth + 1))
            form = Syntax(head, tuple(arguments), None, column)
        self._take(r"\)", "')'")
        return form


def _with_results(form: Syntax, expected: Type, bound: frozenset[str]) -> Syntax:
    """Say what each constant yields: by its suffix if it has one, or else by where it stands."""
    if form.takes is not None:
        body = _with_results(form.arguments[0], TRUTH, bound | {form.name})
        return form._replace(arguments=(body,))
    if not form.arguments:
        return form
    _, colon, suffix = form.name.rpartition(":")
    if form.name in _OVER_TRUTHS or form.name in _COMPARISONS:
        expected = TRUTH
    elif colon:
        expected = TRUTH if suffix == "t" else ENTITY
    first = form.arguments[0]
    binds = len(form.arguments) > 1 and first.is_variable and first.name not in bound
    bound |= {first.name} if binds else set()
    arguments = []
    for place, argument in enumerate(form.arguments):
        is_truth = form.name in _OVER_TRUTHS or (binds and place == 1)
        arguments.append(_with_results(argument, TRUTH if is_truth else ENTITY, bound))
    return form._replace(arguments=tuple(arguments), result=expected)


def write_expression(term: Term) -> str:
    return _write(term, (), count(), lambda head, parts: f"({' '.join([head, *parts])})")


def write_atis(term: Term) -> str:
    text = _write(term, (), count(), lambda head, parts: f"( {' '.join(['_' + head, *parts])} )")
    return re.sub(r":(?=\w+(\s|$))", ":_", text).replace("( _$", "( $")


def _write(
    term: Term,
    names: tuple[str, ...],
    numbers: Iterator[int],
    bracket: Callable[[str, list[str]], str],
) -> str:
    def write(part: Term, scope: tuple[str, ...] = names) -> str:
        return _write(part, scope, numbers, bracket)

    if isinstance(term, Constant):
        return term.name
    if isinstance(term, Variable):
        return names[term.index]
    if isinstance(term, Lambda):
        name = f"${next(numbers)}"
        return bracket("lambda", [name, term.takes.text, write(term.body, (name, *names))])
    if isinstance(term, Junction):
        return bracket(term.operator, [write(child) for child in term.children])
    assert isinstance(term, Application)
    head, arguments = write(term.head), term.arguments
    if head == TO_ENTITY:
        return write(arguments[0])
    if head == TO_PREDICATE:
        head, arguments = write(arguments[0]), arguments[1:]
    if isinstance(term.head, Constant) and term.head.binds:
        name = f"${next(numbers)}"
        return bracket(head, [name, *[write(f.children[0], (name, *names)) for f in arguments]])
    return bracket(head, [write(argument) for argument in arguments])
