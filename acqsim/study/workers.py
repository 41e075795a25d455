"""Parallel processes that leave Ctrl-C to the one that started them."""

import signal
import threading
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import TypeVar

from joblib import Parallel, delayed

Result = TypeVar("Result")


def in_processes(
    calls: Sequence[Callable[[], Result]], workers: int, *, ordered: bool
) -> Iterator[Result]:
    """The result of each call. Raises BrokenExecutor if a process dies."""
    kind = "generator" if ordered else "generator_unordered"
    with _deaf_to_ctrl_c():
        results = Parallel(workers, return_as=kind, batch_size=1)(delayed(c)() for c in calls)
    try:
        for result in results:  # noqa: UP028 (`yield from` would close it before the filter is set)
            yield result
    finally:
        # If the caller stops early it has its own message, and joblib's advice would bury that.
        with warnings.catch_warnings(action="ignore"):
            results.close()


@contextmanager
def _deaf_to_ctrl_c() -> Iterator[None]:
    """Processes that start meanwhile stay deaf, so none prints a traceback, even as it imports."""
    handler = signal.getsignal(signal.SIGINT)
    if handler is None or threading.current_thread() is not threading.main_thread():
        yield
        return
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, handler)
