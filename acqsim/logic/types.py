"""Simple types. Equal types are one object, so `is` compares them."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import cache

from acqsim.support.errors import InputError
from acqsim.support.limits import MAX_FORM_SYMBOLS

# Enough for the type of any constant in a form that is within the limits.
_MAX_PENDING_TOKENS = 4 * MAX_FORM_SYMBOLS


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


_types: dict[str, Type] = {}


def _only(made: Type) -> Type:
    """Two threads may make the same type at once, and both must get one object."""
    return _types.setdefault(made.text, made)


@cache
def basic(name: str) -> Type:
    return _only(Type(name))


@cache
def function(*types: Type) -> Type:
    """The curried type from all but the last of `types` to the last."""
    if len(types) != 2:
        result = types[-1]
        for argument in reversed(types[:-1]):
            result = function(argument, result)
        return result
    argument, result = types
    return _only(Type(f"<{argument},{result}>", (argument, *result.arguments), result))


ENTITY, TRUTH, EVENT = basic("e"), basic("t"), basic("ev")


def read_type(text: str) -> Type:
    """Read a type written like `<e,<ev,t>>`."""
    error = InputError(f"{text[:80]!r} is not a type such as e or <e,t>")
    # No recursion: the type of a constant nests once for each of its arguments.
    stack: list[Type | str] = []
    for token in re.findall(r"\w+|\S", text):
        match token, stack[-4:]:
            case ">", ["<", Type() as argument, ",", Type() as result]:
                stack[-4:] = [function(argument, result)]
            case _:
                stack.append(basic(token) if re.match(r"\w", token) else token)
        if len(stack) > _MAX_PENDING_TOKENS:
            raise error
    if len(stack) != 1 or not isinstance(stack[0], Type):
        raise error
    return stack[0]
