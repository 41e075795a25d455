"""The tables that a run can record, and the probes behind them."""

from collections import Counter
from dataclasses import dataclass
from itertools import accumulate
from math import ceil

from acqsim.corpus.pairs import Corpus
from acqsim.learners.protocol import Learner
from acqsim.probes.answer_key import answer_key
from acqsim.probes.exposures import Exposures
from acqsim.probes.lexicon_history import LexiconHistory
from acqsim.probes.probe import Probe, Row
from acqsim.probes.production import Production
from acqsim.probes.trials import Trial, Trials
from acqsim.probes.vocabulary import Vocabulary
from acqsim.probes.word_meaning import WordMeanings, choose_words
from acqsim.probes.word_order import word_order
from acqsim.study.simulation import Observer
from acqsim.study.training import Step

MEASURES = (
    "accuracy",
    "word_order",
    "word_meaning",
    "vocabulary",
    "exposures",
    "trials",
    "choices",
    "lexicon_history",
    "production",
)
_VOCABULARY_TIMES, _HISTORY_TIMES = 50, 25


@dataclass(frozen=True)
class Measures:
    names: tuple[str, ...]
    words: tuple[str, ...]
    every: int
    checkpoints: int
    trials: tuple[Trial, ...]

    def on(self, corpus: Corpus) -> tuple[dict[str, Probe], dict[str, Observer]]:
        def spaced(times: int) -> int:
            return ceil(len(corpus) / times)

        key = answer_key(corpus)
        meanings = WordMeanings(choose_words(self.words or None, key), key)
        exposures = Exposures(key)
        probes = {
            "word_order": Probe(word_order, self.every),
            "word_meaning": Probe(meanings, self.every),
            "vocabulary": Probe(Vocabulary(key), spaced(_VOCABULARY_TIMES)),
            "trials": Probe(Trials(self.trials, corpus, key), spaced(self.checkpoints)),
            "lexicon_history": Probe(LexiconHistory(), spaced(_HISTORY_TIMES)),
            "production": Probe(Production(corpus, key)),
        }
        observers: dict[str, Observer] = {
            "exposures": lambda learner, step: exposures(learner, step.pair.words),
            "choices": Choices(corpus),
        }
        return (
            {name: probe for name, probe in probes.items() if name in self.names},
            {name: observer for name, observer in observers.items() if name in self.names},
        )


class Choices:
    """How often the learner favours the true candidate, with a row at the end of each file."""

    def __init__(self, corpus: Corpus) -> None:
        self._file_ends = set(accumulate(len(file.pairs) for file in corpus.files))
        self._sums: Counter[str] = Counter()

    def __call__(self, learner: Learner, step: Step) -> list[Row]:
        true, posterior = step.pair.meaning, step.lesson.posterior
        counts: dict[str, float] = {"contexts": 1}
        if true in step.candidates:
            highest = max(posterior.values(), default=0.0)
            favourites = [form for form, p in posterior.items() if p >= highest * (1 - 1e-9)]
            counts |= {
                "with_true": 1,
                "picked": 1 / len(favourites) if true in favourites else 0.0,
                "posterior": posterior.get(true, 0.0),
                "chance": 1 / len(step.candidates),
            }
        self._sums.update(counts)
        if learner.utterances not in self._file_ends:
            return []
        sums, self._sums = self._sums, Counter()
        return [{n: sums[n] for n in ("contexts", "with_true", "picked", "posterior", "chance")}]
