"""The public names for writing a factor, learner, probe or study of your own."""

from acqsim.api.checking import check_learner
from acqsim.ccg.derivation import Parse
from acqsim.learners.bases import Humanlike, Online, Paper
from acqsim.learners.bayesian.factor import Factor
from acqsim.learners.protocol import Entry, Learner, Lesson, OrderBelief, State
from acqsim.learners.settings import require
from acqsim.logic.constants import constants_in
from acqsim.logic.encoding import decode, encode
from acqsim.logic.terms import Term
from acqsim.probes.probe import Probe
from acqsim.report.page import FigureSection, TableSection
from acqsim.report.study import Study
from acqsim.simulation.recording import Recorder

__all__ = [
    "Entry",
    "Factor",
    "FigureSection",
    "Humanlike",
    "Learner",
    "Lesson",
    "Online",
    "OrderBelief",
    "Paper",
    "Parse",
    "Probe",
    "Recorder",
    "State",
    "Study",
    "TableSection",
    "Term",
    "check_learner",
    "constants_in",
    "decode",
    "encode",
    "require",
]
