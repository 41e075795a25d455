"""Doing tasks here, in parallel processes, or on a Dask cluster. Outcomes come as they finish."""

import pickle
from collections.abc import Iterator, Sequence
from concurrent.futures import BrokenExecutor
from functools import partial

from acqsim.errors import AcqsimError, missing_extra
from acqsim.study.experiment.tasks import DataByPart, Outcome, Task, perform
from acqsim.study.run import worker_count
from acqsim.study.workers import in_processes

_CONNECT_SECONDS = 15


def on_this_machine(tasks: Sequence[Task], data: DataByPart, jobs: int) -> Iterator[Outcome]:
    workers = worker_count(jobs, len(tasks))
    if workers == 1:
        yield from (perform(task, data[task.run.part]) for task in tasks)
        return
    pending = {task.key: task for task in tasks}
    try:
        for outcome in _in_processes(tasks, data, workers):
            del pending[outcome.key]
            yield outcome
    except BrokenExecutor:
        # A process died, perhaps out of memory. One at a time, only the culprit fails.
        for task in pending.values():
            try:
                yield from _in_processes([task], data, workers)
            except BrokenExecutor:
                yield Outcome(task.key, failure="its process was killed")


def _in_processes(tasks: Sequence[Task], data: DataByPart, workers: int) -> Iterator[Outcome]:
    calls = [partial(perform, task, data[task.run.part]) for task in tasks]
    return in_processes(calls, workers, ordered=False)


def on_cluster(tasks: Sequence[Task], data: DataByPart, scheduler: str) -> Iterator[Outcome]:
    """The data go to the workers and the tables come back, so they need no shared disk."""
    try:
        from distributed import Client, as_completed
    except ImportError:
        raise missing_extra("--scheduler", "dask") from None
    try:
        client = Client(scheduler, timeout=_CONNECT_SECONDS)
    except (OSError, ValueError) as error:
        raise AcqsimError(f"cannot reach a Dask scheduler at {scheduler}: {error}") from error
    with client:
        # As bytes, since Dask would take the tuples apart and hash every term.
        sent = {part: client.submit(bytes, pickle.dumps(data[part]), pure=False) for part in data}
        keys = {
            client.submit(_perform, pickle.dumps(t), sent[t.run.part], pure=False): t.key
            for t in tasks
        }
        for future in as_completed(keys):
            try:
                yield future.result()
            except Exception as error:
                yield Outcome(keys[future], failure=f"{type(error).__name__}: {error}")


def _perform(task: bytes, data: bytes) -> Outcome:
    return perform(pickle.loads(task), pickle.loads(data))
