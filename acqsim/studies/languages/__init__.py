"""Does the learner find the word order of each of several corpora?"""

from acqsim.report.study import Study
from acqsim.simulation.main_measures import MainMeasure
from acqsim.studies.languages.analysis import derive
from acqsim.studies.languages.page import brief, sections

STUDY = Study(
    "languages",
    main=[
        MainMeasure(
            "Probability of the likeliest word order",
            "languages_summary",
            "order_probability",
            by=["order"],
        )
    ],
    needs=["word_order", "sides"],
    compares_corpora=True,
    brief=brief,
    derive=derive,
    tables=["languages_summary", "languages_sides"],
    sections=sections,
)
