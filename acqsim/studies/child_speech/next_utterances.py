"""Before each period, the learner is tested on what the child is about to say in it."""

from collections.abc import Iterator
from itertools import islice

from acqsim.corpus.pairs import Pair
from acqsim.corpus.tagged_speech import ChildUtterance
from acqsim.learners.protocol import Arranges, Learner, Words
from acqsim.probes.probe import Row
from acqsim.probes.trigram import Trigram
from acqsim.simulation.scoring import judge_all
from acqsim.studies.child_speech.timeline import Period, Timeline, spread
from acqsim.studies.child_speech.word_table import QUESTION

SAMPLE, FEWEST_WORDS = 150, 3
UNAIDED_EVERY = 5
"""Ordering with no meaning is slow, so only one utterance in so many is also tried that way."""
LEARNER, WITHOUT_MEANING, TRIGRAM = "with_meaning", "without_meaning", "trigram"


def understanding_rows(timeline: Timeline, learner: Learner, now: int) -> list[Row]:
    period = _starting(timeline, now)
    sample = spread([each for each in period.child if each.meaning], SAMPLE)
    pairs = [Pair("", each.words, (each.meaning,)) for each in sample if each.meaning]
    label = period.label
    return [
        {**label, **_place(each), "exact": int(its.exact), "with_guessing": int(its.with_guessing)}
        for each, its in zip(sample, judge_all(learner, pairs), strict=True)
    ]


class Ordering:
    """The learner and a trigram that has heard the same speech each put a bag of words in order."""

    def __init__(self, timeline: Timeline) -> None:
        self._timeline, self._trigram, self._heard = timeline, Trigram(), 0

    def rows(self, learner: Learner, now: int) -> list[Row]:
        for pair in islice(self._timeline.corpus, self._heard, now):
            self._trigram.hear(pair.words)
        self._heard = now
        period = _starting(self._timeline, now)
        long_enough = [each for each in period.child if len(_bare(each.words)) >= FEWEST_WORDS]
        label = period.label
        return [
            {**label, **self._row(learner, each, place % UNAIDED_EVERY == 0)}
            for place, each in enumerate(spread(long_enough, SAMPLE))
        ]

    def _row(self, learner: Learner, said: ChildUtterance, unaided_too: bool) -> Row:
        words = _bare(said.words)
        row = {**_place(said), "words": len(words), "has_meaning": int(bool(said.meaning))}
        for name, order in self._orders(learner, said, unaided_too):
            row |= {f"{name}_order": " ".join(order), name: int(order == words)}
        return row

    def _orders(
        self, learner: Learner, said: ChildUtterance, unaided_too: bool
    ) -> Iterator[tuple[str, Words]]:
        # Sorting hides the child's order.
        bag = tuple(sorted(_bare(said.words)))
        ending = said.words[len(bag) :]
        yield TRIGRAM, self._trigram.arrange(bag, ending)
        if isinstance(learner, Arranges):
            yield LEARNER, _bare(learner.arrange((*bag, *ending), said.meaning))
            if unaided_too:
                yield WITHOUT_MEANING, _bare(learner.arrange((*bag, *ending), None))


def _starting(timeline: Timeline, now: int) -> Period:
    return timeline.periods[timeline.starts.index(now)]


def _bare(words: Words) -> Words:
    return words[:-1] if words[-1:] == (QUESTION,) else words


def _place(said: ChildUtterance) -> dict[str, object]:
    return {"file": said.file, "line": said.line, "sentence": " ".join(said.words)}
