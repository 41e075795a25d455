"""Attachment cues: which place in a meaning each constant fills, given where its word stands.

The cues include the words at the two edges of a phrase and the two ends of its head word, so a
particle or an affix can decide a role.

The others are the constant and its owner, and the side and distance between them. Cues compete, as
store/cue_weights.py describes, and learn at the rate `cue_rate`.
"""

import numpy as np

from acqsim.ccg.kernels.arrays import Floats
from acqsim.learners.bayesian.events.evidence import Evidence
from acqsim.learners.bayesian.events.local import Use
from acqsim.learners.bayesian.events.places import FACTS
from acqsim.learners.bayesian.events.readings import Readings
from acqsim.learners.bayesian.factor import Factor, Host
from acqsim.learners.bayesian.store.cue_weights import CueWeights, conjunctions

_CUES = conjunctions(
    FACTS,
    [
        *("filler_kind place", "filler place", "filler_kind owner", "filler owner"),
        *("filler_kind place side", "filler place side", "filler_kind owner side"),
        *("filler_kind place distance", "filler_kind place gap", "filler_kind place rivals"),
        *("inflected_place side", "inflected_place gap", "inflected_place rivals"),
        *("before inflected_place", "after inflected_place"),
        *("before filler_kind place side", "after filler_kind place side"),
        *("beginning place", "ending place", "filler_kind gap", "filler_kind rivals"),
        *("filler host", "filler_kind host", "filler host_kind place", "filler inner host_kind"),
        *("filler_kind host_kind host_distance", "filler host_kind host_distance"),
        *("filler_kind host_kind place", "inner place"),
    ],
)
"""Model files hold a cue by its place in this list, so new ones go at the end."""


class Attachment(Factor):
    is_syntax = True
    needs = {"attachment_weight": True}
    reads = ("attachment_weight", "cue_rate")
    optional = (Use.LEARNING, Use.SAYING)

    def __init__(self, grammar: Host) -> None:
        super().__init__(grammar)
        self._weights = self.tables["attachment"] = CueWeights(_CUES, self.settings.cue_rate)

    def score_readings(self, readings: Readings) -> Floats:
        facts, starts, chosen, _ = readings.attachments[0]
        each = self._weights.log_probabilities(facts, starts, chosen)
        weight: float = self.settings.attachment_weight
        return weight * readings.summed(each)

    def learn(self, evidence: Evidence) -> None:
        if evidence.reading:
            facts, starts, chosen, _ = evidence.reading.attachments[0]
            self._weights.learn(facts, np.zeros(len(facts)), starts, chosen, evidence.belief)
