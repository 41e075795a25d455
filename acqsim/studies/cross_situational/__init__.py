"""Does a learner find the same words easy and hard as people do, in the same experiments?

Its tables:

    items         `learner, condition, item, human, model`. Items count from 1. `model` comes from
                  the fold that held the condition out, for the first seed.
    predictions   The same for every seed, with the item's `word` and its `chance` level
    conditions    The means of each condition
    fit_summary   The number of `fitted` settings, the squared error and r, with ranges over seeds
    parameters    The fitted values in each fold, and whether each is `at_edge` of its range.
                  Fold 0 is the fit to all the data, which no score uses.
"""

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
