"""How does the known vocabulary grow?"""

from acqsim.report.study import Study
from acqsim.simulation.main_measures import MainMeasure
from acqsim.studies.vocabulary.analysis import derive
from acqsim.studies.vocabulary.page import brief, sections

STUDY = Study(
    "vocabulary",
    main=[
        MainMeasure(
            "Words known at the end", "vocabulary", "known", total="words", at_last="utterance"
        )
    ],
    needs=["vocabulary"],
    derive=derive,
    tables=["vocabulary_growth", "vocabulary_summary"],
    sections=sections,
    brief=brief,
)
