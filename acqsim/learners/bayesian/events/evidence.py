"""What one utterance gives the factors to learn from."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple, Protocol

from acqsim.ccg.kernels.arrays import Floats
from acqsim.learners.bayesian.events.analyses import Analysis as Analysis
from acqsim.learners.bayesian.events.local import Leaves, Productions
from acqsim.learners.bayesian.events.readings import Readings
from acqsim.learners.bayesian.store.items import CATEGORY, HEAD
from acqsim.learners.bayesian.store.keys import Lexeme, name_of
from acqsim.learners.bayesian.store.lexicon import Lexicon
from acqsim.learners.protocol import Words
from acqsim.logic.terms import Term
from acqsim.support.lazy import lazy

NEGLIGIBLE_BELIEF = 1e-4
_SURE = 0.5


class Guide(Protocol):
    """A guess, made without the grammar, at which word carries which constant of a meaning."""

    def rows(self, names: Sequence[str]) -> Floats:
        """P(word | constant), for each of `names`."""

    def of_lexemes(self, lexemes: Sequence[Lexeme]) -> Floats:
        """A weight for each lexeme as each word."""


class NewEntries(NamedTuple):
    """The leaves that are expected often enough to enter the lexicon."""

    words: list[str]
    numbers: list[int]
    """Those of their items in the lexicon."""
    counts: Floats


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
    item_counts: Floats
    """A column with the sum of each row of those."""
    numbered: NewEntries
    guides: Mapping[Term, Guide]
    analyse: Callable[[Term], Analysis]
    lexicon: Lexicon
    gain: float = 0.0
    """The pseudocount that one whole occurrence adds: η N in equation 17."""

    @property
    def used(self) -> list[tuple[str, str, str, float]]:
        """The word, category, head and expected count of each of the `entries`."""
        words, numbers, counts = self.numbered
        rows = self.lexicon.items.rows.take(numbers, axis=0)
        categories, heads = (map(name_of, rows[:, field].tolist()) for field in (CATEGORY, HEAD))
        return list(zip(words, categories, heads, counts.tolist(), strict=True))

    @lazy
    def meant(self) -> Term | None:
        """The candidate that is believed more than one half, if there is one."""
        best = max(self.beliefs, key=self.beliefs.__getitem__)
        return best if self.beliefs[best] > _SURE else None

    @property
    def belief(self) -> float:
        return 0.0 if self.meant is None else self.beliefs[self.meant]

    @lazy
    def analysis(self) -> Analysis | None:
        """The best derivation of what was meant."""
        return None if self.meant is None else self.analyse(self.meant)

    @lazy
    def reading(self) -> Readings | None:
        """What was meant, as the only reading."""
        if self.meant is None or self.analysis is None:
            return None
        return Readings(self.words, [self.meant], [self.analysis.carriers], self.rules.use)
