"""A corpus cut into periods, each with the adults' speech and the child's."""

from bisect import bisect
from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from itertools import accumulate, pairwise
from statistics import fmean
from typing import NamedTuple, TypeVar

from acqsim.corpus.child_timing import sessions
from acqsim.corpus.pairs import Corpus, Pair
from acqsim.corpus.tagged_speech import ChildUtterance, TaggedSpeech
from acqsim.studies.child_speech.reading import Reader

MOST_PERIODS = 10
MOST_UNNAMED, FEWEST_USES = 16, 10
"""Of the morphemes that the language's file does not name, the commonest are followed."""
Item = TypeVar("Item")


class Period(NamedTuple):
    number: int
    start: int
    """The number of pairs before it."""
    adults: Sequence[Pair]
    child: Sequence[ChildUtterance]

    @property
    def label(self) -> dict[str, float]:
        given = [each.age for each in self.adults] + [each.age for each in self.child]
        ages = [age for age in given if age is not None]
        return {"period": self.number, "age": fmean(ages) if ages else float("nan")}


class Morpheme(NamedTuple):
    name: str
    is_free: bool
    frequency: int
    """In the adults' speech."""
    is_main: bool
    """Whether the language's file names it. If that names none, all are main."""


class Timeline:
    """All is worked out when first needed, since probes are also made just to check them."""

    def __init__(self, corpus: Corpus, speech: TaggedSpeech) -> None:
        self.corpus, self.speech = corpus, speech
        self.starts = _starts(corpus)

    @cached_property
    def read(self) -> Reader:
        return Reader(self.speech)

    @cached_property
    def periods(self) -> list[Period]:
        own = {(each.speech.file, each.speech.age): each for each in sessions(self.corpus)}
        said: list[list[ChildUtterance]] = [[] for _ in self.starts]
        for each in self.speech.child:
            session = own[each.file, each.age]
            # What follows a session's last pair still belongs to that session.
            last_heard = max(session.before, session.heard_by(each.line) - 1)
            said[bisect(self.starts, last_heard) - 1].append(each)
        pairs = list(self.corpus)
        return [
            Period(place + 1, start, pairs[start:end], said[place])
            for place, (start, end) in enumerate(pairwise([*self.starts, len(pairs)]))
        ]

    @cached_property
    def morphemes(self) -> list[Morpheme]:
        uses = [use for pair in self.corpus for use in self.read(pair.words).uses]
        counts = Counter(use.morpheme for use in uses)
        free = Counter(use.morpheme for use in uses if use.is_free)
        rules = self.speech.rules
        named = dict.fromkeys([*rules.ranks, *(rule.name for rule in rules.morphemes)])
        common = [n for n, count in counts.most_common() if n not in named and count >= FEWEST_USES]
        # Function words are commoner than inflections, and would crowd them out.
        bound = [name for name in common if not free[name]][: MOST_UNNAMED // 3]
        others = [*bound, *[name for name in common if free[name]][: MOST_UNNAMED - len(bound)]]
        return [
            Morpheme(name, 2 * free[name] > counts[name], counts[name], name in named or not named)
            for name in (*named, *others)
            if counts[name]
        ]


def _starts(corpus: Corpus) -> list[int]:
    """Periods are whole files, and go by pairs, so that a short last file is not one alone."""
    files = [0, *accumulate(len(file.pairs) for file in corpus.files[:-1])]
    marks = (step * len(corpus) / MOST_PERIODS for step in range(MOST_PERIODS))
    starts = sorted({files[bisect(files, mark) - 1] for mark in marks})
    return starts if len(starts) > 1 else files[:2]


def spread(items: Sequence[Item], most: int) -> list[Item]:
    """A sample at even steps, which is the same for every learner and seed."""
    size = min(most, len(items))
    return [items[step * len(items) // size] for step in range(size)]
