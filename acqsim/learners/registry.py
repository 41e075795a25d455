"""Learners by name."""

import dataclasses
import logging
from collections.abc import Collection, Mapping, Sequence
from typing import Any

from acqsim.learners.bayesian.learner import BayesianLearner
from acqsim.learners.bayesian.plan import idle_changes, outdated_changes
from acqsim.learners.bayesian.settings import ONLINE, PAPER, PAPER_MWE
from acqsim.learners.genlex.learner import GenlexLearner
from acqsim.learners.genlex.settings import GENLEX, MORPHO
from acqsim.learners.humanlike.learner import HumanlikeLearner
from acqsim.learners.humanlike.settings import HUMANLIKE
from acqsim.learners.induction.learner import TreeLearner
from acqsim.learners.induction.settings import InductionSettings
from acqsim.learners.loglinear.learner import LogLinearLearner
from acqsim.learners.loglinear.settings import FUBL, UBL, UBL_1, UBL_10
from acqsim.learners.memorise import Memoriser, MemoriseSettings
from acqsim.learners.pcfg.learner import PcfgLearner
from acqsim.learners.pcfg.settings import NOWO_PCFG, WO_PCFG
from acqsim.learners.protocol import Learner
from acqsim.learners.recipes import Recipe, as_recipe
from acqsim.learners.tolerance.learner import Tolerance, ToleranceSettings
from acqsim.learners.words.fazly import Fazly, FazlySettings
from acqsim.learners.words.kachergis import SAMPLING, Kachergis, KachergisSettings
from acqsim.learners.words.propose_but_verify import ProposeButVerify, VerifySettings
from acqsim.learners.words.pursuit import Pursuit, PursuitSettings
from acqsim.support.errors import AcqsimError, unknown
from acqsim.support.registry import Registry

DEFAULT_LEARNER = "online"
logger = logging.getLogger(__name__)


LEARNERS = {
    "online": Recipe(BayesianLearner, ONLINE),
    "paper": Recipe(BayesianLearner, PAPER),
    "paper-mwe": Recipe(BayesianLearner, PAPER_MWE),
    "memorise": Recipe(Memoriser, MemoriseSettings()),
    "humanlike": Recipe(HumanlikeLearner, HUMANLIKE),
    "fazly": Recipe(Fazly, FazlySettings()),
    "kachergis": Recipe(Kachergis, KachergisSettings()),
    "kachergis-sampling": Recipe(Kachergis, SAMPLING),
    "pursuit": Recipe(Pursuit, PursuitSettings()),
    "propose-but-verify": Recipe(ProposeButVerify, VerifySettings()),
    "tolerance": Recipe(Tolerance, ToleranceSettings()),
    "tolerance-guessing": Recipe(Tolerance, ToleranceSettings(guesses=True)),
    "ubl": Recipe(LogLinearLearner, UBL),
    "fubl": Recipe(LogLinearLearner, FUBL),
    "ubl-1": Recipe(LogLinearLearner, UBL_1),
    "ubl-10": Recipe(LogLinearLearner, UBL_10),
    "nowo-pcfg": Recipe(PcfgLearner, NOWO_PCFG),
    "wo-pcfg": Recipe(PcfgLearner, WO_PCFG),
    "genlex": Recipe(GenlexLearner, GENLEX),
    "morpho": Recipe(GenlexLearner, MORPHO),
}
INDUCED = "induced"
"""It learns from trees, and so is not among the learners that hear pairs."""
KNOW_ENGLISH = ("genlex", "morpho")
"""Figures that show these learners say so."""


KNOWN_LEARNERS = Registry(
    "learner",
    "acqsim.learners",
    LEARNERS | {INDUCED: Recipe(TreeLearner, InductionSettings())},
    lambda name, given: as_recipe(name, given, LEARNERS.values()),
)
LearnerChoice = str | type[Learner] | Learner


def recipe(name: str) -> Recipe:
    return KNOWN_LEARNERS[name]


def named_recipe(learner: LearnerChoice) -> tuple[str, Recipe]:
    """A class is called by its own name."""
    if isinstance(learner, str):
        return learner, recipe(learner)
    name = (
        learner.name
        if isinstance(learner, Learner)
        else getattr(learner, "__name__", repr(learner))
    )
    return name, KNOWN_LEARNERS.adopt(name, learner)


def named_recipes(learners: LearnerChoice | Sequence[LearnerChoice]) -> dict[str, Recipe]:
    listed = [learners] if isinstance(learners, str | type | Learner) else learners
    recipes: dict[str, Recipe] = {}
    for name, its in map(named_recipe, dict.fromkeys(listed)):
        if name in recipes:
            raise AcqsimError(f"two learners are called {name!r}; give each a `name` of its own")
        recipes[name] = its
    return recipes


def make_learner(name: str | type[Learner] = DEFAULT_LEARNER, /, **settings: object) -> Learner:
    """A new, untrained learner, by name or class. Keywords change its settings."""
    label, its = named_recipe(name)
    for notice in idle_notices(label, its, settings):
        logger.warning("%s", notice)
    return its.make(label, settings)


def idle_notices(
    name: str, its: Recipe, changes: Mapping[str, object], named: Collection[str] | None = None
) -> list[str]:
    """A warning for each setting that is changed to no effect. `named` are those that the user
    wrote, where `changes` holds the defaults too."""
    if not changes or not issubclass(its.build, BayesianLearner):
        return []
    settings = its.settings(changes)
    idle = idle_changes(settings, its.defaults, its.build.own_factors)
    idle |= outdated_changes(settings, changes if named is None else named)
    return [f"the setting {key} has no effect on {name}: {why}" for key, why in idle.items()]


def settings_by_learner(
    learners: Mapping[str, Recipe], changes: Mapping[str, object]
) -> dict[str, dict[str, Any]]:
    """All the settings of each learner. `beam` goes to all who have it, `paper.beam` to one."""
    if not learners:
        raise AcqsimError("name at least one learner")
    known = {name: dataclasses.asdict(its.defaults) for name, its in learners.items()}
    own: dict[str, dict[str, object]] = {name: {} for name in learners}
    for written, value in sorted(changes.items(), key=lambda change: "." in change[0]):
        owner, _, setting = written.rpartition(".")
        if owner and owner not in learners:
            raise unknown(f"learner in the setting {written!r}:", owner, learners)
        eligible = [owner] if owner else list(learners)
        if not (takers := [name for name in eligible if setting in known[name]]):
            raise unknown("setting", setting, dict.fromkeys(s for n in eligible for s in known[n]))
        for name in takers:
            own[name][setting] = value
    return {name: dataclasses.asdict(learners[name].settings(own[name])) for name in learners}
