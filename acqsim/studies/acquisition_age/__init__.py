"""Does a learner come to know words in the order in which children do?"""

from acqsim.report.study import Study
from acqsim.simulation.main_measures import MainMeasure
from acqsim.simulation.recording import Recorder
from acqsim.simulation.statistics.intervals import CORRELATION
from acqsim.studies.acquisition_age.analysis import derive
from acqsim.studies.acquisition_age.page import brief, sections
from acqsim.studies.acquisition_age.probe import NORMS, norms_probe, read_choice, word_ages

STUDY = Study(
    "age-of-acquisition",
    main=[
        MainMeasure(
            "Correlation with children's ages",
            "age_correlations",
            "model_r",
            CORRELATION,
            by=["lexical_category"],
        )
    ],
    # A model does not record when it came to know each word.
    with_model=[],
    probes={"word_ages": Recorder(word_ages), NORMS: Recorder(norms_probe, read=read_choice)},
    derive=derive,
    tables=["ages", "ages_with_norms", "age_correlations", "age_errors"],
    sections=sections,
    brief=brief,
)
