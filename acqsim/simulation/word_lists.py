"""Feeding the rows of a table of inflections to a learner, for the studies of word forms."""

from collections.abc import Sequence
from random import Random

from acqsim.corpus.readers.inflection_tables import Inflection
from acqsim.learners.protocol import Learner
from acqsim.learners.wug_test import as_inflecting
from acqsim.simulation.runs import Run


def check_inflecting(runs: Sequence[Run]) -> None:
    for run in {run.learner: run for run in runs}.values():
        as_inflecting(run.new_learner())


def hear_rows(learner: Learner, rows: Sequence[Inflection], seed: int) -> None:
    """Each row once. A seed other than 0 shuffles the rows, and a lemma stays before its form."""
    for row in Random(seed).sample(rows, len(rows)) if seed else rows:
        for pair in row.pairs():
            learner.learn_one(pair.words, pair.meanings)
