"""How does the known vocabulary grow?"""

from acqsim.report.study import Study
from acqsim.studies.vocabulary.analysis import derive
from acqsim.studies.vocabulary.page import brief, sections

STUDY = Study(
    "vocabulary",
    needs=["vocabulary"],
    derive=derive,
    tables=["vocabulary_growth", "vocabulary_summary"],
    sections=sections,
    brief=brief,
)
