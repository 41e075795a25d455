"""Simple types. Equal types are one object, so `is` compares them."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import cache

from acqsim.errors import InputError
from acqsim.limits import MAX_FORM_DEPTH


@dataclass(frozen=True, eq=False, slots=True, repr=False)
class Type:
    """A basic type such as e, or a function type <argument,result>."""

    text: str
    arguments: tuple[Type, ...] = ()
    """Every argument in turn: (e, ev) for <e,<ev,t>>."""
    _result: Type | None = None

    @property
    def result(self) -> Type:
        """What is left after one argument."""
        if self._result is None:
            raise TypeError(f"{self} is not a function type")
        return self._result

    def __repr__(self) -> str:
        return self.text

    def __reduce__(self) -> tuple[object, ...]:
        return read_type, (self.text,)


@cache
def basic(name: str) -> Type:
    return Type(name)


@cache
def function(*types: Type) -> Type:
    """The curried type from all but the last of `types` to the last."""
    if len(types) == 1:
        return types[0]
    argument, result = types[0], function(*types[1:])
    if len(types) > 2:
        return function(argument, result)
    return Type(f"<{argument},{result}>", (argument, *result.arguments), result)


ENTITY, TRUTH, EVENT = basic("e"), basic("t"), basic("ev")


def read_type(text: str) -> Type:
    """Read a type written like `<e,<ev,t>>`."""
    tokens = re.findall(r"\w+|\S", text)[::-1]

    def expect(pattern: str) -> str:
        if not tokens or not re.fullmatch(pattern, tokens[-1]):
            raise InputError(f"{text!r} is not a type such as e or <e,t>")
        return str(tokens.pop())

    def read(depth: int) -> Type:
        token = expect(r"\w+|<" if depth < MAX_FORM_DEPTH else r"\w+")
        if token != "<":
            return basic(token)
        argument, _, result, _ = read(depth + 1), expect(","), read(depth + 1), expect(">")
        return function(argument, result)

    whole = read(0)
    if tokens:
        raise InputError(f"{text!r} is not a type such as e or <e,t>")
    return whole
