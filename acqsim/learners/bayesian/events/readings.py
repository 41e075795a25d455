"""Whole readings of a sentence, for factors that must see across a derivation."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from acqsim.ccg.derivation import Derivation
from acqsim.ccg.kernels.arrays import Floats, Integers
from acqsim.learners.bayesian.events.local import Use
from acqsim.learners.bayesian.events.meetings import Relatives, Tree, relatives_in, tree_of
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

    @property
    def sizes(self) -> list[tuple[int, int]]:
        """For each sentence, its numbers of readings and of words."""
        return [(len(self.meanings), len(self.words))]

    def by_sentence(self) -> list["Readings"]:
        """The parser has several sentences scored at once, but a user's factor is given one."""
        return [self]

    @cached_property
    def relatives(self) -> Relatives:
        length = len(self.words)
        found = [relatives_in(length, tree.joins) for tree in self.trees]
        aunts, siblings = np.concatenate(found, axis=1)
        names = [name for tree in self.trees for name in tree.categories]
        rows = np.arange(len(names))
        return Relatives(rows % length, np.zeros_like(rows), aunts, siblings, rows, names)

    @cached_property
    def attachments(self) -> tuple[Attachments, Integers]:
        """The place of each constant, end to end, and the reading that it belongs to."""
        return attachments_of(self.words, self.meanings, self.carriers)

    def summed(self, scores: Floats, each: int = 1) -> Floats:
        """For each reading, the sum of `each` scores for every one of its attachments."""
        owners = self.attachments[1].repeat(each)
        return np.asarray(np.bincount(owners, scores, *self.shape), np.float64)

    def over_words(self, scores: Floats) -> Floats:
        """For each reading, the sum of a score for every one of its words."""
        sums, end = [], 0
        for count, length in self.sizes:
            start, end = end, end + count * length
            sums.append(np.add.reduce(scores[start:end].reshape(count, length), axis=1))
        return np.concatenate(sums)
