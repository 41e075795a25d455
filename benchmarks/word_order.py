"""How reliably the word order is found. Run: ACQSIM_DATA=FOLDER python benchmarks/word_order.py

Word order has local optima, so one run proves nothing. Name `eve` or `generated` to run only that.
"""

import sys
from statistics import median

from measure import DATA

import acqsim
from acqsim.corpus.contexts import Uncertainty, shuffled
from acqsim.learners.protocol import ORDERS
from acqsim.study.training import feed

SURE, EARLY, EVERY = 0.9, 1000, 20
SHUFFLES, SEEDS, UTTERANCES = range(1, 11), range(5), 1000


def learn(corpus, order, candidates, seed):
    """When P(order) first passed SURE, or None, and where it ended."""
    learner, first = acqsim.make_learner(), None
    for _ in feed(learner, corpus.files, Uncertainty(candidates), seed):
        if first is None and learner.utterances % EVERY == 0:
            first = learner.utterances if learner.word_order()[order].probability > SURE else None
    return first, learner.word_order()[order].probability


def report(label, runs):
    good = sum(first is not None and first <= EARLY and last > SURE for first, last in runs)
    firsts = [first for first, _ in runs if first is not None] or [float("nan")]
    print(
        f"{label}: {good} of {len(runs)} runs pass {SURE} within {EARLY} utterances and end above;",
        f"median {median(firsts):.0f} and latest {max(firsts)} utterances;",
        f"lowest end {min(last for _, last in runs):.3f}",
        flush=True,
    )


parts = sys.argv[1:] or ["eve", "generated"]
if "eve" in parts:
    eve = acqsim.read_corpus(DATA / "eve-pairs")
    for k in (1, 3, 5, 7):
        report(f"Eve, {k} candidates", [learn(shuffled(eve, s), "SVO", k, s) for s in SHUFFLES])
if "generated" in parts:
    corpora = {(o, s): acqsim.generate_corpus(o, UTTERANCES, s) for o in ORDERS for s in SEEDS}
    for k in (1, 7):
        runs = {(order, s): learn(corpus, order, k, s) for (order, s), corpus in corpora.items()}
        report(f"Generated, {k} candidates", list(runs.values()))
        for (order, seed), (_, last) in runs.items():
            if last <= SURE:
                print(f"    {order}, seed {seed}, ends at {last:.3f}")
