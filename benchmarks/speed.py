"""The time and memory of whole commands, by stage, and beside those of the release.

Run: ACQSIM_DATA=FOLDER python benchmarks/speed.py [PART]... [--files N] [--alone]
"""

import argparse
import csv
import json
import re
import sys
import tempfile
import time
import zipfile
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from statistics import fmean
from typing import NamedTuple

from measure import DATA, print_table
from released import RELEASE, WORKING_TREE, measure_in, released

EVE, CHILDREN = "eve-chat-ud", "children.zip"
PAIR_CORPORA = "eve-pairs", "adam-pairs", "hagar-pairs"
SENTENCE = "you want more juice ?"

COMMAND = f"""\
import runpy
sys.path.append({str(Path(__file__).parent)!r})
import stages
stages.record_until_exit(sys.argv.pop(1))
runpy.run_module("acqsim", run_name="__main__")
"""
# Prints the words and the CPU time of each utterance, as the process ends.
TIMED = """\
import array, atexit, json, time
from acqsim.learners.protocol import Learner
lengths, times, learn_one = array.array("i"), array.array("d"), Learner.learn_one
def timed(learner, words, candidates):
    start = time.thread_time()
    lesson = learn_one(learner, words, candidates)
    times.append(time.thread_time() - start)
    lengths.append(len(words))
    return lesson
Learner.learn_one = timed
atexit.register(lambda: print(json.dumps([lengths.tolist(), times.tolist()])))
"""
WARM_UP = "acqsim.run(acqsim.generate_corpus(utterances=200), candidates=3)"
"""Compiling happens once after an install, so only the part `start` counts it."""
SAVE = """\
import logging
logging.disable()
files = sorted(pathlib.Path(sys.argv[1]).glob("*.cha"))
acqsim.save_model(acqsim.train(acqsim.read_corpus(*files[:-1][:4])), sys.argv[2])
for sentence in dict.fromkeys(pair.words for pair in acqsim.read_corpus(files[-1])):
    print(*sentence)
"""
PARSE = """\
learner = acqsim.load_model(sys.argv[1])
for line in pathlib.Path(sys.argv[2]).read_text("utf-8").splitlines():
    print([(p.meaning.order(), round(p.probability, 9)) for p in learner.parse(line.split())])
"""


class Job(NamedTuple):
    """What one command cost."""

    output: str
    seconds: float
    megabytes: float
    clock_seconds: float
    stages: dict[str, tuple[float, float]]
    """The CPU seconds of each, in all and in kernels."""
    written: Path


class Figure(NamedTuple):
    name: str
    value: float
    style: str = ",.1f"

    def __str__(self) -> str:
        return format(self.value, self.style)


@dataclass
class Side:
    """One version of acqsim, with a folder for what it writes."""

    tree: Path
    folder: Path
    most_files: int | None
    jobs: dict[str, Job] = field(default_factory=dict)
    is_warm: bool = False

    def python(self, code: str, *arguments: object) -> str:
        return measure_in(self.tree, code, *arguments).output

    def job(self, name: str, *arguments: object, first_use: bool = False, code: str = "") -> Job:
        """Runs a command once. One that ends in an option is given a place to write to."""
        if name in self.jobs:
            return self.jobs[name]
        print(f"{self.folder.name}: {name}", file=sys.stderr, flush=True)
        if not (first_use or self.is_warm):
            self.python(WARM_UP)
            self.is_warm = True
        own = Path(tempfile.mkdtemp(dir=self.folder))
        kernels = own / "kernels" if first_use else None
        ending = (own / "written", "--quiet") if str(arguments[-1]).startswith("--") else ()
        start = time.perf_counter()
        cost = measure_in(
            self.tree, code + COMMAND, own / "stages", *arguments, *ending, kernels=kernels
        )
        clock, stages = time.perf_counter() - start, json.loads((own / "stages").read_bytes())
        self.jobs[name] = Job(*cost, clock, stages, own / "written")
        return self.jobs[name]

    def corpus(self, name: str) -> Path:
        """The corpus, or a copy of its first files."""
        whole, part = DATA / name, self.folder / name
        if not whole.exists():
            sys.exit(f"{DATA} lacks {name}. ACQSIM_DATA names the folder of corpora.")
        if self.most_files is None:
            return whole
        files = _files_in(whole if whole.is_dir() else zipfile.Path(whole))
        part = part.with_suffix("")
        part.mkdir(exist_ok=True)
        for file in sorted(files, key=_in_natural_order)[: self.most_files]:
            (part / file.name).write_bytes(file.read_bytes())
        return part

    def four_levels(self) -> Job:
        return self.job(f"`run` on {EVE}", "run", self.corpus(EVE), "--jobs", 1, "--out")

    def model(self) -> tuple[Path, Path]:
        """A model of Eve's first files, and the sentences of her last."""
        model, sentences = self.folder / "eve.model", self.folder / "sentences.txt"
        if not model.exists():
            sentences.write_text(self.python(SAVE, self.corpus(EVE), model), "utf-8")
        return model, sentences


def _files_in(folder: Path | zipfile.Path) -> Iterator[Path | zipfile.Path]:
    for each in folder.iterdir():
        yield from _files_in(each) if each.is_dir() else [each]


def _in_natural_order(file: Path | zipfile.Path) -> str:
    return re.sub(r"\d+", lambda number: number[0].zfill(9), str(file))


def _costs(name: str, job: Job) -> Iterator[Figure]:
    yield Figure(f"{name}, CPU s", job.seconds)
    yield Figure(f"{name}, peak MB", job.megabytes, ",.0f")


