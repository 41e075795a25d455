"""Laboratory designs: phases of training trials, forced choices and minimal pairs."""

from acqsim.probes.probe import Probe
from acqsim.report.study import Study
from acqsim.simulation.recording import Recorder, Setup
from acqsim.studies.lab.analysis import derive
from acqsim.studies.lab.designs import read_designs
from acqsim.studies.lab.page import brief, sections
from acqsim.studies.lab.participants import Laboratory


def _laboratory(setup: Setup) -> Probe:
    designs = setup.declared("lab") or ()
    return Probe(Laboratory(designs, setup.corpus, setup.key, setup.seed), at=setup.checkpoints)


STUDY = Study(
    "lab",
    probes={"lab": Recorder(_laboratory, read=read_designs, only_at_checkpoints=True)},
    when_declared=True,
    derive=derive,
    tables=["lab_summary"],
    sections=sections,
    brief=brief,
)
