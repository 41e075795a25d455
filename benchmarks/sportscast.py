"""The PCFG learners on generated sportscasts, with each game held out in turn.

Run: python benchmarks/sportscast.py [ORDER]... [SEED]...    (by default SVO, SOV and seed 0)
The corpus is generated, so these figures cannot be set against those published for RoboCup.
"""

import sys
import time
from itertools import product

import acqsim
from acqsim.corpus.knowledge import Knowledge
from acqsim.study.folds import HELD_OUT, cross_validation
from acqsim.study.scoring import judge_all

orders = [word for word in sys.argv[1:] if not word.isdigit()] or ["SVO", "SOV"]
seeds = [int(word) for word in sys.argv[1:] if word.isdigit()] or [0]
for order, seed, name in product(orders, seeds, ("nowo-pcfg", "wo-pcfg")):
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
    print(
        f"generated {order}, seed {seed}, {name}: {sum(right) / len(right):.1%} of {len(right)};",
        f"{sum(unseen)} of {len(unseen)} unseen meanings;",
        f"P({order}) {min(beliefs):.3f} to {max(beliefs):.3f};",
        f"slowest fold trains in {max(seconds):.1f} CPU s",
        flush=True,
    )
