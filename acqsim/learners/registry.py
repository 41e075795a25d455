"""Learners by name."""

import dataclasses
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

from acqsim.errors import AcqsimError, unknown
from acqsim.learners.bayesian.learner import BayesianLearner
from acqsim.learners.bayesian.settings import ONLINE, PAPER, PAPER_MWE
from acqsim.learners.genlex.learner import GenlexLearner
from acqsim.learners.genlex.settings import GENLEX, MORPHO
from acqsim.learners.loglinear.learner import LogLinearLearner
from acqsim.learners.loglinear.settings import FUBL, UBL, UBL_1, UBL_10
from acqsim.learners.memorise import Memoriser, MemoriseSettings
from acqsim.learners.pcfg.learner import PcfgLearner
from acqsim.learners.pcfg.settings import NOWO_PCFG, WO_PCFG
from acqsim.learners.protocol import Learner
from acqsim.learners.settings import changed

DEFAULT_LEARNER = "online"


class Recipe(NamedTuple):
    build: Callable[[str, Any], Learner]
    defaults: Any


LEARNERS = {
    "online": Recipe(BayesianLearner, ONLINE),
    "paper": Recipe(BayesianLearner, PAPER),
    "paper-mwe": Recipe(BayesianLearner, PAPER_MWE),
    "memorise": Recipe(Memoriser, MemoriseSettings()),
    "ubl": Recipe(LogLinearLearner, UBL),
    "fubl": Recipe(LogLinearLearner, FUBL),
    "ubl-1": Recipe(LogLinearLearner, UBL_1),
    "ubl-10": Recipe(LogLinearLearner, UBL_10),
    "nowo-pcfg": Recipe(PcfgLearner, NOWO_PCFG),
    "wo-pcfg": Recipe(PcfgLearner, WO_PCFG),
    "genlex": Recipe(GenlexLearner, GENLEX),
    "morpho": Recipe(GenlexLearner, MORPHO),
}
KNOW_ENGLISH = ("genlex", "morpho")
"""Figures that show these learners say so."""


def recipe(name: str) -> Recipe:
    if name not in LEARNERS:
        raise unknown("learner", name, LEARNERS)
    return LEARNERS[name]


def make_learner(name: str = DEFAULT_LEARNER, /, **settings: object) -> Learner:
    """A new, untrained learner. Keywords change its settings."""
    build, defaults = recipe(name)
    return build(name, changed(defaults, settings))


def settings_by_learner(
    learners: Sequence[str], changes: Mapping[str, object]
) -> dict[str, dict[str, Any]]:
    """All the settings of each learner. `beam` goes to all who have it, `paper.beam` to one."""
    if not learners:
        raise AcqsimError("name at least one learner")
    defaults = {name: recipe(name).defaults for name in learners}
    known = {name: dataclasses.asdict(settings) for name, settings in defaults.items()}
    own: dict[str, dict[str, object]] = {name: {} for name in learners}
    for written, value in sorted(changes.items(), key=lambda change: "." in change[0]):
        owner, _, setting = written.rpartition(".")
        if owner and owner not in learners:
            raise unknown(f"learner in the setting {written!r}:", owner, learners)
        eligible = [owner] if owner else learners
        if not (takers := [name for name in eligible if setting in known[name]]):
            raise unknown("setting", setting, dict.fromkeys(s for n in eligible for s in known[n]))
        for name in takers:
            own[name][setting] = value
    return {name: dataclasses.asdict(changed(defaults[name], own[name])) for name in learners}
