"""Changing a learner's settings by name, from Python values or command-line text."""

import ast
import dataclasses
import inspect
import math
import textwrap
from collections.abc import Mapping
from itertools import pairwise
from typing import Any, Literal, TypeVar, get_args, get_origin, get_type_hints

from acqsim.support.errors import AcqsimError, unknown

Settings = TypeVar("Settings")
_TRUTH_VALUES = dict.fromkeys(("true", "yes", "on", "1"), True) | dict.fromkeys(
    ("false", "no", "off", "0"), False
)


def changed(settings: Settings, changes: Mapping[str, object]) -> Settings:
    """A copy of a settings dataclass with `changes`, each checked against the field's type."""
    hints = get_type_hints(type(settings))
    types = {field.name: hints[field.name] for field in dataclasses.fields(settings)}  # type: ignore[arg-type]
    for name in changes:
        if name not in types:
            raise unknown("setting", name, types)
    # Defaults too: a float written as 4 would be saved as 4, but as 4.0 once it had been loaded.
    given = {**{name: getattr(settings, name) for name in types}, **changes}
    values = {name: _convert(name, value, types[name]) for name, value in given.items()}
    return dataclasses.replace(settings, **values)  # type: ignore[type-var]


def require(settings: object, low: float, high: float, *names: str) -> None:
    """Check that each named setting lies between `low` and `high`.

    >>> from types import SimpleNamespace
    >>> acqsim.extend.require(SimpleNamespace(rate=2), 0, 1, "rate")
    Traceback (most recent call last):
    acqsim.support.errors.AcqsimError: setting rate must be between 0 and 1, not 2
    """
    for name in names:
        if not low <= (value := getattr(settings, name)) <= high:
            raise AcqsimError(f"setting {name} must be between {low:g} and {high:g}, not {value}")


def described(settings: Any) -> list[tuple[str, object, str]]:
    """Each setting with its value, and the text that stands under it in its class."""
    texts = {}
    for owner in reversed(type(settings).__mro__[:-1]):
        for field, below in pairwise(_statements_of(owner)):
            match field, below:
                case ast.AnnAssign(ast.Name(name)), ast.Expr(ast.Constant(str(text))):
                    texts[name] = " ".join(text.split())
    values = dataclasses.asdict(settings)
    return [(name, value, texts.get(name, "")) for name, value in values.items()]


def _statements_of(owner: type) -> list[ast.AST]:
    try:
        source = textwrap.dedent(inspect.getsource(owner))
    except (OSError, TypeError):  # a user's class may have no file
        return []
    return list(ast.iter_child_nodes(ast.parse(source).body[0]))


def _convert(name: str, value: object, wanted: Any) -> object:
    text = str(value).strip()
    if wanted is str:
        return text
    if get_origin(wanted) is Literal:
        if text not in get_args(wanted):
            raise unknown(f"value for {name}", text, get_args(wanted))
        return text
    if wanted not in (bool, int, float):
        raise AcqsimError(
            f"setting {name} has the type {wanted}; a setting is a bool, int, float, str or Literal"
        )
    try:
        converted = _TRUTH_VALUES[text.lower()] if wanted is bool else wanted(text)
        if not math.isfinite(converted):
            raise ValueError(text)
    except (KeyError, ValueError, OverflowError):
        kind = {bool: "true or false", int: "a whole number", float: "a number"}[wanted]
        raise AcqsimError(f"setting {name} takes {kind}, not {value!r}") from None
    return converted
