"""How many words must a learner hear before it can inflect new ones, and how does it err?

Its tables:

    inflection_summary     `accuracy` with its Wilson interval, for each language (`split`), `test`
                           and number of items `heard`
    inflection_errors      The share of the test items that have each kind of error
    inflection_published   The published accuracies, where the files are the published ones
    answers                Every test item with its answer

A lone training set is also tested after 10, 20, 50, 100... rows. Seeds other than 0 shuffle the
rows that each set adds.
"""

from acqsim.report.study import Study
from acqsim.simulation.main_measures import MainMeasure
from acqsim.studies.inflection.analysis import derive
from acqsim.studies.inflection.page import brief, sections
from acqsim.studies.inflection.procedure import InflectionTables

STUDY = Study(
    "inflection",
    main=[
        MainMeasure(
            "New words inflected rightly",
            "inflection_summary",
            "accuracy",
            by=["split", "test"],
            at_last="heard",
        )
    ],
    materials=InflectionTables,
    derive=derive,
    tables=["answers", "inflection_summary", "inflection_errors", "inflection_published"],
    sections=sections,
    brief=brief,
)
