"""Does a learner come to know words in the order in which children do?"""

from acqsim.report.study import Study
from acqsim.simulation.recording import Recorder
from acqsim.studies.acquisition_age.analysis import derive
from acqsim.studies.acquisition_age.page import brief, sections
from acqsim.studies.acquisition_age.probe import NORMS, norms_probe, read_choice, word_ages

STUDY = Study(
    "age-of-acquisition",
    probes={"word_ages": Recorder(word_ages), NORMS: Recorder(norms_probe, read=read_choice)},
    derive=derive,
    tables=["ages", "ages_with_norms", "age_correlations", "age_errors"],
    sections=sections,
    brief=brief,
)
