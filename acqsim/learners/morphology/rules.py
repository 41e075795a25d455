"""P(change | the word), for one pair of cells, from the pairs of words that have shown each."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from math import log

from acqsim.learners.morphology.cells import Step
from acqsim.learners.morphology.changes import Change
from acqsim.support.caches import cached

Views = tuple[str, ...]
Counts = dict[int, int]
"""By the numbers of changes, which are looked up far faster than changes are."""
FEWEST_STEMS = 2
"""A change that one stem alone has shown is a fact about that stem."""
_CONCENTRATION, _DISCOUNT = 0.5, 0.3
_LONGEST_EDGE = 8


class ChangeIndex:
    """Changes by the letters that they need, or leave, at the two ends of a word."""

    def __init__(self, side: int) -> None:
        """`side` is 0 to find changes by the words that they take, and 1 by those they make."""
        self._side = side
        self._by_ends: dict[str, dict[str, list[tuple[int, str]]]] = {}
        """The number of each change, with some letters that must be inside the word."""
        self._longest_start = self._longest_end = 0

    def add(self, number: int, change: Change) -> None:
        start, end = change.ends(self._side)
        start, end = start[:_LONGEST_EDGE], end[-_LONGEST_EDGE:]
        inside = change.inner_letters(self._side)
        self._by_ends.setdefault(end, {}).setdefault(start, []).append((number, inside))
        self._longest_start = max(self._longest_start, len(start))
        self._longest_end = max(self._longest_end, len(end))

    def fitting(self, word: str) -> list[int]:
        found, length = list[tuple[int, str]](), len(word)
        for cut in range(length, max(length - self._longest_end, 0) - 1, -1):
            if by_start := self._by_ends.get(word[cut:]):
                for size in range(min(length, self._longest_start) + 1):
                    found += by_start.get(word[:size], ())
        return [number for number, inside in found if inside in word]


class ChangeCounts:
    """Each stem counts once, however often it is heard, so productivity goes by types."""

    def __init__(self) -> None:
        self.counts: Counts = {}
        self.productive, self.regular = ChangeIndex(0), 0
        """The changes that several stems have shown, and how many stems those are."""
        self._pairs: list[tuple[int, str, Step]] = []
        """The change, the word that took it, and the step that it served."""
        self.forget_contexts()

    def forget_contexts(self) -> None:
        """They are counted when they are first needed, which for most cells is never."""
        self._contexts: defaultdict[int, dict[str, Counts]] = defaultdict(dict)
        self._counted = 0

    def add(self, number: int, change: Change, source: str, step: Step) -> None:
        count = self.counts[number] = self.counts.get(number, 0) + 1
        if count == FEWEST_STEMS:
            self.productive.add(number, change)
        self.regular += count if count == FEWEST_STEMS else count > FEWEST_STEMS
        self._pairs.append((number, source, step))

    def count_contexts(self, views_of: Callable[[Step, str], Views]) -> None:
        for change, source, step in self._pairs[self._counted :]:
            for number, view in enumerate(views_of(step, source)):
                # A shorter context counts the longer ones in which a change has been seen, so a
                # change that has kept to one of them is not expected elsewhere (Kneser and Ney).
                contexts = self._contexts[number]
                for size in range(len(view), -1, -1):
                    if (counts := contexts.get(context := view[:size])) is None:
                        contexts[context] = _seen_once(change)
                        continue
                    if len(counts) == 1:  # It may be shared.
                        counts = contexts[context] = counts.copy()
                    count = counts[change] = counts.get(change, 0) + 1
                    if count > 1:
                        break
        self._counted = len(self._pairs)

    @property
    def reliability(self) -> float:
        """The chance that the next stem has a change that is known (Good and Turing)."""
        return self.regular / (len(self._pairs) + 1)

    def shares(self, changes: list[int], base: list[float]) -> list[float]:
        return _smoothed([self.counts], changes, base)

    def evidence(self, changes: list[int], views: Views, base: list[float]) -> list[list[float]]:
        """A row for each change: the log of its share, of what each view multiplies that by,
        and of the doubt that is due where a few stems could agree by chance.

        In each view, a longer context backs off to a shorter one, as in a Pitman-Yor process.
        """
        columns = []
        for number, view in enumerate(views):
            contexts, chain = self._contexts[number], []
            for size in range(len(view) + 1):
                if (counts := contexts.get(view[:size])) is None:
                    break
                chain.append(counts)
            columns.append(_smoothed(chain, changes, base))
        rows = zip(changes, self.shares(changes, base), *columns, strict=True)
        return [
            [log(share), *[log(own / share) for own in by_view], -1 / self.counts.get(change, 1)]
            for change, share, *by_view in rows
        ]


@cached(2**13)
def _seen_once(change: int) -> Counts:
    """Most contexts are seen once, so they share their counts until they are seen again."""
    return {change: 1}


def _smoothed(chain: Sequence[Counts], changes: list[int], base: list[float]) -> list[float]:
    """Each of the counts backs off to the one before it, and the first to `base`."""
    shares = base.copy()
    for counts in chain:
        held_back = _CONCENTRATION + _DISCOUNT * len(counts)
        total = sum(counts.values()) + _CONCENTRATION
        for place, change in enumerate(changes):
            seen = counts[change] - _DISCOUNT if change in counts else 0.0
            shares[place] = (seen + held_back * shares[place]) / total
    return shares
