"""The default learner's own costs. Run: ACQSIM_DATA=FOLDER python benchmarks/online.py

These leave out start-up and reading, which benchmarks/eve.py counts. Each job gets a fresh process.
"""

import sys
import time

from measure import DATA, measure

import acqsim
from acqsim.corpus.contexts import Uncertainty
from acqsim.memory import rare_collections
from acqsim.study.training import feed


def seconds_to_train(corpus, candidates=1):
    start = time.process_time()
    acqsim.train(corpus, candidates=candidates)
    return time.process_time() - start


def training():
    eve = acqsim.read_corpus(DATA / "eve-pairs")
    print(f"1 candidate, compiling shapes: {seconds_to_train(eve):.1f} CPU s")
    for candidates in (1, 7):
        print(
            f"{candidates} candidates, shapes kept: {seconds_to_train(eve, candidates):.1f} CPU s"
        )


@rare_collections()
def parsing():
    """Every sentence of each file, repeats too, before that file is learnt from."""
    eve, learner = acqsim.read_corpus(DATA / "eve-pairs"), acqsim.make_learner()
    seconds = sentences = 0
    for file in eve.files:
        start = time.process_time()
        for pair in file.pairs if learner.utterances else ():
            learner.parse(pair.words)
            sentences += 1
        seconds += time.process_time() - start
        for _ in feed(learner, [file], Uncertainty(), seed=0):
            pass
    print(f"{1000 * seconds / sentences:.2f} CPU ms for each of {sentences} sentences")


def scaling(utterances):
    seconds = seconds_to_train(acqsim.generate_corpus(utterances=int(utterances)))
    print(f"{1000 * seconds / int(utterances):.2f} CPU ms an utterance")


if sys.argv[1:]:
    {"training": training, "parsing": parsing, "scaling": scaling}[sys.argv[1]](*sys.argv[2:])
else:
    measure("training on Eve", __file__, "training")
    measure("parsing Eve", __file__, "parsing")
    for count in (5_000, 50_000):
        measure(f"{count:,} generated utterances", __file__, "scaling", count)
