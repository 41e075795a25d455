"""Kachergis, Yu and Shiffrin (2012): attention goes to familiar pairs and to uncertain items."""

from dataclasses import dataclass
from random import Random

import numpy as np
from scipy.special import entr

from acqsim.ccg.kernels.arrays import Floats
from acqsim.learners.protocol import State, Words
from acqsim.learners.settings import require
from acqsim.learners.words.base import Things, WordLearner, restore_chance, stored_chance

_FIRST_STRENGTH = 0.01
_SMALLEST_SCALE = 1e-100
_SMALLEST_BELIEF = 1e-3


@dataclass(frozen=True)
class KachergisSettings:
    attention: float = 0.11018122588669228
    """χ, the strength that one trial shares out."""
    uncertainty: float = 13.456148510482205
    """λ, how strongly attention is drawn to words and things of high entropy."""
    retention: float = 0.999999999493322
    """α, the share of every strength that is left after a trial."""

    def __post_init__(self) -> None:
        require(self, 0, 1e6, "attention")
        require(self, 0, 100, "uncertainty")
        require(self, 1e-3, 1, "retention")


@dataclass(frozen=True)
class SamplingSettings(KachergisSettings):
    seed: int = 0
    """Seeds the learner's own random choices."""


SAMPLING = SamplingSettings(0.15534655314146706, 11.04865961854212, 0.9925987229853737)


class Kachergis(WordLearner):
    settings: KachergisSettings

    def __init__(self, name: str, settings: KachergisSettings) -> None:
        super().__init__(name, settings)
        self._words: dict[str, int] = {}
        self._things: dict[str, int] = {}
        self._room: Floats = np.zeros((32, 32))
        self._scale = 1.0
        """The factor by which every stored strength has decayed."""
        self._chance = Random(settings.seed) if isinstance(settings, SamplingSettings) else None

    @property
    def _matrix(self) -> Floats:
        return self._room[: len(self._words), : len(self._things)]

    def _hear(self, words: Words, things: Things) -> None:
        rows = [self._words.setdefault(word, len(self._words)) for word in words]
        columns = [self._things.setdefault(name, len(self._things)) for name in things]
        self._make_room()
        matrix, settings, first = self._matrix, self.settings, _FIRST_STRENGTH / self._scale
        of_words, of_things = matrix[rows], matrix[:, columns]
        of_words[of_words == 0], of_things[of_things == 0] = first, first
        matrix[rows], matrix[:, columns] = of_words, of_things
        drawn = settings.uncertainty * (_bits(of_words)[:, None] + _bits(of_things.T))
        shares = of_words[:, columns] * np.exp(drawn - drawn.max())
        if self._chance:
            shares *= self._sampled(shares, self._chance)
        self._scale *= settings.retention
        matrix[np.ix_(rows, columns)] += settings.attention / self._scale * shares / shares.sum()
        if self._scale < _SMALLEST_SCALE:
            self._room *= self._scale
            self._scale = 1.0

    @staticmethod
    def _sampled(shares: Floats, chance: Random) -> Floats:
        """1 for the one thing that each word draws."""
        chosen = np.zeros(shares.shape)
        for row, own in enumerate(shares.tolist()):
            if any(own):
                chosen[row, chance.choices(range(len(own)), own)[0]] = 1
        return chosen

    def _make_room(self) -> None:
        sizes = zip((len(self._words), len(self._things)), self._room.shape, strict=True)
        more = [(0, size + size // 4 - room if size > room else 0) for size, room in sizes]
        if more != [(0, 0), (0, 0)]:
            self._room = np.pad(self._room, more)

    def _strength(self, word: str, name: str) -> float:
        if word not in self._words or name not in self._things:
            return 0.0
        return self._room.item(self._words[word], self._things[name])

    def _beliefs(self, word: str) -> dict[str, float]:
        if word not in self._words or not (row := self._matrix[self._words[word]]).any():
            return {}
        shares = zip(self._things, (row / row.sum()).tolist(), strict=True)
        return {name: share for name, share in shares if share >= _SMALLEST_BELIEF}

    def state(self) -> State:
        values = {"words": [*self._words], "things": [*self._things], "scale": self._scale}
        chance = {"chance": stored_chance(self._chance)} if self._chance else {}
        return State(values | chance, {"strengths": self._matrix.copy()})

    def restore(self, state: State) -> None:
        self._words = {word: i for i, word in enumerate(state.values["words"])}
        self._things = {name: i for i, name in enumerate(state.values["things"])}
        self._scale = float(state.values["scale"])
        self._make_room()
        self._matrix[:] = state.arrays["strengths"]
        if self._chance:
            restore_chance(self._chance, state.values["chance"])


def _bits(rows: Floats) -> Floats:
    """The entropy of each row."""
    return np.asarray(entr(rows / rows.sum(axis=1, keepdims=True)).sum(axis=1) / np.log(2))
