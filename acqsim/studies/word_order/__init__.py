"""Is word order learnt, and how abruptly?"""

from acqsim.report.study import Study
from acqsim.simulation.main_measures import MainMeasure
from acqsim.simulation.statistics.intervals import COUNT
from acqsim.studies.word_order.analysis import derive
from acqsim.studies.word_order.page import brief, sections

STUDY = Study(
    "word-order",
    main=[
        MainMeasure(
            "Final probability of the word order", "word_order_runs", "final", by=["order"]
        ),
        MainMeasure(
            "Utterances needed to reach 0.9", "word_order_runs", "passes", COUNT, by=["order"]
        ),
    ],
    needs=["word_order", "order_passes"],
    by_default=True,
    derive=derive,
    tables=["word_order_runs", "word_order_summary", "word_order_differences"],
    sections=sections,
    brief=brief,
)
