"""Parallel processes that leave Ctrl-C to the one that started them, and end when it does."""

import os
import signal
import threading
import time
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from typing import TypeVar

from acqsim.support.errors import AcqsimError

Result = TypeVar("Result")
_WATCH_SECONDS = 0.5


def worker_count(jobs: int, tasks: int) -> int:
    """`jobs` of 0 means one for each core."""
    if jobs < 0:
        raise AcqsimError(f"jobs must be 1 or more, or 0 for one on each core, not {jobs}")
    if not jobs:
        from joblib import cpu_count  # It is slow to import, and one job does without it.

        jobs = cpu_count()
    return max(1, min(jobs, tasks))


def in_processes(calls: Sequence[Callable[[], Result]], workers: int) -> Iterator[Result]:
    """The result of each call, as it finishes. Raises BrokenExecutor if a process dies."""
    from joblib import Parallel, delayed

    with _deaf_to_ctrl_c():
        parallel = Parallel(workers, "loky", return_as="generator_unordered", batch_size=1)
        results = parallel(delayed(_as_child_of)(os.getpid(), call) for call in calls)
    try:
        for result in results:  # noqa: UP028 (`yield from` would close it before the filter is set)
            yield result
    finally:
        # If the caller stops early it has its own message, and joblib's advice would bury that.
        with warnings.catch_warnings(action="ignore"):
            results.close()


def _as_child_of(parent: int, call: Callable[[], Result]) -> Result:
    if os.name == "posix" and os.getpid() != parent:
        _end_with(parent)
    return call()


@cache
def _end_with(parent: int) -> None:
    """A parent that is killed outright cannot stop its workers, so each watches for that."""

    def watch() -> None:
        while os.getppid() == parent:
            time.sleep(_WATCH_SECONDS)
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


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
