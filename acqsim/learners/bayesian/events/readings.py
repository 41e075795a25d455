"""Whole readings of a sentence, for factors that must see across a derivation."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from acqsim.ccg.derivation import Derivation
from acqsim.ccg.kernels.arrays import Floats, Integers
from acqsim.learners.bayesian.events.local import Use
from acqsim.learners.bayesian.events.meetings import Tree, tree_of
from acqsim.learners.bayesian.events.places import Attachments, Carriers, attachments_of
from acqsim.learners.protocol import Words
from acqsim.logic.terms import Term


@dataclass
class Readings:
    """Several meanings of the same words, each by its best derivation."""

    words: Words
    meanings: Sequence[Term]
    carriers: Sequence[Carriers]
    """For each meaning, the position and the constants of each of its lexical items."""
    use: Use
    derive: Callable[[], Sequence[Derivation]] = tuple
    """Gives the derivations themselves, in parsing and saying."""

    @cached_property
    def trees(self) -> list[Tree]:
        return [tree_of(derivation) for derivation in self.derive()]

    @property
    def shape(self) -> tuple[int]:
        return (len(self.meanings),)

    @cached_property
    def attachments(self) -> tuple[Attachments, Integers]:
        """The place of each constant, end to end, and the reading that it belongs to."""
        return attachments_of(self.words, self.meanings, self.carriers)

    def summed(self, scores: Floats, each: int = 1) -> Floats:
        """For each reading, the sum of `each` scores for every one of its attachments."""
        owners = self.attachments[1].repeat(each)
        return np.asarray(np.bincount(owners, scores, len(self.meanings)), np.float64)
