"""Accuracy on a whole transcript's long utterances, and how much of the gain is the converter's.

Run: ACQSIM_DATA=FOLDER python benchmarks/long_utterances.py
"""

import logging
from dataclasses import asdict

from measure import DATA, print_table

import acqsim
from acqsim.learners.bayesian.settings import BayesianSettings
from acqsim.logic.constants import names_in
from acqsim.simulation.scoring import judge_all
from acqsim.support.memory import rare_collections

LONG, LAST_FILES = 8, 2
# With these at their class's defaults, `online` is the model of the first release.
LATER_SETTINGS = (
    *("neighbour_weight", "attachment_weight", "branching_weight", "case_weight", "margin"),
    *("content_heads", "content_classes", "stems", "word_forms", "exclusivity"),
    *("aligned_utterances", "lasting_words", "preemption", "hopeless_below", "agreement_weight"),
)
FIRST_SCOPE_WEIGHT = 0.7


@rare_collections()
def row(label, corpus, **settings):
    learner, seen, every, long = acqsim.make_learner(**settings), set(), [], []
    for number, file in enumerate(corpus.files):
        verdicts = judge_all(learner, file.pairs) if number else []
        every += [verdict.exact for verdict in verdicts]
        if number >= len(corpus.files) - LAST_FILES:
            long += [
                verdict.exact
                for pair, verdict in zip(file.pairs, verdicts, strict=True)
                if len(pair.words) >= LONG and seen.issuperset(names_in(pair.meanings))
            ]
        for pair in file.pairs:
            learner.learn_one(pair.words, pair.meanings)
            seen.update(names_in(pair.meanings))
    return {
        "Learner": label,
        "All utterances": f"{sum(every) / len(every):.1%}",
        "Long utterances of known constants": f"{sum(long) / len(long):.1%} of {len(long)}",
    }


logging.disable()
EVE = acqsim.read_corpus(DATA / "eve-chat-ud")
OFF = {name: asdict(BayesianSettings())[name] for name in LATER_SETTINGS}
VARIANTS = {
    "`online`": {},
    "`online` without cues, morphology, alignment and lasting words": OFF
    | {"scope_weight": FIRST_SCOPE_WEIGHT},
}
print_table(row(label, EVE, **settings) for label, settings in VARIANTS.items())
