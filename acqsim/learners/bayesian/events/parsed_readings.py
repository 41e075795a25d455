"""The readings of many sentences, straight from their charts, with no meaning built for any."""

from collections.abc import Sequence
from functools import cached_property
from itertools import accumulate

import numpy as np

from acqsim.ccg.charts.meaning_chart import CATEGORY, END, LEAF, RULE, START, MeaningChart
from acqsim.ccg.derivation import Derivation
from acqsim.ccg.kernels.arrays import Integers
from acqsim.ccg.terms.occurrences import Occurrences
from acqsim.learners.bayesian.events.flat_places import flat_attachments
from acqsim.learners.bayesian.events.local import Use
from acqsim.learners.bayesian.events.meetings import NONE, Relatives, is_right_borne
from acqsim.learners.bayesian.events.places import Attachments, Carriers
from acqsim.learners.bayesian.events.readings import Readings
from acqsim.learners.protocol import Words
from acqsim.logic.terms import Term


class ParsedReadings(Readings):
    """Their `words` are those of all the sentences, end to end."""

    def __init__(self, sentences: Sequence[Words], charts: Sequence[MeaningChart]) -> None:
        self._sentences, self._charts, self.use = sentences, charts, Use.PARSING
        self.words = tuple([word for words in sentences for word in words])
        self._roots = [(chart, root) for chart in charts for root in range(len(chart))]

    def by_sentence(self) -> list[Readings]:
        pairs = zip(self._sentences, self._charts, strict=True)
        return [ParsedReadings([words], [chart]) for words, chart in pairs]

    @property
    def sizes(self) -> list[tuple[int, int]]:
        return [*zip(map(len, self._charts), map(len, self._sentences), strict=True)]

    @property
    def shape(self) -> tuple[int]:
        return (len(self._roots),)

    def meaning(self, reading: int) -> Term:
        chart, root = self._roots[reading]
        return chart.meaning(root)

    @cached_property
    def meanings(self) -> Sequence[Term]:  # type: ignore[override]
        return [chart.meaning(root) for chart, root in self._roots]

    @cached_property
    def carriers(self) -> Sequence[Carriers]:  # type: ignore[override]
        return [own for chart in self._charts for own in chart.carriers()]

    def derive(self) -> list[Derivation]:
        pairs = zip(self._sentences, self._charts, strict=True)
        return [own for words, chart in pairs for own in chart.derivations(words)]

    @cached_property
    def occurrences(self) -> Occurrences:
        return Occurrences([chart.occurrences() for chart in self._charts])

    @cached_property
    def _bracketings(self) -> Integers:
        """A row for each word of each reading."""
        return np.concatenate([chart.bracketings() for chart in self._charts])

    @cached_property
    def _spans(self) -> Integers:
        """For each reading, where its sentence starts and ends among the words."""
        counts, lengths = np.array(self.sizes).T
        ends = lengths.cumsum()
        return np.array([ends - lengths, ends]).T.repeat(counts, axis=0)

    @cached_property
    def attachments(self) -> tuple[Attachments, Integers]:
        lexemes = [names for chart in self._charts for _, names in chart.entries]
        firsts = [*accumulate([len(chart.entries) for chart in self._charts], initial=0)]
        leaves = self._bracketings[:, LEAF]
        before = np.repeat(firsts[:-1], [count * length for count, length in self.sizes])
        leaves = np.where(leaves < 0, NONE, leaves + before)
        return flat_attachments(self.words, self._spans, self.occurrences, lexemes, leaves)

    @cached_property
    def relatives(self) -> Relatives:
        """As meetings.relatives_in finds them, for all the readings at once."""
        table, rows = self._charts[0].table, self._bracketings
        lengths = self._spans[:, 1] - self._spans[:, 0]
        first_rows = (lengths.cumsum() - lengths).repeat(lengths)
        firsts = self._spans[:, 0].repeat(lengths)
        places = firsts + np.arange(len(rows)) - first_rows
        joins = np.flatnonzero(rows[:, RULE] >= 0)
        starts = first_rows[joins] + rows[joins, START]
        widths = rows[joins, END] - rows[joins, START]
        numbers, which = np.unique(rows[joins, RULE], return_inverse=True)
        rules = map(table.rules.__getitem__, numbers.tolist())
        are_right = np.array([is_right_borne(own.parent, own.left, own.right) for own in rules])
        bearers, (aunts, siblings) = places.copy(), np.full((2, len(rows)), NONE)
        for width in np.unique(widths).tolist():
            own = np.flatnonzero(widths == width)
            left, right = starts[own], joins[own]
            siblings[right] = bearers[left]
            bearers[left] = bearers[np.where(are_right[which[own]], right, left)]
        aunts[joins] = siblings[starts]
        numbers, categories = np.unique(rows[:, CATEGORY], return_inverse=True)
        names = [table.categories[number].text for number in numbers.tolist()]
        return Relatives(places, firsts, aunts, siblings, categories, names)
