"""How many exposures does a word need, and does one suffice?"""

from acqsim.probes.probe import Probe
from acqsim.report.study import Study
from acqsim.simulation.main_measures import MainMeasure
from acqsim.simulation.one_pass import Observer
from acqsim.simulation.recording import Recorder, Setup
from acqsim.studies.fast_mapping.analysis import derive
from acqsim.studies.fast_mapping.exposures import Exposures
from acqsim.studies.fast_mapping.page import brief, sections
from acqsim.studies.fast_mapping.trials import TRAINED, Trials, read_trials


def _trials(setup: Setup) -> Probe:
    trials = Trials(setup.declared("trials") or (), setup.corpus, setup.known)
    return Probe(trials, at=setup.checkpoints)


def _exposures(setup: Setup) -> Observer:
    exposures = Exposures(setup.key)
    return lambda learner, step: exposures(learner, step.pair.words)


STUDY = Study(
    "fast-mapping",
    main=[
        MainMeasure(
            "Belief in a new word's meaning after one exposure",
            "trials",
            "probability",
            where={"state": TRAINED},
            by=["trial"],
            at_last="utterance",
        ),
        MainMeasure("Words ever known", "word_learning", "known"),
    ],
    # A model does not record how many exposures its words took.
    with_model=["trials"],
    needs=["word_meaning"],
    probes={
        "trials": Recorder(_trials, read=read_trials, needs_corpus=False),
        "exposures": Recorder(_exposures),
    },
    derive=derive,
    tables=[
        "trial_summary",
        "word_learning",
        "learning_by_time",
        "learning_by_frequency",
        "word_steps",
    ],
    sections=sections,
    brief=brief,
)
