"""What pruning costs against exact inference. Run: ACQSIM_DATA=FOLDER python benchmarks/pruning.py

Each measurement runs this file again in a fresh process, so that none inherits warm caches.
"""

import sys
import time
from statistics import mean, median

from measure import DATA, measure

import acqsim
from acqsim.learners.bayesian.expectation import expect
from acqsim.learners.bayesian.guidance import bounded_forests, size_of
from acqsim.study.scoring import judge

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
    print(
        f"exact {mean(verdict.exact for verdict in verdicts):.1%},",
        f"with guessing {mean(verdict.with_guessing for verdict in verdicts):.1%}",
        f"of {len(verdicts)}; P(SVO) {learner.word_order()['SVO'].probability:.2f};",
        f"training {training:.1f} CPU s",
    )


def kept(learner, files):
    """The share of the exact inside probability that a pruned forest has, as learning goes on."""
    model, forests, settings = learner._model, learner._forests, learner.settings
    shares, edges = [], []
    for words, form in [(p.words, p.meaning) for file in files for p in file.pairs if p.meaning]:
        # Forms of up to three constants lose nothing, and would flatter the figures.
        if max(3, settings.exact_constants) < size_of(form) <= settings.max_constants:
            (pruned,) = bounded_forests(model, learner._lexicon, forests, words, [form])
            exact = forests.of(form)
            of_pruned, of_exact = expect(model, words, [pruned, exact]).posterior
            if of_exact:
                shares.append(of_pruned / of_exact)
                edges.append(len(pruned.graph.edges) / len(exact.graph.edges))
        learner.learn_one(words, [form])
    print(
        f"{len(shares)} forests keep {mean(edges):.0%} of the edges and {mean(shares):.1%} of the",
        f"probability (median {median(shares):.1%});",
        f"{mean(share < 0.01 for share in shares):.1%} keep under 1%",
    )


def compare():
    for corpus, files, task, *settings in [
        ("eve-pairs", 20, "accuracy", EXACT),
        ("eve-pairs", 20, "accuracy", FORCED),
        ("eve-pairs", 20, "kept", FORCED),
        ("adam-pairs", 5, "accuracy", TRACTABLE, EXACT),
        ("adam-pairs", 5, "accuracy", TRACTABLE),
        ("adam-pairs", 5, "accuracy"),
        ("adam-pairs", 5, "kept", TRACTABLE),
    ]:
        label = f"{task} on {files} files of {corpus}, {' '.join(settings) or 'defaults'}"
        measure(label, __file__, corpus, files, task, *settings)


def run(corpus, files, task, *settings):
    learner = acqsim.make_learner(**dict(setting.split("=") for setting in settings))
    chosen = acqsim.read_corpus(DATA / corpus).files[: int(files)]
    {"accuracy": accuracy, "kept": kept}[task](learner, chosen)


if sys.argv[1:]:
    run(*sys.argv[1:])
else:
    compare()
