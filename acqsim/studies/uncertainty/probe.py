"""Which of its candidates the learner favours."""

from collections import Counter
from itertools import accumulate

from acqsim.corpus.pairs import Corpus
from acqsim.learners.protocol import Learner
from acqsim.probes.probe import Row
from acqsim.simulation.feeding import Step


class Choices:
    """How often the learner favours the true candidate, with a row at the end of each file."""

    def __init__(self, corpus: Corpus) -> None:
        self._file_ends = set(accumulate(len(file.pairs) for file in corpus.files))
        self._heard = 0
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
        self._heard += 1
        if self._heard not in self._file_ends:
            return []
        sums, self._sums = self._sums, Counter()
        return [{n: sums[n] for n in ("contexts", "with_true", "picked", "posterior", "chance")}]
