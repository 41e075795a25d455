"""Which learner parses unseen sentences best?"""

from acqsim.report.study import Study
from acqsim.studies.parsing.analysis import derive
from acqsim.studies.parsing.page import brief, sections

STUDY = Study(
    "parsing",
    needs=["accuracy"],
    by_default=True,
    derive=derive,
    tables=["parsing_summary", "parsing_differences"],
    sections=sections,
    brief=brief,
)
