"""Does a learner favour the same past tenses of new verbs as people do?

The table `wug_scores` has each model's score for each form. `wug_correlations` has each r with its
interval, also for all verbs, for raw ratings and by rank.

The published models are scored from the predictions in the authors' file. Their paper gives 0.745
and 0.448 for the ratings of regular forms, and 0.570 and 0.488 for those of irregular forms. The
file reproduces the first two within 0.002, and the others within 0.02.
"""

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
