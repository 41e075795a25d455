"""Is word order learnt, and how abruptly?"""

from acqsim.report.study import Study
from acqsim.studies.word_order.analysis import derive
from acqsim.studies.word_order.page import brief, sections

STUDY = Study(
    "word-order",
    needs=["word_order", "order_passes"],
    by_default=True,
    derive=derive,
    sections=sections,
    brief=brief,
)
