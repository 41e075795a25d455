"""Trueswell, Medina, Hafri and Gleitman (2013): a word has one guess, which it may forget."""

from dataclasses import dataclass
from random import Random

from acqsim.learners.protocol import State, Words
from acqsim.learners.settings import require
from acqsim.learners.words.base import Things, WordLearner, restore_chance, stored_chance


@dataclass(frozen=True)
class VerifySettings:
    recall: float = 0.41895326
    """α, the probability of recalling a new guess."""
    increase: float = 0.02030728
    """What that probability gains each time that the guess is confirmed."""
    seed: int = 0
    """Seeds the learner's own random choices."""

    def __post_init__(self) -> None:
        require(self, 0, 1, "recall", "increase")


class ProposeButVerify(WordLearner):
    settings: VerifySettings

    def __init__(self, name: str, settings: VerifySettings) -> None:
        super().__init__(name, settings)
        self._guesses: dict[str, tuple[str, float]] = {}
        """Each word's thing, and the probability of recalling it."""
        self._chance = Random(settings.seed)

    def _hear(self, words: Words, things: Things) -> None:
        for word in words:
            name, recall = self._guesses.get(word, ("", 0.0))
            if self._chance.random() < recall and name in things:
                self._guesses[word] = name, min(recall + self.settings.increase, 1.0)
            else:
                self._guesses[word] = self._chance.choice(things), self.settings.recall

    def _beliefs(self, word: str) -> dict[str, float]:
        return dict([self._guesses[word]]) if word in self._guesses else {}

    def _strength(self, word: str, name: str) -> float:
        return self._beliefs(word).get(name, 0.0)

    def state(self) -> State:
        guesses = [(word, *guess) for word, guess in self._guesses.items()]
        return State({"guesses": guesses, "chance": stored_chance(self._chance)}, {})

    def restore(self, state: State) -> None:
        self._guesses = {word: (name, float(p)) for word, name, p in state.values["guesses"]}
        restore_chance(self._chance, state.values["chance"])
