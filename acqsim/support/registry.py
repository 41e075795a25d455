"""Learners, probes and studies by name. Shipped ones and users' own come through this one door."""

import os
import re
import sys
import threading
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from importlib import import_module, invalidate_caches
from importlib.metadata import entry_points
from pathlib import Path
from typing import Generic, TypeVar

from acqsim.support.errors import AcqsimError, unknown

Item = TypeVar("Item")
_looking_again = threading.Lock()
_FOLDERS: ContextVar[tuple[str, ...]] = ContextVar("folders", default=())
_REFERENCE = re.compile(r"[^\W\d][\w.]*:[^\W\d][\w.]*")


@dataclass(frozen=True)
class Registry(Generic[Item]):
    """A name is a shipped one, that of an installed entry point, or else MODULE:NAME."""

    kind: str
    group: str
    """The group of entry points."""
    shipped: Mapping[str, object]
    """Each is the thing itself, or MODULE:NAME if it is to be imported only when it is used."""
    adopt: Callable[[str, object], Item]
    """Checks what a name stands for, and puts it in the form that acqsim works with."""

    def installed(self) -> dict[str, list[str]]:
        """What each entry point's name refers to. Nothing is imported to find out."""
        found: dict[str, list[str]] = {}
        for module, attribute, name in sorted(
            {(point.module, point.attr, point.name) for point in entry_points(group=self.group)}
        ):
            found.setdefault(name, []).append(f"{module}:{attribute}")
        return found

    def names(self) -> list[str]:
        return list(dict.fromkeys([*self.shipped, *self.installed()]))

    def __contains__(self, name: str) -> bool:
        """Whether it is shipped or installed. Stored files may load only such a name."""
        return name in self.shipped or name in self.installed()

    def __getitem__(self, name: str) -> Item:
        target = self.shipped[name] if name in self.shipped else self._reference(name)
        return self.adopt(name, _imported(target, self.kind) if isinstance(target, str) else target)

    def _reference(self, name: str) -> str:
        if is_reference(name):
            return name
        references = self.installed().get(name)
        if not references:
            hint = " One of your own is named as MODULE:NAME, such as my_module:Mine."
            raise AcqsimError(f"{unknown(self.kind, name, self.names())}{hint}")
        if len(references) > 1:
            raise AcqsimError(
                f"several installed packages have a {self.kind} called {name!r}; "
                f"name one of {', '.join(references)}"
            )
        return references[0]


def is_reference(name: str) -> bool:
    return bool(_REFERENCE.fullmatch(name))


@contextmanager
def looking_in(*folders: str | Path) -> Iterator[None]:
    """Meanwhile, a user's modules are also sought in these folders."""
    token = _FOLDERS.set((*map(str, folders), *_FOLDERS.get()))
    try:
        yield
    finally:
        _FOLDERS.reset(token)


def beside_the_file(path: str) -> Path:
    """A path that an experiment file names, while that file is being read."""
    return Path(*_FOLDERS.get()[:1], os.path.expanduser(path))  # noqa: PTH111 (Path's fails on ~name)


def add_to_path(folder: str | Path) -> None:
    """It comes last, so that it hides no library."""
    if (path := str(Path(folder).resolve())) not in sys.path:
        sys.path.append(path)


def notice_new_modules() -> None:
    """Python's own function may fail if two threads call it at once."""
    with _looking_again:
        invalidate_caches()


def _imported(reference: str, kind: str) -> object:
    module, _, path = reference.partition(":")
    top = module.partition(".")[0]
    if top != "acqsim":
        notice_new_modules()
        for folder in map(Path, (*_FOLDERS.get(), ".")):
            if (folder / f"{top}.py").is_file() or (folder / top).is_dir():
                add_to_path(folder)
    try:
        found: object = import_module(module)
    except Exception as error:
        problem = f"{type(error).__name__}: {error}"
        if isinstance(error, ModuleNotFoundError) and f"{module}.".startswith(f"{error.name}."):
            problem = f"there is no module {module!r} in this folder or among those installed"
            problem += "; leave out the .py" * module.endswith(".py")
        raise AcqsimError(f"cannot import the {kind} {reference}: {problem}") from error
    for name in path.split("."):
        if not hasattr(found, name):
            public = [each for each in dir(found) if not each.startswith("_")]
            raise unknown(f"{kind} in {getattr(found, '__file__', module)}:", name, public)
        found = getattr(found, name)
    return found
