"""Time and memory of the default learner. Run: ACQSIM_DATA=FOLDER python benchmarks/online.py

Each job runs this file again in a fresh process, so that none inherits warm caches.
"""

import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from measure import DATA, Cost, measure, print_table

import acqsim
from acqsim.corpus.contexts import Uncertainty
from acqsim.corpus.pairs import Corpus
from acqsim.simulation.feeding import feed
from acqsim.support.memory import rare_collections

EVE = DATA / "eve-pairs"


def seconds_to_train(corpus: Corpus, candidates: int = 1) -> float:
    start = time.process_time()
    acqsim.train(corpus, candidates=candidates)
    return time.process_time() - start


def training(candidates: str) -> str:
    eve = acqsim.read_corpus(EVE)
    seconds_to_train(eve)
    return f"{seconds_to_train(eve, int(candidates)):.1f} s"


@rare_collections()
def parsing() -> str:
    """Every sentence of each file, repeats too, before that file is learnt from."""
    eve, learner = acqsim.read_corpus(EVE), acqsim.make_learner()
    seconds = sentences = 0.0
    for file in eve.files:
        start = time.process_time()
        for pair in file.pairs if learner.utterances else ():
            learner.parse(pair.words)
            sentences += 1
        seconds += time.process_time() - start
        for _ in feed(learner, [file], Uncertainty(), seed=0):
            pass
    return f"{1000 * seconds / sentences:.2f} ms"


def scaling(utterances: str) -> str:
    seconds = seconds_to_train(acqsim.generate_corpus(utterances=int(utterances)))
    return f"{1000 * seconds / int(utterances):.2f} ms"


def row(job: str, cost: Cost, whole: bool = False) -> dict[str, str]:
    time = f"{cost.seconds:.1f} s" if whole else cost.output.strip()
    return {"Job": job, "CPU time": time, "Peak MB": f"{cost.megabytes:,.0f}"}


def rows(scratch: Path) -> Iterator[dict[str, str]]:
    kernels = {"NUMBA_CACHE_DIR": str(scratch / "kernels")}
    command = ("-m", "acqsim", "train", EVE, "--model", scratch / "model", "--quiet")
    for job in ("on first use, compiling kernels and shapes", "later, compiling shapes"):
        yield row(f"`acqsim train` on Eve, {job}", measure(*command, environment=kernels), True)
    for count in (1, 7):
        job = f"Training on Eve with shapes compiled, {count} candidate{'s' * (count > 1)}"
        yield row(job, measure(__file__, "training", count, environment=kernels))
    yield row("Parsing a sentence of Eve", measure(__file__, "parsing"))
    for count in (5_000, 50_000):
        job = f"Learning from an utterance, over {count:,} generated ones"
        yield row(job, measure(__file__, "scaling", count, environment=kernels))


if sys.argv[1:]:
    print(
        {"training": training, "parsing": parsing, "scaling": scaling}[sys.argv[1]](*sys.argv[2:])
    )
else:
    with tempfile.TemporaryDirectory() as folder:
        print_table(rows(Path(folder)))
