"""Fazly, Alishahi and Stevenson (2010), in the variant that Kachergis and Frank compared."""

from dataclasses import dataclass

from acqsim.learners.protocol import State, Words
from acqsim.learners.settings import require
from acqsim.learners.words.base import Things, WordLearner, restored_rows, stored_rows

_ADDED_TO_EACH, _ADDED_TO_ALL = 0.001, 0.01


@dataclass(frozen=True)
class FazlySettings:
    smoothing: float = 0.473378034095623
    """λ, which is added to every association."""
    things: float = 3.9330558416025156
    """β, the number of things that the smoothing allows for."""

    def __post_init__(self) -> None:
        require(self, 1e-10, 1e9, "smoothing", "things")


class Fazly(WordLearner):
    settings: FazlySettings

    def __init__(self, name: str, settings: FazlySettings) -> None:
        super().__init__(name, settings)
        self._associations: dict[str, dict[str, float]] = {}
        self._totals: dict[str, float] = {}

    def _strength(self, word: str, name: str) -> float:
        smoothing = self.settings.smoothing
        association = self._associations.get(word, {}).get(name, 0.0)
        whole = self._totals.get(word, 0.0) + self.settings.things * smoothing
        return (association + smoothing) / whole

    def recall(self, word: str, name: str) -> float:
        """The published model answers with p(o | w) itself, though these may sum to over 1."""
        return min(self._strength(word, name), 1.0)

    def _hear(self, words: Words, things: Things) -> None:
        columns = [[self._strength(word, name) for word in words] for name in things]
        for name, column in zip(things, columns, strict=True):
            whole = sum(column) + _ADDED_TO_ALL
            for word, strength in zip(words, column, strict=True):
                row, gain = self._associations.setdefault(word, {}), strength + _ADDED_TO_EACH
                row[name] = row.get(name, 0.0) + gain / whole
                self._totals[word] = self._totals.get(word, 0.0) + gain / whole

    def _beliefs(self, word: str) -> dict[str, float]:
        found = {name: self._strength(word, name) for name in self._associations.get(word, ())}
        whole = max(sum(found.values()), 1.0)
        return {name: strength / whole for name, strength in found.items()}

    def state(self) -> State:
        return State({"associations": stored_rows(self._associations), "totals": self._totals}, {})

    def restore(self, state: State) -> None:
        self._associations = restored_rows(state.values["associations"])
        self._totals = dict(state.values["totals"])
