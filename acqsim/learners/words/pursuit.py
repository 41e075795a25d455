"""Stevens, Gleitman, Trueswell and Yang (2017): a word pursues only its strongest thing."""

from collections.abc import Sequence
from dataclasses import dataclass
from random import Random

from acqsim.learners.protocol import State, Words
from acqsim.learners.settings import require
from acqsim.learners.words.base import (
    Things,
    WordLearner,
    restore_chance,
    restored_rows,
    stored_chance,
    stored_rows,
)


@dataclass(frozen=True)
class PursuitSettings:
    reward: float = 0.11908016973104561
    """γ, the learning rate."""
    threshold: float = 0.6922277454971464
    """The share of a word's strengths at which a thing enters its lexicon for good."""
    smoothing: float = 0.0005023881338628022
    """λ, which is added to the strength of every thing met so far."""
    abstain: bool = True
    """Give no answer to a list of options that has no thing of the word's lexicon."""
    seed: int = 0
    """Seeds the learner's own random choices."""

    def __post_init__(self) -> None:
        require(self, 1e-9, 1, "reward", "threshold")
        require(self, 0, 1e3, "smoothing")


class Pursuit(WordLearner):
    settings: PursuitSettings

    def __init__(self, name: str, settings: PursuitSettings) -> None:
        super().__init__(name, settings)
        self._rows: dict[str, dict[str, float]] = {}
        self._claims: dict[str, dict[str, float]] = {}
        """The same strengths, by thing. Every thing met so far is here."""
        self._lexicon: dict[str, dict[str, float]] = {}
        self._chance = Random(settings.seed)

    def _hear(self, words: Words, things: Things) -> None:
        for name in things:
            self._claims.setdefault(name, {})
        for word in words:
            self._pursue(word, things)
            for name, share in self._beliefs(word).items():
                if share > self.settings.threshold:
                    self._lexicon.setdefault(word, {})[name] = 1.0

    def _pursue(self, word: str, things: Things) -> None:
        reward, row = self.settings.reward, self._rows.setdefault(word, {})
        if not row:
            claims = {name: -max(self._claims[name].values(), default=0.0) for name in things}
            chosen = self._strongest(claims)
        elif (chosen := self._strongest(row)) not in things:
            row[chosen] = self._claims[chosen][word] = (1 - reward) * row[chosen]
            chosen = self._chance.choice(things)
        old = row.get(chosen, 0.0)
        row[chosen] = self._claims[chosen][word] = old + reward * (1 - old)

    def _strongest(self, strengths: dict[str, float]) -> str:
        highest = max(strengths.values())
        return self._chance.choice([name for name, s in strengths.items() if s == highest])

    def _beliefs(self, word: str) -> dict[str, float]:
        row, smoothing = self._rows.get(word, {}), self.settings.smoothing
        whole = sum(row.values()) + smoothing * len(self._claims)
        return {name: (strength + smoothing) / whole for name, strength in row.items()}

    def _strength(self, word: str, name: str) -> float:
        return self._lexicon.get(word, {}).get(name, 0.0)

    def abstains(self, word: str, names: Sequence[str]) -> bool:
        """The published predictions for tests of four choices come out only in this way."""
        return self.settings.abstain and not any(self._strength(word, name) for name in names)

    def state(self) -> State:
        rows = {"strengths": stored_rows(self._rows), "lexicon": stored_rows(self._lexicon)}
        return State({**rows, "things": [*self._claims], "chance": stored_chance(self._chance)}, {})

    def restore(self, state: State) -> None:
        self._rows = restored_rows(state.values["strengths"])
        self._lexicon = restored_rows(state.values["lexicon"])
        self._claims = {name: {} for name in state.values["things"]}
        for word, name, strength in stored_rows(self._rows):
            self._claims[name][word] = strength
        restore_chance(self._chance, state.values["chance"])
