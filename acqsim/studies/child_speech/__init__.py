"""Does a learner that hears only the adults come to speak as their child does?"""

from acqsim.report.study import Study
from acqsim.studies.child_speech import analysis, probes
from acqsim.studies.child_speech.page import brief, sections

STUDY = Study(
    "child-speech",
    probes=probes.RECORDERS,
    derive=analysis.derive,
    tables=analysis.TABLES,
    sections=sections,
    brief=brief,
)
