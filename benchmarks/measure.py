"""Run a piece of work in a fresh process, say what it cost, and print tables as Markdown."""

import os
import subprocess
import sys
import time
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import NamedTuple

DATA = Path(os.environ.get("ACQSIM_DATA", "corpora")).absolute()


class Cost(NamedTuple):
    output: str
    seconds: float
    """Of CPU time, with start-up and imports. On Windows, by the clock."""
    megabytes: float
    """At the peak. Not known on Windows."""


def measure(*arguments: object, environment: Mapping[str, str] | None = None) -> Cost:
    """Run Python with `arguments`."""
    command, start = [sys.executable, *map(str, arguments)], time.perf_counter()
    variables = {**os.environ, "PYTHONIOENCODING": "utf-8", **(environment or {})}
    with subprocess.Popen(command, stdout=subprocess.PIPE, encoding="utf-8", env=variables) as job:
        output = job.stdout.read() if job.stdout else ""
        if hasattr(os, "wait4"):
            _, job.returncode, usage = os.wait4(job.pid, 0)
            unit = 2**20 if sys.platform == "darwin" else 2**10
            cost = Cost(output, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / unit)
        else:
            cost = Cost(output, time.perf_counter() - start, float("nan"))
    if job.returncode:
        raise RuntimeError(f"{' '.join(command)} failed:\n{output}")
    return cost


def print_table(rows: Iterable[Mapping[str, object]]) -> None:
    """Each row is shown as soon as it is measured. The keys of the first are the headings."""
    for number, row in enumerate(rows):
        if not number:
            print(f"| {' | '.join(row)} |\n{'|---' * len(row)}|")
        print(f"| {' | '.join(map(str, row.values()))} |", flush=True)
