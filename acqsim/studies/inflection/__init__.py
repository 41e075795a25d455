"""How many words must a learner hear before it can inflect new ones, and how does it err?"""

from acqsim.report.study import Study
from acqsim.simulation.main_measures import MainMeasure
from acqsim.studies.inflection.analysis import derive
from acqsim.studies.inflection.page import brief, sections
from acqsim.studies.inflection.procedure import InflectionTables

STUDY = Study(
    "inflection",
    main=[
        MainMeasure(
            "New words inflected rightly",
            "inflection_summary",
            "accuracy",
            by=["split", "test"],
            at_last="heard",
        )
    ],
    materials=InflectionTables,
    derive=derive,
    tables=["answers", "inflection_summary", "inflection_errors", "inflection_published"],
    sections=sections,
    brief=brief,
)
