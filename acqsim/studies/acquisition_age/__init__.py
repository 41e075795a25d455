"""Does a learner come to know words in the order in which children do?

Its tables:

    ages               `learner, word, utterance`. The last is empty if the word is never known.
    unmatched_norms    The words of the norms that stand for no constant in the corpus
    age_correlations   For each category, Pearson's r between children's age and the log of that
                       utterance, beside the r between children's age and minus the log frequency.
                       The medians give the order of the categories.
    age_errors         The mean absolute error in months of regressions on category, frequency, the
                       model or both, with each word left out in turn
    age_regressions    With `--concreteness`, regressions over all words on the model, on frequency
                       and concreteness, and on all three. `gain` is the error saved over the
                       second of these.
"""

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
