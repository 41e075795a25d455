"""What do more, other or missing candidates cost?"""

from acqsim.report.study import Study
from acqsim.simulation.recording import Recorder
from acqsim.studies.uncertainty.analysis import derive
from acqsim.studies.uncertainty.page import brief, sections
from acqsim.studies.uncertainty.probe import Choices

STUDY = Study(
    "uncertainty",
    needs=["accuracy", "word_order", "order_passes", "vocabulary"],
    probes={"choices": Recorder(lambda setup: Choices(setup.corpus))},
    derive=derive,
    tables=[
        "uncertainty_summary",
        "uncertainty_differences",
        "uncertainty_words",
        "uncertainty_orders",
    ],
    sections=sections,
    brief=brief,
)
