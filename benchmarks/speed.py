"""The time and memory of learning from whole corpora, beside those of the release.

Run: ACQSIM_DATA=FOLDER python benchmarks/speed.py [CORPUS]...
Naming corpora runs only their jobs. The release is slow, so its results are kept in
results/released; delete that folder to measure them again. Each row says what its aim is.
"""

import json
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

import pandas as pd
from measure import DATA, Cost, print_table
from released import RELEASE, WORKING_TREE, measure_in, released

KEPT = WORKING_TREE / "results" / "released" / RELEASE
MOST_SLOWING = 1.5
COMMAND = """\
import runpy
runpy.run_module("acqsim", run_name="__main__")
"""
# Prints the words and the CPU time of each utterance, as the process ends.
TIMED = """\
import atexit, json, time
from acqsim.learners.protocol import Learner
times, learn_one = [], Learner.learn_one
def timed(learner, words, candidates):
    start = time.process_time()
    lesson = learn_one(learner, words, candidates)
    times.append((len(words), time.process_time() - start))
    return lesson
Learner.learn_one = timed
atexit.register(lambda: print(json.dumps(times)))
"""
SAVE = """\
import logging
logging.disable()
files = sorted(pathlib.Path(sys.argv[1]).glob("*.cha"))
acqsim.save_model(acqsim.train(acqsim.read_corpus(*files[:4])), sys.argv[2])
for sentence in dict.fromkeys(pair.words for pair in acqsim.read_corpus(*files[-2:])):
    print(*sentence)
"""
PARSE = """\
learner = acqsim.load_model(sys.argv[1])
for line in pathlib.Path(sys.argv[2]).read_text("utf-8").splitlines():
    print([(p.meaning.order(), round(p.probability, 9)) for p in learner.parse(line.split())])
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
            output = ("--model",) if self.command == "train" else ("--jobs", 1, "--out")
            command = [*self.command.split(), *["--corpus"] * self.command.startswith("experiment")]
            arguments = *command, DATA / self.corpus, *flags, *output, Path(folder) / "out"
            is_timed = tree == WORKING_TREE and self.command == "train"
            return measure_in(tree, TIMED * is_timed + COMMAND, *arguments, "--quiet")


_TWO_PARSERS = "--learner", "ubl", "--learner", "fubl"
JOBS = (
    Job("run", "eve-chat-ud", 0.2),
    Job("train", "children.zip", 0.2, ("--child", "all")),
    Job("run", "eve-pairs", 1.0),
    Job("experiment atis", "atis", 0.5, (*_TWO_PARSERS, "--split", "atis")),
)


def compile_kernels(tree: Path) -> None:
    """Compiling happens once after an install, and is no part of any job."""
    measure_in(tree, "acqsim.run(acqsim.generate_corpus(utterances=200), candidates=3)")


def released_cost(job: Job) -> Cost:
    path = KEPT / f"{job.command.split()[0]}-{job.corpus}.json"
    if not path.exists():
        with released() as tree:
            compile_kernels(tree)
            cost = job.cost_in(tree)
        KEPT.mkdir(parents=True, exist_ok=True)
        path.write_text(json.dumps(cost), "utf-8")
    return Cost(*json.loads(path.read_text("utf-8")))


def row(job: Job, before: Cost, after: Cost) -> dict[str, str]:
    return {
        "Job": f"`{job.command}` on {job.corpus}",
        f"CPU s, {RELEASE}": f"{before.seconds:,.0f}",
        "CPU s, now": f"{after.seconds:,.0f}",
        "Share": f"{after.seconds / before.seconds:.0%}",
        "Aim": f"{job.largest_share:.0%}",
        f"Peak MB, {RELEASE}": f"{before.megabytes:,.0f}",
        "Peak MB, now": f"{after.megabytes:,.0f}",
    }


def slowing(job: Job, cost: Cost) -> str:
    """Each utterance's time is set against the mean for its length in the first tenth."""
    times = pd.DataFrame(json.loads(cost.output.splitlines()[-1]), columns=["words", "seconds"])
    tenth = len(times) // 10
    times["at_first"] = times["words"].map(times[:tenth].groupby("words")["seconds"].mean())
    sums = [part.dropna().sum() for part in (times, times[-tenth:])]
    whole, last = (each["seconds"] / each["at_first"] for each in sums)
    return (
        f"An utterance of {job.corpus} takes {1000 * times['seconds'].mean():.1f} ms to learn "
        f"from. That is {whole:.2f} times as long as one of equal length takes in the first "
        f"tenth, and in the last tenth it is {last:.2f} times. The aim is at most {MOST_SLOWING}."
    )


def same_parses() -> str:
    model, sentences, parses = (KEPT / name for name in ("model", "sentences.txt", "parses.txt"))
    if not parses.exists():
        KEPT.mkdir(parents=True, exist_ok=True)
        with released() as tree:
            sentences.write_text(
                measure_in(tree, SAVE, DATA / "eve-chat-ud", model).output, "utf-8"
            )
            parses.write_text(measure_in(tree, PARSE, model, sentences).output, "utf-8")
    before = parses.read_text("utf-8").splitlines()
    after = measure_in(WORKING_TREE, PARSE, model, sentences).output.splitlines()
    same = sum(old == new for old, new in zip(before, after, strict=True))
    return (
        f"A model that {RELEASE} saved after four files of eve-chat-ud gives the same meaning "
        f"and probability as it did then to {same:,} of the {len(before):,} different sentences "
        "in the last two files."
    )


def main(corpora: list[str]) -> None:
    jobs = [job for job in JOBS if job.corpus in corpora or not corpora]
    if absent := [job.corpus for job in jobs if not (DATA / job.corpus).exists()]:
        sys.exit(f"{DATA} lacks {', '.join(absent)}. ACQSIM_DATA names the folder of corpora.")
    if len(jobs) < len(set(corpora)):
        sys.exit(f"Choose from: {', '.join(job.corpus for job in JOBS)}.")
    compile_kernels(WORKING_TREE)
    costs = {job: job.cost_in(WORKING_TREE) for job in jobs}
    print_table(row(job, released_cost(job), cost) for job, cost in costs.items())
    notes = [slowing(job, cost) for job, cost in costs.items() if job.command == "train"]
    for note in notes if corpora else [*notes, same_parses()]:
        print(f"\n{note}")


if __name__ == "__main__":
    main(sys.argv[1:])
