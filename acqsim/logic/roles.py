"""The variable-free notation of COGS, whose arguments are named by their roles.

`give ( theme = * cake , agent = Emma )` is λe.v|give-agent-theme(Emma, definite(x, cake(x)), e).
The roles are sorted, since COGS lists them in the order of the words. They inflect the verb.
"""

import re
from typing import NamedTuple

from acqsim.logic.applicative import write_form
from acqsim.logic.constants import GUESS, name_parts
from acqsim.logic.terms import (
    Application,
    Constant,
    Junction,
    Lambda,
    Term,
    Variable,
    abstraction,
    application,
    constant,
    junction,
    peel,
    variable,
    wrap,
)
from acqsim.logic.types import ENTITY, EVENT, TRUTH, function
from acqsim.support.errors import InputError, LimitError
from acqsim.support.limits import MAX_FORM_DEPTH, MAX_FORM_SYMBOLS

_DEFINITE, _INDEFINITE = "det|definite", "det|indefinite"
_MODIFIER, _LAMBDA = "nmod", "LAMBDA"
_PROPERTY, _PROPOSITION = function(ENTITY, TRUTH), function(EVENT, TRUTH)
_TOKEN = re.compile(r"\w+|\S")
_VARIABLES = "abcd"


class _Role(NamedTuple):
    name: str
    filler: Term


def read_roles(text: str) -> Term:
    """Raises InputError, with a caret, for anything that is not one form."""
    reader = _Reader(text)
    term = reader.primitive() if reader.peek() == _LAMBDA else reader.phrase(0)
    if reader.peek():
        raise reader.fault("the end of the form")
    return term


class _Reader:
    def __init__(self, text: str) -> None:
        self._text, self._tokens, self._at = text, list(_TOKEN.finditer(text)), 0
        if len(self._tokens) > 4 * MAX_FORM_SYMBOLS:
            raise LimitError(f"the form has over {MAX_FORM_SYMBOLS:,} symbols", text=text)

    def peek(self, ahead: int = 0) -> str:
        place = self._at + ahead
        return self._tokens[place][0] if place < len(self._tokens) else ""

    def fault(self, wanted: str) -> InputError:
        column = self._tokens[self._at].start() if self.peek() else len(self._text)
        return InputError(f"expected {wanted}", text=self._text, column=column)

    def _took(self, token: str) -> bool:
        found = self.peek() == token
        self._at += found
        return found

    def _take(self, *tokens: str) -> None:
        for token in tokens:
            if not self._took(token):
                raise self.fault(repr(token))

    def _name(self, wanted: str = "a name") -> str:
        if not re.fullmatch(r"\w+", name := self.peek()):
            raise self.fault(wanted)
        self._at += 1
        return name

    def phrase(self, depth: int) -> Term:
        if 2 * depth > MAX_FORM_DEPTH:
            raise LimitError(f"the form is nested over {MAX_FORM_DEPTH} deep", text=self._text)
        is_definite, name = self._took("*"), self._name()
        if not is_definite and self.peek() == "(" and self.peek(1) != _MODIFIER:
            return abstraction(EVENT, _clause(name, self._roles(depth, "")))
        if not is_definite and self.peek() != "(" and name[0].isupper():
            return constant(f"n:prop|{name}", ENTITY)
        modifiers = self._roles(depth, _MODIFIER) if self.peek() == "(" else []
        thing = variable(0, ENTITY)
        parts = [application(constant(f"n|{name}", _PROPERTY), thing)]
        for relation, filler in modifiers:
            type = function(filler.type, ENTITY, TRUTH)
            parts.append(application(constant(f"prep|{relation}", type), filler, thing))
        determiner = _DEFINITE if is_definite else _INDEFINITE
        body = abstraction(ENTITY, junction("and", parts))
        return application(constant(determiner, function(_PROPERTY, ENTITY), True), body)

    def _roles(self, depth: int, prefix: str) -> list[_Role]:
        self._take("(")
        roles: list[_Role] = []
        while not roles or self._took(","):
            if prefix:
                self._take(prefix, ".")
            name = self._name("a role")
            self._take("=")
            roles.append(_Role(name, self.phrase(depth + 1)))
        self._take(")")
        return roles

    def primitive(self) -> Term:
        """A word alone: LAMBDA a . ball ( a ), or LAMBDA a . LAMBDA e . talk . agent ( e , a )."""
        bound = []
        while self._took(_LAMBDA):
            bound.append(self._name("a variable"))
            self._take(".")
        name = self._name()
        if len(bound) == 1:
            self._take("(", bound[0], ")")
            noun = constant(f"n|{name}", _PROPERTY)
            return abstraction(ENTITY, application(noun, variable(0, ENTITY)))
        roles: list[_Role] = []
        while not roles or self._took("AND"):
            self._take(*[name] * bool(roles), ".")
            role = self._name("a role")
            self._take("(", bound[-1], ",")
            if self.peek() not in bound[:-1]:
                raise self.fault("a variable that a LAMBDA binds")
            roles.append(_Role(role, variable(bound[::-1].index(self._name()), ENTITY)))
            self._take(")")
        return wrap([*[ENTITY] * (len(bound) - 1), EVENT], _clause(name, roles))


