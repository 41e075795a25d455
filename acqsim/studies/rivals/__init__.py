"""How do rival learners bear growing ambiguity?"""

from acqsim.report.study import Study
from acqsim.studies.rivals.analysis import derive
from acqsim.studies.rivals.page import brief, sections

STUDY = Study(
    "rivals",
    needs=["accuracy", "word_order", "order_passes"],
    derive=derive,
    tables=["rivals_summary", "rivals_differences", "rivals_orders"],
    sections=sections,
    brief=brief,
)
