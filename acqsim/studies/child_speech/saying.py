"""The learner says meanings from the adults' last period, of which it has heard none."""

from functools import cached_property

import numpy as np

from acqsim.corpus.pairs import Pair
from acqsim.learners.protocol import Learner, Speaks
from acqsim.probes.probe import Row
from acqsim.studies.child_speech.people import totals
from acqsim.studies.child_speech.places import known_places
from acqsim.studies.child_speech.timeline import Timeline, spread

EVEN_SAMPLE, CLAUSES, PLACES = 80, 25, 15
"""Further meanings bring the sample up to so many clauses, and places for each main morpheme."""
EVEN, FOR_CLAUSES, FOR_MORPHEMES = "even", "for clauses", "for morphemes"
SEPARATOR = " | "
_FIRST_TIME, _EARLY_TIMES = 10, 7


class Saying:
    """A row for each meaning of one sample. It is asked at its `times`."""

    def __init__(self, timeline: Timeline) -> None:
        self._timeline = timeline
        later = timeline.starts[1:]
        # A learner changes most within the first period, which is therefore cut on a log scale.
        early = np.geomspace(_FIRST_TIME, min(later, default=1), _EARLY_TIMES, endpoint=False)
        self.times = sorted({*later, *(round(time) for time in early if later and time < later[0])})

    @cached_property
    def _sample(self) -> dict[Pair, str]:
        """Each pair, with why it was chosen. A choice by morphemes would distort the rest."""
        *earlier, last = self._timeline.periods
        heard = {form for period in earlier for pair in period.adults for form in pair.meanings}
        new = {p.meaning: p for p in last.adults if p.meaning and p.meaning not in heard}
        readings = {pair: self._timeline.read(pair.words) for pair in new.values()}
        chosen = dict.fromkeys(spread(list(readings), EVEN_SAMPLE), EVEN)

        def top_up(fitting: list[Pair], wanted: int, reason: str) -> None:
            others = [pair for pair in fitting if pair not in chosen]
            lacking = max(0, wanted - (len(fitting) - len(others)))
            chosen.update(dict.fromkeys(spread(others, lacking), reason))

        top_up([pair for pair, its in readings.items() if its.is_clause], CLAUSES, FOR_CLAUSES)
        for morpheme in sorted(self._timeline.morphemes, key=lambda each: each.frequency):
            fitting = [
                pair
                for pair, its in readings.items()
                if morpheme.is_main and any(use.morpheme == morpheme.name for use in its.uses)
            ]
            top_up(fitting, PLACES, FOR_MORPHEMES)
        return chosen

    def rows(self, learner: Learner, now: int) -> list[Row]:
        if not isinstance(learner, Speaks):
            return []
        read, rows = self._timeline.read, list[Row]()
        when = next((each.label for each in self._timeline.periods if each.start == now), None)
        for pair, reason in self._sample.items():
            found = learner.say(pair.meanings[0])
            said = found[0].words if found else ()
            places = list(known_places(read(pair.words), read(said)))
            rows.append(
                {
                    **(when or {"period": 0, "age": float("nan")}),
                    "sample": reason,
                    "adult": " ".join(pair.words),
                    "said": " ".join(said),
                    **totals([read(said)]),
                    "supplied": SEPARATOR.join(name for name, has_it in places if has_it),
                    "omitted": SEPARATOR.join(name for name, has_it in places if not has_it),
                }
            )
        return rows
