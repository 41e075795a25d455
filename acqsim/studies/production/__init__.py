"""How does what the learner says develop?"""

from acqsim.probes.probe import Probe
from acqsim.report.study import Study
from acqsim.simulation.main_measures import MainMeasure
from acqsim.simulation.recording import Recorder, Setup
from acqsim.studies.production.analysis import derive
from acqsim.studies.production.page import brief, sections
from acqsim.studies.production.probe import Production


def _production(setup: Setup) -> Probe:
    production = Production(setup.corpus, setup.key)
    return Probe(production, at=production.times)


STUDY = Study(
    "production",
    main=[
        MainMeasure(
            "Meanings said in the adult's words", "production_growth", "exact", at_last="utterance"
        )
    ],
    probes={"production": Recorder(_production, needs_later_files=True)},
    derive=derive,
    tables=["production_growth", "production_summary"],
    sections=sections,
    brief=brief,
)
