"""Does a learner give regular forms to irregular words as children do (Marcus et al. 1992)?"""

from acqsim.report.study import Study
from acqsim.simulation.main_measures import MainMeasure
from acqsim.simulation.recording import Recorder
from acqsim.studies.overregularisation import analysis, probes
from acqsim.studies.overregularisation.page import brief, sections

STUDY = Study(
    "overregularisation",
    main=[
        MainMeasure(
            "Rate of over-regularisation, averaged over time", analysis.CURVES, "rate", by=["cell"]
        )
    ],
    with_model=[],  # Its clock is the child's.
    probes={
        probes.IRREGULARS: Recorder(probes.irregular_words),
        probes.LEARNER_FORMS: Recorder(probes.learner_forms),
        probes.CHILD_FORMS: Recorder(probes.child_forms),
    },
    derive=analysis.derive,
    tables=[analysis.CURVES, analysis.WORD_CURVES, analysis.WORDS, analysis.FINDINGS],
    sections=sections,
    brief=brief,
)
