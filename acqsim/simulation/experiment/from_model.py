"""What is left of an experiment when it starts from a saved learner."""

import logging
from dataclasses import replace

from acqsim.simulation.analysis import Analysis
from acqsim.simulation.conditions import DEFAULT_VARIANT
from acqsim.simulation.experiment.design import Experiment, Grid
from acqsim.simulation.experiment.saved_learner import SavedLearner
from acqsim.support.errors import AcqsimError

logger = logging.getLogger(__name__)
_USUAL = Experiment()
_OF_TRAINING = (
    *("corpus", "corpora", "child", "language", "tagger", "speakers", "flat", "concreteness"),
    *("shuffle", "words", "probe_every", "checkpoints"),
)
_LEVELS = ("candidates", "distractors", "missing", "visibility")
_NEEDS_NEW = "needs a learner that it trains from the start"
_NEEDS_CORPUS = "measures learning from a corpus: give one that the model has not heard"


def from_model(design: Experiment, model: SavedLearner, has_corpus: bool) -> Experiment:
    """Only a corpus that is given with the model is learnt from. One that the file names is the
    training that the model takes the place of."""
    if design.splits:
        raise AcqsimError(
            "an experiment with splits or folds trains on its own sets, so it cannot start from a "
            "model; `acqsim parse MODEL` parses test sentences"
        )
    goes_on = has_corpus and not _has_materials(design)
    design = _with_possible_studies(design, goes_on)
    design = _with_its_settings(design, model)
    return design if goes_on else _without_training(design)


def _with_possible_studies(design: Experiment, goes_on: bool) -> Experiment:
    reasons = {each.name: _obstacle(each, goes_on) for each in design.analyses}
    analyses = [_cut_down(each) for each in design.analyses if not reasons[each.name]]
    owned = {name for each in design.analyses for name in each.probes}
    kept = {name for each in analyses for name in each.probes}
    probes = {}
    for name, recorder in design.probes.items():
        if name in kept or (name not in owned and (goes_on or not recorder.needs_corpus)):
            probes[name] = recorder
        elif name not in owned:
            reasons[name] = _NEEDS_CORPUS
    left = replace(design, analyses=tuple(analyses), probes=probes)
    for study in design.analyses:
        lost = [name for name in study.recorders() if name not in left.recorders()]
        if lost and not reasons[study.name]:
            reasons[study.name] = f"{_NEEDS_NEW} for its {' and '.join(lost)}"
    obstacles = sorted(f"{name} {reason}" for name, reason in reasons.items() if reason)
    if not analyses and not probes:
        raise AcqsimError(f"this experiment cannot start from the model: {'; '.join(obstacles)}")
    if obstacles:
        logger.warning("left out, because of the model: %s", "; ".join(obstacles))
    return left


def _obstacle(study: Analysis, goes_on: bool) -> str:
    if not study.with_model and (study.materials or study.with_model is not None):
        return _NEEDS_NEW
    needs_corpus = any(each.needs_corpus for each in _cut_down(study).recorders().values())
    return _NEEDS_CORPUS if needs_corpus and not goes_on else ""


def _cut_down(study: Analysis) -> Analysis:
    if study.with_model is None:
        return study
    return replace(
        study,
        needs=[name for name in study.needs if name in study.with_model],
        probes={name: its for name, its in study.probes.items() if name in study.with_model},
    )


def _with_its_settings(design: Experiment, model: SavedLearner) -> Experiment:
    grids = [grid for grid in design.grid if not grid.orders]
    if len(grids) < len(design.grid):
        reason = "'orders' would train the model on generated languages"
        if not grids:
            raise AcqsimError(f"this experiment cannot start from the model: {reason}")
        logger.warning("a [[grid]] is left out: its %s", reason)
    changed = [*design.settings, *(name for grid in grids for name in grid.settings)]
    changed += [f"the variant {label!r}" for g in grids for label, c in g.variants.items() if c]
    if changed:
        listed = ", ".join(dict.fromkeys(changed))
        logger.warning("a model keeps its settings, so these are left out: %s", listed)
    plain = [replace(g, learners=(), settings={}, variants={DEFAULT_VARIANT: {}}) for g in grids]
    return replace(
        design,
        model=model,
        learners=(model.name,),
        recipes={model.name: model.recipe},
        settings={},
        grid=tuple(plain),
    )


def _without_training(design: Experiment) -> Experiment:
    """One run is left. Further seeds would be the same learner, and would pass for replications."""
    seeds = list(dict.fromkeys(seed for grid in design.grid for seed in grid.seeds or design.seeds))
    keys = [key for key in _OF_TRAINING if key != "corpus" or not _has_materials(design)]
    idle = [key for key in keys if getattr(design, key) != getattr(_USUAL, key)]
    idle += [k for k in _LEVELS if any(getattr(g, k) != getattr(Grid(), k) for g in design.grid)]
    idle += ["seeds"] * (len(seeds) > 1)
    if idle:
        logger.warning(
            "with no corpus the model learns no more, so these keys have no effect: %s",
            ", ".join(idle),
        )
    usual = {key: getattr(_USUAL, key) for key in keys}
    return replace(design, grid=(Grid(),), seeds=(seeds[0],), **usual)


def _has_materials(design: Experiment) -> bool:
    """Their `corpus` holds the items of the test."""
    return any(each.materials for each in design.analyses)
