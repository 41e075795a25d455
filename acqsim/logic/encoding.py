"""Terms as JSON values, with every type explicit: the form in which models store them."""

from typing import Any

from acqsim.logic.terms import (
    Constant,
    Junction,
    Lambda,
    Term,
    Variable,
    abstraction,
    application,
    constant,
    junction,
    variable,
)
from acqsim.logic.types import read_type
from acqsim.support.errors import InputError


def encode(term: Term) -> list[Any]:
    """A term as lists of text and numbers, which JSON can hold.

    >>> acqsim.extend.encode(acqsim.read_form("n:prop|Kim"))
    ['constant', 'n:prop|Kim', 'e']
    """
    if isinstance(term, Constant):
        return ["binder" if term.binds else "constant", term.name, term.type.text]
    if isinstance(term, Variable):
        return ["variable", term.index, term.type.text]
    if isinstance(term, Lambda):
        return ["lambda", term.takes.text, encode(term.body)]
    kind = term.operator if isinstance(term, Junction) else "apply"
    return [kind, *map(encode, term.children)]


def decode(value: Any) -> Term:
    """The reverse of `encode`. Raises ValueError, whatever is wrong with `value`.

    >>> acqsim.extend.decode(["constant", "n:prop|Kim", "e"])
    n:prop|Kim
    """
    try:
        return _decode(value)
    except (InputError, TypeError, RecursionError) as error:
        raise ValueError(f"not an encoded term: {error}") from error


def _decode(value: Any) -> Term:
    match value:
        case ["constant" | "binder" as kind, str(name), str(type)]:
            return constant(name, read_type(type), kind == "binder")
        case ["variable", int(index), str(type)] if 0 <= index < 1000:
            return variable(index, read_type(type))
        case ["lambda", str(type), body]:
            return abstraction(read_type(type), _decode(body))
        case ["apply", *children] if children:
            return application(*map(_decode, children))
        case ["and" | "or" as operator, *children] if children:
            return junction(operator, map(_decode, children))
    raise ValueError(f"not an encoded term: {value!r:.80}")
