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

    def score_readings(self, readings: Readings) -> Floats:
        """log P(marker | place) / P(marker | kind of phrase), summed over edges and weighted."""
        kinds, places, markers = readings.attachments[0].marks
        anywhere = self._anywhere.weights(kinds, markers, _BASE)
        each = logs((self._by_place.weights(places, markers, anywhere) / anywhere)[:, 0])
        weight: float = self.settings.case_weight
        return weight * readings.summed(each, 2)

    def learn(self, evidence: Evidence) -> None:
        if evidence.reading:
            kinds, places, markers = evidence.reading.attachments[0].marks
            belief = np.array([[evidence.belief]])
            self._by_place.observe(places, markers, belief, evidence.gain)
            self._anywhere.observe(kinds, markers, belief, evidence.gain)
