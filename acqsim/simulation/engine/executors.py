"""Doing tasks here, in parallel processes, or on a Dask cluster. Outcomes come as they finish."""

import pickle
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import BrokenExecutor
from functools import partial
from typing import NamedTuple

from acqsim.corpus.pairs import Corpus
from acqsim.simulation.engine.cluster import as_finished, connected
from acqsim.simulation.engine.plugins import Parcel
from acqsim.simulation.engine.tasks import Data, DataByPart, Task, perform, perform_together
from acqsim.simulation.engine.workers import in_processes, worker_count
from acqsim.simulation.results import Tables
from acqsim.support.errors import AcqsimError

_KILLED = "its process was killed"
_TRY_FEWER = "a process was killed, perhaps for lack of memory; try fewer jobs"


class Outcome(NamedTuple):
    number: int
    """The task's place in the list."""
    tables: Tables
    failure: str = ""


def on_this_machine(
    tasks: Sequence[Task],
    data: DataByPart,
    jobs: int,
    *,
    tolerant: bool,
    on_utterance: Callable[[], object] = lambda: None,
) -> Iterator[Outcome]:
    """If `tolerant`, a failure is an outcome and the other tasks go on; otherwise it is raised.

    `on_utterance` is called only by tasks that are done in this process.
    """
    workers = worker_count(jobs, len(tasks))
    if workers == 1:
        for number, task in enumerate(tasks):
            yield _attempt(number, task, data[task.run.part], tolerant, on_utterance)
        return
    calls = {
        number: partial(_attempt, number, _parcel(task), data[task.run.part], tolerant)
        for number, task in enumerate(tasks)
    }
    try:
        for outcome in in_processes(list(calls.values()), workers):
            del calls[outcome.number]
            yield outcome
    except BrokenExecutor as error:
        if not tolerant:
            raise AcqsimError(_TRY_FEWER) from error
        # One at a time, only the culprit fails.
        for number, call in calls.items():
            try:
                yield from in_processes([call], workers)
            except BrokenExecutor:
                yield Outcome(number, {}, _KILLED)


def in_groups(
    tasks: Sequence[Task], groups: Sequence[Sequence[int]], corpus: Corpus, workers: int
) -> Iterator[Outcome]:
    """Each group of tasks, given by number, runs abreast in a process. A failure is raised."""
    calls = [partial(_together, {n: _parcel(tasks[n]) for n in own}, corpus) for own in groups]
    try:
        for outcomes in in_processes(calls, workers):
            yield from outcomes
    except BrokenExecutor as error:
        raise AcqsimError(_TRY_FEWER) from error


def _together(parcels: dict[int, Parcel], corpus: Corpus) -> list[Outcome]:
    tables = perform_together([parcel.open() for parcel in parcels.values()], corpus)
    return [Outcome(*each) for each in zip(parcels, tables, strict=True)]


def on_cluster(tasks: Sequence[Task], data: DataByPart, scheduler: str) -> Iterator[Outcome]:
    """The data go to the workers and the tables come back, so they need no shared disk."""
    with connected(scheduler) as client:
        # As bytes, since Dask would take the tuples apart and hash every term.
        sent = {part: client.submit(bytes, pickle.dumps(data[part]), pure=False) for part in data}
        numbers = {
            client.submit(_attempt_sent, n, _parcel(t), sent[t.run.part], pure=False): n
            for n, t in enumerate(tasks)
        }
        for future in as_finished(client, numbers):
            try:
                yield future.result()
            except Exception as error:
                yield _failure(numbers[future], error)


def _attempt(
    number: int,
    task: Task | Parcel,
    data: Data,
    tolerant: bool,
    on_utterance: Callable[[], object] = lambda: None,
) -> Outcome:
    try:
        opened = task.open() if isinstance(task, Parcel) else task
        return Outcome(number, perform(opened, data, on_utterance))
    except Exception as error:
        if not tolerant:
            raise
        return _failure(number, error)


def _attempt_sent(number: int, task: Parcel, data: bytes) -> Outcome:
    return _attempt(number, task, pickle.loads(data), tolerant=True)


def _parcel(task: Task) -> Parcel:
    return Parcel.of(task, task.plugins.sources)


def _failure(number: int, error: Exception) -> Outcome:
    return Outcome(number, {}, f"{type(error).__name__}: {error}")
