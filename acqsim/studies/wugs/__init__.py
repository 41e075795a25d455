"""Does a learner favour the same past tenses of new verbs as people do?"""

from acqsim.report.study import Study
from acqsim.studies.wugs.analysis import derive
from acqsim.studies.wugs.page import brief, sections
from acqsim.studies.wugs.procedure import NewVerbs

STUDY = Study(
    "wugs",
    materials=NewVerbs,
    derive=derive,
    tables=["forms", "wug_scores", "wug_correlations"],
    sections=sections,
    brief=brief,
)
