"""When are tense and aspect learnt, and does that depend on the class of the verb?

Each question has its tables:

- `markers`, `marker_times` and `marker_leads`: at each checkpoint the learner parses plain
  statements, and says their meanings. Only the verb and its auxiliaries are scored. A marker is
  learnt with a class once half its items stay right. `input` counts what was heard.
- `new_verbs` and `new_verbs_summary`: a copy of the trained learner hears four new verbs, three
  times each and with one marker. It then parses them with each marker.
- `answers` and `answers_summary`: the learner answers yes/no questions about events that were
  interrupted or completed. One that it does not understand is wrong.
"""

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
