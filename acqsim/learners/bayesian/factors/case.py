"""Case: what the empty word at each edge of a phrase says about the place that it fills.

It is a Dirichlet process for each place. In learning, it and the attachment cues weigh the
candidates against each other, each by its best derivation, so a particle can tell which of two
meanings is meant.
"""

import numpy as np

from acqsim.ccg.kernels.arrays import Floats, logs
from acqsim.learners.bayesian.events.evidence import Evidence
from acqsim.learners.bayesian.events.local import Use
from acqsim.learners.bayesian.events.readings import Readings
from acqsim.learners.bayesian.factor import Factor, Host
from acqsim.learners.bayesian.store.backlog import Backlog

_SHARED_CONCENTRATION, _CONCENTRATION = 20.0, 5.0
_BASE = np.array([[0.01]])


class Case(Factor):
    is_syntax = True
    needs = {"case_weight": True}
    reads = ("case_weight",)
    optional = (Use.LEARNING, Use.SAYING)

    def __init__(self, grammar: Host) -> None:
        super().__init__(grammar)
        self._anywhere = self.counts("any_marker", _SHARED_CONCENTRATION)
        self._by_place = self.counts("marker", _CONCENTRATION)
        self._backlog: Backlog[Readings, float] = Backlog()

    def score_readings(self, readings: Readings) -> Floats:
        """log P(marker | place) / P(marker | kind of phrase), summed over edges and weighted."""
        self.catch_up()
        kinds, places, markers = readings.attachments[0].marks
        anywhere = self._anywhere.weights(kinds, markers, _BASE)
        each = logs((self._by_place.weights(places, markers, anywhere) / anywhere)[:, 0])
        weight: float = self.settings.case_weight
        return weight * readings.summed(each, 2)

    def learn(self, evidence: Evidence) -> None:
        if evidence.reading:
            step = evidence.gain / self._by_place.decay.scale
            self._backlog.add(evidence.reading, evidence.belief * step)

    def catch_up(self) -> None:
        if updates := [*self._backlog.take()]:
            marks = [reading.attachments[0].marks for reading, _ in updates]
            kinds, places, markers = np.concatenate(marks, axis=1)
            counts = np.repeat([count for _, count in updates], [own.shape[1] for own in marks])
            self._by_place.add_unscaled(places, markers, counts)
            self._anywhere.add_unscaled(kinds, markers, counts)
