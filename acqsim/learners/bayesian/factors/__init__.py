"""The assumptions of the Bayesian learners, a file each. No factor imports another."""

from collections.abc import Sequence
from functools import cache
from importlib import import_module

from acqsim.learners.bayesian.factor import Factor
from acqsim.learners.bayesian.settings import BayesianSettings

_SHIPPED = (
    "rules:Rules",
    "shells:Shells",
    "whole_meanings:WholeMeanings",
    "unspoken:Unspoken",
    "heads:Heads",
    "stems:Stems",
    "whole_words:WholeWords",
    "words:Words",
    "empty_words:EmptyWords",
    "none_of_these:NoneOfThese",
    "alignment:Aligner",
    "lasting_words:LastingWords",
    "scope:Scope",
    "neighbours:Neighbours",
    "attachment:Attachment",
    "case:Case",
    "branching:Branching",
    "agreement:Agreement",
    "chunks:Chunks",
    "sides:Sides",
    "wording:Wording",
    "exclusivity:Exclusivity",
    "word_forms:WordForms",
    "paradigms:Paradigms",
    "preemption:Preemption",
    "lookalikes:Lookalikes",
    "affixes:Affixes",
)
"""To remove a part, delete its file and its line."""


@cache
def shipped_factors() -> tuple[type[Factor], ...]:
    homes = [line.split(":") for line in _SHIPPED]
    return tuple(getattr(import_module(f"{__name__}.{file}"), name) for file, name in homes)


def factors_for(settings: BayesianSettings, own: Sequence[type[Factor]] = ()) -> list[type[Factor]]:
    """The factors of a learner with these settings, and with `own` besides the shipped ones."""
    wanted = [factor for factor in (*shipped_factors(), *own) if not unmet(factor, settings)]
    return [factor for factor in wanted if not replacement(factor, wanted)]


def unmet(factor: type[Factor], settings: BayesianSettings) -> list[str]:
    return [name for name, on in factor.needs.items() if bool(getattr(settings, name)) != on]


def replacement(factor: type[Factor], among: Sequence[type[Factor]]) -> type[Factor] | None:
    return next(
        (each for each in among if each is not factor and factor.name in each.replaces), None
    )
