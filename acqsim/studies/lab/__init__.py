"""Laboratory designs: phases of training trials, forced choices and minimal pairs."""

from acqsim.probes.probe import Probe
from acqsim.report.study import Study
from acqsim.simulation.main_measures import MainMeasure
from acqsim.simulation.recording import Recorder, Setup
from acqsim.studies.lab.analysis import TEST, derive
from acqsim.studies.lab.designs import read_designs
from acqsim.studies.lab.page import brief, sections
from acqsim.studies.lab.participants import Laboratory


def _laboratory(setup: Setup) -> Probe:
    designs = setup.declared("lab") or ()
    return Probe(Laboratory(designs, setup.corpus, setup.known, setup.seed), at=setup.checkpoints)


STUDY = Study(
    "lab",
    main=[
        MainMeasure(
            "Belief in the target",
            "lab",
            "belief",
            where={"kind": "choice"},
            by=TEST,
            at_last="utterance",
        ),
        MainMeasure(
            "Belief in the good sentence",
            "lab",
            "belief",
            where={"kind": "pair"},
            by=["design", "phase"],
            at_last="utterance",
        ),
    ],
    probes={
        "lab": Recorder(
            _laboratory, read=read_designs, only_at_checkpoints=True, needs_corpus=False
        )
    },
    when_declared=True,
    derive=derive,
    tables=["lab_summary"],
    sections=sections,
    brief=brief,
)
