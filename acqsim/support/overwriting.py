"""The one check of what output may replace. `atomic_writer` and `replace_files` both make it."""

import os
from collections.abc import Callable, Iterable
from itertools import count
from pathlib import Path
from typing import NamedTuple

from acqsim.support.errors import AcqsimError
from acqsim.support.inputs import is_input

_OPENING_BYTES = 2048


class OverwriteError(AcqsimError):
    """Output would replace a file that must be kept."""


class Kind(NamedTuple):
    """A kind of output, which may replace only an earlier one of its kind."""

    name: str
    """For messages, as in "a model"."""
    recognises: Callable[[Path], bool]
    """Whether acqsim wrote this file as such. It may raise OSError."""


NEW = Kind("a file", lambda path: False)
"""Output that replaces nothing."""


def check_replaceable(paths: Iterable[Path], kind: Kind) -> None:
    """Call it before long work too, with whatever paths are known by then."""
    for path in paths:
        if reason := reason_to_keep(path, kind):
            raise OverwriteError(f"cannot write {path}: {reason}")


def reason_to_keep(path: Path, kind: Kind) -> str:
    """Empty if there is no such file, or if it may be replaced or removed."""
    if not os.path.lexists(path):
        return ""
    try:
        if path.is_dir():
            return "a folder has that name"
        if is_input(path):
            return "it is input, and output never replaces input; write elsewhere"
        if path.is_file() and (path.stat().st_size == 0 or kind.recognises(path)):
            return ""
    except OSError as error:
        return f"it exists and cannot be read ({error.strerror or error})"
    return f"it exists, and is not {kind.name} that acqsim wrote; move it, or write elsewhere"


def opening(path: Path) -> bytes:
    """The start of a file, where its marks are. Git or an editor may have changed its line ends."""
    with path.open("rb") as file:
        return file.read(_OPENING_BYTES).removeprefix(b"\xef\xbb\xbf").replace(b"\r\n", b"\n")


def free_path(path: Path) -> Path:
    """A path beside this one that nothing has, for finished work whose own path is taken."""
    numbered = (path.with_name(f"{path.stem}-{number}{path.suffix}") for number in count(2))
    return next(each for each in numbered if not os.path.lexists(each))
