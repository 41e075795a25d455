"""Is word order learnt, and how abruptly?"""

from acqsim.report.study import Study
from acqsim.studies.word_order.analysis import derive
from acqsim.studies.word_order.page import brief, sections

STUDY = Study(
    "word-order",
    needs=["word_order", "order_passes"],
    by_default=True,
    derive=derive,
    tables=["word_order_runs", "word_order_summary", "word_order_differences"],
    sections=sections,
    brief=brief,
)
