"""The PCFG learners on generated sportscasts, with each game held out in turn.

Run: python benchmarks/sportscast.py [ORDER]... [SEED]...    (by default SVO, SOV and seed 0)
The corpus is generated, so these figures cannot be set against those published for RoboCup.
"""

import sys
import time
from itertools import product

from measure import print_table

import acqsim
from acqsim.corpus.knowledge import Knowledge
from acqsim.simulation.folds import HELD_OUT, cross_validation
from acqsim.simulation.scoring import judge_all


def row(order, seed, name):
    corpus = acqsim.generate_corpus(order, seed=seed, domain="sportscast")
    right, unseen, beliefs, seconds = [], [], [], []
    for fold in cross_validation(corpus, 4, Knowledge()):
        start = time.process_time()
        learner = acqsim.train(fold.train, name)
        seconds.append(time.process_time() - start)
        beliefs.append(learner.word_order()[order].probability)
        seen = {form for pair in fold.train for form in pair.meanings[pair.withheld :]}
        tests = list(fold.tests[HELD_OUT])
        for pair, verdict in zip(tests, judge_all(learner, tests), strict=True):
            right.append(verdict.exact)
            unseen += [verdict.exact] * (pair.meaning not in seen)
    return {
        "Generated order": order,
        "Seed": seed,
        "Learner": f"`{name}`",
        "Exact": f"{sum(right) / len(right):.1%}",
        "Unseen meanings right": f"{sum(unseen)} of {len(unseen)}",
        "P(true order), lowest fold": f"{min(beliefs):.3f}",
        "CPU seconds, slowest fold": f"{max(seconds):.1f}",
    }


orders = [word for word in sys.argv[1:] if not word.isdigit()] or ["SVO", "SOV"]
seeds = [int(word) for word in sys.argv[1:] if word.isdigit()] or [0]
row(orders[0], seeds[0], "nowo-pcfg")  # the first use compiles, which is no part of training
print_table(row(*each) for each in product(orders, seeds, ("nowo-pcfg", "wo-pcfg")))
