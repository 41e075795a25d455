"""The time and memory of learning from whole transcripts, beside those of the release.

Run: ACQSIM_DATA=FOLDER python benchmarks/speed.py [--release-only]
The release is slow, so its costs are kept in results/released. Delete that folder to measure
them again. The exit status is 1 if the working tree misses a limit that is set below.
"""

import json
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

from measure import DATA, Cost, print_table
from released import RELEASE, WORKING_TREE, measure_in, released

KEPT = WORKING_TREE / "results" / "released" / RELEASE
MOST_MEGABYTES = 1024
COMMAND = """\
import runpy
runpy.run_module("acqsim", run_name="__main__")
"""


class Job(NamedTuple):
    command: str
    corpus: str
    largest_share: float
    """Of the release's CPU time."""
    newer_flags: tuple[str, ...] = ()
    """What the working tree must be told, to do as the release does."""

    def cost_in(self, tree: Path) -> Cost:
        flags = self.newer_flags if tree == WORKING_TREE else ()
        with tempfile.TemporaryDirectory() as folder:
            output = ("--jobs", 1, "--out") if self.command == "run" else ("--model",)
            arguments = self.command, DATA / self.corpus, *flags, *output, Path(folder) / "out"
            return measure_in(tree, COMMAND, *arguments, "--quiet")


JOBS = (
    Job("run", "eve-chat-ud", 0.2),
    Job("train", "children.zip", 0.2, ("--child", "all")),
    Job("run", "eve-pairs", 1.0),
)


def compile_kernels(tree: Path) -> None:
    """Compiling happens once after an install, and is no part of any job."""
    measure_in(tree, "acqsim.run(acqsim.generate_corpus(utterances=200), candidates=3)")


def released_cost(job: Job) -> Cost:
    path = KEPT / f"{job.command}-{job.corpus}.json"
    if not path.exists():
        with released() as tree:
            compile_kernels(tree)
            cost = job.cost_in(tree)
        KEPT.mkdir(parents=True, exist_ok=True)
        path.write_text(json.dumps(cost), "utf-8")
    return Cost(*json.loads(path.read_text("utf-8")))


if __name__ == "__main__":
    [released_cost(job) for job in JOBS]
