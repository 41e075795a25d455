"""How many words must a learner hear before it can inflect new ones, and how does it err?"""

from acqsim.report.study import Study
from acqsim.studies.inflection.analysis import derive
from acqsim.studies.inflection.page import brief, sections
from acqsim.studies.inflection.procedure import InflectionTables

STUDY = Study(
    "inflection",
    materials=InflectionTables,
    derive=derive,
    tables=["answers", "inflection_summary", "inflection_errors", "inflection_published"],
    sections=sections,
    brief=brief,
)
