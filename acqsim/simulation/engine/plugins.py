"""Users' own code in a task: telling when it has changed, and taking it to another process."""

import ast
import hashlib
import pickle
import site
import sys
import sysconfig
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, fields, is_dataclass
from functools import partial
from importlib.util import find_spec
from pathlib import Path
from types import CodeType, FunctionType, MethodType, ModuleType
from typing import Any, NamedTuple

import cloudpickle

from acqsim.logic.terms import Term
from acqsim.support.errors import AcqsimError
from acqsim.support.registry import add_to_path, notice_new_modules

_PLAIN = (str, bytes, int, float, complex, type(None))
_LIBRARIES = [
    Path(folder).resolve()
    for folder in (
        sysconfig.get_path("stdlib"),
        *site.getsitepackages(),
        site.getusersitepackages(),
    )
]
_imported_as: dict[str, str] = {}
"""In a worker, the hash that each of a user's modules had when it was imported."""


class Source(NamedTuple):
    """A module or package at the top level."""

    name: str
    folder: str
    """The folder that it is imported from."""
    sha256: str


class Fingerprint(NamedTuple):
    digest: str = ""
    sources: tuple[Source, ...] = ()


def fingerprint(*things: object) -> Fingerprint:
    """Covers what is in memory, as in a notebook, and the files behind it with their imports.

    An installed package counts if one of `things` is or holds its code, but not if it is a
    library that such code calls.
    """
    digest, modules = hashlib.sha256(), set()
    # Objects are kept, so that no other takes over an id.
    waiting, seen = [(thing, False) for thing in things], dict[int, object]()
    while waiting:
        thing, is_called = waiting.pop()
        if isinstance(thing, _PLAIN):
            digest.update(ascii(thing).encode())
        elif id(thing) not in seen:
            seen[id(thing)] = thing
            is_code = isinstance(thing, type | FunctionType)
            waiting += [(part, is_called or is_code) for part in _parts(thing)]
            if is_code and not (_is_library(thing) if is_called else _is_fixed(thing)):
                modules.add(_package_of(thing))
    sources = _with_imports(modules)
    digest.update(ascii([(each.name, each.sha256) for each in sources]).encode())
    # A script is not imported by workers: what it defines is sent whole.
    return Fingerprint(digest.hexdigest(), tuple(s for s in sources if s.name != "__main__"))


@dataclass(frozen=True)
class Parcel:
    """Something to send to another process, which may have to find a user's modules first."""

    content: bytes
    sources: tuple[Source, ...]

    @classmethod
    def of(cls, thing: object, sources: tuple[Source, ...]) -> "Parcel":
        try:
            return cls(cloudpickle.dumps(thing), sources)
        except (pickle.PicklingError, TypeError) as error:
            raise AcqsimError(
                f"a learner or probe cannot be sent to another process ({error}); use one job"
            ) from error

    def open(self) -> Any:
        notice_new_modules()
        for source in self.sources:
            add_to_path(source.folder)
            here = _source(source.name)
            if here is None or here.sha256 != source.sha256:
                problem = "another version of" if here else "no"
                raise AcqsimError(
                    f"this worker has {problem} module {source.name}; install it on every machine"
                )
        # A worker outlives a sweep, and the user may have edited a module since.
        if any(_imported_as.get(s.name, s.sha256) != s.sha256 for s in self.sources):
            edited = {source.name for source in self.sources}
            for name in [name for name in sys.modules if name.partition(".")[0] in edited]:
                del sys.modules[name]
        _imported_as.update({source.name: source.sha256 for source in self.sources})
        return pickle.loads(self.content)


