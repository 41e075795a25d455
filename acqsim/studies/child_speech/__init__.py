"""Does a learner that hears only the adults come to speak as their child does?"""

from acqsim.report.study import Study
from acqsim.simulation.main_measures import MainMeasure
from acqsim.simulation.statistics.intervals import COUNT
from acqsim.studies.child_speech import analysis, probes
from acqsim.studies.child_speech.page import brief, sections

STUDY = Study(
    "child-speech",
    main=[
        MainMeasure(
            "Last length of utterances, in morphemes",
            analysis.GROWTH,
            "length_in_morphemes",
            COUNT,
            at_last="utterance",
        )
    ],
    with_model=[],  # Its clock is the child's.
    probes=probes.RECORDERS,
    derive=analysis.derive,
    tables=analysis.TABLES,
    sections=sections,
    brief=brief,
)
