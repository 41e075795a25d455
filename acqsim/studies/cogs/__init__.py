"""Does a learner combine known words and constructions in ways that it has never heard?"""

from acqsim.report.study import Study
from acqsim.simulation.main_measures import MainMeasure
from acqsim.studies.cogs.analysis import derive
from acqsim.studies.cogs.page import brief, sections

STUDY = Study(
    "cogs",
    main=[
        MainMeasure("Exact match", "cogs_summary", "exact", by=["test", "items"], at_last="heard")
    ],
    on_splits=True,
    brief=brief,
    derive=derive,
    tables=["cogs_summary", "cogs_cases"],
    sections=sections,
)
