"""How much of a grammar can be learnt from dependency trees, with no meanings?"""

from acqsim.report.study import Study
from acqsim.simulation.main_measures import MainMeasure
from acqsim.studies.induction.analysis import derive
from acqsim.studies.induction.page import brief, sections
from acqsim.studies.induction.procedure import Treebanks

STUDY = Study(
    "induction",
    main=[MainMeasure("Words attached rightly", "sentences", "right", total="words", by=["split"])],
    materials=Treebanks,
    derive=derive,
    tables=[
        "sentences",
        "trees",
        "categories",
        "verb_orders",
        "attachment",
        "attachment_by_length",
    ],
    sections=sections,
    brief=brief,
)
