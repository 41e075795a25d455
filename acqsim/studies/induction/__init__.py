"""How much of a grammar can be learnt from dependency trees, with no meanings?

Its tables follow. In those of single runs, the treebank's name is in the column `split`.

    attachment             Attachment up to 10 words, up to 20 and at any length
    attachment_by_length   The same in bands of lengths
    sentences              For each test sentence: its line, its words, and how many the grammar and
                           the baselines get right
    trees                  What became of the training trees
    categories             The categories of each tag
    verb_orders            The order of subject, verb and object
    word_categories        For speech: each word's likeliest category in each learner
    agreement              For speech: how far those agree
"""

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
