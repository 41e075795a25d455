"""Which files the present command or call has read, so that it never writes over one."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path

_INPUTS: ContextVar[set[Path] | None] = ContextVar("inputs", default=None)


@contextmanager
def noting_inputs() -> Iterator[None]:
    """Around, or as a decorator of, whatever both reads and writes. An inner one adds nothing."""
    outer = _INPUTS.get()
    token = _INPUTS.set(set() if outer is None else outer)
    try:
        yield
    finally:
        _INPUTS.reset(token)


def note_input(*paths: str | Path | None) -> None:
    if (inputs := _INPUTS.get()) is not None:
        # Path's own expanduser fails on ~name.
        inputs.update(Path(os.path.expanduser(p)).absolute() for p in paths if p)  # noqa: PTH111


def is_input(path: Path) -> bool:
    """By any spelling, and through any link."""
    return any(_is_same(path, each) for each in _INPUTS.get() or ())


def _is_same(first: Path, second: Path) -> bool:
    try:
        return first.samefile(second)
    except (OSError, ValueError):
        return False
