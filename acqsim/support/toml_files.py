"""Reading users' TOML files, with messages that name the file, the line and the key."""

import re
import tomllib
from collections.abc import Callable, Iterable, Mapping
from dataclasses import MISSING, fields
from pathlib import Path
from typing import Any, TypeVar, get_args, get_origin, get_type_hints

from acqsim.support.errors import AcqsimError, InputError, newer_format, unknown
from acqsim.support.toml_slips import escaped_path, slip_in

Record = TypeVar("Record")
NOT_A_KEY = {"in_file": False}
"""The metadata of a field that no file may set."""
_KINDS = {str: "text in quotes", int: "a whole number", float: "a number", bool: "true or false"}


def read_toml(lines: list[str], path: Path, read: Callable[[dict[str, Any]], Record]) -> Record:
    """What `read` makes of the file's table. Its errors are given their place in the file."""
    try:
        return read(parse_toml(lines, path))
    except AcqsimError as error:
        if isinstance(error, InputError) and error.file:
            raise
        hint = " (\\xa0 is a no-break space; type a plain one)" if "\\xa0" in str(error) else ""
        raise InputError(f"{error}{hint}", str(path), _line_of(str(error), lines)) from None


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


def parse_toml(lines: list[str], path: str | Path) -> dict[str, Any]:
    """The file's table. Raises InputError, which names the slip behind a fault where it can."""
    file = str(path)
    try:
        table = tomllib.loads("\n".join([*lines, ""]))
    except RecursionError:
        raise InputError("the file is nested too deeply", file) from None
    except ValueError as error:
        raise _invalid(str(error), lines, file) from None
    for number, line in enumerate(lines, 1):
        if slip := escaped_path(line):
            raise InputError(slip.advice, file, number, line, slip.column)
    return table


def _invalid(message: str, lines: list[str], file: str) -> InputError:
    place = re.search(r" \(at line (\d+), column (\d+)\)", message)
    reached = min(int(place[1]), len(lines)) if place else len(lines)
    # An open quote or bracket is noticed only on a later line, or at the end.
    for number in range(reached, 0, -1):
        if slip := slip_in(lines[number - 1], is_at_fault=bool(place) and number == reached):
            problem = f"not valid TOML: {slip.advice}"
            return InputError(problem, file, number, lines[number - 1], slip.column)
    if place is None or int(place[1]) > len(lines):
        return InputError(f"not valid TOML: {message}", file)
    problem = f"not valid TOML: {message[: place.start()]}"
    return InputError(problem, file, reached, lines[reached - 1], int(place[2]) - 1)


def _line_of(message: str, lines: list[str]) -> int | None:
    """The one line that holds the first thing that a message quotes. TOML keeps no places."""
    quoted = re.search(r"'([^']+)'", message)
    pattern = rf"^[^#]*(?<![\w-]){re.escape(quoted[1])}(?![\w-])" if quoted else "$^"
    found = [number for number, line in enumerate(lines, 1) if re.search(pattern, line)]
    return found[0] if len(found) == 1 and quoted else None
