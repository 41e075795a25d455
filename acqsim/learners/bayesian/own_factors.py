"""A user's factors: their settings, and the checks that turn a slip into a clear error."""

import dataclasses
import logging
from collections.abc import Callable, Sequence
from typing import Any
from weakref import WeakSet

import numpy as np

from acqsim.learners.bayesian.events.local import Leaves, Productions, Use
from acqsim.learners.bayesian.events.readings import Readings
from acqsim.learners.bayesian.factor import Factor
from acqsim.learners.bayesian.factors import shipped_factors
from acqsim.support.errors import AcqsimError, unknown

_SCORING = ("weigh_rules", "weigh_words", "weigh_leaves", "score_readings")
_NEEDED = ("rules", "shells")
"""The search and the word-order probe read their tables."""
_TAKEN = ("updates", "scale", "lexicon")
"""Model files keep the grammar's own state under these names."""
_LEAST, _MOST = 1e-30, 1e30
"""Weights are kept between these, so that the product of a long sentence's stays in range."""

logger = logging.getLogger(__name__)
_warned_of: WeakSet[type[Factor]] = WeakSet()


def check_factors(own: Any, earlier: Sequence[type[Factor]]) -> tuple[type[Factor], ...]:
    """The earlier factors and then a learner's own, if each is complete."""
    if not isinstance(own, list | tuple):
        raise AcqsimError("a learner's `factors` is a list of classes, such as [Mine]")
    found = list(earlier)
    for factor in own:
        if not isinstance(factor, type) or not issubclass(factor, Factor):
            raise AcqsimError(f"{factor!r} is not a subclass of acqsim.extend.Factor")
        names = [each.name for each in (*shipped_factors(), *found)]
        for name in factor.replaces if not isinstance(factor.replaces, str) else ():
            if name not in names:
                raise unknown(
                    f"factor for {factor.__name__} to replace", name, dict.fromkeys(names)
                )
        for use in factor.cannot:
            if use not in list(Use):
                raise unknown(f"use in {factor.__name__}.cannot", use, [u.value for u in Use])
        if problem := _problem(factor, names):
            raise AcqsimError(f"the factor {factor.__name__} {problem}")
        found.append(factor)
    return tuple(found)


def warn_of_stray_factors(learner: type) -> None:
    """Under any other name than `factors`, they would change nothing."""
    for name, value in vars(learner).items():
        listed = value if isinstance(value, list | tuple) else [value]
        if any(isinstance(each, type) and issubclass(each, Factor) for each in listed):
            logger.warning("%s adds no factor. Should `%s` be `factors`?", learner.__name__, name)


def warn_of_unprobed_bias(factors: tuple[type[Factor], ...]) -> None:
    """Said once. The probe asks about no word in particular, so it has no leaves to weigh."""
    for factor in factors:
        if factor not in _warned_of and factor.overrides("weigh_leaves"):
            _warned_of.add(factor)
            logger.warning(
                "the probe of word order shows what the learner has learnt under the factor %s, "
                "but not its weigh_leaves itself. Put a bias for an order in weigh_rules",
                factor.__name__,
            )


def _problem(factor: type[Factor], names: list[str]) -> str:
    if not isinstance(getattr(factor, "is_syntax", None), bool):
        return "must say whether a syntax reset forgets it: set is_syntax to True or False"
    if not factor.places():
        return f"scores nothing: give it one of the methods {', '.join(_SCORING)}"
    keeps = factor.overrides("state"), factor.overrides("restore")
    if (factor.overrides("learn") or any(keeps)) and not all(keeps):
        return "needs both `state` and `restore`, or what it learns would be lost in every copy"
    if isinstance(factor.replaces, str):
        return f"must list what it replaces, as in replaces = [{factor.replaces!r}]"
    if factor.name in (*names, *_TAKEN) and factor.name not in factor.replaces:
        return f"needs another `name`, since {factor.name!r} is taken"
    if needed := [name for name in factor.replaces if name in _NEEDED]:
        return f"cannot replace {needed[0]}, which every grammar needs; it can be multiplied in"
    if {"words", "memory"} & {*factor.replaces} and (
        not factor.overrides("weigh_words") or factor.cannot
    ):
        return "replaces words, so it must give P(word | item) in weigh_words, for every use"
    if factor.overrides("weigh_words") and {"words", "memory"}.isdisjoint(factor.replaces):
        return 'gives P(word | item), so it needs replaces = ["words"]; a bias goes in weigh_leaves'
    return ""


def with_own_settings(learner: Any, factors: Sequence[type[Factor]]) -> Any:
    """A class of learner's default settings, with those that its factors add."""
    defaults = learner.defaults
    for factor in factors:
        if not factor.defaults:
            continue
        old = dataclasses.asdict(defaults)
        if taken := old.keys() & factor.defaults.keys():
            raise AcqsimError(f"{factor.__name__} needs another name for its setting {min(taken)}")
        fields: list[Any] = [(name, type(value), value) for name, value in factor.defaults.items()]
        kind = dataclasses.make_dataclass("Settings", fields, bases=(type(defaults),), frozen=True)
        # pickle finds a class by its name.
        kind.__module__, kind.__qualname__ = learner.__module__, f"{learner.__qualname__}._Settings"
        defaults, learner._Settings = kind(**old), kind
    return defaults


def guarded(factor: Factor, hook: str) -> Callable[..., Any]:
    """A factor's method. If it is a user's, its answers are checked and given their full shape."""
    method: Callable[..., Any] = getattr(factor, hook)
    if hook not in (*_SCORING, "naming") or type(factor).__module__.startswith("acqsim."):
        return method
    where = f"{type(factor).__name__}.{hook.replace('naming', 'weigh_words')}"

    def checked(events: Leaves | Productions | Readings) -> Any:
        if (given := method(events)) is None:
            return None
        values = _shaped(given, events, where)
        if hook == "score_readings":
            if not (values < np.inf).all():
                raise AcqsimError(f"{where} gave a score that is not a number, or is infinite")
            return np.maximum(values, np.log(_LEAST))
        if not ((values >= 0) & (values < np.inf)).all():
            raise AcqsimError(f"{where} gave a weight that is negative, infinite or not a number")
        return values.clip(_LEAST, _MOST)

    def by_sentence(readings: Readings) -> Any:
        found = [(checked(own), own.shape) for own in readings.by_sentence()]
        if all(scores is None for scores, _ in found):
            return None
        return np.concatenate([np.zeros(shape) if own is None else own for own, shape in found])

    return by_sentence if hook == "score_readings" else checked


def _shaped(given: Any, events: Leaves | Productions | Readings, where: str) -> Any:
    shape = events.shape
    try:
        values = np.asarray(given, np.float64)
        # A flat list could mean the rows or the columns, and would pass wherever they are as many.
        if values.ndim in (0, len(shape)):
            return np.ascontiguousarray(np.broadcast_to(values, shape))
    except (TypeError, ValueError):
        pass
    found = f"the shape {given.shape}" if hasattr(given, "shape") else f"a {type(given).__name__}"
    raise AcqsimError(f"{where} must give numbers that fit the shape {shape}, and gave {found}")
