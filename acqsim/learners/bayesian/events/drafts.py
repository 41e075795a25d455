"""What passes between a speaker and a factor that proposes wordings."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple, Protocol

from acqsim.ccg.kernels.arrays import Floats
from acqsim.learners.protocol import Words


class Naming(Protocol):
    """P(word | head constant). The head of an empty word is ""."""

    def words_for(self, name: str) -> dict[str, float]:
        """The words on offer for a constant."""

    def table(self, names: Sequence[str], words: Sequence[str]) -> Floats:
        """A row for each of `names`."""


class Draft(NamedTuple):
    texts: Words
    """The words of each lexical item, in order."""
    score: float
    """The log of its probability, less some constant."""
    others: Sequence[Mapping[str, float]]
    """For each item, the log probability of each text that could stand in its place."""
