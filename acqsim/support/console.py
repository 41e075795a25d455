"""Tables and progress bars for a terminal. Users' words are never read as terminal codes."""

from __future__ import annotations

import logging
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import pandas as pd
    from rich.progress import Progress

WANTS_BARS: ContextVar[bool | None] = ContextVar("wants_bars", default=None)
"""What the command line says, for long work that is too deep to be told by an argument."""
_SHOWN_BAR: ContextVar[Progress | None] = ContextVar("shown_bar", default=None)


def bars_are_wanted() -> bool:
    wanted = WANTS_BARS.get()
    return bool(sys.stderr and sys.stderr.isatty()) if wanted is None else wanted


def printable(text: str) -> str:
    return "".join(c if c.isprintable() or c == "\n" else ascii(c)[1:-1] for c in text)


def print_table(table: pd.DataFrame, title: str = "", shares: Sequence[str] = ()) -> None:
    """`shares` are the columns to show as percentages."""

    def cell(column: str, value: object) -> str:
        if not isinstance(value, float):
            return printable(str(value))
        return f"{value:.1%}" if column in shares else f"{value:.3f}"

    columns = []
    for name in table.columns:
        values = zip(table[name].tolist(), table[name].isna(), strict=True)
        cells = [name, *["" if is_missing else cell(name, value) for value, is_missing in values]]
        pad = str.rjust if table[name].dtype.kind in "iuf" else str.ljust
        width = max(map(len, cells))
        columns.append([pad(text, width) for text in cells])
    if title:
        print(title)
    for row in zip(*columns, strict=True):
        print("  ".join(row).rstrip())


@contextmanager
def muted(name: str) -> Iterator[None]:
    """No warnings from this package or module, for input that is read twice."""
    logger = logging.getLogger(name)
    before = logger.level
    logger.setLevel(logging.ERROR)
    try:
        yield
    finally:
        logger.setLevel(before)


@contextmanager
def progress_bar(label: str, total: int, shown: bool) -> Iterator[Callable[[int], None]]:
    """Yields a function that advances a bar on standard error."""
    # Every command imports this module, and most show no bar.
    from rich.console import Console
    from rich.progress import MofNCompleteColumn, Progress, TimeElapsedColumn

    columns = *Progress.get_default_columns()[:3], MofNCompleteColumn(), TimeElapsedColumn()
    console = Console(stderr=True)
    with Progress(*columns, console=console, disable=not shown, redirect_stdout=False) as bar:
        task = bar.add_task(label, total=total)
        token = _SHOWN_BAR.set(bar if shown else None)
        try:
            yield lambda steps: bar.advance(task, steps)
        finally:
            _SHOWN_BAR.reset(token)


@contextmanager
def busy_with(label: str) -> Iterator[None]:
    """Meanwhile a terminal shows a line, if it shows a bar or the command line wants one."""
    if bar := _SHOWN_BAR.get():
        task = bar.add_task(label, total=None)
        try:
            yield
        finally:
            bar.remove_task(task)
    elif WANTS_BARS.get() and sys.stderr and sys.stderr.isatty():
        print(label, end="\r", file=sys.stderr, flush=True)
        try:
            yield
        finally:
            print(" " * len(label), end="\r", file=sys.stderr, flush=True)
    else:
        yield