def _clause(verb: str, roles: list[_Role]) -> Term:
    roles = sorted(roles, key=lambda role: (role.name, role.filler.order()))
    name = "-".join([f"v|{verb}", *[role.name for role in roles]])
    type = function(*[role.filler.type for role in roles], EVENT, TRUTH)
    return application(constant(name, type), *[role.filler for role in roles], variable(0, EVENT))


class _UnwritableError(Exception):
    """The term is no form of COGS."""


def write_roles(term: Term) -> str:
    """A parse that COGS has no way to write is given in the notation of pair files."""
    try:
        is_primitive = isinstance(term, Lambda) and term.takes is ENTITY
        return _primitive(term) if is_primitive else _phrase(term)
    except _UnwritableError:
        return write_form(term)


def _phrase(term: Term) -> str:
    if isinstance(term, Constant) and term.name.startswith("n:prop|"):
        return _stem(term, "n:prop")
    if isinstance(term, Lambda) and term.type is _PROPOSITION:
        verb, roles = _verb(term.body)
        return _bracketed(verb, [f"{name} = {_phrase(filler)}" for name, filler in roles])
    if not isinstance(term, Application) or not isinstance(term.head, Constant):
        raise _UnwritableError
    if term.head.name not in (_DEFINITE, _INDEFINITE) or term.arguments[0].type is not _PROPERTY:
        raise _UnwritableError
    return "* " * (term.head.name == _DEFINITE) + _nominal(peel(term.arguments[0])[1])


def _nominal(body: Term) -> str:
    nouns, modifiers = [], []
    for part in body.children if isinstance(body, Junction) else (body,):
        if not isinstance(part, Application) or part.arguments[-1] is not variable(0, ENTITY):
            raise _UnwritableError
        if len(part.arguments) == 1:
            nouns.append(_stem(part.head, "n"))
        elif len(part.arguments) == 2:
            relation = _stem(part.head, "prep")
            modifiers.append(f"{_MODIFIER} . {relation} = {_phrase(part.arguments[0])}")
        else:
            raise _UnwritableError
    if len(nouns) != 1:
        raise _UnwritableError
    return _bracketed(nouns[0], modifiers)


def _verb(body: Term) -> tuple[str, list[_Role]]:
    if not isinstance(body, Application) or not isinstance(body.head, Constant):
        raise _UnwritableError
    *fillers, event = body.arguments
    stem = _stem(body.head, "v")
    names = name_parts(body.head.name).inflection.split("-")[1:]
    names = [GUESS] * len(fillers) if stem == GUESS else names
    if len(names) != len(fillers) or not names or event is not variable(0, EVENT):
        raise _UnwritableError
    return stem, list(map(_Role, names, fillers))


def _primitive(term: Term) -> str:
    types, body = peel(term)
    if term.type is _PROPERTY and not isinstance(body, Junction):
        return f"{_LAMBDA} a . {_nominal(body)} ( a )"
    verb, roles = _verb(body)
    bound = [*_VARIABLES[: len(types) - 1], "e"]
    conjuncts = []
    for name, filler in roles:
        if not isinstance(filler, Variable) or len(bound) != len(types):
            raise _UnwritableError
        conjuncts.append(f"{verb} . {name} ( e , {bound[-1 - filler.index]} )")
    return "".join(f"{_LAMBDA} {name} . " for name in bound) + " AND ".join(conjuncts)


def _stem(head: Term, word_class: str) -> str:
    if not isinstance(head, Constant) or name_parts(head.name).word_class != word_class:
        raise _UnwritableError
    return name_parts(head.name).stem


def _bracketed(head: str, arguments: list[str]) -> str:
    return f"{head} ( {' , '.join(arguments)} )" if arguments else head
