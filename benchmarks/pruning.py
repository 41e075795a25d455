"""What pruning costs against exact inference. Run: ACQSIM_DATA=FOLDER python benchmarks/pruning.py

Each measurement runs this file again in a fresh process, so that none inherits warm caches.
"""

import json
import math
import sys
import time
from statistics import mean

from measure import DATA, measure, print_table

import acqsim
from acqsim.learners.bayesian.inference.learning import Expectation
from acqsim.learners.bayesian.inference.search import bounded_forests, size_of
from acqsim.simulation.scoring import judge

EXACT = "prune_forests=false"
FORCED = "exact_constants=0"
TRACTABLE = "max_constants=11"
"""Larger forms are too slow for exact inference."""


def accuracy(learner, files):
    """Train on files 1..n and test on file n+1, for every n."""
    verdicts, training = [], 0.0
    for number, file in enumerate(files):
        if number:
            verdicts += [judge(learner, pair) for pair in file.pairs]
        start = time.process_time()
        for pair in file.pairs:
            if pair.meaning:
                learner.learn_one(pair.words, [pair.meaning])
        training += time.process_time() - start
    return {
        "Exact": f"{mean(verdict.exact for verdict in verdicts):.1%}",
        "With guessing": f"{mean(verdict.with_guessing for verdict in verdicts):.1%}",
        "P(SVO)": f"{learner.word_order()['SVO'].probability:.2f}",
        "CPU seconds of training": f"{training:.0f}",
    }


def kept(learner, files):
    """The share of the exact inside probability that a pruned forest has, as learning goes on."""
    grammar, settings = learner.grammar, learner.settings
    shares = []
    for words, form in [(p.words, p.meaning) for file in files for p in file.pairs if p.meaning]:
        # Forms of up to three constants lose nothing, and would flatter the figures.
        if max(3, settings.exact_constants) < size_of(form) <= settings.max_constants:
            (pruned,) = bounded_forests(grammar, words, [form])
            part, whole = (
                Expectation(grammar, words, {form: forest}, {})
                for forest in (pruned, grammar.forests.of(form))
            )
            if whole.beliefs:
                shares.append(math.exp(part.log_weight(form) - whole.log_weight(form)))
        learner.learn_one(words, [form])
    return f"{mean(shares):.1%}"


def measured(*arguments):
    return json.loads(measure(__file__, *arguments).output)


def compare():
    print_table(
        {"Corpus": f"{corpus}, files 1–{files}", "Forests": forests}
        | measured(corpus, files, "accuracy", *settings)
        for corpus, files, forests, *settings in [
            ("eve-pairs", 20, "Whole", EXACT),
            ("eve-pairs", 20, "Pruned", FORCED),
            ("adam-pairs", 5, "Whole", TRACTABLE, EXACT),
            ("adam-pairs", 5, "Pruned", TRACTABLE),
        ]
    )
    share = measured("eve-pairs", 20, "kept", FORCED)
    print(f"\nOn Eve a pruned forest keeps {share} of the inside probability on average.")


def run(corpus, files, task, *settings):
    learner = acqsim.make_learner(**dict(setting.split("=") for setting in settings))
    chosen = acqsim.read_corpus(DATA / corpus).files[: int(files)]
    print(json.dumps({"accuracy": accuracy, "kept": kept}[task](learner, chosen)))


if sys.argv[1:]:
    run(*sys.argv[1:])
else:
    compare()
