"""When are tense and aspect learnt, and does that depend on the class of the verb?"""

from acqsim.report.study import Study
from acqsim.simulation.main_measures import MainMeasure
from acqsim.simulation.recording import Recorder
from acqsim.studies.aspect.analysis import derive
from acqsim.studies.aspect.page import brief, sections
from acqsim.studies.aspect.procedure import DESIGN, Worlds, read_design

STUDY = Study(
    "aspect",
    main=[
        MainMeasure(
            "Markers right at the end",
            "markers",
            "share",
            by=["measure", "skew"],
            at_last="utterance",
        )
    ],
    probes={DESIGN: Recorder(lambda setup: None, read=read_design, needs_materials=True)},
    materials=Worlds,
    derive=derive,
    tables=[
        "markers",
        "answers",
        "input",
        "new_verbs",
        "marker_times",
        "marker_leads",
        "answers_summary",
        "new_verbs_summary",
    ],
    sections=sections,
    brief=brief,
)
