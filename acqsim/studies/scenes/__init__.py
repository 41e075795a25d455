"""Does a learner find the names of things in real scenes, where most words name nothing?

The table `thresholds` has precision, recall and F at every threshold, and `scenes_summary` has them
at the best.
"""

from acqsim.report.study import Study
from acqsim.simulation.main_measures import MainMeasure
from acqsim.studies.scenes.analysis import derive
from acqsim.studies.scenes.page import brief, sections
from acqsim.studies.scenes.procedure import Scenes

STUDY = Study(
    "scenes",
    main=[MainMeasure("Best F of the lexicon", "scenes_summary", "f", by=["condition"])],
    materials=Scenes,
    derive=derive,
    tables=["thresholds", "scenes_summary"],
    sections=sections,
    brief=brief,
)
