"""How well does a learner parse held-out test sets?"""

from acqsim.report.study import Study
from acqsim.simulation.main_measures import MainMeasure
from acqsim.simulation.runs import SIZE
from acqsim.studies.benchmark.analysis import derive
from acqsim.studies.benchmark.page import brief, sections

STUDY = Study(
    "benchmark",
    main=[MainMeasure("Recall", "scores", "correct", total="pairs", by=["split", "test", SIZE])],
    on_splits=True,
    by_default=True,
    brief=brief,
    derive=derive,
    tables=["benchmark_summary"],
    sections=sections,
)
