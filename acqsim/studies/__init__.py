"""The shipped studies. Each is one folder that exports STUDY, and one line here."""

from dataclasses import replace

from acqsim.report.study import Study
from acqsim.support.errors import AcqsimError
from acqsim.support.registry import Registry

_SHIPPED = {
    "fast-mapping": "acqsim.studies.fast_mapping:STUDY",
    "lab": "acqsim.studies.lab:STUDY",
    "parsing": "acqsim.studies.parsing:STUDY",
    "word-order": "acqsim.studies.word_order:STUDY",
    "uncertainty": "acqsim.studies.uncertainty:STUDY",
    "vocabulary": "acqsim.studies.vocabulary:STUDY",
    "production": "acqsim.studies.production:STUDY",
    "rivals": "acqsim.studies.rivals:STUDY",
    "languages": "acqsim.studies.languages:STUDY",
    "cross-situational": "acqsim.studies.cross_situational:STUDY",
    "scenes": "acqsim.studies.scenes:STUDY",
    "age-of-acquisition": "acqsim.studies.acquisition_age:STUDY",
    "overregularisation": "acqsim.studies.overregularisation:STUDY",
    "child-speech": "acqsim.studies.child_speech:STUDY",
    "minimal-pairs": "acqsim.studies.minimal_pairs:STUDY",
    "benchmark": "acqsim.studies.benchmark:STUDY",
    "induction": "acqsim.studies.induction:STUDY",
    "aspect": "acqsim.studies.aspect:STUDY",
    "cogs": "acqsim.studies.cogs:STUDY",
    "inflection": "acqsim.studies.inflection:STUDY",
    "wugs": "acqsim.studies.wugs:STUDY",
}


def _adopt(name: str, study: object) -> Study:
    if not isinstance(study, Study):
        raise AcqsimError(f"{name} is not an acqsim.extend.Study, but {study!r}")
    # Results record this name, and `redraw` finds the study by it.
    return replace(study, name=name)


STUDIES = Registry("analysis", "acqsim.studies", _SHIPPED, _adopt)
