"""Does a learner give regular forms to irregular words as children do (Marcus et al. 1992)?

Its tables have every cell, such as `v;PAST`. The report shows the cell of verbs and the cell of
nouns that have the most irregular words. The child is the learner `the child`.

    irregular_words                  Each irregular word, with its `cell` and its uses by adults
    learner_forms                    For each time and word: how often it was `heard`, the chances
                                     of a `correct` and an `overregularised` form, the `likeliest`
    child_forms                      Each use by the child, with its `file` and `line`
    overregularisation_curves        The rate over time, for each cell
    overregularisation_word_curves   The same for each word
    overregularisation_words         Each word's rate over the whole corpus
    overregularisation_findings      Whether each finding appears, with the evidence
"""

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
