"""How well does a learner parse held-out test sets?"""

from acqsim.report.study import Study
from acqsim.studies.benchmark.analysis import derive
from acqsim.studies.benchmark.page import brief, sections

STUDY = Study(
    "benchmark",
    on_splits=True,
    by_default=True,
    brief=brief,
    derive=derive,
    tables=["benchmark_summary"],
    sections=sections,
)
