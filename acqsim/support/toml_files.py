"""Reading users' TOML files, with messages that name the file, the line and the key."""

import re
import tomllib
from collections.abc import Callable, Iterable, Mapping
from dataclasses import MISSING, fields
from pathlib import Path
from typing import Any, TypeVar, get_args, get_origin, get_type_hints

from acqsim.support.errors import AcqsimError, InputError, newer_format, unknown

Record = TypeVar("Record")
NOT_A_KEY = {"in_file": False}
"""The metadata of a field that no file may set."""
_KINDS = {str: "text in quotes", int: "a whole number", float: "a number", bool: "true or false"}


def read_toml(lines: list[str], path: Path, read: Callable[[dict[str, Any]], Record]) -> Record:
    """What `read` makes of the file's table. Its errors are given their place in the file."""
    try:
        return read(_parse(lines, path))
    except AcqsimError as error:
        if isinstance(error, InputError) and error.file:
            raise
        raise InputError(str(error), str(path), _line_of(str(error), lines)) from None


def check_format(table: dict[str, Any], known: int) -> None:
    """Take the key `format` out of `table`, and refuse a file from a later release."""
    if (version := typed("format", table.pop("format", known), int)) > known:
        raise AcqsimError(newer_format(version, known))


def keys_of(kind: type) -> dict[str, Any]:
    """The keys that a dataclass takes from a file, with their types."""
    types = get_type_hints(kind)
    return {each.name: types[each.name] for each in fields(kind) if each.metadata != NOT_A_KEY}


def read_record(
    kind: type[Record], table: Mapping[str, Any], special: Mapping[str, Callable[[Any], Any]] = {}
) -> Record:
    """The dataclass `kind`, whose fields are the keys. `special` reads those of no plain type."""
    types = keys_of(kind)
    check_names("key", table, types)
    for field in fields(kind):  # type: ignore[arg-type]
        if field.name not in table and field.default is field.default_factory is MISSING:
            raise AcqsimError(f"`{field.name}` is missing")
    return kind(
        **{
            key: special[key](value) if key in special else typed(key, value, types[key])
            for key, value in table.items()
        }
    )


def typed(key: str, value: Any, wanted: Any) -> Any:
    """`value` as the type `wanted`. One item may stand for a list of one."""
    if get_origin(wanted) is tuple:
        items = value if isinstance(value, list) else [value]
        return tuple(typed(key, item, get_args(wanted)[0]) for item in items)
    wanted = str if get_origin(wanted) else wanted
    if type(value) is wanted or (wanted is float and type(value) is int):
        return value
    raise AcqsimError(f"{key!r} takes {_KINDS.get(wanted, 'a table')}, not {value!r}")


def tables_under(key: str, value: Any) -> list[dict[str, Any]]:
    return [typed(key, item, dict) for item in (value if isinstance(value, list) else [value])]


def check_names(kind: str, names: Iterable[str], known: Iterable[str]) -> None:
    for name in names:
        if name not in known:
            raise unknown(kind, name, known)


def _parse(lines: list[str], path: Path) -> dict[str, Any]:
    try:
        table = tomllib.loads("\n".join([*lines, ""]))
    except RecursionError:
        raise AcqsimError("the file is nested too deeply") from None
    except ValueError as error:
        place = re.search(r" \(at line (\d+), column (\d+)\)", str(error))
        if place is None or int(place[1]) > len(lines):
            raise AcqsimError(f"not valid TOML: {error}") from None
        number, problem = int(place[1]), f"not valid TOML: {str(error)[: place.start()]}"
        raise InputError(problem, str(path), number, lines[number - 1], int(place[2]) - 1) from None
    return table


def _line_of(message: str, lines: list[str]) -> int | None:
    """The one line that holds the first thing that a message quotes. TOML keeps no places."""
    quoted = re.search(r"'([^']+)'", message)
    pattern = rf"^[^#]*(?<![\w-]){re.escape(quoted[1])}(?![\w-])" if quoted else "$^"
    found = [number for number, line in enumerate(lines, 1) if re.search(pattern, line)]
    return found[0] if len(found) == 1 and quoted else None