def run(side: Side) -> Iterator[Figure]:
    yield from _costs(f"`run` on {EVE}, four levels", side.four_levels())


def train(side: Side) -> Iterator[Figure]:
    name, corpus = f"`train` on {CHILDREN}", side.corpus(CHILDREN)
    job = side.job(name, "train", corpus, "--child", "all", "--model", code=TIMED)
    yield from _costs(name, job)
    times = list(zip(*json.loads(job.output.splitlines()[-1]), strict=True))
    yield Figure("An utterance of it, ms", 1000 * fmean(spent for _, spent in times), ".2f")
    yield Figure("One in the last tenth, over one as long in the first", _slowing(times), ".2f")


def _slowing(times: list[tuple[int, float]]) -> float:
    """Each time in the last tenth is set against the mean for its length in the first."""
    tenth, at_first = len(times) // 10, defaultdict(list)
    for words, spent in times[:tenth]:
        at_first[words].append(spent)
    means = {words: fmean(each) for words, each in at_first.items()}
    last = [(spent, means[words]) for words, spent in times[-tenth:] if words in means]
    return sum(spent for spent, _ in last) / sum(mean for _, mean in last)


def start(side: Side) -> Iterator[Figure]:
    for name, arguments in {
        "First `run`, on the generated corpus": ("run", "--jobs", 1, "--out"),
        "First `parse`, of one sentence": ("parse", side.model()[0], SENTENCE),
    }.items():
        yield Figure(f"{name}, CPU s", side.job(name, *arguments, first_use=True).seconds)


def cores(side: Side) -> Iterator[Figure]:
    one = side.four_levels()
    two = side.job("two jobs", "run", side.corpus(EVE), "--jobs", 2, "--out")
    two.stages.clear()  # The workers are not sampled.
    yield Figure(f"`run` on {EVE} with two jobs, clock s", two.clock_seconds)
    yield Figure("That over the time of one job", two.clock_seconds / one.clock_seconds, ".2f")


def accuracy(side: Side) -> Iterator[Figure]:
    jobs = {EVE: side.four_levels()}
    for name in PAIR_CORPORA:
        flags = "--candidates", 1, "--jobs", 1, "--out"
        jobs[name] = side.job(f"`run` on {name}", "run", side.corpus(name), *flags)
    for name, job in jobs.items():
        with (job.written / "accuracy.csv").open(encoding="utf-8-sig", newline="") as table:
            rows = [row for row in csv.DictReader(table) if row["candidates"] == "1"]
        exact, pairs = (sum(int(row[column]) for row in rows) for column in ("exact", "pairs"))
        yield Figure(f"Exact parses of {name} at 1 candidate, %", 100 * exact / pairs)


PARTS = {part.__name__: part for part in (cores, run, train, start, accuracy)}
STORED = "stored"


def same_parses(release: Side, ours: Side) -> str:
    before, after = (side.python(PARSE, *release.model()).splitlines() for side in (release, ours))
    same = sum(old == new for old, new in zip(before, after, strict=True))
    return (
        f"A model that {RELEASE} saved gives the same meaning and probability as it did then to "
        f"{same:,} of {len(before):,} different sentences."
    )


def print_stages(side: Side) -> None:
    for name, job in side.jobs.items():
        if job.stages and not name.endswith(PAIR_CORPORA):
            whole = tuple(map(sum, zip(*job.stages.values(), strict=True)))
            print()
            print_table(
                {
                    name: stage,
                    "CPU s": f"{seconds:.1f}",
                    "Share": f"{seconds / whole[0]:.0%}",
                    "Of that, in compiled code": f"{compiled / seconds:.0%}",
                }
                for stage, (seconds, compiled) in (job.stages | {"All": whole}).items()
                if seconds >= 0.005 * whole[0]
            )


def compare(parts: list[str], ours: Side, release: Side | None) -> None:
    """The sides take turns, so that a change in the machine's load falls on both."""
    now: list[Figure] = []
    before: list[Figure] = []
    for part in [PARTS[name] for name in parts if name != STORED]:
        now += part(ours)
        before += part(release) if release and part is not cores else []
    print_table({"Measure": figure.name, "Value": figure} for figure in now)
    print_stages(ours)
    if release:
        print(f"\nBeside commit {RELEASE}:\n")
        print_table(
            {
                "Measure": new.name,
                RELEASE: old,
                "Now": new,
                "Ratio": f"{new.value / old.value:.2f}" if old.value else "",
            }
            for old in before
            for new in now
            if new.name == old.name
        )
        if STORED in parts:
            print(f"\n{same_parses(release, ours)}")
        print(f"\nThe stages of {RELEASE}:")
        print_stages(release)


def main() -> None:
    parser, names = argparse.ArgumentParser(description=__doc__.splitlines()[0]), [*PARTS, STORED]
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"{', '.join(names)}; default all")
    parser.add_argument("--files", type=int, metavar="N", help="use N files of each corpus")
    parser.add_argument("--alone", action="store_true", help="leave the release out")
    asked = parser.parse_args()
    if unknown := [name for name in asked.parts if name not in names]:
        parser.error(f"unknown part {unknown[0]!r}; choose from {', '.join(names)}")
    if asked.files is not None and asked.files < 2:
        parser.error("--files must be at least 2, so that a file is left to test on")
    if asked.alone and STORED in asked.parts:
        parser.error(f"{STORED} needs the release, so it cannot go with --alone")
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)

        def side(name: str, tree: Path) -> Side:
            (folder / name).mkdir()
            return Side(tree, folder / name, asked.files)

        release = None if asked.alone else side(RELEASE, released())
        compare(asked.parts or names, side("now", WORKING_TREE), release)


if __name__ == "__main__":
    main()
