"""P(change | the word), for one pair of cells, from the pairs of words that have shown each."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import product

import numpy as np

from acqsim.ccg.kernels.arrays import Floats
from acqsim.learners.morphology.changes import Change

Views = tuple[str, ...]
FEWEST_STEMS = 2
"""A change that one stem alone has shown is a fact about that stem."""
_CONCENTRATION, _DISCOUNT = 0.5, 0.3
_LONGEST_EDGE = 8


class ChangeIndex:
    """Changes by the letters that they need, or leave, at the two ends of a word."""

    def __init__(self, side: int) -> None:
        """`side` is 0 to find changes by the words that they take, and 1 by those they make."""
        self._side = side
        self._by_ends: dict[str, dict[str, list[Change]]] = {}
        self.size = 0

    def add(self, change: Change) -> None:
        start, end = change.ends(self._side)
        by_start = self._by_ends.setdefault(end[-_LONGEST_EDGE:], {})
        by_start.setdefault(start[:_LONGEST_EDGE], []).append(change)
        self.size += 1

    def fitting(self, word: str) -> Iterator[Change]:
        sizes = range(min(len(word), _LONGEST_EDGE) + 1)
        ends = filter(None, [self._by_ends.get(word[len(word) - size :]) for size in sizes])
        for by_start, size in product(ends, sizes):
            yield from by_start.get(word[:size], ())


class ChangeCounts:
    """Each stem counts once, however often it is heard, so productivity goes by types."""

    def __init__(self) -> None:
        self.counts = Counter[Change]()
        self.productive, self.regular = ChangeIndex(0), 0
        """The changes that several stems have shown, and how many stems those are."""
        self._contexts: defaultdict[tuple[int, str], Counter[Change]] = defaultdict(Counter)

    def add(self, change: Change, views: Views) -> None:
        self.counts[change] += 1
        if (count := self.counts[change]) == FEWEST_STEMS:
            self.productive.add(change)
        self.regular += count if count == FEWEST_STEMS else count > FEWEST_STEMS
        for number, view in enumerate(views):
            # A shorter context counts the longer ones in which a change has been seen, so a
            # change that has kept to one of them is not expected elsewhere (Kneser and Ney).
            for size in range(len(view), -1, -1):
                counts = self._contexts[number, view[:size]]
                counts[change] += 1
                if counts[change] > 1:
                    break

    @property
    def reliability(self) -> float:
        """The chance that the next stem has a change that is known (Good and Turing)."""
        return self.regular / (self.counts.total() + 1)

    def shares(self, changes: list[Change], base: Floats) -> Floats:
        return _smoothed(self.counts, changes, base)

    def evidence(self, changes: list[Change], views: Views, base: Floats) -> Floats:
        """A row for each change: the log of its share, of what each view multiplies that by,
        and of the doubt that is due where a few stems could agree by chance.

        In each view, a longer context backs off to a shorter one, as in a Pitman-Yor process.
        """
        shares = self.shares(changes, base)
        columns = [shares]
        for number, view in enumerate(views):
            own = base
            for size in range(len(view) + 1):
                if (counts := self._contexts.get((number, view[:size]))) is None:
                    break
                own = _smoothed(counts, changes, own)
            columns.append(own / shares)
        doubts = [-1 / max(self.counts[change], 1) for change in changes]
        return np.column_stack([*np.log(columns), doubts])


def _smoothed(counts: Counter[Change], changes: list[Change], base: Floats) -> Floats:
    seen = np.array([max(counts.get(change, 0) - _DISCOUNT, 0.0) for change in changes])
    held_back = _CONCENTRATION + _DISCOUNT * len(counts)
    return np.asarray((seen + held_back * base) / (counts.total() + _CONCENTRATION))
