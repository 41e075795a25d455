"""Does a learner find the same words easy and hard as people do, in the same experiments?"""

from acqsim.report.study import Study
from acqsim.simulation.fitting import read_fit
from acqsim.simulation.main_measures import MainMeasure
from acqsim.simulation.recording import Recorder
from acqsim.simulation.statistics.intervals import CORRELATION
from acqsim.studies.cross_situational.analysis import derive
from acqsim.studies.cross_situational.page import brief, sections
from acqsim.studies.cross_situational.procedure import FIT, Experiments

STUDY = Study(
    "cross-situational",
    main=[MainMeasure("Correlation with people's accuracy", "fit_summary", "r", CORRELATION)],
    probes={FIT: Recorder(lambda setup: None, read=read_fit, needs_materials=True)},
    materials=Experiments,
    derive=derive,
    tables=["items", "conditions", "fit_summary"],
    sections=sections,
    brief=brief,
)
