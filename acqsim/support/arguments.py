"""Checking the arguments of a public function against its annotations, for a clear message."""

import inspect
import os
import reprlib
from collections.abc import Callable, Collection, Iterable, Mapping
from functools import cache, wraps
from numbers import Integral, Real
from pathlib import Path
from types import NoneType, UnionType
from typing import Any, Literal, ParamSpec, TypeVar, Union, get_args, get_origin, get_type_hints

from acqsim.support.errors import AcqsimError

Parameters = ParamSpec("Parameters")
Result = TypeVar("Result")

# NumPy's numbers and other kinds of path will do, and anything has a truth value.
_ACCEPTED: dict[object, type] = {int: Integral, float: Real, Path: os.PathLike, bool: object}
_NAMES = {str: "text", int: "a whole number", float: "a number", Path: "a path", NoneType: "None"}


def checked(function: Callable[Parameters, Result]) -> Callable[Parameters, Result]:
    """Raise AcqsimError for an argument of the wrong type, before any work is done."""
    signature = inspect.signature(function)
    hints = cache(lambda: get_type_hints(function))

    @wraps(function)
    def checking(*args: Parameters.args, **kwargs: Parameters.kwargs) -> Result:
        for name, value in signature.bind(*args, **kwargs).arguments.items():
            is_many = signature.parameters[name].kind is inspect.Parameter.VAR_POSITIONAL
            for each in value if is_many else [value]:
                if not _fits(each, hints()[name]):
                    raise AcqsimError(
                        f"{function.__name__}: {name} must be {_described(hints()[name])}, "
                        f"not {reprlib.repr(each)}"
                    )
        return function(*args, **kwargs)

    return checking


def _fits(value: object, wanted: Any) -> bool:
    origin, parts = get_origin(wanted), get_args(wanted)
    if origin in (Union, UnionType):
        return any(_fits(value, part) for part in parts)
    if origin is Literal:
        return isinstance(value, str)  # The function itself lists the choices.
    if origin is type:
        return isinstance(value, type) and issubclass(value, parts[0])
    if origin is Mapping:
        return isinstance(value, Mapping) and all(_fits(key, parts[0]) for key in value)
    if origin is not None:
        if isinstance(value, str | bytes) or not isinstance(value, Iterable):
            return False
        # Looking into a generator would use it up.
        return not isinstance(value, Collection) or all(_fits(item, parts[0]) for item in value)
    return isinstance(value, _ACCEPTED.get(wanted, wanted))


def _described(wanted: Any) -> str:
    origin, parts = get_origin(wanted), get_args(wanted)
    if origin in (Union, UnionType):
        return " or ".join(dict.fromkeys(map(_described, parts)))
    if origin is Literal:
        return " or ".join(map(repr, parts))
    if origin is type:
        return f"a subclass of {parts[0].__name__}"
    if origin is Mapping:
        return "a dictionary by name"
    if origin is not None:
        return f"a list (each {_described(parts[0])})"
    return _NAMES.get(wanted) or f"a {wanted.__name__} object"
