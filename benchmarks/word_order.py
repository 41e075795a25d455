"""How reliably the word order is found. Run: ACQSIM_DATA=FOLDER python benchmarks/word_order.py

Word order has local optima, so one run proves nothing. Name `eve` or `generated` to run only that.
"""

import sys

from measure import DATA, print_table

import acqsim
from acqsim.corpus.contexts import Uncertainty, shuffled
from acqsim.learners.protocol import ORDERS
from acqsim.simulation.feeding import feed
from acqsim.support.memory import rare_collections

SURE, EARLY = 0.9, 1000
SHUFFLES, SEEDS, UTTERANCES = range(1, 6), range(3), 1000


@rare_collections()
def learn(corpus, order, candidates, seed):
    """When P(order) first passed SURE, or None, and where it ended."""
    learner, first = acqsim.make_learner(), None
    for _ in feed(learner, corpus.files, Uncertainty(candidates), seed):
        if first is None:
            first = learner.utterances if learner.word_order()[order].probability > SURE else None
    return first, learner.word_order()[order].probability


def row(corpus, candidates, runs):
    good = sum(first is not None and first <= EARLY and last > SURE for first, last in runs)
    return {
        "Corpus": corpus,
        "Candidates": candidates,
        f"Past {SURE} by utterance {EARLY:,}, and at the end": f"{good} of {len(runs)}",
        "Lowest end": f"{min(last for _, last in runs):.3f}",
    }


def rows(parts):
    if "eve" in parts:
        eve = acqsim.read_corpus(DATA / "eve-pairs")
        for k in (1, 7):
            yield row("Eve", k, [learn(shuffled(eve, s), "SVO", k, s) for s in SHUFFLES])
    if "generated" in parts:
        corpora = {(o, s): acqsim.generate_corpus(o, UTTERANCES, s) for o in ORDERS for s in SEEDS}
        for k in (1, 7):
            yield row("Generated", k, [learn(c, o, k, s) for (o, s), c in corpora.items()])


print_table(rows(sys.argv[1:] or ["eve", "generated"]))
