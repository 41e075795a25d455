"""Does a learner favour the same past tenses of new verbs as people do?"""

from acqsim.report.study import Study
from acqsim.simulation.main_measures import MainMeasure
from acqsim.simulation.statistics.intervals import CORRELATION
from acqsim.studies.wugs.analysis import by_run, derive
from acqsim.studies.wugs.page import brief, sections
from acqsim.studies.wugs.procedure import NewVerbs

STUDY = Study(
    "wugs",
    main=[MainMeasure("Correlation with people's ratings", by_run, "r", CORRELATION, by=["kind"])],
    with_model=["forms"],
    materials=NewVerbs,
    derive=derive,
    tables=["forms", "wug_scores", "wug_correlations"],
    sections=sections,
    brief=brief,
)