def _parts(thing: object) -> list[object]:
    """All that decides how `thing` behaves, short of acqsim and other libraries."""
    match thing:
        case Term():
            return [ascii(thing.order())]
        case Mapping():
            return ["{", *thing, *thing.values()]
        case list() | tuple():
            return [len(thing), type(thing), *thing]
        case set() | frozenset():
            return [*sorted(map(ascii, thing))]
        case ModuleType():
            return [thing.__name__]
        case partial():
            return [thing.func, thing.args, thing.keywords]
        case MethodType():
            return [thing.__func__, thing.__self__]
        case property():
            return [thing.fget]
        case staticmethod() | classmethod():
            return [thing.__func__]
        case CodeType():
            return [thing.co_code, thing.co_names, thing.co_consts]
        case type() | FunctionType() if _is_library(thing):
            return [thing.__module__, thing.__qualname__]
        case type():
            own = {k: v for k, v in vars(thing).items() if callable(v) or not _is_special(k)}
            return [thing.__qualname__, thing.__bases__, _worth_following(own, thing)]
        case FunctionType():
            used = {
                n: thing.__globals__[n] for n in _names(thing.__code__) if n in thing.__globals__
            }
            defaults = thing.__defaults__, thing.__kwdefaults__
            return [thing.__code__, defaults, _worth_following(used, thing), *_enclosed(thing)]
    kind = type(thing)
    if _is_ours(kind) and is_dataclass(thing):
        # Not its cached properties, which appear only once it has been used.
        return [kind, {field.name: getattr(thing, field.name) for field in fields(thing)}]
    if hasattr(thing, "__dict__") and (not _is_library(kind) or _is_ours(kind)):
        return [kind, vars(thing)]
    with suppress(Exception):
        return [
            kind if callable(thing) else None,
            getattr(thing, "__wrapped__", None) or pickle.dumps(thing),
        ]
    return [kind]


def _worth_following(values: dict[str, object], owner: type | FunctionType) -> dict[str, object]:
    """A file says what its lists and dicts start as; they then fill up with caches and counts."""
    has_file = hasattr(sys.modules.get(owner.__module__), "__file__")
    if not has_file or owner.__module__ == "__main__":
        return values
    return {k: v for k, v in values.items() if not isinstance(v, list | dict | set)}


def _is_special(attribute: str) -> bool:
    return attribute.startswith(("__", "_abc_"))


def _names(code: CodeType) -> Iterator[str]:
    yield from code.co_names
    for inner in code.co_consts:
        if isinstance(inner, CodeType):
            yield from _names(inner)


def _enclosed(function: FunctionType) -> Iterator[object]:
    for cell in function.__closure__ or ():
        with suppress(ValueError):  # it is still empty
            yield cell.cell_contents


def _is_ours(thing: object) -> bool:
    return _package_of(thing) == "acqsim"


def _package_of(thing: object) -> str:
    return (getattr(thing, "__module__", None) or "builtins").partition(".")[0]


def _is_fixed(thing: object) -> bool:
    """acqsim has a version of its own, and Python does not change."""
    return _is_ours(thing) or _package_of(thing) in sys.stdlib_module_names


def _is_library(thing: object) -> bool:
    file = getattr(sys.modules.get(_package_of(thing)), "__file__", None) or ""
    return _is_fixed(thing) or _is_installed(Path(file))


def _is_installed(path: Path) -> bool:
    return any(map(path.resolve().is_relative_to, _LIBRARIES))


def _with_imports(modules: set[str]) -> list[Source]:
    """The sources of `modules`, and of all that they import, apart from installed libraries."""
    found: dict[str, Source | None] = {}
    waiting = list(modules)
    while waiting:
        if (name := waiting.pop()) in found or name == "acqsim":
            continue
        is_own = name in modules or not any(map(_is_installed, _roots(name)))
        found[name] = _source(name) if is_own else None
        waiting += [each for file in (_files(name) if is_own else ()) for each in _imports(file)]
    return sorted(filter(None, found.values()))


def _source(name: str) -> Source | None:
    if not (files := _files(name)):
        return None
    digest = hashlib.sha256()
    for file in files:
        digest.update(file.read_bytes().replace(b"\r\n", b"\n"))
    return Source(name, str(_roots(name)[0].parent), digest.hexdigest())


def _roots(name: str) -> list[Path]:
    """A module's file, or a package's folders. Nothing is imported."""
    if module := sys.modules.get(name):
        places = getattr(module, "__path__", None) or [getattr(module, "__file__", None)]
    elif spec := find_spec(name):
        places = spec.submodule_search_locations or [spec.origin]
    else:
        return []
    return [*dict.fromkeys(Path(at).resolve() for at in places if at and Path(at).exists())]


def _files(name: str) -> list[Path]:
    roots = _roots(name)
    return [f for root in roots for f in (sorted(root.rglob("*.py")) if root.is_dir() else [root])]


def _imports(file: Path) -> Iterator[str]:
    with suppress(SyntaxError, ValueError):
        for node in ast.walk(ast.parse(file.read_bytes())):
            if isinstance(node, ast.Import):
                yield from (alias.name.partition(".")[0] for alias in node.names)
            elif isinstance(node, ast.ImportFrom) and node.module and not node.level:
                yield node.module.partition(".")[0]
