"""What one utterance gives the factors to learn from."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, Protocol

import numpy as np

from acqsim.ccg.kernels.arrays import Floats, Integers
from acqsim.learners.bayesian.events.local import Leaves, Productions
from acqsim.learners.bayesian.events.meetings import Tree
from acqsim.learners.bayesian.events.readings import Readings
from acqsim.learners.bayesian.store.keys import Lexeme, RuleKeys
from acqsim.learners.bayesian.store.lexicon import Item
from acqsim.learners.protocol import Words
from acqsim.logic.terms import Term

NEGLIGIBLE_BELIEF = 1e-4
_SURE = 0.5


class Guide(Protocol):
    """A guess, made without the grammar, at which word carries which constant of a meaning."""

    def rows(self, names: Sequence[str]) -> Floats:
        """P(word | constant), for each of `names`."""

    def of_lexemes(self, lexemes: Sequence[Lexeme]) -> Floats:
        """A weight for each lexeme as each word."""


class Token(NamedTuple):
    """The words from `start` to `end`, as one lexical item."""

    start: int
    end: int
    item: Item


class Analysis(NamedTuple):
    """One derivation, as factors see it."""

    tokens: list[Token]
    rules: RuleKeys
    """Its binary rules."""
    lexical: Integers
    """For each of those, 1 if its left child is one word, plus 2 if its right child is."""
    tree: Tree

    @property
    def carriers(self) -> list[tuple[int, Lexeme]]:
        return [(token.start, token.item[1]) for token in self.tokens]


@dataclass
class Evidence:
    """Expected counts over the derivations of all the candidates, each by the belief in it."""

    words: Words
    candidates: Sequence[Term]
    beliefs: dict[Term, float]
    """In the candidates that were weighed. The rest of 1 is the belief that none is meant."""
    rules: Productions
    rule_counts: Floats
    leaves: Leaves
    leaf_counts: Floats
    entries: list[tuple[str, Item, float]]
    """The leaves that are expected often enough to enter the lexicon."""
    guides: Mapping[Term, Guide]
    analyse: Callable[[Term], Analysis]
    head_of: Callable[[Lexeme], str]
    gain: float = 0.0
    """The pseudocount that one whole occurrence adds: η N in equation 17."""

    @property
    def used(self) -> list[tuple[str, str, str, float]]:
        """The word, category, head and expected count of each of the `entries`."""
        return [
            (word, template.category.text, self.head_of(lexeme), count)
            for word, (template, lexeme), count in self.entries
        ]

    @cached_property
    def item_counts(self) -> Floats:
        return np.add.reduce(self.leaf_counts, axis=1, keepdims=True)

    @cached_property
    def meant(self) -> Term | None:
        """The candidate that is believed more than one half, if there is one."""
        best = max(self.beliefs, key=self.beliefs.__getitem__)
        return best if self.beliefs[best] > _SURE else None

    @property
    def belief(self) -> float:
        return 0.0 if self.meant is None else self.beliefs[self.meant]

    @cached_property
    def analysis(self) -> Analysis | None:
        """The best derivation of what was meant."""
        return None if self.meant is None else self.analyse(self.meant)

    @cached_property
    def reading(self) -> Readings | None:
        """What was meant, as the only reading."""
        if self.meant is None or self.analysis is None:
            return None
        return Readings(self.words, [self.meant], [self.analysis.carriers], self.rules.use)
