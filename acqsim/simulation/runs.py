"""One run: a learner with its settings, under one level of each condition."""

from typing import Any, NamedTuple

from acqsim.corpus.contexts import Uncertainty
from acqsim.generator.domains import CHILD
from acqsim.learners.protocol import Learner
from acqsim.learners.recipes import Recipe
from acqsim.simulation.conditions import DEFAULT_VARIANT, OWN_LANGUAGE, generated_language

SIZE = "training_pairs"
"""The column that the tables have if the splits have sizes."""


class Run(NamedTuple):
    learner: str
    recipe: Recipe
    settings: dict[str, Any]
    uncertainty: Uncertainty
    seed: int
    variant: str = DEFAULT_VARIANT
    order: str = ""
    """Empty for the experiment's own corpus."""
    utterances: int = 0
    split: str = ""
    fold: int = 0
    np_list: bool = True
    domain: str = CHILD
    flat: bool = False
    size: int = 0
    """How many of the fold's training pairs it gets; 0 for all."""
    part: tuple[tuple[str, str], ...] = ()
    """The labels of its corpus and child, if these are conditions."""
    asks_for_candidates: bool = True
    swept: tuple[tuple[str, Any], ...] = ()
    """The settings that have a list of values, each with its value in this run."""
    family: str = DEFAULT_VARIANT
    """The name of its variant, without those values."""
    model: str = ""
    """The hash of the saved learner that it starts from, if any."""

    def new_learner(self) -> Learner:
        return self.recipe.make(self.learner, self.settings)

    @property
    def columns(self) -> dict[str, Any]:
        """Its values for conditions.RUN, and its part, split, fold and size if it has any."""
        sample = {SIZE: self.size} if self.size else {}
        return {
            **dict(self.part),
            "learner": self.learner,
            "variant": self.variant,
            "language": generated_language(self.order, self.domain) if self.order else OWN_LANGUAGE,
            "candidates": self.uncertainty.label,
            "distractors": self.uncertainty.distractors,
            "missing": float(self.uncertainty.missing),
            "seed": self.seed,
        } | ({"split": self.split, "fold": self.fold, **sample} if self.split else {})
