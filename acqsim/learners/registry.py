"""Learners by name."""

import dataclasses
import logging
from collections.abc import Collection, Mapping, Sequence
from typing import Any

from acqsim.learners.protocol import Learner
from acqsim.learners.recipes import Recipe, ShippedRecipes, as_recipe
from acqsim.support.errors import AcqsimError, unknown
from acqsim.support.registry import Registry

DEFAULT_LEARNER = "online"
logger = logging.getLogger(__name__)


_BAYESIAN, _LOG_LINEAR = "bayesian.learner:BayesianLearner", "loglinear.learner:LogLinearLearner"
_PCFG, _GENLEX = "pcfg.learner:PcfgLearner", "genlex.learner:GenlexLearner"
_KACHERGIS, _TOLERANCE = "words.kachergis:Kachergis", "tolerance.learner:Tolerance"
_HEARING_PAIRS = {
    "online": (_BAYESIAN, "bayesian.settings:ONLINE"),
    "paper": (_BAYESIAN, "bayesian.settings:PAPER"),
    "paper-mwe": (_BAYESIAN, "bayesian.settings:PAPER_MWE"),
    "memorise": ("memorise:Memoriser", "memorise:MemoriseSettings"),
    "humanlike": ("humanlike.learner:HumanlikeLearner", "humanlike.settings:HUMANLIKE"),
    "fazly": ("words.fazly:Fazly", "words.fazly:FazlySettings"),
    "kachergis": (_KACHERGIS, "words.kachergis:KachergisSettings"),
    "kachergis-sampling": (_KACHERGIS, "words.kachergis:SAMPLING"),
    "pursuit": ("words.pursuit:Pursuit", "words.pursuit:PursuitSettings"),
    "propose-but-verify": (
        "words.propose_but_verify:ProposeButVerify",
        "words.propose_but_verify:VerifySettings",
    ),
    "tolerance": (_TOLERANCE, "tolerance.learner:ToleranceSettings"),
    "tolerance-guessing": (_TOLERANCE, "tolerance.learner:GUESSING"),
    "ubl": (_LOG_LINEAR, "loglinear.settings:UBL"),
    "fubl": (_LOG_LINEAR, "loglinear.settings:FUBL"),
    "ubl-1": (_LOG_LINEAR, "loglinear.settings:UBL_1"),
    "ubl-10": (_LOG_LINEAR, "loglinear.settings:UBL_10"),
    "nowo-pcfg": (_PCFG, "pcfg.settings:NOWO_PCFG"),
    "wo-pcfg": (_PCFG, "pcfg.settings:WO_PCFG"),
    "genlex": (_GENLEX, "genlex.settings:GENLEX"),
    "morpho": (_GENLEX, "genlex.settings:MORPHO"),
}
LEARNERS = ShippedRecipes(_HEARING_PAIRS)
INDUCED = "induced"
"""It learns from trees, and so is not among the learners that hear pairs."""
KNOW_ENGLISH = ("genlex", "morpho")
"""Figures that show these learners say so."""
_FROM_TREES = {INDUCED: ("induction.learner:TreeLearner", "induction.settings:InductionSettings")}


KNOWN_LEARNERS = Registry(
    "learner",
    "acqsim.learners",
    ShippedRecipes(_HEARING_PAIRS | _FROM_TREES),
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
    """A new, untrained learner, by name or class. Keywords change its settings.

    >>> acqsim.make_learner("paper", beam=30)
    <paper learner after 0 utterances, 0 words>
    """
    label, its = named_recipe(name)
    for notice in idle_notices(label, its, settings):
        logger.warning("%s", notice)
    return its.make(label, settings)


def idle_notices(
    name: str, its: Recipe, changes: Mapping[str, object], named: Collection[str] | None = None
) -> list[str]:
    """A warning for each setting that is changed to no effect. `named` are those that the user
    wrote, where `changes` holds the defaults too."""
    if not changes:
        return []
    from acqsim.learners.bayesian.learner import BayesianLearner
    from acqsim.learners.bayesian.plan import idle_changes, outdated_changes

    if not issubclass(its.build, BayesianLearner):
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
