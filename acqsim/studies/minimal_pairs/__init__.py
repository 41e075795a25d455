"""Does a learner find a grammatical sentence less surprising than its ungrammatical twin?

The table `minimal_pairs` has the learner's and the trigram's accuracy for each paradigm and
checkpoint. It also counts the pairs' `words`, and those `never_heard`. `minimal_pair_summary` has
the last accuracies, and for Zorro's paradigms BabyBERTa's published figure, in `babyberta`.
"""

from acqsim.report.study import Study
from acqsim.simulation.main_measures import MainMeasure
from acqsim.simulation.recording import Recorder
from acqsim.studies.minimal_pairs.analysis import derive
from acqsim.studies.minimal_pairs.page import brief, sections
from acqsim.studies.minimal_pairs.probe import PAIRS, judgements, read_path

STUDY = Study(
    "minimal-pairs",
    main=[MainMeasure("Minimal pairs right", "minimal_pair_curves", "model", at_last="utterance")],
    probes={
        PAIRS: Recorder(judgements, read=read_path, only_at_checkpoints=True, needs_corpus=False)
    },
    derive=derive,
    tables=["minimal_pair_curves", "minimal_pair_summary"],
    sections=sections,
    brief=brief,
)
