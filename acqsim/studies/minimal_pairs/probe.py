"""At each checkpoint, the learner and a trigram judge every pair."""

import math
from collections import defaultdict
from collections.abc import Callable, Sequence
from statistics import fmean
from typing import Any

from acqsim.corpus.people.sentence_pairs import MinimalPair, read_minimal_pairs
from acqsim.corpus.typed import typed_words
from acqsim.learners.protocol import Learner, Words
from acqsim.probes.probe import Probe, Row
from acqsim.probes.trigram import Trigram
from acqsim.simulation.feeding import Step
from acqsim.simulation.materials import fetched
from acqsim.simulation.recording import Setup
from acqsim.support.registry import beside_the_file
from acqsim.support.toml_files import typed

PAIRS = "minimal_pairs"
_TIE = 1e-9


def read_path(value: Any) -> tuple[MinimalPair, ...]:
    return read_minimal_pairs(beside_the_file(typed(PAIRS, value, str)))


def accuracy(surprisal: Callable[[Words], float], pairs: Sequence[MinimalPair]) -> float:
    """A tie counts as half right."""
    margins = [surprisal(pair.bad) - surprisal(pair.good) for pair in pairs]
    return fmean(0.5 if abs(margin) < _TIE else margin > 0 for margin in margins)


def judgements(setup: Setup) -> "Probe | Judgements":
    """No trigram can hear what a saved learner has heard, so that learner is judged alone."""
    judge = Judgements(setup)
    return Probe(judge.rows, at=setup.checkpoints) if setup.measures.earlier else judge


class Judgements:
    def __init__(self, setup: Setup) -> None:
        self._paradigms: defaultdict[str, list[MinimalPair]] = defaultdict(list)
        for pair in setup.declared(PAIRS) or read_minimal_pairs(fetched("zorro", "--pairs")):
            # By the whole corpus, so that a sentence has the same words at every checkpoint.
            good, bad = (typed_words(" ".join(own), setup.known.frequencies) for own in pair[1:])
            self._paradigms[pair.paradigm].append(MinimalPair(pair.paradigm, good, bad))
        self._times, self._now = set(setup.checkpoints), 0
        self._trigram = Trigram()

    def __call__(self, learner: Learner, step: Step) -> list[Row]:
        self._trigram.hear(step.pair.words)
        self._now += 1
        return self.rows(learner, self._trigram) if self._now in self._times else []

    def rows(self, learner: Learner, trigram: Trigram | None = None) -> list[Row]:
        return [
            {
                "paradigm": paradigm,
                "pairs": len(pairs),
                "all_heard": fmean(all(learner.heard[w] for w in p.good + p.bad) for p in pairs),
                "words": sum(len(p.good + p.bad) for p in pairs),
                "never_heard": sum(not learner.heard[w] for p in pairs for w in p.good + p.bad),
                "model": accuracy(learner.surprisal, pairs),
                "trigram": accuracy(trigram.surprisal, pairs) if trigram else math.nan,
            }
            for paradigm, pairs in self._paradigms.items()
        ]
